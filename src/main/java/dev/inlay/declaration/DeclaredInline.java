package dev.inlay.declaration;

import org.jspecify.annotations.Nullable;

/** What an {@link dev.inlay.InlineBuilder} was told. */
public record DeclaredInline(
        Rows rows,
        Style style,
        @Nullable PropertyName via,
        @Nullable String label,
        int atLeast,
        int atMost,
        DeclaredForm form) {

    public enum Style {
        TABULAR,
        STACKED
    }

    /** How the declaration named the child rows. */
    public sealed interface Rows {}

    public record OfCollection(PropertyName name) implements Rows {}

    public record OfEntity(Class<?> type) implements Rows {}
}
