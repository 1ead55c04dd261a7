package dev.inlay.registry.access;

import dev.inlay.Operation;
import dev.inlay.User;
import dev.inlay.model.AttributePath;
import dev.inlay.model.CollectionAttribute;
import dev.inlay.model.EntityModel;
import dev.inlay.model.Relation;
import dev.inlay.registry.Field;
import dev.inlay.registry.FieldRule;
import dev.inlay.registry.Registry;
import dev.inlay.registry.RowRules;
import dev.inlay.registry.role.HeldRoles;
import dev.inlay.registry.role.NamedRights;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Whether one user may see and set an attribute. The same stored fact can go by several names, and a rule on any of them
 * holds for all: a reference and the plain attribute on its column, the two ends of a relation, and an attribute of an
 * undeclared entity and its copy in a declared subtype.
 */
public record FieldRights(Registry registry, User user, HeldRoles stored) {

    /** Whether a value is visible by its own name, and so is each attribute and entity on the way to it. */
    @SuppressWarnings("ReferenceEquality") // Two sums of one path are equal, but each has rules of its own.
    boolean reaches(RowRules start, Field.Source source) {
        return start.defined().entrySet().stream()
                        .filter(named -> named.getValue() == source)
                        .allMatch(named -> isVisible(start, named.getKey()))
                && pathOf(source).map(path -> reaches(start, path)).orElse(true)
                && reachesCurrencies(start, source);
    }

    /** A sum is told apart by the currencies of its numbers, and so would give them away. */
    private boolean reachesCurrencies(RowRules start, Field.Source source) {
        return !(source instanceof Field.Aggregate sum)
                || registry.measures()
                        .currenciesWithin(sum.over())
                        .map(currency -> reaches(start, currency) && !isSecret(start, new Field.Stored(currency)))
                        .orElse(true);
    }

    boolean isSecret(RowRules start, Field.Source source) {
        return pathOf(source)
                .filter(path -> (path.isDirect()
                                ? start.field(path.last().name())
                                : rule(
                                        path.steps().getLast().target(),
                                        path.last().name()))
                        .isSecret())
                .isPresent();
    }

    public boolean isVisible(RowRules rules, String name) {
        return Stream.concat(aliases(rules, name), owningSide(rules.entity(), name))
                .allMatch(rule -> rule.isVisibleTo(user));
    }

    public boolean isEditable(RowRules rules, String name) {
        return !rules.field(name).lacksEncoder()
                && aliases(rules, name).allMatch(rule -> rule.isEditableBy(user))
                && !isOwnedByUnchangeable(rules, name);
    }

    /** For an attribute at the end of a relation, where an undeclared entity has the rules of its inlines. */
    boolean isVisibleFromOutside(EntityModel entity, String name) {
        return isVisible(registry.rules(entity).rows(), name)
                && registry.owners(entity).stream()
                        .map(inline -> rule(inline.rules(), name))
                        .allMatch(rule -> rule.isVisibleTo(user) && !rule.isSecret());
    }

    private boolean reaches(RowRules start, AttributePath path) {
        List<String> names = Stream.concat(
                        path.steps().stream().map(Relation::name),
                        Stream.of(path.last().name()))
                .toList();
        return isVisible(start, names.getFirst())
                && rule(start, path.toString()).isVisibleTo(user)
                && IntStream.range(1, names.size())
                        .allMatch(i ->
                                isVisibleFromOutside(path.steps().get(i - 1).target(), names.get(i)))
                && path.relations().stream()
                        .allMatch(relation -> stored.allow(registry.rules(relation.target()), user, Operation.VIEW));
    }

    private static Optional<AttributePath> pathOf(Field.Source source) {
        return switch (source) {
            case Field.Stored stored -> Optional.of(stored.path());
            case Field.Aggregate aggregate -> Optional.of(aggregate.over());
            case Field.Computed computed -> Optional.empty();
        };
    }

    private Stream<FieldRule> aliases(RowRules rules, String name) {
        EntityModel entity = rules.entity();
        Stream<FieldRule> twins = entity.twinsOf(name).stream().map(twin -> rule(rules, twin.name()));
        Stream<FieldRule> inSubtypes = registry.rules(entity).declared()
                ? Stream.empty()
                : entity.subtypes().stream().map(subtype -> rule(subtype, name));
        Stream<FieldRule> otherSide = entity.attribute(name).orElse(null) instanceof CollectionAttribute links
                ? links.otherSide(entity.javaType()).stream().map(other -> rule(links.target(), other.name()))
                : Stream.empty();
        return Stream.of(Stream.of(rule(rules, name)), twins, inSubtypes, otherSide)
                .flatMap(all -> all);
    }

    /** A collection of the rows that refer to this one would show what their hidden reference holds. */
    private Stream<FieldRule> owningSide(EntityModel entity, String name) {
        return entity.attribute(name).orElse(null) instanceof Relation relation && relation.mappedBy() != null
                ? Stream.of(rule(relation.target(), relation.mappedBy()))
                : Stream.empty();
    }

    /** The links of a many-to-many are a field of the side that owns them, which the other side must not change for it. */
    private boolean isOwnedByUnchangeable(RowRules rules, String name) {
        return rules.entity().attribute(name).orElse(null) instanceof CollectionAttribute links
                && links.manyToMany()
                && links.mappedBy() != null
                && registry.rules(links.target()).denies(Operation.CHANGE);
    }

    private FieldRule rule(EntityModel entity, String name) {
        return rule(registry.rules(entity).rows(), name);
    }

    FieldRule rule(RowRules rules, String name) {
        FieldRule rule = stored.field(rules, name);
        if (stored.roles().isEmpty()) {
            return rule;
        }
        NamedRights named = new NamedRights(registry, user, stored);
        if (!rule.isVisibleTo(named.viewer(rules.entity()))) {
            return rule.and(FieldRule.HIDDEN);
        }
        User writer = named.writer(rules.entity());
        return rule.isVisibleTo(writer) && rule.isEditableBy(writer) ? rule : rule.and(FieldRule.LOCKED);
    }
}
