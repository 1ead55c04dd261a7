package dev.inlay.app.connect.mapping;

/** The type of a planned field. */
public sealed interface JavaType {

    record Known(Class<?> type) implements JavaType {}

    /** An entity, such as {@code Invoice}, or the class of its key, {@code Invoice$PrimaryKey}. */
    record Planned(String name) implements JavaType {}

    /** A list or a set of an entity. */
    record Many(Class<?> collection, Planned element) implements JavaType {}
}
