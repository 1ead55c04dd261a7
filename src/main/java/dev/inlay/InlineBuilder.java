package dev.inlay;

import dev.inlay.declaration.DeclaredInline;
import dev.inlay.declaration.PropertyName;
import org.jspecify.annotations.Nullable;
import org.springframework.data.core.TypedPropertyPath;

/**
 * Collects the options of an inline. If the child has an {@link Admin} of its own, that one's roles, scope, field rules
 * and hooks hold here too; otherwise whoever may edit the parent may edit its rows.
 *
 * @param <C> the child entity
 */
public final class InlineBuilder<C> extends FormBuilder<C, InlineBuilder<C>> {

    private final DeclaredInline.Rows rows;
    private final DeclaredInline.Style style;
    private @Nullable PropertyName via;
    private @Nullable String label;
    private int atLeast;
    private int atMost = Integer.MAX_VALUE;

    InlineBuilder(PropertyName collection, DeclaredInline.Style style) {
        this.rows = new DeclaredInline.OfCollection(collection);
        this.style = style;
    }

    InlineBuilder(Class<C> child, DeclaredInline.Style style) {
        this.rows = new DeclaredInline.OfEntity(child);
        this.style = style;
    }

    /** The heading above the rows. */
    public InlineBuilder<C> label(String label) {
        this.label = label;
        return this;
    }

    /** The child's reference to the parent, where it has more than one to the parent's type. */
    public InlineBuilder<C> via(TypedPropertyPath<C, ?> reference) {
        this.via = PropertyName.of(reference);
        return this;
    }

    public InlineBuilder<C> via(String reference) {
        this.via = PropertyName.of(reference);
        return this;
    }

    /** Refuses a save that creates the parent with fewer rows than this, or takes it below them. */
    public InlineBuilder<C> atLeast(int rows) {
        this.atLeast = rows;
        return this;
    }

    /** Refuses a save that takes the parent above this many rows. */
    public InlineBuilder<C> atMost(int rows) {
        this.atMost = rows;
        return this;
    }

    DeclaredInline build() {
        return new DeclaredInline(rows, style, via, label, atLeast, atMost, form());
    }

    @Override
    InlineBuilder<C> self() {
        return this;
    }
}
