package dev.inlay.app.demo;

import dev.inlay.ValueFormat;

/** Without this bean, people would read and type a colour as the number that is stored. */
public final class ColourFormat implements ValueFormat<Colour> {

    @Override
    public Class<Colour> type() {
        return Colour.class;
    }

    @Override
    public String format(Colour colour) {
        return colour.hex();
    }

    @Override
    public Colour parse(String text) {
        if (!text.matches("#\\p{XDigit}{6}")) {
            throw new IllegalArgumentException("Enter a colour, such as #2980b9.");
        }
        return new Colour(Integer.parseInt(text.substring(1), 16));
    }
}
