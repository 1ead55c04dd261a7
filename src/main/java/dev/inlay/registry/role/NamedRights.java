package dev.inlay.registry.role;

import dev.inlay.Operation;
import dev.inlay.User;
import dev.inlay.model.EntityModel;
import dev.inlay.registry.Inline;
import dev.inlay.registry.Registry;
import dev.inlay.registry.RowSource;
import java.util.List;
import java.util.stream.Stream;

/**
 * Says whose roles count where a declaration names some, as {@code editableBy} and {@code exceptFor} do. Such a rule has no
 * rows of its own, so it would let a declared role lend its exception to the rows that only a stored role gives.
 */
public record NamedRights(Registry registry, User user, HeldRoles held) {

    static final User NOBODY = User.of("");

    /** The user, or one without roles if they view an entity by stored roles alone. */
    public User viewer(EntityModel entity) {
        return judged(entity, List.of(Operation.VIEW));
    }

    /** The user, or one without roles if a stored role lets them write rows of an entity that no declared one does. */
    public User writer(EntityModel entity) {
        return judged(entity, List.of(Operation.ADD, Operation.CHANGE, Operation.DELETE));
    }

    private User judged(EntityModel entity, List<Operation> operations) {
        boolean beyond = !held.roles().isEmpty()
                && deciding(entity)
                        .anyMatch(type -> operations.stream()
                                .anyMatch(operation -> !held.giving(operation, type)
                                                .isEmpty()
                                        && !registry.rules(type).grants().allowAllRows(user, operation)));
        return beyond ? NOBODY : user;
    }

    /** An entity with no declaration takes its rights from those that have it in an inline, and from its subtypes. */
    private Stream<EntityModel> deciding(EntityModel entity) {
        return registry.rules(entity).declared()
                ? Stream.of(entity)
                : Stream.concat(
                        entity.subtypes().stream(),
                        registry.sources().stream()
                                .filter(source -> source.entity().equals(entity))
                                .flatMap(NamedRights::above));
    }

    private static Stream<EntityModel> above(RowSource source) {
        return source instanceof Inline inline
                ? Stream.concat(Stream.of(inline.parent().entity()), above(inline.parent()))
                : Stream.empty();
    }
}
