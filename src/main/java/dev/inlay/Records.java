package dev.inlay;

import dev.inlay.approval.Asking;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * The records of one entity, as one user may read and write them.
 *
 * <p>A <em>key</em> is the entity's identifier, the entity itself, a {@link RecordLink} or a {@link RecordView}. With a
 * view, a write is refused as a conflict if it would overwrite what someone has changed since the view was read.
 *
 * <p>A write stores all that it was asked for, or throws a {@link RefusedException} and stores nothing. The caller's
 * transaction can go on after that. A write that needs an approval is refused too, unless it is made through {@link #asking}.
 *
 * @param <T> the entity
 */
public interface Records<T> extends RecordQuery<T> {

    /** Empty for a record that the user may not view, as for one that does not exist. */
    Optional<RecordView<T>> find(Object key);

    /**
     * Whether no record has this key, not even outside the user's scope. It is meant for tests, as it tells what
     * {@link #find} keeps from the user. It is false wherever a tenant, a Hibernate filter or the database could be hiding one.
     */
    boolean isAbsent(Object key);

    /** Adds a record, with the rows of its inlines. */
    RecordLink create(Consumer<RecordEdit<T>> edit);

    /** Adds a record of a subtype. */
    <S extends T> RecordLink create(Class<S> subtype, Consumer<RecordEdit<S>> edit);

    /** Fields and inline rows that the edit leaves out stay as they are. */
    RecordLink change(Object key, Consumer<RecordEdit<T>> edit);

    /** Deletes a record with the rows of its inlines, or marks it if the entity deletes softly. */
    void delete(Object key);

    /**
     * Runs the {@link Action} that has this label.
     *
     * @throws IllegalArgumentException if there is none
     */
    RecordLink run(Object key, String action);

    /** Runs an action with its record of parameters. */
    RecordLink run(Object key, String action, Record parameters);

    /** The same writes, but one that needs an approval becomes a request for it. */
    Asking<T> asking();
}
