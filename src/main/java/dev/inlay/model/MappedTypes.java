package dev.inlay.model;

import dev.inlay.model.ValueType.Kind;
import dev.inlay.text.Messages;
import java.sql.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.metamodel.mapping.DiscriminatedAssociationModelPart;
import org.hibernate.metamodel.mapping.JdbcMapping;
import org.hibernate.type.descriptor.converter.spi.BasicValueConverter;
import org.hibernate.type.descriptor.java.JavaType;
import org.hibernate.type.format.FormatMapper;
import tools.jackson.databind.json.JsonMapper;

/** Finds the value type of a mapped attribute, for which its Java type alone is not always enough. */
record MappedTypes(Model model, SessionFactoryImplementor sessions) {

    private static final Set<Integer> NO_TEXT = Set.of(Types.OTHER, Types.VARBINARY);

    /** A map of plain values in a table of its own, which can only be shown. */
    static final ValueType MAP = ValueType.of(
            Map.class,
            Kind.OPAQUE,
            stored -> new Value.Text(((Map<?, ?>) stored)
                    .entrySet().stream()
                            .map(entry -> entry.getKey() + ": " + entry.getValue())
                            .sorted()
                            .collect(Collectors.joining("\n"))),
            ValueType.NO_TEXT_FORM,
            () -> Messages.text("value.fixed"));

    /** The choices are those of an ENUM column, if the attribute has one. */
    ValueType of(JdbcMapping mapping, List<String> choices) {
        Class<?> javaType = mapping.getJavaTypeDescriptor().getJavaTypeClass();
        if (java.util.Date.class.isAssignableFrom(javaType)) {
            javaType = switch (mapping.getJdbcType().getDefaultSqlTypeCode()) {
                case Types.DATE -> java.sql.Date.class;
                case Types.TIME -> java.sql.Time.class;
                default -> java.util.Date.class;
            };
        }
        ValueType type = model.valueType(javaType);
        boolean converted = mapping.getValueConverter() != null;
        if (javaType == String.class && !converted && !choices.isEmpty()) {
            return ValueTypes.oneOf(choices);
        }
        if (javaType == String.class
                && !converted
                && NO_TEXT.contains(mapping.getJdbcType().getDefaultSqlTypeCode())) {
            return ValueTypes.WHOLE_TEXT;
        }
        if (mapping.getJdbcType().isJson() && !converted && (type.kind() == Kind.OPAQUE || javaType == String.class)) {
            return json(mapping.getJavaTypeDescriptor());
        }
        return type.kind() == Kind.OPAQUE && converted ? converted(javaType, mapping) : type;
    }

    /** A reference to one of several entities. The write path looks its target up, so there is nothing to parse. */
    ValueType any(DiscriminatedAssociationModelPart part) {
        List<String> names = new ArrayList<>();
        part.getDiscriminatorMapping()
                .getValueConverter()
                .forEachValueDetail(detail -> names.add(detail.getIndicatedEntityName()));
        Function<Object, Value> reader = stored -> {
            EntityModel entity = model.entityOf(stored);
            return entity.key()
                    .ofEntity(stored)
                    .<Value>map(key -> new Value.AnyLink(entity, new Value.Link(key, "")))
                    .orElse(Value.empty());
        };
        return ValueType.of(
                        Object.class, Kind.ANY, reader, ValueType.NO_TEXT_FORM, () -> Messages.text("value.notAChoice"))
                .withTargets(() -> names.stream().sorted().map(model::entity).toList());
    }

    private <T> ValueType json(JavaType<T> javaType) {
        Class<T> type = javaType.getJavaTypeClass();
        FormatMapper mapper = sessions.getSessionFactoryOptions().getJsonFormatMapper();
        return ValueType.of(
                type,
                Kind.JSON,
                stored -> new Value.Text(
                        stored instanceof String text
                                ? text
                                : mapper.toString(type.cast(stored), javaType, sessions.getWrapperOptions())),
                text -> {
                    try {
                        if (JsonMapper.shared().readTree(text).isMissingNode()) {
                            throw new IllegalArgumentException();
                        }
                        return type == String.class
                                ? text
                                : Objects.requireNonNull(
                                        mapper.fromString(text, javaType, sessions.getWrapperOptions()));
                    } catch (RuntimeException e) {
                        throw new IllegalArgumentException(e);
                    }
                },
                () -> Messages.text("value.json"));
    }

    /** A type that only its converter knows is typed as it is stored. */
    @SuppressWarnings("unchecked") // A converter is only ever given values of its own two types.
    private ValueType converted(Class<?> javaType, JdbcMapping mapping) {
        var converter = (BasicValueConverter<Object, Object>) mapping.getValueConverter();
        ValueType column = model.valueType(converter.getRelationalJavaType().getJavaTypeClass());
        if (!column.kind().isComparable()) {
            return ValueTypes.of(Object.class);
        }
        return ValueType.of(
                javaType,
                Kind.TOKEN,
                stored -> new Value.Text(
                        column.read(converter.toRelationalValue(stored)).text()),
                text -> {
                    Object stored = column.parse(text);
                    try {
                        return Objects.requireNonNull(converter.toDomainValue(stored));
                    } catch (RuntimeException e) {
                        throw new IllegalArgumentException(e);
                    }
                },
                () -> Messages.text("value.invalid"));
    }
}
