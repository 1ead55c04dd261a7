package dev.inlay.declaration;

import dev.inlay.Inlay;
import dev.inlay.Operation;
import dev.inlay.RecordView;
import dev.inlay.Scope;
import dev.inlay.User;
import dev.inlay.model.Names;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One thing that a declaration says about how rows behave. */
public sealed interface Behaviour {

    /** Gives an attribute its value during a save. */
    sealed interface Generating extends Behaviour {
        PropertyName field();
    }

    record WhenEmpty(PropertyName field, Function<Object, @Nullable Object> value) implements Generating {}

    record Derive(PropertyName field, Function<Object, @Nullable Object> value) implements Generating {}

    record Slug(PropertyName field, PropertyName from) implements Generating {}

    /** Without a format the attribute is the number itself. */
    record Numbering(PropertyName field, PropertyName group, Optional<BiFunction<Object, Long, String>> format)
            implements Generating {}

    record Stamp(PropertyName field, boolean onEverySave) implements Generating {}

    /** Stands in for the user's own typing, and so generates nothing that a copy or a revert would have to leave out. */
    record OnChange(PropertyName changed, PropertyName field, Function<Object, @Nullable Object> value)
            implements Behaviour {}

    enum Phase {
        BEFORE,
        AFTER,
        AFTER_COMMIT
    }

    record Hook(Phase phase, Set<Operation> operations, BiConsumer<Object, User> action) implements Behaviour {}

    /** Without a field, the message goes on the row. */
    record Rule(Optional<PropertyName> field, Predicate<Object> holds, String message) implements Behaviour {}

    /** A picker offers the rows whose {@code targetPath} equals this row's {@code ownPath}. */
    record Choices(PropertyName field, PropertyName targetPath, PropertyName ownPath) implements Behaviour {}

    record TypedBy(PropertyName field, PropertyName by, Function<Object, Class<?>> type) implements Behaviour {}

    record FileName(PropertyName content, PropertyName name) implements Behaviour {}

    record Tree(PropertyName parent) implements Behaviour {}

    record SoftDelete(PropertyName flag) implements Behaviour {}

    /**
     * The effect is given the record of parameters, if there is one.
     *
     * @param roles those who may run it if they may change the row; with none, all who may
     * @param grantees those who may run it even if they may only view the row
     */
    record Action(
            String label,
            Scope<?> applicable,
            Set<String> roles,
            Set<String> grantees,
            Optional<String> confirmation,
            Optional<Class<? extends Record>> parameters,
            dev.inlay.Action.Effect<Object, Optional<Record>> effect)
            implements Behaviour, DeclaredAction {}

    /**
     * An action that changes nothing, and gives a link or a file.
     *
     * @param roles those who may use it if they may view the row; with none, all who may
     */
    record Output(String label, Scope<?> applicable, Set<String> roles, Optional<String> confirmation, Target target)
            implements Behaviour, DeclaredAction {

        public sealed interface Target {}

        public record Link(String address) implements Target {}

        /** The function is given views of the declaring entity. */
        public record File(BiFunction<List<RecordView<Object>>, Inlay.AsUser, dev.inlay.Action.Download> function)
                implements Target {}
    }

    /** Each path leads from the record, through its inlines, to a field or an inline that is not copied. */
    record Duplicable(List<PropertyName> without) implements Behaviour {}

    /** It is fixed if its rows were given as they are, and not as a function of the user. */
    record NamedFilter(String label, Function<User, Scope<?>> rows, boolean fixed) implements Behaviour {

        /** The name in URLs, in whatever language: "Low stock" gives {@code low-stock}. */
        public String name() {
            return Names.inUrl(label);
        }

        public Scope<?> rowsFor(User user) {
            return Objects.requireNonNull(
                    rows.apply(user), "A filter returned null. Return Scope.all() or Scope.none() instead.");
        }
    }

    /** With an action it is about that alone, and otherwise about operations, perhaps only where they change one field. */
    record NeedsApproval(
            String role,
            Set<Operation> operations,
            Optional<PropertyName> field,
            Optional<String> action,
            Scope<?> rows,
            Set<String> exemptRoles)
            implements Behaviour {}

    /** The names that it leaves open may lead into inlines. */
    record Lock(Scope<?> rows, String reason, List<PropertyName> open, Set<String> exemptRoles) implements Behaviour {}
}
