package dev.inlay.read.sql.kept;

import dev.inlay.hibernate.Expressions;
import jakarta.persistence.criteria.Expression;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/**
 * What decides whether the values that a column is compared with can be parameters.
 *
 * @param bindable the class of those that can, if any
 */
public record ComparedColumn(@Nullable Class<?> bindable, boolean isText, boolean isWholeNumber) {

    static final ComparedColumn UNKNOWN = new ComparedColumn(null, false, false);

    /** A parameter that is declared with one of these is bound just as a value of it is. */
    private static final Set<Class<?>> BINDABLE = Set.of(
            Short.class,
            Integer.class,
            Long.class,
            BigDecimal.class,
            String.class,
            UUID.class,
            LocalDate.class,
            LocalDateTime.class,
            Instant.class,
            OffsetDateTime.class,
            ZonedDateTime.class);

    public static ComparedColumn of(Expression<?> column) {
        Class<?> declared = column.getJavaType();
        Class<?> type = declared == null ? Object.class : ClassUtils.resolvePrimitiveIfNecessary(declared);
        return BINDABLE.contains(type) && Expressions.isPlain(column)
                ? new ComparedColumn(
                        type,
                        Expressions.isText(column),
                        (type == Integer.class || type == Long.class) && Expressions.isPlainInteger(column))
                : UNKNOWN;
    }

    /** Within the functions that compare spellings, a parameter cannot take the type of a text column. */
    ComparedColumn forSpelling() {
        return isText && bindable != String.class ? UNKNOWN : this;
    }
}
