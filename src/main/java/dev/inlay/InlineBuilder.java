package dev.inlay;

import dev.inlay.declaration.DeclaredInline;
import dev.inlay.declaration.PropertyName;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.data.core.TypedPropertyPath;

/**
 * Collects the options of an inline. If the child has an {@link Admin} of its own, that one's roles, scope, field rules
 * and hooks hold here too; otherwise whoever may edit the parent may edit its rows.
 *
 * {@snippet :
 * Admin.of(Order.class).tabular(Order::getLines, lines -> lines.fields(Line::getBook, Line::getQuantity).atLeast(1))
 * }
 *
 * @param <C> the child entity
 */
public final class InlineBuilder<C> extends RowsBuilder<C, InlineBuilder<C>> implements Conditional<InlineBuilder<C>> {

    private final DeclaredInline.Source source;
    private final DeclaredInline.Style style;
    private final SectionOptions section = new SectionOptions();
    private final List<PropertyName> title = new ArrayList<>();
    private @Nullable PropertyName deletedFlag;
    private @Nullable PropertyName via;
    private @Nullable PropertyName position;
    private @Nullable String label;
    private int atLeast;
    private int atMost = Integer.MAX_VALUE;

    InlineBuilder(PropertyName attribute, DeclaredInline.Style style) {
        this.source = new DeclaredInline.OfAttribute(attribute);
        this.style = style;
    }

    InlineBuilder(Class<C> child, DeclaredInline.Style style) {
        this.source = new DeclaredInline.OfEntity(child);
        this.style = style;
    }

    /** The heading above the rows. */
    public InlineBuilder<C> label(String label) {
        this.label = label;
        return this;
    }

    /**
     * The values that, joined by spaces, name a child that has no {@link Admin}: above its stacked form, and wherever else
     * it appears, such as in pickers and in the history.
     */
    @SafeVarargs
    @SuppressWarnings("varargs")
    public final InlineBuilder<C> title(TypedPropertyPath<C, ?>... properties) {
        title.addAll(PropertyName.all(properties));
        return this;
    }

    /** Like {@link #title(TypedPropertyPath...)}, by name. */
    public InlineBuilder<C> title(String... properties) {
        title.addAll(PropertyName.all(properties));
        return this;
    }

    /** Like {@link AdminBuilder#softDelete}, for a child that has no {@link Admin}. It holds wherever the child appears. */
    public InlineBuilder<C> softDelete(TypedPropertyPath<C, ?> flag) {
        this.deletedFlag = PropertyName.of(flag);
        return this;
    }

    /** The child's reference to the parent, where it has more than one to the parent's type. */
    public InlineBuilder<C> via(TypedPropertyPath<C, ?> reference) {
        this.via = PropertyName.of(reference);
        return this;
    }

    /** Like {@link #via(TypedPropertyPath)}, by name. */
    public InlineBuilder<C> via(String reference) {
        this.via = PropertyName.of(reference);
        return this;
    }

    /** Lets users drag the rows into an order, which a whole number keeps. A list with an {@code @OrderColumn} needs none. */
    public InlineBuilder<C> reorderBy(TypedPropertyPath<C, ? extends Number> position) {
        this.position = PropertyName.of(position);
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

    /** Shows only the heading until the user opens it, or until it holds a problem. */
    public InlineBuilder<C> collapsed() {
        section.collapsed();
        return this;
    }

    @Override
    public InlineBuilder<C> shownWhen(Scope<?> condition) {
        section.shownWhen(condition);
        return this;
    }

    @Override
    public InlineBuilder<C> requiredWhen(Scope<?> condition) {
        section.requiredWhen(condition);
        return this;
    }

    @Override
    public InlineBuilder<C> readOnlyWhen(Scope<?> condition) {
        section.readOnlyWhen(condition);
        return this;
    }

    DeclaredInline build(String tab) {
        return new DeclaredInline(
                source,
                style,
                tab,
                section.build(),
                List.copyOf(title),
                deletedFlag,
                via,
                position,
                label,
                atLeast,
                atMost,
                rows());
    }

    @Override
    InlineBuilder<C> self() {
        return this;
    }
}
