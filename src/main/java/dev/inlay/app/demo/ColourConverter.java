package dev.inlay.app.demo;

import jakarta.persistence.AttributeConverter;
import org.jspecify.annotations.Nullable;

public final class ColourConverter implements AttributeConverter<@Nullable Colour, @Nullable Integer> {

    @Override
    public @Nullable Integer convertToDatabaseColumn(@Nullable Colour colour) {
        return colour == null ? null : colour.rgb();
    }

    @Override
    public @Nullable Colour convertToEntityAttribute(@Nullable Integer rgb) {
        return rgb == null ? null : new Colour(rgb);
    }
}
