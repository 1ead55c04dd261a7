package dev.inlay.vaadin;

import com.vaadin.flow.component.AbstractField;
import com.vaadin.flow.component.Component;

/**
 * Shows and edits the attributes of one Java type. Publish one as a bean. The type needs a text form too, from an
 * {@code AttributeConverter} or a {@link dev.inlay.ValueFormat}, unless Inlay knows it already.
 *
 * <p>Build from Vaadin's own components and plain HTML elements: Inlay ships ready-built browser code, so a component
 * that needs a front-end build will not load.
 *
 * @param <T> the type of the attributes
 */
public interface ValueWidget<T> {

    Class<T> type();

    /** A new component that shows a value in a list or a detail view. */
    Component render(T value);

    /** A new input, whose value is null while it is empty. Inlay adds the label and the error message. */
    AbstractField<?, T> editor();
}
