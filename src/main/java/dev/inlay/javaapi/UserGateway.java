package dev.inlay.javaapi;

import dev.inlay.Inlay;
import dev.inlay.Records;
import dev.inlay.RefusedException;
import dev.inlay.RefusedException.Kind;
import dev.inlay.User;
import dev.inlay.approval.Asking;
import dev.inlay.model.Names;
import dev.inlay.model.value.Value;
import dev.inlay.read.Reader;
import dev.inlay.read.limit.DatabaseUnavailableException;
import dev.inlay.read.limit.HeapReservation;
import dev.inlay.read.limit.NoRoomException;
import dev.inlay.read.query.InvalidQueryException;
import dev.inlay.registry.Registry;
import dev.inlay.registry.Resource;
import dev.inlay.registry.action.SiteCommand;
import dev.inlay.text.Messages;
import dev.inlay.write.Change;
import dev.inlay.write.CommandOutcome;
import dev.inlay.write.Outcome;
import dev.inlay.write.Problem;
import dev.inlay.write.Progress;
import dev.inlay.write.RepeatGuard;
import dev.inlay.write.Writer;
import dev.inlay.write.approval.Approvals;
import dev.inlay.write.approval.Decision;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;

/** Calls the read and write paths for one user, and turns their refusals into the public exception. */
record UserGateway(Registry registry, Reader reader, Writer writer, User user, Guard guard) implements Inlay.AsUser {

    /** Is asked before each call, and stops it by throwing. */
    @FunctionalInterface
    interface Guard {

        Guard NONE = writes -> {};

        void check(boolean writes);
    }

    @Override
    public String run(String command) {
        return run(command(command), Map.of());
    }

    @Override
    public String run(String command, Record parameters) {
        SiteCommand declared = command(command);
        return run(declared, JavaValues.arguments(declared, parameters));
    }

    @Override
    public <T> Records<T> on(Class<T> entity) {
        Resource resource = registry.model()
                .entity(entity)
                .flatMap(registry::resource)
                .orElseThrow(() -> new IllegalArgumentException("%s has no Admin bean.".formatted(entity.getName())));
        if (resource.entity().javaType() != entity) {
            throw new IllegalArgumentException(
                    "%1$s shares the Admin of %2$s, so name that class. Its create, and a view's as, take %1$s.class."
                            .formatted(entity.getSimpleName(), resource.entity()));
        }
        return new ResourceRecords<>(this, resource);
    }

    /** No write of this API asks about the actions that have run on a record. */
    @Override
    public void approve(String request) {
        decide(approvals -> approvals.approve(user, request, true));
    }

    @Override
    public void reject(String request, String reason) {
        decide(approvals -> approvals.reject(user, request, reason));
    }

    @Override
    public void withdraw(String request) {
        decide(approvals -> approvals.withdraw(user, request));
    }

    <R> R read(Function<Reader, R> reading) {
        begin(false);
        try {
            return withinBudget(() -> reading.apply(reader));
        } catch (InvalidQueryException e) {
            throw refusal(Kind.INVALID, e.parameter(), String.valueOf(e.getMessage()));
        } catch (DatabaseUnavailableException e) {
            RefusedException refusal = refusal(
                    Kind.UNAVAILABLE,
                    "",
                    DatabaseUnavailableException.reason(e).orElseThrow().message());
            refusal.initCause(e);
            throw refusal;
        }
    }

    /** @param mayWait whether a change that needs an approval becomes a request, or else is refused and leaves none */
    Asking.Result write(Resource resource, Change change, boolean mayWait) {
        begin(true);
        Outcome outcome = withinBudget(() -> writer.transact(
                user,
                transaction -> transaction.write(resource, change),
                ended -> mayWait || !(ended instanceof Outcome.Held),
                problem -> new Outcome.Refused(List.of(problem))));
        return switch (outcome) {
            case Outcome.Saved saved -> new Asking.Done(JavaKeys.toLink(resource.entity(), saved.key(), saved.label()));
            case Outcome.Held held when mayWait -> new Asking.Held(held.request());
            case Outcome.Held held ->
                throw refusal(Kind.FORBIDDEN, "", Messages.text("api.notAsked", String.join(", ", held.roles())));
            case Outcome.Refused refused -> throw refusal(refused.problems());
        };
    }

    static RefusedException refusal(List<Problem> problems) {
        return new RefusedException(problems.stream()
                .map(problem -> new RefusedException.Problem(
                        Kind.valueOf(problem.kind().name()), problem.path(), problem.message()))
                .toList());
    }

    static RefusedException refusal(Kind kind, String path, String message) {
        return new RefusedException(List.of(new RefusedException.Problem(kind, path, message)));
    }

    /** The application may keep this object, so each call looks the user's stored roles up afresh. */
    private void begin(boolean writes) {
        guard.check(writes);
        registry.storedRoles().forget(user);
    }

    /** What a call returns is the application's to hold, and so counts no longer. */
    private static <R> R withinBudget(Supplier<R> call) {
        try {
            return HeapReservation.during(call);
        } catch (RuntimeException e) {
            NoRoomException full = NoRoomException.behind(e).orElseThrow(() -> e);
            RefusedException refusal =
                    refusal(full.isPassing() ? Kind.UNAVAILABLE : Kind.INVALID, "", full.getMessage());
            refusal.initCause(full);
            throw refusal;
        }
    }

    /** A renewed request is not named, since the exception may well roll it back. */
    private void decide(Function<Approvals, Decision> deciding) {
        guard.check(true);
        switch (read(unused -> deciding.apply(writer.approvals()))) {
            case Decision.Made made -> {}
            case Decision.Renewed renewed -> throw refusal(Kind.CONFLICT, "", Messages.text("api.notAsShown"));
            case Decision.Refused refused -> throw refusal(refused.problems());
        }
    }

    private String run(SiteCommand command, Map<String, Value> arguments) {
        begin(true);
        CommandOutcome outcome = withinBudget(() -> new ActionCalls(registry, reader, writer, user)
                .run(command, arguments, Progress.NONE, RepeatGuard.none()));
        if (outcome instanceof CommandOutcome.Done done) {
            return done.message();
        }
        throw refusal(outcome.problems());
    }

    /** A misspelt label is no refusal, or a test could take it for a missing right. */
    private SiteCommand command(String label) {
        List<String> labels = registry.actions().commands().stream()
                .filter(SiteCommand::writes)
                .map(SiteCommand::declaredLabel)
                .toList();
        return registry.actions()
                .command(label)
                .filter(SiteCommand::writes)
                .orElseThrow(() -> new IllegalArgumentException(
                        "There is no command '%s' to run.%s".formatted(label, Names.suggestion(label, labels))));
    }
}
