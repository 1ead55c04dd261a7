package dev.inlay.mapping;

import dev.inlay.support.Shop.Identified;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Column;
import jakarta.persistence.Convert;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Lob;
import jakarta.persistence.Version;
import java.io.Serializable;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Blob;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Calendar;
import java.util.Currency;
import java.util.Date;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import org.hibernate.annotations.Formula;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.type.SqlTypes;

/** An attribute of each type. */
final class Samples {
    private Samples() {}

    enum Size {
        SMALL,
        LARGE
    }

    record Sku(String text) {}

    record Dimensions(int width, int height) {}

    /** Neither a converter nor a format says what it is. */
    record Mystery(String inside) implements Serializable {}

    static class SkuColumn implements AttributeConverter<Sku, String> {
        @Override
        public String convertToDatabaseColumn(Sku sku) {
            return sku == null ? null : sku.text();
        }

        @Override
        public Sku convertToEntityAttribute(String text) {
            return text == null ? null : new Sku(text);
        }
    }

    static class Backwards implements AttributeConverter<String, String> {
        @Override
        public String convertToDatabaseColumn(String text) {
            return convertToEntityAttribute(text);
        }

        @Override
        public String convertToEntityAttribute(String text) {
            return text == null ? null : new StringBuilder(text).reverse().toString();
        }
    }

    @Embeddable
    record Span(Integer low, Integer high) {
        Span {
            if (low != null && high != null && low > high) {
                throw new IllegalArgumentException("The low end is above the high end");
            }
        }
    }

    @Embeddable
    static class Address {
        String city;

        @Embedded
        Span floors;
    }

    @Entity(name = "Sample")
    static class Sample extends Identified {
        boolean aBoolean;
        byte aByte;
        short aShort;
        int anInt;
        long aLong;
        float aFloat;
        double aDouble;
        char aChar = '-';
        Boolean boxedBoolean;
        Byte boxedByte;
        Short boxedShort;
        Integer boxedInt;
        Long boxedLong;
        Float boxedFloat;
        Double boxedDouble;
        Character boxedChar;
        BigInteger bigInteger;

        @Column(precision = 30, scale = 4)
        BigDecimal bigDecimal;

        String string;
        UUID uuid;

        @Enumerated(EnumType.STRING)
        Size byName;

        @Enumerated(EnumType.ORDINAL)
        Size byOrdinal;

        LocalDate aDate;
        LocalTime aTime;
        LocalDateTime aDateTime;
        Instant instant;
        OffsetDateTime offsetDateTime;
        ZonedDateTime zonedDateTime;
        OffsetTime offsetTime;
        Duration duration;
        Period aPeriod;
        Year aYear;
        YearMonth aYearMonth;
        MonthDay aMonthDay;
        Month aMonth;
        DayOfWeek aWeekday;
        ZoneId zoneId;
        ZoneOffset zoneOffset;
        Currency currency;
        Locale locale;
        Date utilDate;
        Calendar calendar;
        java.sql.Date sqlDate;
        Time sqlTime;
        Timestamp sqlTimestamp;

        @JdbcTypeCode(SqlTypes.DATE)
        Date temporalDate;

        @Lob
        @Column(length = 1_000_000)
        String lob;

        @Convert(converter = SkuColumn.class)
        Sku sku;

        @Convert(converter = Backwards.class)
        String reversed;

        @Convert(converter = org.hibernate.type.YesNoConverter.class)
        Boolean yesNo;

        @JdbcTypeCode(SqlTypes.JSON)
        String jsonText;

        @JdbcTypeCode(SqlTypes.JSON)
        Map<String, Integer> jsonMap;

        @JdbcTypeCode(SqlTypes.JSON)
        Dimensions jsonRecord;

        @Embedded
        Address address;
    }

    @Entity(name = "Oddity")
    static class Oddity extends Identified {
        String name;
        Integer units;

        @Formula("units * 2")
        Integer doubled;

        @Column(updatable = false)
        String origin;

        @Column(insertable = false, updatable = false)
        String managed;

        @Version
        int version;

        @Column(length = 1000)
        Mystery mystery;

        @Lob
        Blob stream;

        @ElementCollection
        Map<String, String> extras = new HashMap<>();
    }
}
