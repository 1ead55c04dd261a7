package dev.inlay;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.data.core.TypedPropertyPath;

/**
 * A list of the records that one user may view. It is immutable: each option returns a new query. It can be filtered and
 * sorted by whatever the screens show that user, and reading it throws a {@link RefusedException} for any other path.
 *
 * @param <T> the entity
 */
public interface RecordQuery<T> {

    /**
     * The records that have this value at a path, or any one of a collection of values. Null finds those that have none.
     * For a reference, give a {@linkplain Records key}.
     */
    RecordQuery<T> where(TypedPropertyPath<T, ?> path, @Nullable Object value);

    /** The records that have a value at a path. */
    RecordQuery<T> whereNotNull(TypedPropertyPath<T, ?> path);

    /** The records with this number, date or time at a path, or a larger or later one. */
    RecordQuery<T> atLeast(TypedPropertyPath<T, ?> path, Object value);

    /** The records with this number, date or time at a path, or a smaller or earlier one. */
    RecordQuery<T> atMost(TypedPropertyPath<T, ?> path, Object value);

    /** The records of a {@linkplain AdminBuilder#filter named filter}, by its label or its name in URLs. Its days are UTC's. */
    RecordQuery<T> filter(String name);

    /** The records with a text at this path that has another within it. */
    RecordQuery<T> contains(TypedPropertyPath<T, ?> path, String text);

    /**
     * The records of this query and those of another, in the order of this one.
     *
     * @throws IllegalArgumentException if either has a search, which can be added afterwards
     */
    RecordQuery<T> or(RecordQuery<T> other);

    /**
     * The records of this query that another does not find.
     *
     * @throws IllegalArgumentException if the other has a search
     */
    RecordQuery<T> except(RecordQuery<T> other);

    /** The records that the list's search box finds for this text. */
    RecordQuery<T> search(String text);

    /** Replaces the declared order. A further call breaks the ties. */
    RecordQuery<T> sort(TypedPropertyPath<T, ?> path);

    /** Like {@link #sort}, with the largest or latest first. */
    RecordQuery<T> sortDescending(TypedPropertyPath<T, ?> path);

    /** The number of records, without reading them. */
    long count();

    /** All the records. */
    List<RecordView<T>> list();

    /** One page of the records. */
    List<RecordView<T>> list(int offset, int limit);

    /** All the records, read a batch at a time while the stream is consumed. It need not be closed. */
    Stream<RecordView<T>> stream();
}
