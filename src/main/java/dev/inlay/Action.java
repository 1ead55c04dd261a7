package dev.inlay;

import java.util.function.BiConsumer;

/**
 * A button on a record that changes it in a way that the application decides, such as a step of a workflow:
 *
 * {@snippet :
 * Admin.of(Order.class)
 *         .action(Action.<Order>of("Confirm", (order, user) -> order.confirm())
 *                 .when(Scope.is(Order::getStatus, DRAFT)))
 * }
 *
 * <p>It needs the right to change the record, and is a save like any other: hooks, validation and history follow it. It
 * can set fields that are read-only in the form, and can throw a {@link RefusedException}.
 *
 * @param <T> the entity
 */
public final class Action<T> {

    final String label;
    final BiConsumer<T, User> effect;
    final Scope<T> applicable;

    private Action(String label, BiConsumer<T, User> effect, Scope<T> applicable) {
        this.label = label;
        this.effect = effect;
        this.applicable = applicable;
    }

    public static <T> Action<T> of(String label, BiConsumer<T, User> effect) {
        return new Action<>(label, effect, Scope.all());
    }

    /** This action, offered and accepted only for these rows. */
    public Action<T> when(Scope<T> rows) {
        return new Action<>(label, effect, applicable.and(rows));
    }
}
