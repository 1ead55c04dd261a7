package dev.inlay.relations;

import dev.inlay.Admin;
import dev.inlay.AdminBuilder;
import dev.inlay.Operation;
import dev.inlay.Scope;
import dev.inlay.support.Shop;
import dev.inlay.support.TestSite;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapsId;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderBy;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.Table;
import jakarta.persistence.UniqueConstraint;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** Many-to-many relations in each shape, and link entities with each form of key. */
final class Music {

    private Music() {}

    @Entity(name = "Label")
    public static class Label extends Shop.Identified {
        public String name;
    }

    @Entity(name = "Track")
    public static class Track extends Shop.Identified {
        @NotBlank
        public String name;

        public String region;
        public Integer seconds;

        @ManyToOne
        public Label label;

        @ManyToMany(mappedBy = "set")
        public Set<Playlist> inSets = new HashSet<>();

        @ManyToMany(mappedBy = "list")
        public List<Playlist> inLists = new ArrayList<>();
    }

    @Entity(name = "Playlist")
    public static class Playlist extends Shop.Identified {
        public String name;
        public String region;

        @ManyToMany(cascade = CascadeType.ALL)
        @JoinTable(
                name = "link_set",
                joinColumns = @JoinColumn(name = "playlist_id"),
                inverseJoinColumns = @JoinColumn(name = "track_id"))
        public Set<Track> set = new HashSet<>();

        @ManyToMany
        @JoinTable(
                name = "link_list",
                joinColumns = @JoinColumn(name = "playlist_id"),
                inverseJoinColumns = @JoinColumn(name = "track_id"))
        public List<Track> list = new ArrayList<>();

        @ManyToMany
        @OrderColumn(name = "place")
        @JoinTable(
                name = "link_queue",
                joinColumns = @JoinColumn(name = "playlist_id"),
                inverseJoinColumns = @JoinColumn(name = "track_id"))
        public List<Track> queue = new ArrayList<>();

        @OneToMany(mappedBy = "playlist")
        public List<Surrogate> surrogates = new ArrayList<>();

        @OneToMany(mappedBy = "playlist", cascade = CascadeType.ALL, orphanRemoval = true)
        public Set<Paired> paireds = new HashSet<>();

        @OneToMany(mappedBy = "playlist", cascade = CascadeType.ALL)
        public List<Derived> deriveds = new ArrayList<>();
    }

    @Entity(name = "Surrogate")
    @Table(uniqueConstraints = @UniqueConstraint(columnNames = {"playlist_id", "track_id"}))
    public static class Surrogate extends Shop.Identified {
        @ManyToOne(optional = false)
        public Playlist playlist;

        @ManyToOne(optional = false)
        public Track track;

        public int plays;
    }

    public record Pair(Long playlist, Long track) implements Serializable {}

    @Entity(name = "Paired")
    @IdClass(Pair.class)
    public static class Paired {
        @Id
        @ManyToOne
        public Playlist playlist;

        @Id
        @ManyToOne
        public Track track;

        public int plays;
    }

    @Embeddable
    public static class DerivedKey implements Serializable {
        public Long playlistId;
        public Long trackId;

        @Override
        public boolean equals(Object other) {
            return other instanceof DerivedKey that
                    && Objects.equals(playlistId, that.playlistId)
                    && Objects.equals(trackId, that.trackId);
        }

        @Override
        public int hashCode() {
            return Objects.hash(playlistId, trackId);
        }
    }

    @Entity(name = "Derived")
    public static class Derived {
        @EmbeddedId
        public DerivedKey id = new DerivedKey();

        @MapsId("playlistId")
        @ManyToOne
        public Playlist playlist;

        @MapsId("trackId")
        @ManyToOne
        public Track track;

        public int plays;
    }

    @Entity(name = "Donor")
    public static class Donor extends Shop.Identified {
        public String name;

        @ManyToMany
        @JoinTable(
                name = "gift",
                joinColumns = @JoinColumn(name = "giver"),
                inverseJoinColumns = @JoinColumn(name = "taker"))
        public Set<Donor> givesTo = new HashSet<>();

        @ManyToMany(mappedBy = "givesTo")
        public Set<Donor> receivesFrom = new HashSet<>();
    }

    @Entity(name = "Item")
    public static class Item extends Shop.Identified {
        public String name;

        @OneToMany(mappedBy = "assembly")
        @OrderBy("quantity desc")
        public List<Part> parts = new ArrayList<>();
    }

    @Entity(name = "Part")
    public static class Part extends Shop.Identified {
        @ManyToOne(optional = false)
        public Item assembly;

        @ManyToOne(optional = false)
        public Item item;

        @Min(1)
        public int quantity;
    }

    /** Three tracks and a playlist of the north, and one of each of the south. */
    static void stock(TestSite site) {
        site.insert("label (id, name)", "1, 'Blue'", "2, 'Red'");
        site.insert(
                "track (id, name, region, seconds, label_id)",
                "1, 'Air', 'north', 10, 1",
                "2, 'Bolero', 'north', 20, 1",
                "3, 'Canon', 'north', 40, null",
                "4, 'Samba', 'south', 80, 2");
        site.insert("playlist (id, name, region)", "1, 'Mine', 'north'", "2, 'Theirs', 'south'");
    }

    /** Editors do everything with the rows of the region that they are named after. */
    static <T> AdminBuilder<T> regional(Class<T> entity) {
        return Admin.of(entity)
                .allow("EDITOR", Operation.VIEW, Operation.ADD, Operation.CHANGE, Operation.DELETE)
                .scope(user -> user.isAdmin() ? Scope.all() : Scope.is("region", user.name()));
    }
}
