package dev.inlay.model;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import org.jspecify.annotations.Nullable;

/**
 * An immutable value as it leaves the read path or enters the write path. Whatever Java type an entity uses, the layers
 * above meet only these forms.
 */
public sealed interface Value {

    /** The canonical text: the same in every locale, and what {@link ValueType#parse} reads back. */
    String text();

    static Value empty() {
        return new Empty();
    }

    /** SQL's null. It differs from an empty {@link Text}. */
    record Empty() implements Value {
        @Override
        public String text() {
            return "";
        }
    }

    /** Text. As input it suits every type, and is parsed by the write path. */
    record Text(String text) implements Value {}

    /** Any number. It keeps its scale, but 1.5 equals 1.50. */
    record Numeric(BigDecimal amount) implements Value {
        @Override
        public String text() {
            return amount.toPlainString();
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Numeric that && amount.compareTo(that.amount) == 0;
        }

        @Override
        public int hashCode() {
            return amount.stripTrailingZeros().hashCode();
        }
    }

    record Flag(boolean on) implements Value {
        @Override
        public String text() {
            return Boolean.toString(on);
        }
    }

    /** An enum constant, by its name. */
    record Choice(String text) implements Value {}

    record Day(LocalDate date) implements Value {
        @Override
        public String text() {
            return date.toString();
        }
    }

    record TimeOfDay(LocalTime time) implements Value {
        @Override
        public String text() {
            return time.toString();
        }
    }

    /** A date and time with no zone, which reads the same for everyone. */
    record WallTime(LocalDateTime dateTime) implements Value {
        @Override
        public String text() {
            return dateTime.toString();
        }
    }

    /** A point in time, which each user reads in their own zone. */
    record Moment(Instant instant) implements Value {
        @Override
        public String text() {
            return instant.toString();
        }
    }

    /** A reference to a row. The key alone decides equality. */
    record Link(Key key, String label) implements Value {
        @Override
        public String text() {
            return key.text();
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Link that && key.equals(that.key);
        }

        @Override
        public int hashCode() {
            return key.hashCode();
        }
    }

    /**
     * Stands for something in a row that the user may not view. The fingerprint lets the write path notice that a
     * reference was repointed meanwhile, and never leaves the server.
     */
    record Withheld(int fingerprint) implements Value {
        @Override
        public String text() {
            return "";
        }
    }
}
