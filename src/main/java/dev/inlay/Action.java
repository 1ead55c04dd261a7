package dev.inlay;

import dev.inlay.approval.ApprovalOptions;
import dev.inlay.declaration.ApprovalDeclaration;
import dev.inlay.declaration.Behaviour;
import dev.inlay.declaration.DeclaredCommand;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.util.Assert;
import org.springframework.util.MimeTypeUtils;
import org.springframework.util.function.ThrowingConsumer;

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
 * <p>A {@linkplain #link link} or a {@linkplain #download download} changes nothing, and needs only the right to view. An
 * action that belongs to no row is a {@link Command}.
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
        /** Changes the row. */
        void apply(T row, P parameters, User user);
    }

    /**
     * A file for the user to save. Its content is written while it is sent, so it may be of any size. If that throws an
     * exception, the transfer is broken off, and no client takes what it got for the whole file.
     *
     * @param name with its extension
     * @param mediaType such as {@code application/pdf}
     */
    public record Download(String name, String mediaType, ThrowingConsumer<OutputStream> content) {

        /** Refuses a media type that is a pattern, such as <code>text/&#42;</code>. */
        public Download {
            Assert.isTrue(
                    MimeTypeUtils.parseMimeType(mediaType).isConcrete(), "A download needs a media type without '*'.");
        }
    }

    /**
     * An action that belongs to no row. Publish one bean for each:
     *
     * {@snippet :
     * @Bean
     * Action.Command invoicing() {
     *     return Action.Command.of("Run month-end invoicing", Period.class, (period, run) -> {
     *                 // Read and write through run.on(Order.class).
     *                 return "All orders are invoiced.";
     *             })
     *             .on(Order.class)
     *             .grantTo("ACCOUNTANT");
     * }
     * }
     *
     * <p>It is for administrators only, until it is granted to a role. Its label is its name in the APIs, so no two may share
     * one. Applications do not implement this interface.
     */
    public interface Command {

        /**
         * The Java API for the user who started a command. Once they have cancelled, each call throws an exception, which ends
         * the work.
         */
        interface Run extends Inlay.AsUser {

            /** Tells the user how far the work is. */
            void progress(int done, int all);
        }

        /**
         * Work that is stored whole or not at all. It runs in one transaction, which a cancellation, a
         * {@link RefusedException} or any other exception rolls back.
         *
         * @param work returns the message that the user reads once it is stored
         */
        static Command of(String label, Function<Run, String> work) {
            return DeclaredCommand.of(
                    label, Optional.empty(), new DeclaredCommand.Work((none, run) -> work.apply(run)));
        }

        /** Work that first asks for the components of a record, as an {@link Action} can. */
        static <P extends Record> Command of(String label, Class<P> parameters, BiFunction<P, Run, String> work) {
            return DeclaredCommand.of(
                    label,
                    Optional.of(parameters),
                    new DeclaredCommand.Work((given, run) -> work.apply(parameters.cast(given.orElseThrow()), run)));
        }

        /** Gives the user a file. The function reads with their rights, and cannot write. */
        static Command download(String label, Function<Inlay.AsUser, Download> file) {
            return DeclaredCommand.of(
                    label, Optional.empty(), new DeclaredCommand.File((none, inlay) -> file.apply(inlay)));
        }

        /** Gives the user a file, after asking for the components of a record. */
        static <P extends Record> Command download(
                String label, Class<P> parameters, BiFunction<P, Inlay.AsUser, Download> file) {
            return DeclaredCommand.of(
                    label,
                    Optional.of(parameters),
                    new DeclaredCommand.File(
                            (given, inlay) -> file.apply(parameters.cast(given.orElseThrow()), inlay)));
        }

        /** Opens a fixed address, of the kinds that {@link Action#link} takes. */
        static Command link(String label, String address) {
            return DeclaredCommand.of(label, Optional.empty(), new DeclaredCommand.Link(address));
        }

        /** This command, above the list of an entity. It stays on the home page for those who may not view that list. */
        Command on(Class<?> entity);

        /** This command, for these roles too. That gives them no right to the records that it reads and writes. */
        Command grantTo(String role, String... more);

        /** This command, run only once the user has read a warning and agreed. */
        Command confirm(String warning);
    }

    private final String label;
    private final Optional<Class<? extends Record>> parameters;
    private final Effect<T, Optional<Record>> effect;
    private final Optional<Behaviour.Output.Target> output;
    private final Scope<T> applicable;
    private final Set<String> roles;
    private final Set<String> grantees;
    private final Optional<String> confirmation;
    private final List<Behaviour.NeedsApproval> approvals;

    private Action(
            String label,
            Optional<Class<? extends Record>> parameters,
            Effect<T, Optional<Record>> effect,
            Optional<Behaviour.Output.Target> output) {
        this.label = label;
        this.parameters = parameters;
        this.effect = effect;
        this.output = output;
        this.applicable = Scope.all();
        this.roles = Set.of();
        this.grantees = Set.of();
        this.confirmation = Optional.empty();
        this.approvals = List.of();
    }

    private Action(
            Action<T> same,
            Scope<T> applicable,
            Set<String> roles,
            Set<String> grantees,
            Optional<String> confirmation,
            List<Behaviour.NeedsApproval> approvals) {
        this.approvals = approvals;
        this.label = same.label;
        this.parameters = same.parameters;
        this.effect = same.effect;
        this.output = same.output;
        this.applicable = applicable;
        this.roles = roles;
        this.grantees = grantees;
        this.confirmation = confirmation;
    }

    /** An action that changes each row by a function. */
    public static <T> Action<T> of(String label, BiConsumer<T, User> effect) {
        return new Action<>(label, Optional.empty(), (row, none, user) -> effect.accept(row, user), Optional.empty());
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
                Optional.empty());
    }

    /**
     * An action that opens an address, for all who may view the record. A name in braces, as in
     * {@code https://example.com/track?code={trackingCode}}, is anything that could be a column, and stands for its value,
     * encoded. There is no link where a value is missing or the user may not read it.
     *
     * @param address an {@code http}, {@code https}, {@code mailto} or {@code tel} URL, or a path on the same server
     */
    public static <T> Action<T> link(String label, String address) {
        return giving(label, new Behaviour.Output.Link(address));
    }

    /**
     * An action that gives one file for a record or a selection, for all who may view them. The function gets at least one
     * record, in the order of the list. It reads further ones with the user's rights, and cannot write.
     */
    @SuppressWarnings("unchecked") // It is given views of the entity that declares the action.
    public static <T> Action<T> download(String label, BiFunction<List<RecordView<T>>, Inlay.AsUser, Download> file) {
        return giving(
                label,
                new Behaviour.Output.File((rows, inlay) -> file.apply((List<RecordView<T>>) (List<?>) rows, inlay)));
    }

    /** This action, offered and accepted only for these rows. */
    public Action<T> when(Scope<T> rows) {
        return new Action<>(this, applicable.and(rows), roles, grantees, confirmation, approvals);
    }

    /** This action, for administrators and these roles only. They still need the right that it takes. */
    public Action<T> onlyFor(String role, String... more) {
        return new Action<>(this, applicable, all(role, more), grantees, confirmation, approvals);
    }

    /** This action, also for these roles, on each record that they may view. They need no right to change it. */
    public Action<T> grantTo(String role, String... more) {
        return new Action<>(this, applicable, roles, all(role, more), confirmation, approvals);
    }

    /** This action, run only once the user has read a warning and agreed. */
    public Action<T> confirm(String warning) {
        return new Action<>(this, applicable, roles, grantees, Optional.of(warning), approvals);
    }

    /** This action, run only once someone else with a role has approved it. */
    public Action<T> needsApproval(String role) {
        return needsApproval(role, rule -> {});
    }

    /** The same, only for some rows or not for some roles. */
    public Action<T> needsApproval(String role, Consumer<ApprovalOptions<T>> options) {
        Behaviour.NeedsApproval rule = new ApprovalDeclaration<>(role, options).forAction(label);
        return new Action<>(
                this,
                applicable,
                roles,
                grantees,
                confirmation,
                Stream.concat(approvals.stream(), Stream.of(rule)).toList());
    }

    List<Behaviour.NeedsApproval> approvals() {
        return approvals;
    }

    Behaviour declare(Class<T> entity) {
        if (output.isPresent()) {
            // Without onlyFor it is open to all who may view, so a grant adds nobody.
            Set<String> only = Stream.concat(roles.stream(), roles.isEmpty() ? Stream.empty() : grantees.stream())
                    .collect(Collectors.toUnmodifiableSet());
            return new Behaviour.Output(label, applicable, only, confirmation, output.get());
        }
        return new Behaviour.Action(
                label,
                applicable,
                roles,
                grantees,
                confirmation,
                parameters,
                (row, given, user) -> effect.apply(entity.cast(row), given, user));
    }

    private static <T> Action<T> giving(String label, Behaviour.Output.Target output) {
        return new Action<>(label, Optional.empty(), (row, none, user) -> {}, Optional.of(output));
    }

    private static Set<String> all(String role, String[] more) {
        return Stream.concat(Stream.of(role), Arrays.stream(more)).collect(Collectors.toUnmodifiableSet());
    }
}
