package dev.inlay.document;

import dev.inlay.write.RowPath;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * One row as a client gives it. What it leaves out stays as it is.
 *
 * @param path where the client finds it in what they sent, such as {@code lines[2]}; its problems start with this
 * @param key the text of a stored row's key
 * @param type the entity name of a new row, where its place has subtypes
 * @param values by the names of their fields
 * @param children by the names of their inlines
 */
public record Document(
        RowPath path,
        Optional<String> key,
        Optional<String> type,
        Map<String, GivenValue> values,
        Map<String, Rows> children,
        Set<Mark> marks) {

    public enum Mark {
        DELETE,
        /** With {@link #DELETE}: it is no mistake if the list does not have the row. */
        IF_THERE,
        /** In a many-to-many: one of its rows, and never one to link. */
        MEMBER,
        /** The row was read and is now sent back, with values from other rows that may have gone stale since. */
        ECHO,
        /** As a reference: a new row, even if one like it exists. */
        NEW,
        /** As a reference: never a new row. */
        STORED
    }

    /** What becomes of the stored rows that a list does not name. */
    public enum Others {
        STAY,
        GO,
        /** They go, and the rest take the order of the list. */
        GO_AND_REORDER
    }

    /**
     * The children in one inline.
     *
     * @param matchBy a field whose value tells which stored child is meant by one that has no key
     */
    public record Rows(List<Document> documents, Others others, Optional<String> matchBy) {}

    public static Document of(RowPath path, Map<String, GivenValue> values) {
        return new Document(path, Optional.empty(), Optional.empty(), values, Map.of(), Set.of());
    }

    public Document withKey(String text) {
        return new Document(path, Optional.of(text), type, values, children, marks);
    }

    public Document marked(Mark mark) {
        return new Document(path, key, type, values, children, Set.of(mark));
    }

    public boolean is(Mark mark) {
        return marks.contains(mark);
    }

    /** This document with a value for a field, unless it has one. */
    public Document orElse(String field, GivenValue value) {
        Map<String, GivenValue> all = new LinkedHashMap<>(values);
        all.putIfAbsent(field, value);
        return new Document(path, key, type, all, children, marks);
    }
}
