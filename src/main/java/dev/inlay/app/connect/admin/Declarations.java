package dev.inlay.app.connect.admin;

import dev.inlay.Operation;
import dev.inlay.User;
import dev.inlay.app.connect.mapping.Entity;
import dev.inlay.app.connect.mapping.Mapping;
import dev.inlay.app.connect.mapping.Property;
import dev.inlay.app.connect.mapping.Property.Plain;
import dev.inlay.app.connect.mapping.Property.Reference;
import dev.inlay.app.connect.mapping.Property.Relation;
import dev.inlay.app.connect.schema.Samples;
import dev.inlay.app.connect.schema.TextSample;
import dev.inlay.model.Names;
import dev.inlay.model.Nouns;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Puts each table's declaration together. What its entry in the file says replaces the guess of the same kind. */
public final class Declarations {

    private static final List<Operation> WRITING = List.of(Operation.ADD, Operation.CHANGE, Operation.DELETE);

    private final Mapping mapping;
    private final Settings settings;
    private final Conventions conventions;
    private final TableLabels labels;
    private final InlineGuess inlineGuess;
    private final CounterGuess counterGuess;
    private final Map<String, TextSample> texts = new HashMap<>();
    private final Map<String, List<Settings.Inline>> inlines = new HashMap<>();
    private final Set<String> withoutScreens = new HashSet<>();

    public Declarations(Mapping mapping, Samples samples, Conventions conventions) {
        this.mapping = mapping;
        this.settings = conventions.settings();
        this.conventions = conventions;
        this.labels = new TableLabels(mapping, conventions);
        this.inlineGuess = new InlineGuess(mapping, samples, conventions);
        this.counterGuess = new CounterGuess(
                conventions, mapping, samples, entity -> softDelete(entity).isPresent());
        mapping.entities().forEach(entity -> texts.put(entity.table().name(), TextSample.of(entity.table(), samples)));
        for (Entity entity : mapping.entities()) {
            Settings.Entry entry = settings.of(entity);
            List<Settings.Inline> own = new ArrayList<>(entry.inlines().orElseGet(() -> guessedInlines(entity, entry)));
            entry.summed()
                    .distinct()
                    .filter(path -> own.stream().map(Settings.Inline::path).noneMatch(path::equals))
                    .forEach(path -> own.add(new Settings.Inline(path, Optional.empty(), List.of())));
            inlines.put(entity.table().name(), own);
            if (entry.hidden()) {
                withoutScreens.add(entity.table().name());
            } else {
                followers(entity)
                        .forEach(child -> withoutScreens.add(child.table().name()));
            }
        }
    }

    public List<Declaration> all() {
        return mapping.entities().stream()
                .filter(this::hasScreens)
                .map(entity -> new Declaration(entity, options(entity)))
                .toList();
    }

    private List<Option> options(Entity entity) {
        Settings.Entry entry = settings.of(entity);
        ListGuess list = listGuess(entity);
        List<Option> options = new ArrayList<>();
        if (!entity.url().equals(Names.slug(entity.className()))) {
            options.add(new Option.Url(entity.url()));
        }
        String label = Names.label(entity.className());
        if (!labels.of(entity).equals(new Option.Label(label, Nouns.plural(label)))) {
            options.add(labels.of(entity));
        }
        menu(entity, entry).ifPresent(options::add);
        conventionGuess(entity).softDelete().ifPresent(options::add);
        options.add(paths(Option.Use.TITLE, list.title()));
        options.add(unlessExcluded(entry, Option.Use.LIST, names(list.columns())));
        options.add(unlessExcluded(entry, Option.Use.SEARCH, searched(entity, list)));
        options.removeIf(guess -> entry.replaces(guess)
                || (guess instanceof Option.Paths paths && paths.paths().isEmpty()));
        options.addAll(fieldOptions(entity));
        options.addAll(closedReferences(entity));
        options.addAll(counters(entity));
        entry.options()
                .forEach(option -> options.add(option instanceof Option.Sum sum ? ofLiveRows(entity, sum) : option));
        for (Settings.Inline inline : inlines.getOrDefault(entity.table().name(), List.of())) {
            options.add(inline(entity, inline));
            if (entity.relation(inline.path()).orElse(null) instanceof Property.Children rows) {
                counterGuess.kept(entity, rows).ifPresent(options::add);
            }
        }
        if (!entity.isWritable()) {
            options.add(new Option.Deny(WRITING));
        }
        return List.copyOf(options);
    }

    /** The counters that no parent derives from an inline. */
    private List<Option> counters(Entity child) {
        List<Option> options = new ArrayList<>();
        child.all(Reference.class).filter(reference -> child.isWritable()).forEach(reference -> {
            Entity parent = mapping.target(reference);
            parent.all(Property.Children.class)
                    .filter(rows -> rows.back().equals(reference)
                            && mapping.target(rows).equals(child))
                    .filter(rows -> !hasScreens(parent)
                            || inlines.getOrDefault(parent.table().name(), List.of()).stream()
                                    .noneMatch(inline ->
                                            inline.path().equals(rows.name().java())))
                    .flatMap(rows -> counterGuess.kept(parent, rows).stream())
                    .forEach(count ->
                            options.add(new Option.CountedIn(reference.name().java(), count.path())));
        });
        return options;
    }

    /** The counters that are not worked out from an inline. A stale form or file would set them back. */
    private List<Option> heldCounters(Entity parent) {
        Stream<String> counted = inlines.getOrDefault(parent.table().name(), List.of()).stream()
                .filter(inline -> hasScreens(parent))
                .flatMap(inline -> parent.relation(inline.path()).stream())
                .flatMap(relation -> relation instanceof Property.Children rows
                        ? counterGuess.kept(parent, rows).stream()
                        : Stream.empty())
                .map(Option.Count::path);
        Set<String> derived = Stream.concat(
                        counted, settings.of(parent).all(Option.Sum.class).map(Option.Sum::path))
                .collect(Collectors.toSet());
        return counterGuess
                .all(parent)
                .filter(count -> !derived.contains(count.name().java()))
                .<Option>map(count -> new Option.Held(
                        count.name().java(),
                        count.type().javaType(),
                        count.column().nullable()))
                .toList();
    }

    private Optional<Option.Paths> softDelete(Entity entity) {
        return settings.of(entity)
                .all(Option.Paths.class)
                .filter(given -> given.use() == Option.Use.SOFT_DELETE)
                .findFirst()
                .or(conventionGuess(entity)::softDelete);
    }

    private Option ofLiveRows(Entity parent, Option.Sum sum) {
        Optional<String> flag = mapping.reached(parent, sum.rows())
                .flatMap(this::softDelete)
                .map(soft -> soft.paths().getFirst());
        return new Option.Sum(sum.path(), sum.rows(), sum.factors(), flag);
    }

    private Optional<Option> menu(Entity entity, Settings.Entry entry) {
        if (entry.replaces(new Option.NotInMenu())) {
            return Optional.empty();
        }
        boolean placed = entry.options().stream()
                .anyMatch(it ->
                        it instanceof Option.MenuGroup || it instanceof Option.MenuOrder || it instanceof Option.Icon);
        return (conventions.isBookkeeping(entity.table()) || entity.table().isElsewhere()) && !placed
                ? Optional.of(new Option.NotInMenu())
                : labels.menuGroup(entity).map(Option.MenuGroup::new);
    }

    private List<Option> fieldOptions(Entity entity) {
        return Stream.of(
                        new FieldGuess(entity).options(),
                        conventionGuess(entity).options(),
                        heldCounters(entity),
                        labels.ofRelations(entity))
                .flatMap(List::stream)
                .toList();
    }

    /** A row with no title of its own is looked for by its parent's, as an invoice is by its customer. */
    private List<String> searched(Entity entity, ListGuess list) {
        List<String> own = names(list.searched());
        List<String> parents = entity.all(Reference.class)
                .filter(reference -> list.title().isEmpty() && hasScreens(mapping.target(reference)))
                .flatMap(reference -> listGuess(mapping.target(reference)).title().stream()
                        .map(part -> reference.name().java() + "." + part.name().java()))
                .limit(2)
                .toList();
        return Stream.concat(own.stream().limit(parents.isEmpty() ? own.size() : 2), parents.stream())
                .toList();
    }

    private Option inline(Entity parent, Settings.Inline inline) {
        Optional<Relation> relation = parent.relation(inline.path());
        List<Option> options = new ArrayList<>();
        relation.ifPresent(found -> {
            Entity child = mapping.target(found);
            Option.Paths fields = paths(
                    Option.Use.FIELDS,
                    inlineGuess.linkedFields(child, listGuess(child).title()));
            if (found instanceof Property.Links
                    && !fields.paths().isEmpty()
                    && inline.options().stream().noneMatch(Settings::arrangesFields)) {
                options.add(fields);
            }
            if (!hasScreens(child)) {
                conventionGuess(child).softDelete().ifPresent(options::add);
                options.addAll(fieldOptions(child));
                options.addAll(closedReferences(child));
                options.addAll(counters(child));
                settings.of(child).all(Option.Field.class).forEach(options::add);
            }
        });
        options.addAll(inline.options());
        return new Option.Inline(
                inline.path(),
                inline.style().or(() -> relation.map(inlineGuess::style)).orElse(Option.Style.TABULAR),
                options);
    }

    private List<Settings.Inline> guessedInlines(Entity parent, Settings.Entry entry) {
        return inlineGuess.of(parent).stream()
                .filter(relation -> !settings.of(mapping.target(relation)).hidden())
                .filter(relation ->
                        !conventions.isBookkeeping(mapping.target(relation).table()))
                .map(relation -> relation.name().java())
                .filter(name -> !entry.placesField(name) && !entry.excludes(name))
                .map(name -> new Settings.Inline(name, Optional.empty(), List.of()))
                .toList();
    }

    /** With no declaration of its own, a hidden table would show its labels to whoever sees a field that leads to it. */
    private List<Option> closedReferences(Entity entity) {
        return entity.all(Relation.class)
                .filter(relation -> !(relation instanceof Property.Children children) || children.isSingle())
                .filter(relation -> settings.of(mapping.target(relation)).hidden())
                .map(relation -> relation.name().java())
                .filter(path -> settings.of(entity).namedChildren().noneMatch(path::equals))
                .<Option>map(path -> new Option.Field(path, List.of(Trait.of(Trait.Kind.VISIBLE_TO, User.ADMIN))))
                .toList();
    }

    /**
     * The children that the parent's roles and scope govern. Screens of their own would be a way round those. An inline that is
     * only guessed is not among them, or a new table could widen a role.
     */
    private Stream<Entity> followers(Entity parent) {
        return settings.of(parent)
                .namedChildren()
                .flatMap(path -> parent.relation(path).stream())
                .filter(Property.Children.class::isInstance)
                .map(mapping::target)
                .filter(child -> !child.equals(parent) && !settings.of(child).asksForScreens() && child.isWritable());
    }

    private boolean hasScreens(Entity entity) {
        return !withoutScreens.contains(entity.table().name());
    }

    private ConventionGuess conventionGuess(Entity entity) {
        return new ConventionGuess(
                conventions, entity, texts(entity), listGuess(entity).title());
    }

    private TextSample texts(Entity entity) {
        return Objects.requireNonNull(texts.get(entity.table().name()));
    }

    private ListGuess listGuess(Entity entity) {
        return new ListGuess(
                entity,
                texts(entity),
                entity.all(Plain.class)
                        .filter(plain -> settings.isSecret(entity, plain))
                        .collect(Collectors.toSet()));
    }

    private static Option.Paths unlessExcluded(Settings.Entry entry, Option.Use use, List<String> guessed) {
        return new Option.Paths(
                use, guessed.stream().filter(path -> !entry.excludes(path)).toList());
    }

    private static Option.Paths paths(Option.Use use, List<? extends Property> properties) {
        return new Option.Paths(use, names(properties));
    }

    private static List<String> names(List<? extends Property> properties) {
        return properties.stream().map(property -> property.name().java()).toList();
    }
}
