package dev.inlay.browser;

import dev.inlay.support.Shop.Identified;
import dev.inlay.support.TestSite;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.CollectionTable;
import jakarta.persistence.Column;
import jakarta.persistence.Convert;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.Lob;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.Table;
import jakarta.persistence.UniqueConstraint;
import jakarta.validation.constraints.NotBlank;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.hibernate.annotations.Any;
import org.hibernate.annotations.AnyDiscriminatorValue;
import org.hibernate.annotations.AnyKeyJavaClass;

/** Entities with every kind of relation and value that has an editor of its own. */
final class Festival {

    private Festival() {}

    @Entity(name = "Band")
    public static class Band extends Identified {
        @NotBlank
        public String name;

        public String city;
        public boolean deleted;

        @Lob
        @Column(length = 100_000)
        public byte[] photo;

        @Lob
        @Column(length = 100_000)
        public byte[] rider;

        public String riderName;

        @Convert(converter = Stars.class)
        public Rating rating;

        @ManyToMany
        @JoinTable(
                name = "band_genre",
                joinColumns = @JoinColumn(name = "band_id"),
                inverseJoinColumns = @JoinColumn(name = "genre_id"))
        public Set<Genre> genres = new HashSet<>();

        @OneToOne(mappedBy = "band")
        public Contract contract;

        @OneToMany(mappedBy = "band")
        public List<Song> songs = new ArrayList<>();

        @ElementCollection
        @CollectionTable(name = "band_phone", joinColumns = @JoinColumn(name = "band_id"))
        @OrderColumn(name = "place")
        public List<Phone> phones = new ArrayList<>();

        @OneToMany(mappedBy = "band")
        public List<Gear> gear = new ArrayList<>();

        @OneToMany(mappedBy = "band")
        public List<Fact> facts = new ArrayList<>();
    }

    public record Rating(int stars) {}

    public static class Stars implements AttributeConverter<Rating, Integer> {
        @Override
        public Integer convertToDatabaseColumn(Rating rating) {
            return rating == null ? null : rating.stars();
        }

        @Override
        public Rating convertToEntityAttribute(Integer stars) {
            return stars == null ? null : new Rating(stars);
        }
    }

    @Embeddable
    public record Phone(String label, String digits) {}

    @Entity(name = "Genre")
    public static class Genre extends Identified {
        @NotBlank
        public String name;

        @ManyToOne
        public Genre parent;

        @ManyToMany(mappedBy = "genres")
        public Set<Band> bands = new HashSet<>();
    }

    @Entity(name = "Contract")
    public static class Contract extends Identified {
        @OneToOne
        public Band band;

        public int fee;
    }

    @Entity(name = "Song")
    @Table(uniqueConstraints = @UniqueConstraint(columnNames = {"band_id", "place"}))
    public static class Song extends Identified {
        @ManyToOne(optional = false)
        public Band band;

        public String title;
        public int place;

        @OneToMany(mappedBy = "song")
        public List<Solo> solos = new ArrayList<>();
    }

    @Entity(name = "Solo")
    public static class Solo extends Identified {
        @ManyToOne(optional = false)
        public Song song;

        @NotBlank
        public String player;
    }

    @Entity(name = "Gear")
    public abstract static class Gear extends Identified {
        @ManyToOne
        public Band band;

        public String name;
    }

    @Entity(name = "Guitar")
    public static class Guitar extends Gear {
        public Integer strings;
    }

    @Entity(name = "Amp")
    public static class Amp extends Gear {
        public Integer watts;
    }

    @Entity(name = "Question")
    public static class Question extends Identified {
        public String name;
        public boolean dated;

        public Class<?> answerType() {
            return dated ? LocalDate.class : Integer.class;
        }
    }

    @Entity(name = "Fact")
    public static class Fact extends Identified {
        @ManyToOne(optional = false)
        public Band band;

        @ManyToOne
        public Question question;

        public String answer;
    }

    @Entity(name = "Slot")
    public static class Slot extends Identified {
        @ManyToOne
        public Band band;

        @ManyToOne
        public Song opener;

        @Any
        @AnyKeyJavaClass(Long.class)
        @AnyDiscriminatorValue(discriminator = "band", entity = Band.class)
        @AnyDiscriminatorValue(discriminator = "genre", entity = Genre.class)
        @Column(name = "topic_type")
        @JoinColumn(name = "topic_id")
        public Object topic;
    }

    @Entity(name = "Stage")
    @IdClass(StageKey.class)
    public static class Stage {
        @Id
        public String site;

        @Id
        public String code;

        public String name;
    }

    public record StageKey(String site, String code) {}

    /** Two bands. The Owls play folk, and have three songs. */
    static void stock(TestSite site) {
        site.insert("band (id, name, deleted)", "1, 'Owls', false", "2, 'Moths', false");
        site.insert("genre (id, name, parent_id)", "1, 'Folk', null", "2, 'Rock', null", "3, 'Punk', 2");
        site.insert("band_genre (band_id, genre_id)", "1, 1");
        site.insert(
                "song (id, band_id, title, place)",
                "1, 1, 'Dusk', 1",
                "2, 1, 'Night', 2",
                "3, 1, 'Dawn', 3",
                "4, 2, 'Lamp', 1");
    }
}
