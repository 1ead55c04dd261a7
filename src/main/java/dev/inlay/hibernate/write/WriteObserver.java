package dev.inlay.hibernate.write;

import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Hears what one session writes, whoever caused it: Inlay, a hook, a callback or a cascade. */
public interface WriteObserver {

    /** The next statement is that of this entity. */
    void aboutToWrite(Object entity);

    /**
     * A new row has no values before, and a deleted one none after. They are given by top-level attribute, less the lazy
     * attributes that were neither loaded nor written.
     */
    void wroteRow(
            Object entity,
            Optional<Map<String, @Nullable Object>> before,
            Optional<Map<String, @Nullable Object>> after);

    /** A listener of the application's may have vetoed the deletion just reported, which only the database can tell. */
    void mayHaveKept(Object entity);

    /** A write to the table or the column of a loaded collection, with its members before and after. */
    void wroteCollection(Object owner, String attribute, Collection<?> before, Collection<?> after);
}
