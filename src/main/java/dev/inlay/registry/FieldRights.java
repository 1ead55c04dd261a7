package dev.inlay.registry;

import dev.inlay.User;
import dev.inlay.model.CollectionAttribute;
import dev.inlay.model.EntityModel;
import dev.inlay.model.Relation;
import java.util.stream.Stream;

/**
 * Whether one user may see and set an attribute. The same stored fact can go by several names, and a rule on any of them
 * holds for all: a reference and the plain attribute on its column, the two ends of a relation, and an attribute of an
 * undeclared entity and its copy in a declared subtype.
 */
record FieldRights(Registry registry, User user) {

    boolean isVisible(RowRules rules, String name) {
        return Stream.concat(aliases(rules, name), owningSide(rules.entity(), name))
                .allMatch(rule -> rule.isVisibleTo(user));
    }

    boolean isEditable(RowRules rules, String name) {
        return aliases(rules, name).allMatch(rule -> rule.isEditableBy(user));
    }

    /** For an attribute at the end of a relation, where an undeclared entity has the rules of its inlines. */
    boolean isVisibleFromOutside(EntityModel entity, String name) {
        return isVisible(registry.rules(entity).rows(), name)
                && registry.owners(entity).stream()
                        .map(inline -> inline.rules().field(name))
                        .allMatch(rule -> rule.isVisibleTo(user));
    }

    private Stream<FieldRule> aliases(RowRules rules, String name) {
        EntityModel entity = rules.entity();
        Stream<FieldRule> twins = entity.twinsOf(name).stream().map(twin -> rules.field(twin.name()));
        Stream<FieldRule> inSubtypes = registry.rules(entity).declared()
                ? Stream.empty()
                : entity.subtypes().stream().map(subtype -> rule(subtype, name));
        Stream<FieldRule> otherSide = entity.attribute(name).orElse(null) instanceof CollectionAttribute links
                ? links.otherSide(entity.javaType()).stream().map(other -> rule(links.target(), other.name()))
                : Stream.empty();
        return Stream.of(Stream.of(rules.field(name)), twins, inSubtypes, otherSide)
                .flatMap(all -> all);
    }

    /** A collection of the rows that refer to this one would show what their hidden reference holds. */
    private Stream<FieldRule> owningSide(EntityModel entity, String name) {
        return entity.attribute(name).orElse(null) instanceof Relation relation && relation.mappedBy() != null
                ? Stream.of(rule(relation.target(), relation.mappedBy()))
                : Stream.empty();
    }

    private FieldRule rule(EntityModel entity, String name) {
        return registry.rules(entity).rows().field(name);
    }
}
