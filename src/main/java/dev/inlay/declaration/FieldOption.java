package dev.inlay.declaration;

import dev.inlay.FieldOptions;
import dev.inlay.Scope;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;

/** One thing that {@link dev.inlay.FieldOptions} was told. */
public sealed interface FieldOption {

    enum Flag implements FieldOption {
        READ_ONLY,
        MULTILINE,
        RADIO,
        LINK,
        IMAGE,
        /** A secret that cannot be set without an {@link Encoder}. */
        PASSWORD,
        /** A behaviour gives the field a value if it is left empty. */
        OPTIONAL,
        /** Not among the default fields, by {@code exclude} or because a behaviour keeps it. */
        EXCLUDED,
        /** Set by {@code fillFromUser}: locked unless {@link EditableBy} names someone. */
        FILLED
    }

    enum Effect {
        SHOWN,
        REQUIRED,
        READ_ONLY
    }

    record When(Effect effect, Scope<?> condition) implements FieldOption {}

    /** What a number counts. */
    sealed interface Measure extends FieldOption {}

    record Money(String code) implements Measure {}

    record MoneyBy(PropertyName currency) implements Measure {}

    record Unit(String text) implements Measure {}

    /** The whole is the power of ten that is stored for 100%. */
    record Percent(int whole) implements Measure {

        /** By how many places the point moves to the right, from the stored number to the percentage. */
        public int places() {
            return 3 - Integer.toString(whole).length();
        }
    }

    /** The values are given by their canonical texts. */
    record Badge(FieldOptions.Tone tone, List<String> values) implements FieldOption {}

    record Label(String text) implements FieldOption {}

    record ApiName(String name) implements FieldOption {}

    record MaxSize(long bytes) implements FieldOption {}

    record Help(String text) implements FieldOption {}

    record VisibleTo(Set<String> roles) implements FieldOption {}

    record EditableBy(Set<String> roles) implements FieldOption {}

    record Lock(Scope<?> rows, String reason) implements FieldOption {}

    record Secret(boolean on) implements FieldOption {}

    record Encoder(UnaryOperator<String> function) implements FieldOption {}
}
