package dev.inlay;

import dev.inlay.declaration.Behaviour;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A change that the application decides, such as a step of a workflow. Users run it on one record, on a selection, or on
 * all rows that match a filter:
 *
 * {@snippet :
 * Admin.of(Order.class)
 *         .action(Action.<Order>of("Confirm", (order, user) -> order.confirm())
 *                 .when(Scope.is(Order::getStatus, DRAFT)))
 * }
 *
 * <p>It needs the right to change the record or a {@linkplain #grantTo grant} of its own, and is a save like any other:
 * hooks, validation and history follow it. It can set fields that are read-only or locked, and can throw a
 * {@link RefusedException}. Many rows are changed in one transaction, so an effect outside the database belongs in an
 * {@code afterCommit} hook.
 *
 * @param <T> the entity
 */
public final class Action<T> {

    /**
     * What an action with parameters does to one row.
     *
     * @param <T> the entity
     * @param <P> the record of parameters
     */
    @FunctionalInterface
    public interface Effect<T, P> {
        void apply(T row, P parameters, User user);
    }

    private final String label;
    private final Optional<Class<? extends Record>> parameters;
    private final Effect<T, Optional<Record>> effect;
    private final Scope<T> applicable;
    private final Set<String> roles;
    private final Set<String> grantees;
    private final Optional<String> confirmation;

    private Action(
            String label,
            Optional<Class<? extends Record>> parameters,
            Effect<T, Optional<Record>> effect,
            Scope<T> applicable,
            Set<String> roles,
            Set<String> grantees,
            Optional<String> confirmation) {
        this.label = label;
        this.parameters = parameters;
        this.effect = effect;
        this.applicable = applicable;
        this.roles = roles;
        this.grantees = grantees;
        this.confirmation = confirmation;
    }

    public static <T> Action<T> of(String label, BiConsumer<T, User> effect) {
        return new Action<>(
                label,
                Optional.empty(),
                (row, none, user) -> effect.accept(row, user),
                Scope.all(),
                Set.of(),
                Set.of(),
                Optional.empty());
    }

    /**
     * An action that first asks for the components of a record. Each is a plain value, or an entity that is picked
     * through its scope. Bean Validation checks them, and {@code @NotNull} or a primitive type makes one required.
     */
    public static <T, P extends Record> Action<T> of(String label, Class<P> parameters, Effect<T, P> effect) {
        return new Action<>(
                label,
                Optional.of(parameters),
                (row, given, user) -> effect.apply(row, parameters.cast(given.orElseThrow()), user),
                Scope.all(),
                Set.of(),
                Set.of(),
                Optional.empty());
    }

    /** This action, offered and accepted only for these rows. */
    public Action<T> when(Scope<T> rows) {
        return new Action<>(label, parameters, effect, applicable.and(rows), roles, grantees, confirmation);
    }

    /** This action, for administrators and these roles only. They still need the right to change the record. */
    public Action<T> onlyFor(String role, String... more) {
        return new Action<>(label, parameters, effect, applicable, all(role, more), grantees, confirmation);
    }

    /** This action, also for these roles, on each record that they may view. They need no right to change it. */
    public Action<T> grantTo(String role, String... more) {
        return new Action<>(label, parameters, effect, applicable, roles, all(role, more), confirmation);
    }

    /** This action, run only once the user has read a warning and agreed. */
    public Action<T> confirm(String warning) {
        return new Action<>(label, parameters, effect, applicable, roles, grantees, Optional.of(warning));
    }

    Behaviour.Action declare(Class<T> entity) {
        return new Behaviour.Action(
                label,
                applicable,
                roles,
                grantees,
                confirmation,
                parameters,
                (row, given, user) -> effect.apply(entity.cast(row), given, user));
    }

    private static Set<String> all(String role, String[] more) {
        return Stream.concat(Stream.of(role), Arrays.stream(more)).collect(Collectors.toUnmodifiableSet());
    }
}
