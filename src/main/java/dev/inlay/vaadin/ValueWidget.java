package dev.inlay.vaadin;

import com.vaadin.flow.component.AbstractField;
import com.vaadin.flow.component.Component;
import org.jspecify.annotations.Nullable;

/**
 * Shows and edits the attributes and computed values of one Java type. Publish one as a bean. The type of an attribute needs
 * a text form too, from an {@code AttributeConverter} or a {@link dev.inlay.ValueFormat}, unless Inlay knows it already. A
 * computed value that has none gives its {@code toString} to files and the APIs.
 *
 * <p>Build from Vaadin's own components and plain HTML elements: Inlay ships ready-built browser code, so a component
 * that needs a front-end build will not load.
 *
 * @param <T> the type of the attributes
 */
public interface ValueWidget<T> {

    /** The type that this widget is for. */
    Class<T> type();

    /** A new component that shows a value in a list or a detail view. */
    Component render(T value);

    /** A new input, whose value is null while it is empty. Inlay adds the label and the error message. Null stands for Inlay's own. */
    default @Nullable AbstractField<?, T> editor() {
        return null;
    }
}
