package dev.inlay.model;

import java.lang.annotation.Target;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A many-to-one or one-to-one. One with no columns is the inverse side. */
public record ReferenceAttribute(
        String name, Accessor accessor, Target to, Editable editable, boolean required, List<Column> columns)
        implements SingularAttribute, Relation {

    @Override
    public Value read(@Nullable Object stored) {
        return Optional.ofNullable(stored)
                .flatMap(target().key()::ofEntity)
                .<Value>map(key -> new Value.Link(key, ""))
                .orElse(Value.empty());
    }

    public boolean isInverse() {
        return columns.isEmpty();
    }
}
