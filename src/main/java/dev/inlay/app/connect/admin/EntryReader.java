package dev.inlay.app.connect.admin;

import dev.inlay.Operation;
import dev.inlay.app.connect.admin.Option.Style;
import dev.inlay.app.connect.admin.Option.Use;
import dev.inlay.app.connect.mapping.Entity;
import dev.inlay.app.connect.mapping.Mapping;
import dev.inlay.app.connect.mapping.Name;
import dev.inlay.app.connect.mapping.Property;
import dev.inlay.app.connect.schema.TableColumn;
import dev.inlay.model.Names;
import dev.inlay.model.Nouns;
import dev.inlay.registry.action.AddressTemplate;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads the options of one table, or of one inline. They have the names of the builder methods. */
final class EntryReader {

    private static final Map<String, Operation> OPERATIONS =
            Stream.of(Operation.values()).collect(Collectors.toMap(Option::method, operation -> operation));

    private static final Pattern PRODUCT = Pattern.compile("([^\\s.*]+)\\.([^\\s.*]+(?:\\s*\\*\\s*[^\\s.*]+)*)");

    private final Mapping mapping;
    private final Entity entity;
    private final List<Option> options = new ArrayList<>();
    private final List<String> hiddenColumns = new ArrayList<>();
    private final List<String> key = new ArrayList<>();
    private Optional<List<Settings.Inline>> inlines = Optional.empty();
    private Optional<Style> style = Optional.empty();
    private final Set<Convention> turnedOff = new HashSet<>();
    private boolean hidden;

    EntryReader(Mapping mapping, Entity entity) {
        this.mapping = mapping;
        this.entity = entity;
    }

    Settings.Entry read(Yaml entry) {
        Map<String, Consumer<Yaml>> readers = shared();
        readers.put("hidden", value -> hidden = value.flag());
        readers.put("hide", value -> value.items().forEach(this::hide));
        readers.put("key", this::key);
        readers.put(ColumnSettings.OPTION, alreadyRead -> {});
        readers.put("name", value -> options.add(new Option.Url(value.text())));
        readers.put("label", this::label);
        readers.put("menu", value -> menu(value.text()));
        readers.put("conventions", value -> turnedOff.addAll(Convention.turnedOff(value)));
        readers.put("printWithout", forEachName((title, omitted) -> new Option.Printout(title, paths(omitted))));
        readers.put("menuOrder", value -> options.add(new Option.MenuOrder(value.count())));
        readers.put("icon", value -> options.add(new Option.Icon(value.text())));
        for (Use use : List.of(Use.TITLE, Use.LIST, Use.EDITABLE, Use.TOTALS, Use.FILTERS, Use.SEARCH)) {
            readers.put(Option.method(use), value -> options.add(new Option.Paths(use, paths(value))));
        }
        for (Use use : List.of(Use.DATE_HIERARCHY, Use.TREE, Use.SOFT_DELETE)) {
            readers.put(Option.method(use), value -> options.add(new Option.Paths(use, List.of(path(value.text())))));
        }
        readers.put("inlines", this::inlines);
        readers.put("sum", value -> value.forEach(this::sum));
        readers.put("deny", value -> options.add(new Option.Deny(operations(value))));
        readers.put("onlyFor", value -> value.forEach(this::onlyFor));
        readers.put("scope", this::scope);
        readers.put("filter", forEachName((label, rows) -> new Option.NamedFilter(label, ConditionReader.read(rows))));
        readers.put("links", value -> value.forEach(this::link));
        entry.read(readers);
        return new Settings.Entry(hidden, hiddenColumns, key, inlines, options, turnedOff);
    }

    private Settings.Inline readInline(String path, Yaml entry) {
        Map<String, Consumer<Yaml>> readers = shared();
        readers.put("style", value -> style = value.oneOf(Map.of("tabular", Style.TABULAR, "stacked", Style.STACKED)));
        readers.put("title", value -> options.add(new Option.Paths(Use.TITLE, paths(value))));
        readers.put("collapsed", value -> {
            if (value.flag()) {
                options.add(new Option.Collapsed());
            }
        });
        readers.put("atLeast", value -> options.add(new Option.AtLeast(value.count())));
        readers.put("atMost", value -> options.add(new Option.AtMost(value.count())));
        entry.read(readers);
        return new Settings.Inline(path, style, options);
    }

    private Map<String, Consumer<Yaml>> shared() {
        Map<String, Consumer<Yaml>> readers = new HashMap<>();
        readers.put("fields", value -> options.add(new Option.Paths(Use.FIELDS, paths(value))));
        readers.put("exclude", value -> options.add(new Option.Paths(Use.EXCLUDE, paths(value))));
        readers.put("fieldsets", forEachName((heading, fields) -> new Option.Fieldset(heading, paths(fields))));
        readers.put("field", forEachName((name, traits) -> new Option.Field(path(name), Trait.read(traits))));
        readers.put("readOnly", forEachPath(path -> new Option.Field(path, List.of(Trait.of(Trait.Kind.READ_ONLY)))));
        readers.put("lock", value -> value.items().forEach(this::lock));
        readers.put(
                "needsApproval",
                value -> value.items()
                        .forEach(rule -> ApprovalRuleReader.read(rule).ifPresent(options::add)));
        readers.put("sort", value -> value.texts().forEach(this::sort));
        readers.put("fillFromUser", forEachPath(Option.FillFromUser::new));
        readers.put("allow", forEachName((role, allowed) -> new Option.Allow(role, operations(allowed))));
        return readers;
    }

    private Consumer<Yaml> forEachName(BiFunction<String, Yaml, Option> option) {
        return map -> map.forEach((name, value) -> options.add(option.apply(name.text(), value)));
    }

    private Consumer<Yaml> forEachPath(Function<String, Option> option) {
        return list -> paths(list).stream().map(option).forEach(options::add);
    }

    private void label(Yaml value) {
        List<String> labels = value.texts();
        switch (labels.size()) {
            case 1 -> options.add(new Option.Label(labels.getFirst(), Nouns.plural(labels.getFirst())));
            case 2 -> options.add(new Option.Label(labels.getFirst(), labels.getLast()));
            default -> value.refuse("Give a label, or a list of its singular and its plural.");
        }
    }

    private void menu(String group) {
        if (group.equalsIgnoreCase("true")) {
            turnedOff.add(Convention.BOOKKEEPING);
        } else {
            options.add(group.equalsIgnoreCase("false") ? new Option.NotInMenu() : new Option.MenuGroup(group));
        }
    }

    private void sort(String order) {
        options.add(new Option.Paths(
                order.startsWith("-") ? Use.SORT_DESCENDING : Use.SORT, List.of(path(order.replaceFirst("^-", "")))));
    }

    private void hide(Yaml field) {
        List<String> columns = columns(field);
        if (Collections.disjoint(columns, entity.table().key())) {
            hiddenColumns.addAll(columns);
        } else {
            field.refuse("'%s' is a part of the key, which Inlay cannot do without.", field.text());
        }
        if (hiddenColumns.containsAll(entity.table().columnNames())) {
            hiddenColumns.clear();
            field.refuse("No column is left. Say 'hidden: true' instead.");
        } else if (columns.stream().map(entity.table()::column).anyMatch(TableColumn::isNeeded)) {
            options.add(new Option.Deny(List.of(Operation.ADD)));
        }
    }

    private void key(Yaml fields) {
        if (entity.table().key().isEmpty()) {
            fields.items().forEach(field -> key.addAll(columns(field)));
        } else {
            fields.refuse("'%s' has a key already.", entity.table().name());
        }
    }

    private List<String> columns(Yaml field) {
        Map<String, List<String>> columns = new TreeMap<>();
        entity.properties().stream()
                .filter(it -> !it.columns().isEmpty())
                .forEach(it -> columns.put(it.name().field(), it.columns()));
        if (entity.table().columnNames().contains(field.text())) {
            return List.of(field.text());
        }
        if (!columns.containsKey(field.text())) {
            field.refuse(
                    "'%s' has no column '%s'.%s",
                    entity.table().name(), field.text(), Names.suggestion(field.text(), columns.keySet()));
        }
        return columns.getOrDefault(field.text(), List.of());
    }

    private void inlines(Yaml value) {
        List<Settings.Inline> named = new ArrayList<>();
        for (Yaml item : value.items()) {
            if (item.isMap()) {
                item.forEach((name, entry) -> named.add(inline(path(name.text()), entry)));
            } else {
                named.add(new Settings.Inline(path(item.text()), Optional.empty(), List.of()));
            }
        }
        inlines = Optional.of(named);
    }

    private Settings.Inline inline(String path, Yaml entry) {
        return new EntryReader(mapping, mapping.reached(entity, path).orElse(entity)).readInline(path, entry);
    }

    private void onlyFor(Yaml operation, Yaml roles) {
        if (roles.texts().isEmpty()) {
            roles.refuse("Name a role. To leave it to administrators, name ADMIN.");
        } else {
            operation
                    .oneOf(Map.of("export", Operation.EXPORT, "import", Operation.IMPORT))
                    .ifPresent(kept -> options.add(new Option.OnlyFor(kept, roles.texts())));
        }
    }

    private void scope(Yaml value) {
        List<String> path = new ArrayList<>();
        List<RowCondition> when = new ArrayList<>();
        List<String> except = new ArrayList<>();
        if (value.isMap()) {
            value.read(Map.of(
                    "path", it -> path.add(it.text()),
                    "when", it -> when.add(ConditionReader.read(it)),
                    "except", it -> except.addAll(it.texts())));
        } else {
            path.add(value.text());
        }
        if (path.isEmpty() && when.isEmpty()) {
            value.refuse("A scope needs a 'path' or a 'when'.");
        }
        path.forEach(it -> options.add(new Option.Scoped(path(it), except)));
        when.forEach(it -> options.add(new Option.ScopedWhen(it, except)));
    }

    private void lock(Yaml value) {
        List<RowCondition> when = new ArrayList<>();
        List<String> reason = new ArrayList<>();
        List<String> except = new ArrayList<>();
        List<String> roles = new ArrayList<>();
        value.read(Map.of(
                "when", it -> when.add(ConditionReader.read(it)),
                "reason", it -> reason.add(it.text()),
                "except", it -> except.addAll(paths(it)),
                "exceptFor", it -> roles.addAll(it.texts())));
        if (when.isEmpty() || reason.isEmpty()) {
            value.refuse("A lock needs 'when', as in {status: PAID}, and a 'reason'.");
        } else if (when.getFirst().namesUser()) {
            value.refuse("A lock is the same for all users, so it cannot name $user.");
        } else {
            options.add(new Option.Lock(when.getFirst(), reason.getFirst(), except, roles));
        }
    }

    private void link(Yaml label, Yaml value) {
        List<String> address = new ArrayList<>();
        List<RowCondition> when = new ArrayList<>();
        List<String> roles = new ArrayList<>();
        if (value.isMap()) {
            value.read(Map.of(
                    "address", it -> address.add(it.text()),
                    "when", it -> when.add(ConditionReader.read(it)),
                    "onlyFor", it -> roles.addAll(it.texts())));
        } else {
            address.add(value.text());
        }
        if (address.isEmpty()) {
            value.refuse("A link needs an 'address'.");
        } else if (when.stream().anyMatch(RowCondition::namesUser)) {
            value.refuse("The condition of a link is the same for all users, so it cannot name $user.");
        } else {
            String inJava = new AddressTemplate(address.getFirst()).renamed(EntryReader::path);
            options.add(new Option.Link(label.text(), inJava, when.stream().findFirst(), roles));
        }
    }

    private void sum(Yaml field, Yaml product) {
        Matcher parts = PRODUCT.matcher(product.text());
        Optional<Entity> rows = Optional.of(parts)
                .filter(Matcher::matches)
                .flatMap(found -> entity.relation(path(found.group(1))))
                .filter(relation -> relation instanceof Property.Children children && !children.isSingle())
                .map(mapping::target);
        if (!entity.holds(path(field.text()), BigDecimal.class)) {
            field.refuse(
                    "'%s' is not a decimal column of '%s'.",
                    field.text(), entity.table().name());
        } else if (rows.isEmpty()) {
            product.refuse("Name rows that refer to this one, and their numbers, as in 'lines.price * quantity'.");
        } else {
            List<String> factors = Stream.of(parts.group(2).split("\\s*\\*\\s*"))
                    .map(EntryReader::path)
                    .toList();
            Entity child = rows.get();
            for (String factor : factors) {
                if (!child.holds(factor, Number.class)) {
                    product.refuse(
                            "'%s' is not a number of '%s'.",
                            factor, child.table().name());
                }
            }
            options.add(new Option.Sum(path(field.text()), path(parts.group(1)), factors, Optional.empty()));
        }
    }

    private static List<Operation> operations(Yaml value) {
        return value.items().stream()
                .flatMap(item -> item.oneOf(OPERATIONS).stream())
                .toList();
    }

    private static List<String> paths(Yaml value) {
        return value.texts().stream().map(EntryReader::path).toList();
    }

    static String path(String dotted) {
        return Stream.of(dotted.split("\\.", -1)).map(Name::inJava).collect(Collectors.joining("."));
    }
}
