package dev.inlay.hibernate.mapping;

import java.sql.Timestamp;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Calendar;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.Optional;
import java.util.TimeZone;
import java.util.function.BiFunction;
import org.hibernate.dialect.H2Dialect;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.metamodel.mapping.JdbcMapping;
import org.hibernate.type.descriptor.java.JavaType;
import org.hibernate.type.descriptor.jdbc.DateJdbcType;
import org.hibernate.type.descriptor.jdbc.TimestampJdbcType;
import org.hibernate.type.descriptor.jdbc.TimestampUtcAsJdbcTimestampJdbcType;
import org.jspecify.annotations.Nullable;

/**
 * What becomes of a date or a time that Hibernate hands to the driver as a {@code java.sql} value. Such a value counts
 * milliseconds, by the Julian calendar before October 1582, and its column has only what the clocks of one zone show.
 */
@SuppressWarnings("JavaUtilDate") // Its faults are the subject here.
public record JdbcTimes(JdbcMapping mapping, SessionFactoryImplementor sessions) {

    /** The zone by whose clocks the column goes. */
    public TimeZone zone() {
        if (isUtc()) {
            return TimeZone.getTimeZone(ZoneOffset.UTC);
        }
        TimeZone configured = sessions.getSessionFactoryOptions().getJdbcTimeZone();
        return configured == null || isDay() ? TimeZone.getDefault() : configured;
    }

    /** What Hibernate reads after it has stored a value. None if the driver garbles it. */
    public Optional<Object> readBack(Object value) {
        return through(value, this::throughColumn);
    }

    /** What is left of a value when the driver gets it. */
    public Optional<Object> handedOver(Object value) {
        return through(value, this::wrapped);
    }

    private Optional<Object> through(Object value, BiFunction<Object, Date, Optional<Object>> way) {
        Object relational = mapping.convertToRelationalValue(value);
        Optional<Object> read =
                bound(relational).map(bound -> way.apply(relational, bound)).orElse(Optional.ofNullable(relational));
        return read.map(mapping::convertToDomainValue);
    }

    private Optional<Object> throughColumn(Object relational, Date bound) {
        Calendar clocks = new GregorianCalendar(zone());
        clocks.setTime(bound);
        if (clocks.get(Calendar.ERA) == GregorianCalendar.BC) {
            return Optional.empty();
        }
        boolean ownCalendar = relational instanceof Calendar
                || sessions.getSessionFactoryOptions().getJdbcTimeZone() != null;
        if (isH2() && (isDay() || ownCalendar) && predatesStandardTime(bound)) {
            return Optional.empty();
        }
        return wrapped(relational, bound instanceof Timestamp time ? withinOverlap(time) : bound);
    }

    private Optional<Object> wrapped(Object relational, Date read) {
        return Optional.ofNullable(isUtc() ? relational : javaType().wrap(read, sessions.getWrapperOptions()));
    }

    /** Of the two times that a zone's clocks show alike, H2 reads the first and the other drivers the second. */
    private Timestamp withinOverlap(Timestamp time) {
        var shown = time.toInstant().atZone(zone().toZoneId());
        return Timestamp.from(
                (isH2() ? shown.withEarlierOffsetAtOverlap() : shown.withLaterOffsetAtOverlap()).toInstant());
    }

    /** None if the driver gets a value of {@code java.time}, or no date at all. */
    private Optional<Date> bound(@Nullable Object relational) {
        if (relational == null) {
            return Optional.empty();
        }
        if (isUtc()) {
            return Optional.of(
                    Timestamp.from(javaType().unwrap(relational, Instant.class, sessions.getWrapperOptions())));
        }
        Class<? extends Date> type = isDay() ? java.sql.Date.class : Timestamp.class;
        return isDay() || mapping.getJdbcType() instanceof TimestampJdbcType
                ? Optional.of(javaType().unwrap(relational, type, sessions.getWrapperOptions()))
                : Optional.empty();
    }

    /** H2 knows the local mean time that a place kept before about 1900, and {@code java.sql} does not. */
    private boolean predatesStandardTime(Date bound) {
        ZoneOffset offset = zone().toZoneId().getRules().getOffset(Instant.ofEpochMilli(bound.getTime()));
        return offset.getTotalSeconds() * 1000 != zone().getOffset(bound.getTime());
    }

    /** Whether the column has no time of day. */
    public boolean isDay() {
        return mapping.getJdbcType() instanceof DateJdbcType;
    }

    /** Whether the column holds a number of some unit. */
    public boolean isCount() {
        return Number.class.isAssignableFrom(javaType().getJavaTypeClass());
    }

    private boolean isUtc() {
        return mapping.getJdbcType() instanceof TimestampUtcAsJdbcTimestampJdbcType;
    }

    private boolean isH2() {
        return sessions.getJdbcServices().getDialect() instanceof H2Dialect;
    }

    @SuppressWarnings("unchecked") // It is only ever given values of its own type.
    private JavaType<Object> javaType() {
        return (JavaType<Object>) mapping.getJdbcJavaType();
    }
}
