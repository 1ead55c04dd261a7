package dev.inlay.app.demo;

import com.vaadin.flow.component.AbstractField;
import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.data.renderer.ComponentRenderer;
import dev.inlay.vaadin.ValueWidget;

/** Shows a colour as a swatch, and offers the palette to choose from. */
public final class ColourWidget implements ValueWidget<Colour> {

    @Override
    public Class<Colour> type() {
        return Colour.class;
    }

    @Override
    public Component render(Colour colour) {
        Span swatch = new Span(colour.hex());
        swatch.getStyle().setBorderLeft("1.2em solid " + colour.hex()).setPaddingLeft("0.5em");
        return swatch;
    }

    @Override
    public AbstractField<?, Colour> editor() {
        ComboBox<Colour> input = new ComboBox<>();
        input.setItems(Colour.PALETTE);
        input.setItemLabelGenerator(Colour::hex);
        input.setRenderer(new ComponentRenderer<>(this::render));
        input.setClearButtonVisible(true);
        return input;
    }
}
