package dev.inlay.registry.access;

import dev.inlay.Scope;
import dev.inlay.declaration.Behaviour;
import dev.inlay.declaration.FieldOption;
import dev.inlay.declaration.PropertyName;
import dev.inlay.model.Attribute;
import dev.inlay.model.CollectionAttribute;
import dev.inlay.model.Column;
import dev.inlay.model.EntityModel;
import dev.inlay.model.Referrer;
import dev.inlay.registry.Inline;
import dev.inlay.registry.InlineGraph;
import dev.inlay.registry.OwnerLink;
import dev.inlay.registry.RowSource;
import dev.inlay.registry.Rulebook;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The locks of all declarations, each handed down to the rows of the inlines that it closes. */
public final class Locks {

    private final LockConditions conditions;
    private final List<RowSource> sources;
    private final InlineGraph graph;
    private final List<RestrictedRows> all = new ArrayList<>();
    private final Map<EntityModel, List<RestrictedRows>> byEntity = new ConcurrentHashMap<>();

    public Locks(Rulebook rulebook, List<RowSource> sources, InlineGraph graph) {
        this.conditions = new LockConditions(rulebook);
        this.sources = sources;
        this.graph = graph;
        // Subtypes and inlines repeat an option. It counts where it is declared, which is its most general place.
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        sources.stream()
                .filter(source -> !(source instanceof Inline inline)
                        || graph.above(inline.entity()).stream()
                                .anyMatch(general -> general.withVariants().anyMatch(inline::equals)))
                .sorted(Comparator.comparing((RowSource source) -> source instanceof Inline)
                        .thenComparingInt(source -> -source.entity().subtypes().size()))
                .forEach(source -> add(source, seen));
    }

    public boolean isEmpty() {
        return all.isEmpty();
    }

    /** Those that can hold for a row of an entity, whichever roles they bind. */
    public List<RestrictedRows> of(EntityModel entity) {
        return byEntity.computeIfAbsent(
                entity,
                asked -> all.stream()
                        .filter(lock -> lock.entity().overlaps(asked))
                        .toList());
    }

    /** The other side of a many-to-many, if it is a part of the rows there: they own the links, or their form has them. */
    public Optional<CollectionAttribute> otherSide(EntityModel entity, CollectionAttribute links) {
        return links.otherSide(entity.javaType())
                .filter(other -> !of(links.target()).isEmpty())
                .filter(other -> other.mappedBy() == null
                        || sources.stream()
                                .filter(source -> source.entity().overlaps(links.target()))
                                .map(RowSource::form)
                                .anyMatch(form -> form.field(other.name()).isPresent()
                                        || form.inline(other.name()).isPresent()));
    }

    /** The relations that lose a reference or a link when a row of an entity is deleted, in rows that may be locked. */
    public List<Referrer> detachedFrom(EntityModel entity) {
        if (isEmpty()) {
            return List.of();
        }
        Stream<Referrer> inverseSides = Stream.concat(Stream.of(entity), entity.subtypes().stream())
                .flatMap(type -> type.attributes(CollectionAttribute.class).stream()
                        .filter(links -> links.mappedBy() == null)
                        .flatMap(links -> otherSide(type, links).stream()
                                .map(other -> new Referrer(links.target(), other, Column.OnDelete.DETACH))));
        return Stream.concat(entity.model().referrers(entity).stream(), inverseSides)
                .filter(referrer -> referrer.onDelete() == Column.OnDelete.DETACH
                        && !of(referrer.entity()).isEmpty())
                .distinct()
                .toList();
    }

    private void add(RowSource source, Set<Object> seen) {
        EntityModel entity = source.entity();
        for (Behaviour.Lock lock : source.rules().all(Behaviour.Lock.class)) {
            if (seen.add(lock)) {
                Set<String> open = withTwins(entity, lock.open().stream().map(PropertyName::path));
                add(
                        source,
                        lock.rows(),
                        new Restriction(Restriction.Kind.LOCK, lock.reason(), open, lock.exemptRoles()));
            }
        }
        new TreeMap<>(source.rules().fields())
                .forEach((name, rule) -> rule.options().forEach(option -> {
                    if (option instanceof FieldOption.Lock lock && seen.add(lock)) {
                        Set<String> closed = withTwins(entity, Stream.of(name));
                        add(
                                source,
                                lock.rows(),
                                new Restriction(Restriction.Kind.FIELD_LOCK, lock.reason(), closed, Set.of()));
                    }
                }));
    }

    private void add(RowSource source, Scope<?> scope, Restriction restriction) {
        Condition rows = conditions.of(source.entity(), scope);
        if (source instanceof Inline inline) {
            rows = rows.and(inline.ownership().childrenOf(Condition.Constant.ALWAYS));
        }
        if (rows != Condition.Constant.NEVER) {
            handDown(new RestrictedRows(restriction, source.entity(), rows, Optional.empty()));
        }
    }

    /** It never returns to an entity that it has left, so in a tree it reaches a row's children and no further. */
    private void handDown(RestrictedRows lock) {
        all.add(lock);
        Set<List<Object>> taken = new HashSet<>();
        for (Inline inline : graph.below(lock.entity())) {
            OwnerLink link = OwnerLink.of(inline);
            if (!inline.isLinked() && !lock.passes(inline.entity()) && taken.add(List.of(link, inline.name()))) {
                lock.restriction()
                        .below(inline.name())
                        .ifPresent(restriction -> handDown(new RestrictedRows(
                                restriction,
                                inline.entity(),
                                childrenOf(lock, link),
                                Optional.of(new RestrictedRows.Inherited(link, inline.name(), lock)))));
            }
        }
    }

    private static Condition childrenOf(RestrictedRows parents, OwnerLink link) {
        EntityModel type = link.parent().isA(parents.entity()) ? link.parent() : parents.entity();
        return switch (link) {
            case OwnerLink.HeldByParent held -> Condition.memberOf(type, held.relation(), parents.rows());
            case OwnerLink.HeldByChild held ->
                LockConditions.referringTo(
                        held.reference(),
                        held.reference().target().isA(type)
                                ? parents.rows()
                                : new Condition.OfSubtype(type, parents.rows()));
        };
    }

    /** A reference and the plain attribute on its column are one fact. */
    private static Set<String> withTwins(EntityModel entity, Stream<String> names) {
        return names.flatMap(name -> Stream.concat(
                        Stream.of(name), entity.twinsOf(name).stream().map(Attribute::name)))
                .collect(Collectors.toUnmodifiableSet());
    }
}
