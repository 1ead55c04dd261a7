package dev.inlay.mapping;

import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.MapsId;
import jakarta.persistence.OneToOne;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.Objects;
import java.util.UUID;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.type.SqlTypes;

/** One entity for each form of key, and one that refers to them all. */
final class Keyed {
    private Keyed() {}

    @MappedSuperclass
    abstract static class Named {
        String name;
    }

    @Entity(name = "Counted")
    static class Counted extends Named {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        int serialNo;
    }

    @Entity(name = "Sequenced")
    static class Sequenced extends Named {
        @Id
        @GeneratedValue(strategy = GenerationType.SEQUENCE)
        Long id;
    }

    @Entity(name = "Numbered")
    static class Numbered extends Named {
        @Id
        Integer code;
    }

    @Entity(name = "Coded")
    static class Coded extends Named {
        @Id
        String code;
    }

    @Entity(name = "TextUuid")
    static class TextUuid extends Named {
        @Id
        @JdbcTypeCode(SqlTypes.CHAR)
        UUID id;
    }

    @Entity(name = "BinaryUuid")
    static class BinaryUuid extends Named {
        @Id
        @GeneratedValue
        @JdbcTypeCode(SqlTypes.BINARY)
        UUID id;
    }

    @Embeddable
    record SeatKey(String aisle, int place) implements Serializable {}

    @Entity(name = "Seat")
    static class Seat extends Named {
        @EmbeddedId
        SeatKey id;
    }

    record EditionKey(String coded, LocalDate issued) implements Serializable {}

    @Entity(name = "Edition")
    @IdClass(EditionKey.class)
    static class Edition extends Named {
        @Id
        @ManyToOne(fetch = FetchType.LAZY)
        Coded coded;

        @Id
        LocalDate issued;
    }

    @Entity(name = "Profile")
    static class Profile extends Named {
        @Id
        String code;

        @MapsId
        @OneToOne(fetch = FetchType.LAZY)
        Coded coded;
    }

    @Embeddable
    static class PairKey implements Serializable {
        String codedCode;
        Integer numberedCode;

        @Override
        public boolean equals(Object other) {
            return other instanceof PairKey that
                    && Objects.equals(codedCode, that.codedCode)
                    && Objects.equals(numberedCode, that.numberedCode);
        }

        @Override
        public int hashCode() {
            return Objects.hash(codedCode, numberedCode);
        }
    }

    @Entity(name = "Pair")
    static class Pair extends Named {
        @EmbeddedId
        PairKey id;

        @MapsId("codedCode")
        @ManyToOne
        Coded coded;

        @MapsId("numberedCode")
        @ManyToOne
        Numbered numbered;
    }

    @Entity(name = "Booking")
    static class Booking extends Named {
        @Id
        @GeneratedValue
        Long id;

        @ManyToOne
        Counted counted;

        @ManyToOne
        Sequenced sequenced;

        @ManyToOne
        Numbered numbered;

        @ManyToOne
        Coded coded;

        @ManyToOne
        TextUuid textUuid;

        @ManyToOne
        BinaryUuid binaryUuid;

        @ManyToOne
        Seat seat;

        @ManyToOne(fetch = FetchType.LAZY)
        Edition edition;

        @ManyToOne
        Profile profile;

        @ManyToOne(fetch = FetchType.LAZY)
        Pair pair;
    }
}
