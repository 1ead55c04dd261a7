package dev.inlay.model;

import java.time.DateTimeException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** How one Java type turns into a {@link Value} and back. {@link ValueTypes} holds the catalogue. */
public final class ValueType {

    /** The families of types that the layers above treat alike. */
    public enum Kind {
        TEXT,
        /** Typed as text but compared as a whole, such as a UUID. */
        TOKEN,
        INTEGER,
        DECIMAL,
        BOOLEAN,
        CHOICE,
        DATE,
        TIME,
        DATE_TIME,
        INSTANT,
        /** A type that Inlay does not know: shown, never edited. */
        OPAQUE;

        public boolean isNumeric() {
            return this == INTEGER || this == DECIMAL;
        }

        public boolean isDated() {
            return this == DATE || this == DATE_TIME || this == INSTANT;
        }
    }

    private final Kind kind;
    private final Function<Object, Value> reader;
    private final Function<String, Object> parser;
    private final String hint;
    private final List<String> choices;

    ValueType(
            Kind kind,
            Function<Object, Value> reader,
            Function<String, Object> parser,
            String hint,
            List<String> choices) {
        this.kind = kind;
        this.reader = reader;
        this.parser = parser;
        this.hint = hint;
        this.choices = choices;
    }

    public Kind kind() {
        return kind;
    }

    /** The names of an enum's constants, and nothing for other types. */
    public List<String> choices() {
        return choices;
    }

    public Value read(@Nullable Object stored) {
        return stored == null ? Value.empty() : reader.apply(stored);
    }

    /**
     * Reads canonical text as the entity's own Java type.
     *
     * @throws InvalidValueException if the text is malformed or does not fit the type
     */
    public Object parse(String text) {
        // Java takes years such as +999999999, which no database does.
        if (kind.isDated() && !text.strip().matches("\\d{4}-.*")) {
            throw new InvalidValueException(hint);
        }
        try {
            return parser.apply(kind == Kind.TEXT ? text : text.strip());
        } catch (IllegalArgumentException | DateTimeException | ArithmeticException e) {
            throw new InvalidValueException(hint);
        }
    }

    /** Like {@link #parse}, for callers to whom a malformed text simply matches nothing. */
    public Optional<Object> tryParse(String text) {
        try {
            return Optional.of(parse(text));
        } catch (InvalidValueException e) {
            return Optional.empty();
        }
    }

    /** The type of an attribute that a converter stores as this type. */
    ValueType converted(Function<Object, @Nullable Object> toColumn, UnaryOperator<Object> toAttribute) {
        return new ValueType(
                Kind.TOKEN,
                stored -> new Value.Text(read(toColumn.apply(stored)).text()),
                text -> toAttribute.apply(parser.apply(text)),
                "This is not a valid value.",
                List.of());
    }
}
