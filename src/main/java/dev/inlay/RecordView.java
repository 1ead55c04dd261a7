package dev.inlay;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.data.core.TypedPropertyPath;

/**
 * One record or inline row as one user may see it: the fields of its form and the columns of its list, as they were when
 * it was read. It is no entity, so nothing leads from it to what the user may not see.
 *
 * <p>Asking for a value that it does not {@linkplain #has have} throws a {@link RefusedException}, so that null always
 * means null.
 *
 * @param <T> the entity
 */
public interface RecordView<T> {

    /** The identifier, or for a composite one the list of its parts. */
    Object key();

    /** The record's title, without the parts that the user may not read. */
    String label();

    /** Why the record is locked for this user, if it is, by a lock of its own or of a record that it belongs to. */
    Optional<String> lockReason();

    /** Whether the user may read a field or an inline of this record. */
    boolean has(TypedPropertyPath<T, ?> field);

    /** Whether a field that the user could otherwise read leads to a record that they may not view. */
    boolean isWithheld(TypedPropertyPath<T, ?> field);

    /** A plain value. A file is read when it is asked for, and a path across a collection gives a list. */
    <V> @Nullable V get(TypedPropertyPath<T, V> field);

    /** What a reference points to. */
    Optional<RecordLink> link(TypedPropertyPath<T, ?> reference);

    /** The members of a many-to-many that the user may view. */
    List<RecordLink> links(TypedPropertyPath<T, ? extends Collection<?>> collection);

    /** Reads the rows of an inline that the user may view, as they are now. */
    <C> List<RecordView<C>> rows(TypedPropertyPath<T, ? extends Collection<C>> inline);

    /** Like {@link #rows}, for a one-to-one. */
    <C> Optional<RecordView<C>> row(TypedPropertyPath<T, C> inline);

    /** This record with the getters of a subtype, if it is one. */
    <S extends T> Optional<RecordView<S>> as(Class<S> subtype);
}
