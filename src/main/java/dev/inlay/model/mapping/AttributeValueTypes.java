package dev.inlay.model.mapping;

import dev.inlay.hibernate.mapping.MappedAttribute;
import dev.inlay.hibernate.mapping.MappedType;
import dev.inlay.model.Column;
import dev.inlay.model.EntityModel;
import dev.inlay.model.Model;
import dev.inlay.model.value.ClockTexts;
import dev.inlay.model.value.InvalidValueException;
import dev.inlay.model.value.ListedValues;
import dev.inlay.model.value.StrictParsers;
import dev.inlay.model.value.Value;
import dev.inlay.model.value.ValueType;
import dev.inlay.model.value.ValueType.Kind;
import dev.inlay.model.value.ValueTypes;
import dev.inlay.text.Messages;
import java.lang.annotation.Annotation;
import java.sql.Time;
import java.sql.Types;
import java.time.Duration;
import java.util.Calendar;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.AnnotationUtils;

/** Finds the value type of a mapped attribute, for which its Java type alone is not always enough. */
public record AttributeValueTypes(Model model) {

    private static final Set<Integer> NO_TEXT = Set.of(Types.OTHER, Types.VARBINARY);

    /** A map of plain values in a table of its own, which can only be shown. */
    public static final ValueType MAP = ValueType.of(
            Map.class,
            Kind.OPAQUE,
            stored -> new Value.Text(((Map<?, ?>) stored)
                    .entrySet().stream()
                            .map(entry -> entry.getKey() + ": " + entry.getValue())
                            .sorted()
                            .collect(Collectors.joining("\n"))),
            ValueType.NO_TEXT_FORM,
            () -> Messages.text("value.fixed"));

    /** The entities that are made for a database have an annotation for the choices that its settings give. */
    static ValueType narrowed(ValueType type, MappedAttribute mapped) {
        Map<String, String> labels = new LinkedHashMap<>();
        mapped.annotationNamed("ColumnChoices").stream()
                .flatMap(annotation -> AnnotationUtils.getValue(annotation) instanceof Annotation[] choices
                        ? Stream.of(choices)
                        : Stream.empty())
                .forEach(choice -> labels.put(
                        String.valueOf(AnnotationUtils.getValue(choice, "stored")),
                        String.valueOf(AnnotationUtils.getValue(choice, "label"))));
        return labels.isEmpty() ? type : ListedValues.oneOf(type, labels);
    }

    ValueType of(MappedType mapping, Optional<Column> column) {
        List<String> choices = column.map(Column::choices).orElse(List.of());
        List<String> members = column.map(Column::members).orElse(List.of());
        Class<?> javaType = mapping.javaType();
        if (java.util.Date.class.isAssignableFrom(javaType)) {
            javaType = switch (mapping.sqlType()) {
                case Types.DATE -> java.sql.Date.class;
                case Types.TIME -> java.sql.Time.class;
                default -> java.util.Date.class;
            };
        }
        ValueType type = model.valueType(javaType);
        if (type.equals(ValueTypes.of(Calendar.class))) {
            type = switch (mapping.sqlType()) {
                case Types.DATE -> ValueTypes.calendar(java.sql.Date.class, java.sql.Date::new, mapping.times()::zone);
                case Types.TIME -> ValueTypes.calendar(Time.class, Time::new, mapping.times()::zone);
                default -> ValueTypes.calendar(mapping.times()::zone);
            };
        }
        if (type.kind().isDated()) {
            return type.storedAs(mapping.times());
        }
        boolean converted = mapping.convertedType().isPresent();
        if (javaType == String.class && !converted && !choices.isEmpty()) {
            return ValueTypes.oneOf(choices);
        }
        if (javaType == String.class && !converted && !members.isEmpty()) {
            return ListedValues.someOf(members);
        }
        if (javaType == String.class && !converted && mapping.sqlType() == Types.TIME) {
            return ClockTexts.TYPE;
        }
        if (javaType == Duration.class && converted) {
            return type.storedAs(mapping.times());
        }
        if (javaType == String.class && !converted && NO_TEXT.contains(mapping.sqlType())) {
            return ValueTypes.WHOLE_TEXT;
        }
        if (mapping.isJson() && !converted && (type.kind() == Kind.OPAQUE || javaType == String.class)) {
            return json(mapping);
        }
        if (!converted || ValueTypes.of(javaType).kind() != Kind.OPAQUE) {
            return type;
        }
        ValueType own = type.kind() == Kind.OPAQUE ? converted(javaType, mapping) : type;
        boolean dated =
                ValueTypes.of(mapping.convertedType().orElseThrow()).kind().isDated();
        return dated ? own.storedAs(mapping.times()) : own;
    }

    /** A reference to one of several entities. The write path looks its target up, so there is nothing to parse. */
    ValueType any(List<Class<?>> targets) {
        Function<Object, Value> reader = stored -> {
            EntityModel entity = model.entityOf(stored);
            return entity.key()
                    .ofEntity(stored)
                    .<Value>map(key -> new Value.AnyLink(entity, new Value.Link(key, "")))
                    .orElse(Value.empty());
        };
        return ValueType.of(
                        Object.class, Kind.ANY, reader, ValueType.NO_TEXT_FORM, () -> Messages.text("value.notAChoice"))
                .withTargets(() -> targets.stream()
                        .sorted(Comparator.comparing(Class::getName))
                        .flatMap(target -> model.entity(target).stream())
                        .toList());
    }

    private static ValueType json(MappedType mapping) {
        Class<?> type = mapping.javaType();
        return ValueType.of(
                type,
                Kind.JSON,
                stored -> new Value.Text(stored instanceof String text ? text : mapping.toJson(stored)),
                strictly(text -> {
                    StrictParsers.checkJson(text);
                    return type == String.class ? text : mapping.fromJson(text);
                }),
                () -> Messages.text("value.json"));
    }

    /** A type that only its converter knows is typed as it is stored. */
    private ValueType converted(Class<?> javaType, MappedType mapping) {
        ValueType column = model.valueType(mapping.convertedType().orElseThrow());
        if (!column.kind().isComparable()) {
            return ValueTypes.of(Object.class);
        }
        return ValueType.of(
                javaType,
                Kind.TOKEN,
                stored -> new Value.Text(column.read(mapping.toColumn(stored)).text()),
                strictly(text -> mapping.fromColumn(column.parse(text))),
                () -> Messages.text("value.invalid"));
    }

    /** A mapper or a converter may refuse a text by any exception, or by a null. */
    private static Function<String, Object> strictly(Function<String, @Nullable Object> parser) {
        return text -> {
            try {
                return Objects.requireNonNull(parser.apply(text));
            } catch (RuntimeException e) {
                throw e instanceof InvalidValueException ? e : new IllegalArgumentException(e);
            }
        };
    }
}
