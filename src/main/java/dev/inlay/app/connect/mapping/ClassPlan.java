package dev.inlay.app.connect.mapping;

import java.util.List;

/**
 * An entity class, ready to be made or written.
 *
 * @param key the fields of its nested {@value #KEY} class, if its key has several parts
 */
public record ClassPlan(String name, String comment, List<Tag> tags, List<Member> members, List<Member> key) {

    public static final String KEY = "PrimaryKey";

    public record Member(String name, JavaType type, String comment, List<Tag> tags, boolean settable) {}

    public static JavaType.Planned keyOf(String entity) {
        return new JavaType.Planned(entity + "$" + KEY);
    }
}
