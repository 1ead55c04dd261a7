package dev.inlay;

import java.util.Collection;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.data.core.TypedPropertyPath;

/**
 * Collects what a user would enter into the form of a record. Nothing is judged until the write.
 *
 * {@snippet :
 * orders.change(id, order -> order.set(Order::getNote, "Urgent")
 *         .rows(Order::getLines)
 *         .add(line -> line.set(Line::getBook, book).set(Line::getQuantity, 2))
 *         .remove(lineId));
 * }
 *
 * @param <T> the entity
 */
public interface RecordEdit<T> {

    /**
     * Sets a field. A reference takes a {@linkplain Records key}, and a many-to-many a collection of them. A text in
     * place of another type is parsed, as in the REST API.
     */
    RecordEdit<T> set(TypedPropertyPath<T, ?> field, @Nullable Object value);

    /** Edits the rows of an inline. */
    <C> Rows<C> rows(TypedPropertyPath<T, ? extends Collection<C>> inline);

    /** Like {@link #rows}, for a one-to-one. */
    <C> Rows<C> row(TypedPropertyPath<T, C> inline);

    /**
     * The changes to one inline. A problem names a row by its position among these calls, as in {@code lines[0]}.
     *
     * @param <C> the type of its rows
     */
    interface Rows<C> {

        /** Adds a row. */
        Rows<C> add(Consumer<RecordEdit<C>> edit);

        /** Adds a row of a subtype. */
        <S extends C> Rows<C> add(Class<S> subtype, Consumer<RecordEdit<S>> edit);

        /** Changes the row that has this key. */
        Rows<C> change(Object key, Consumer<RecordEdit<C>> edit);

        /** Deletes a row, or in a many-to-many unlinks it. */
        Rows<C> remove(Object key);

        /** Takes a stored row into a many-to-many. */
        Rows<C> link(Object key);
    }
}
