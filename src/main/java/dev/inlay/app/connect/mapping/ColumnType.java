package dev.inlay.app.connect.mapping;

import jakarta.validation.constraints.Pattern;
import java.util.List;
import java.util.stream.Stream;
import org.hibernate.annotations.ColumnTransformer;

/**
 * How the values of one column are converted between the database and Java.
 *
 * @param tags what the field needs beside its {@code @Column}
 * @param hint what to type, where the editor does not show it
 */
public record ColumnType(Class<?> javaType, Kind kind, List<Tag> tags, String hint) {

    public enum Kind {
        /** Text on one line. */
        LINE,
        PROSE,
        NUMBER,
        AMOUNT,
        FLAG,
        CHOICE,
        DATE,
        /** Brief, but nothing to search in: a time, a UUID, a set. */
        TOKEN,
        /** JSON or a file, which databases cannot compare. */
        DOCUMENT,
        /** Shown as the database prints it, and never altered. */
        FIXED
    }

    static ColumnType of(Class<?> javaType, Kind kind, Tag... tags) {
        return new ColumnType(javaType, kind, List.of(tags), "");
    }

    ColumnType with(Tag tag) {
        return new ColumnType(
                javaType, kind, Stream.concat(tags.stream(), Stream.of(tag)).toList(), hint);
    }

    ColumnType matching(String regexp, String message) {
        return with(Tag.of(Pattern.class).with("regexp", regexp).with("message", message));
    }

    ColumnType hinting(String text) {
        return new ColumnType(javaType, kind, tags, text);
    }

    public boolean isComparable() {
        return kind != Kind.DOCUMENT && kind != Kind.FIXED;
    }

    public boolean isBrief() {
        return isComparable() && kind != Kind.PROSE;
    }

    /** Whether SQL converts the values on their way, so that they cannot stand in a join. */
    boolean isConverted() {
        return tags.stream().anyMatch(tag -> tag.type() == ColumnTransformer.class);
    }
}
