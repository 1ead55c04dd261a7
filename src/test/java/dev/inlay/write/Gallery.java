package dev.inlay.write;

import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.Lob;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import jakarta.persistence.Table;
import java.sql.Blob;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.hibernate.Length;

/** Entities with files and long texts, and others that refer to them lazily and eagerly. */
final class Gallery {

    private Gallery() {}

    @MappedSuperclass
    public abstract static class Numbered {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        private Long id;

        private int price;

        public int getPrice() {
            return price;
        }

        public void setPrice(int price) {
            this.price = price;
        }
    }

    @Entity(name = "Picture")
    public static class Picture extends Numbered {
        private String name;

        @Lob
        @Column(length = Length.LONG32)
        private byte[] scan;

        public String getName() {
            return name;
        }

        public byte[] getScan() {
            return scan;
        }
    }

    /** Its {@code equals} is the kind that an IDE writes, which takes no proxy for its like. */
    @Entity(name = "Etching")
    public static class Etching extends Numbered {
        private String name;

        @Column(length = Length.LONG32)
        private byte[] plate;

        @Override
        @SuppressWarnings("EqualsGetClass")
        public boolean equals(Object other) {
            return other != null && getClass() == other.getClass() && name.equals(((Etching) other).name);
        }

        @Override
        public int hashCode() {
            return 0;
        }
    }

    /** Its {@code equals} is the kind that Lombok writes. */
    @Entity(name = "Print")
    @Table(name = "art_print")
    public static class Print extends Numbered {
        private String name;

        @Column(length = Length.LONG32)
        private byte[] sheet;

        public String getName() {
            return name;
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Print print && Objects.equals(name, print.getName());
        }

        @Override
        public int hashCode() {
            return 0;
        }
    }

    @Entity(name = "Woodcut")
    public static class Woodcut extends Print {}

    /** Anyone can reach its fields, which a proxy does not have. */
    @Entity(name = "Essay")
    public static class Essay extends Numbered {
        String name;

        @Column(length = Length.LONG32)
        String body;

        @Lob
        @Column(length = Length.LONG32)
        String draft;

        @Lob
        @Column(length = Length.LONG32)
        Blob recording;
    }

    @Entity(name = "Exhibit")
    @Inheritance(strategy = InheritanceType.JOINED)
    public static class Exhibit extends Numbered {
        @OneToOne(mappedBy = "exhibit")
        Guide guide;

        @ManyToMany
        Set<Picture> pictures = new HashSet<>();
    }

    @Entity(name = "Film")
    public static class Film extends Exhibit {
        @Embedded
        Reel reel;
    }

    @Embeddable
    public static class Reel {
        @Column(length = Length.LONG32)
        byte[] frames;
    }

    @Entity(name = "Guide")
    @IdClass(Guide.Edition.class)
    public static class Guide {
        public record Edition(int series, int issue) {}

        @Id
        int series;

        @Id
        int issue;

        @OneToOne
        Exhibit exhibit;

        @Column(length = Length.LONG32)
        byte[] leaflet;
    }

    @Entity(name = "Folder")
    public static class Folder extends Numbered {
        @OneToMany(mappedBy = "folder", cascade = CascadeType.ALL)
        List<Sheet> sheets = new ArrayList<>();

        public List<Sheet> getSheets() {
            return sheets;
        }
    }

    @Entity(name = "Sheet")
    public static class Sheet extends Numbered {
        @ManyToOne(fetch = FetchType.LAZY, optional = false)
        Folder folder;

        @Column(length = Length.LONG32)
        byte[] photo;
    }

    @Entity(name = "Sale")
    public static class Sale extends Numbered {
        @OneToMany(mappedBy = "sale", cascade = CascadeType.ALL, orphanRemoval = true)
        List<Lot> lots = new ArrayList<>();

        @ManyToOne(fetch = FetchType.LAZY)
        Picture highlight;

        public Picture getHighlight() {
            return highlight;
        }

        public List<Lot> getLots() {
            return lots;
        }

        int sum() {
            return lots.stream().mapToInt(Lot::getPrice).sum();
        }
    }

    @Entity(name = "Lot")
    public static class Lot extends Numbered {
        @ManyToOne(fetch = FetchType.LAZY, optional = false)
        Sale sale;

        @ManyToOne(fetch = FetchType.LAZY)
        Picture picture;

        @ManyToOne
        Picture poster;

        @ManyToOne
        Essay essay;

        @ManyToOne(fetch = FetchType.LAZY)
        Etching etching;

        @ManyToOne(fetch = FetchType.LAZY)
        Print print;

        public Picture getPicture() {
            return picture;
        }

        public Picture getPoster() {
            return poster;
        }
    }
}
