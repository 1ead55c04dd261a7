package dev.inlay.relations;

import dev.inlay.support.Shop;
import jakarta.persistence.CascadeType;
import jakarta.persistence.CollectionTable;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.MapsId;
import jakarta.persistence.OneToOne;
import jakarta.persistence.OrderBy;
import jakarta.persistence.OrderColumn;
import jakarta.validation.constraints.NotBlank;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** One-to-one relations with the key on each side, and element collections in each shape. */
final class People {

    private People() {}

    @Entity(name = "Town")
    public static class Town extends Shop.Identified {
        public String name;
        public String region;
    }

    @Entity(name = "Person")
    public static class Person extends Shop.Identified {
        public String name;
        public String region;

        @OneToOne
        public Desk desk;

        @OneToOne(mappedBy = "person")
        public Passport passport;

        @OneToOne(mappedBy = "person", cascade = CascadeType.ALL, orphanRemoval = true)
        public Profile profile;

        @ElementCollection
        @CollectionTable(name = "bag", joinColumns = @JoinColumn(name = "person_id"))
        @OrderBy("street")
        public List<Address> bag = new ArrayList<>();

        @ElementCollection
        @CollectionTable(name = "heap", joinColumns = @JoinColumn(name = "person_id"))
        public Set<Stay> heap = new HashSet<>();

        @ElementCollection
        @CollectionTable(name = "route", joinColumns = @JoinColumn(name = "person_id"))
        @OrderColumn(name = "place")
        public List<Stay> route = new ArrayList<>();

        @ElementCollection
        @CollectionTable(name = "tag", joinColumns = @JoinColumn(name = "person_id"))
        @Column(name = "word", length = 5)
        public Set<String> tags = new HashSet<>();

        @ElementCollection
        @CollectionTable(name = "score", joinColumns = @JoinColumn(name = "person_id"))
        @OrderColumn(name = "place")
        @Column(name = "points")
        public List<Integer> scores = new ArrayList<>();
    }

    @MappedSuperclass
    public abstract static class Coded {
        @NotBlank
        @Column(unique = true)
        public String code;

        public String region;
    }

    @Entity(name = "Desk")
    public static class Desk extends Coded {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        public Long id;
    }

    @Entity(name = "Passport")
    public static class Passport extends Coded {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        public Long id;

        @OneToOne(optional = false)
        public Person person;
    }

    @Entity(name = "Profile")
    public static class Profile extends Coded {
        @Id
        public Long id;

        @MapsId
        @OneToOne
        @JoinColumn(name = "id")
        public Person person;
    }

    @Embeddable
    public static class Address {
        @NotBlank
        public String street;

        public Integer rent;

        @ManyToOne
        public Town town;
    }

    @Embeddable
    public record Stay(
            @NotBlank String street,
            Integer rent,
            @ManyToOne Town town) {}
}
