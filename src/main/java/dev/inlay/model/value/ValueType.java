package dev.inlay.model.value;

import dev.inlay.hibernate.mapping.JdbcTimes;
import dev.inlay.model.EntityModel;
import dev.inlay.model.mapping.AttributeValueTypes;
import dev.inlay.text.Messages;
import java.time.DateTimeException;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * How one Java type turns into a {@link Value} and back. {@link ValueTypes} holds the catalogue.
 *
 * @param hint tells someone whose text the parser refused what is expected
 * @param choices the names of an enum's constants or the values that a column lists, and nothing for other types
 */
public record ValueType(
        Class<?> javaType,
        Kind kind,
        Function<Object, Value> reader,
        Function<String, Object> parser,
        Supplier<String> hint,
        List<String> choices,
        Supplier<List<EntityModel>> targetFinder,
        Optional<JdbcTimes> times) {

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
        JSON,
        /** Bytes, which are uploaded and downloaded but never put into a row. */
        FILE,
        /** A reference that is held as a type and a key. */
        ANY,
        /** A type that Inlay does not know: shown, never edited. */
        OPAQUE;

        public boolean isNumeric() {
            return this == INTEGER || this == DECIMAL;
        }

        public boolean isDated() {
            return this == DATE || this == DATE_TIME || this == INSTANT;
        }

        /** Whether a filter can ask for at least or at most such a value. */
        public boolean hasRange() {
            return isNumeric() || isDated() || this == TIME;
        }

        /** Whether the database can filter and sort by such values. */
        public boolean isComparable() {
            return this != JSON && this != FILE && this != ANY && this != OPAQUE;
        }
    }

    private static final Pattern FOUR_DIGIT_YEAR = Pattern.compile("\\d{4}-.*");

    public static final Function<String, Object> NO_TEXT_FORM = text -> {
        throw new IllegalArgumentException();
    };

    public static ValueType of(
            Class<?> javaType,
            Kind kind,
            Function<Object, Value> reader,
            Function<String, Object> parser,
            Supplier<String> hint) {
        return new ValueType(javaType, kind, reader, parser, hint, List.of(), List::of, Optional.empty());
    }

    ValueType withChoices(List<String> names) {
        return new ValueType(javaType, kind, reader, parser, hint, names, targetFinder, times);
    }

    public ValueType withTargets(Supplier<List<EntityModel>> entities) {
        return new ValueType(javaType, kind, reader, parser, hint, choices, entities, times);
    }

    /** For a column that may not hold every date or time of its Java type. */
    public ValueType storedAs(JdbcTimes column) {
        return new ValueType(javaType, kind, reader, parser, hint, choices, targetFinder, Optional.of(column));
    }

    /** Whether no one column holds such a value, so that it is read from the loaded entity. */
    public boolean needsEntity() {
        return kind == Kind.ANY || equals(AttributeValueTypes.MAP);
    }

    /** Whether a value is any number of the choices, with commas between them. */
    public boolean isSet() {
        return kind == Kind.TEXT && !choices.isEmpty();
    }

    /** The choices as values, which have labels. */
    public List<Value.Choice> choiceValues() {
        return isSet()
                ? List.of()
                : choices.stream().map(name -> (Value.Choice) read(parse(name))).toList();
    }

    /** The entities that a reference of the kind {@link Kind#ANY} can point to, and nothing for other types. */
    public List<EntityModel> targets() {
        return targetFinder.get();
    }

    /** The reference of the kind {@link Kind#ANY} that a canonical text stands for, without a label. */
    public Optional<Value.AnyLink> parseLink(String text) {
        return targets().stream()
                .filter(target -> text.startsWith(target.name() + ":"))
                .findFirst()
                .flatMap(target -> target.link(text.substring(target.name().length() + 1))
                        .map(link -> new Value.AnyLink(target, link)));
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
        if (kind.isDated() && !FOUR_DIGIT_YEAR.matcher(text.strip()).matches()) {
            throw new InvalidValueException(hint.get());
        }
        try {
            boolean keepsSpaces = kind == Kind.TEXT || choices.contains(text) || javaType == Character.class;
            return parser.apply(keepsSpaces ? text : text.strip());
        } catch (IllegalArgumentException | DateTimeException | ArithmeticException e) {
            throw new InvalidValueException(hint.get());
        }
    }

    /** Like {@link #parse}, and refuses a value that would come back from its column as another one. */
    public Object parseStorable(String text) {
        Object value = parseUnaltered(text, JdbcTimes::readBack);
        if (kind == Kind.TIME && !(read(value) instanceof Value.TimeOfDay)) {
            throw new InvalidValueException(hint.get());
        }
        return value;
    }

    public boolean isStorable(String text) {
        return tryParse(text, JdbcTimes::readBack).isPresent();
    }

    /**
     * Like {@link #parse}, for callers to whom a text that it refuses simply matches nothing. So does one that would reach
     * the database as another value. What only the column may alter is let through, as a stored row may hold it.
     */
    public Optional<Object> tryParse(String text) {
        return tryParse(text, JdbcTimes::handedOver);
    }

    private Optional<Object> tryParse(String text, BiFunction<JdbcTimes, Object, Optional<Object>> way) {
        try {
            return Optional.of(parseUnaltered(text, way));
        } catch (InvalidValueException e) {
            return Optional.empty();
        }
    }

    private Object parseUnaltered(String text, BiFunction<JdbcTimes, Object, Optional<Object>> way) {
        Object value = parse(text);
        JdbcTimes column = times.orElse(null);
        // SQL has no year 0, and each driver makes something else of it.
        if (column != null
                && (text.strip().startsWith("0000-")
                        || !read(value).equals(read(way.apply(column, value).orElse(null))))) {
            throw column.isCount()
                    ? new InvalidValueException(Messages.text("value.countNotStorable"))
                    : notStorable(column.isDay() ? Kind.DATE : kind);
        }
        return value;
    }

    static InvalidValueException notStorable(Kind kind) {
        return new InvalidValueException(
                kind == Kind.DATE ? Messages.text("value.dateNotStorable") : Messages.text("value.timeNotStorable"));
    }

    /** The types of two columns are the same if their values are, so that a subtype's attribute equals its supertype's. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ValueType that && reader.equals(that.reader);
    }

    @Override
    public int hashCode() {
        return reader.hashCode();
    }
}
