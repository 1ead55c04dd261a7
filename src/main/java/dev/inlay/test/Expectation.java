package dev.inlay.test;

import dev.inlay.RecordView;
import dev.inlay.Records;
import dev.inlay.RefusedException;
import dev.inlay.RefusedException.Kind;
import dev.inlay.RefusedException.Problem;
import dev.inlay.approval.Asking;
import java.util.Arrays;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.springframework.data.core.TypedPropertyPath;

/**
 * Checks what one user can see and do among the records of one entity. A check that fails throws an
 * {@link AssertionError}, which every test framework reports.
 *
 * {@snippet :
 * expect(inlay.as(clerk).on(Contract.class)).seesOnly(ours).mayNot(contracts -> contracts.delete(ours));
 * }
 *
 * <p>Records are named by their {@linkplain Records keys}. A write that goes through is stored like any other, so make
 * the test {@code @Transactional}.
 *
 * @param <T> the entity
 */
public final class Expectation<T> {
    private static final int MOST_SHOWN = 20;

    private final Records<T> records;

    private Expectation(Records<T> records) {
        this.records = records;
    }

    /** Starts the checks on one user's records. */
    public static <T> Expectation<T> expect(Records<T> records) {
        return new Expectation<>(records);
    }

    /** The user finds the record. */
    public Expectation<T> sees(Object key) {
        view(key);
        return this;
    }

    /**
     * The record is stored, and the user does not see it. Where a tenant, a Hibernate filter or the database could be hiding
     * it, a key that no record has passes too; {@link #seesOnly} is the stricter check there.
     */
    public Expectation<T> cannotSee(Object key) {
        records.find(key).ifPresent(seen -> {
            throw new AssertionError("Expected the user not to see %s, but they do.".formatted(seen));
        });
        if (records.isAbsent(key)) {
            throw new AssertionError(
                    "Expected the record %s to be hidden from the user, but there is none.".formatted(key));
        }
        return this;
    }

    /** The user's list has these records and no others. With no keys, it is empty. */
    public Expectation<T> seesOnly(Object... keys) {
        long expected =
                Arrays.stream(keys).map(key -> view(key).key()).distinct().count();
        long count = records.count();
        if (count != expected) {
            throw new AssertionError("Expected the user to see %d, but they see %d: %s"
                    .formatted(expected, count, records.list(0, MOST_SHOWN)));
        }
        return this;
    }

    /** The user sees the record, but not this field of it. */
    public Expectation<T> cannotRead(Object key, TypedPropertyPath<T, ?> field) {
        RecordView<T> seen = view(key);
        if (seen.has(field)) {
            throw new AssertionError(
                    "Expected the user not to read '%s' of %s, but they do.".formatted(field.toDotPath(), seen));
        }
        return this;
    }

    /** The call goes through. */
    public Expectation<T> may(Consumer<Records<T>> call) {
        try {
            call.accept(records);
        } catch (RefusedException refusal) {
            throw new AssertionError(
                    "Expected the call to go through, but it was refused: " + refusal.problems(), refusal);
        }
        return this;
    }

    /** The call is refused for want of a right, or as its record is locked or out of scope. An invalid value does not count. */
    public Expectation<T> mayNot(Consumer<Records<T>> call) {
        return refused(
                call,
                "for want of a right",
                problem -> Set.of(Kind.FORBIDDEN, Kind.NOT_FOUND, Kind.LOCKED).contains(problem.kind()));
    }

    /** The call is refused with a message that contains this text, as by a rule or a hook. */
    public Expectation<T> isTold(String message, Consumer<Records<T>> call) {
        return refused(
                call,
                "with '%s'".formatted(message),
                problem -> problem.message().contains(message));
    }

    /**
     * The write is valid, and waits for an approval.
     *
     * @return the key of its request, for {@link dev.inlay.Inlay.AsUser#approve}
     */
    public String mustAsk(Function<Asking<T>, Asking.Result> write) {
        try {
            if (write.apply(records.asking()) instanceof Asking.Held held) {
                return held.request();
            }
        } catch (RefusedException refusal) {
            throw new AssertionError(
                    "Expected the write to be held, but it was refused: " + refusal.problems(), refusal);
        }
        throw new AssertionError("Expected the write to be held, but it went through.");
    }

    private Expectation<T> refused(Consumer<Records<T>> call, String how, Predicate<Problem> expected) {
        try {
            call.accept(records);
        } catch (RefusedException refusal) {
            if (refusal.problems().stream().anyMatch(expected)) {
                return this;
            }
            throw new AssertionError(
                    "Expected the call to be refused %s, but its problems are %s".formatted(how, refusal.problems()),
                    refusal);
        }
        throw new AssertionError("Expected the call to be refused %s, but it went through.".formatted(how));
    }

    private RecordView<T> view(Object key) {
        return records.find(key)
                .orElseThrow(() -> new AssertionError("Expected the user to see %s, but they do not.".formatted(key)));
    }
}
