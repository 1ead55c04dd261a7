package dev.inlay.approval;

import dev.inlay.RecordEdit;
import dev.inlay.RecordLink;
import dev.inlay.Records;
import java.util.function.Consumer;

/**
 * The writes of {@link Records}, for code that is ready to wait for an approval. Each is stored at once if no rule holds it,
 * and otherwise becomes a request. That is part of the caller's transaction like any other write.
 *
 * {@snippet :
 * if (claims.asking().change(id, claim -> claim.set(Claim::getPayout, 9000)) instanceof Asking.Held held) {
 *     return "Waits as " + held.request();
 * }
 * }
 *
 * <p>Applications do not implement this interface.
 *
 * @param <T> the entity
 */
public interface Asking<T> {

    /** How a write ended that was not refused. */
    sealed interface Result {}

    /** It needed no approval. */
    record Done(RecordLink record) implements Result {}

    /**
     * Nothing of it is stored until it is approved.
     *
     * @param request the key of the request, as its {@link ApprovalEvent} has it
     */
    record Held(String request) implements Result {}

    /** As {@link Records#create(Consumer)}. */
    Result create(Consumer<RecordEdit<T>> edit);

    /** As {@link Records#create(Class, Consumer)}. */
    <S extends T> Result create(Class<S> subtype, Consumer<RecordEdit<S>> edit);

    /** As {@link Records#change}. */
    Result change(Object key, Consumer<RecordEdit<T>> edit);

    /** As {@link Records#delete}. */
    Result delete(Object key);

    /** As {@link Records#run(Object, String)}. */
    Result run(Object key, String action);

    /** As {@link Records#run(Object, String, Record)}. */
    Result run(Object key, String action, Record parameters);
}
