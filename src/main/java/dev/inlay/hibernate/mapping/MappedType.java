package dev.inlay.hibernate.mapping;

import java.util.Optional;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.metamodel.mapping.JdbcMapping;
import org.hibernate.type.descriptor.converter.spi.BasicValueConverter;
import org.hibernate.type.descriptor.java.JavaType;
import org.hibernate.type.format.FormatMapper;
import org.jspecify.annotations.Nullable;

/** How a plain value is converted between its attribute and its column. */
public record MappedType(JdbcMapping mapping, SessionFactoryImplementor sessions) {

    public Class<?> javaType() {
        return descriptor().getJavaTypeClass();
    }

    /** One of {@link org.hibernate.type.SqlTypes}. */
    public int sqlType() {
        return mapping.getJdbcType().getDefaultSqlTypeCode();
    }

    /** What its converter makes of a value, if it has one. */
    public Optional<Class<?>> convertedType() {
        BasicValueConverter<?, ?> converter = mapping.getValueConverter();
        return converter == null
                ? Optional.empty()
                : Optional.of(converter.getRelationalJavaType().getJavaTypeClass());
    }

    public @Nullable Object toColumn(Object value) {
        return mapping.convertToRelationalValue(value);
    }

    public @Nullable Object fromColumn(Object stored) {
        return mapping.convertToDomainValue(stored);
    }

    public JdbcTimes times() {
        return new JdbcTimes(mapping, sessions);
    }

    public boolean isJson() {
        return mapping.getJdbcType().isJson();
    }

    public String toJson(Object value) {
        return json().toString(value, descriptor(), sessions.getWrapperOptions());
    }

    public @Nullable Object fromJson(String text) {
        return json().fromString(text, descriptor(), sessions.getWrapperOptions());
    }

    private FormatMapper json() {
        return sessions.getSessionFactoryOptions().getJsonFormatMapper();
    }

    @SuppressWarnings("unchecked") // It is only ever given values of its own type.
    private JavaType<Object> descriptor() {
        return (JavaType<Object>) mapping.getJavaTypeDescriptor();
    }
}
