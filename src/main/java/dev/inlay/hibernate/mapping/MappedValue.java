package dev.inlay.hibernate.mapping;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What an attribute or a collection holds, according to the mapping. */
public sealed interface MappedValue {

    /** A plain value, which has no column if it is a formula. */
    record Basic(MappedType type, Optional<MappedColumn> column) implements MappedValue {}

    record Embedded(EmbeddedType type, List<MappedAttribute> parts) implements MappedValue {}

    /**
     * A many-to-one or a one-to-one.
     *
     * @param columns those of its foreign key, if it has one on this side
     * @param holdsKey whether those columns tell the target's key without a join
     * @param targetColumns the names of those that they refer to
     */
    record ToOne(
            Class<?> target,
            List<MappedColumn> columns,
            boolean optional,
            boolean throughJoinTable,
            boolean toPrimaryKey,
            boolean holdsKey,
            List<String> targetColumns)
            implements MappedValue {}

    /** A reference to one of several entities. */
    record Any(MappedColumn key, List<Class<?>> targets) implements MappedValue {}

    /** A collection or a map of entities. To Hibernate, a one-to-many through a join table is a many-to-many too. */
    record ToMany(
            Class<?> target, @Nullable String mappedBy, boolean manyToMany, boolean removesOrphans, boolean indexed)
            implements MappedValue {}

    /**
     * A collection or a map of plain or embedded values.
     *
     * @param index the position in a list, or the key of a map
     */
    record Elements(Class<?> javaType, MappedValue element, Optional<MappedValue> index) implements MappedValue {}

    /** Whatever else Hibernate can map. */
    record Other() implements MappedValue {}
}
