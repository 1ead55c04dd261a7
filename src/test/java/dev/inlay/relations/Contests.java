package dev.inlay.relations;

import dev.inlay.support.Shop;
import jakarta.persistence.CascadeType;
import jakarta.persistence.CollectionTable;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.Table;
import jakarta.persistence.UniqueConstraint;
import jakarta.validation.constraints.NotBlank;
import java.util.ArrayList;
import java.util.List;

/** Inlines within inlines, and lists that keep an order in each way. */
final class Contests {

    private Contests() {}

    @Entity(name = "Contest")
    public static class Contest extends Shop.Identified {
        @NotBlank
        public String name;

        public String region;

        @OneToMany(mappedBy = "contest", cascade = CascadeType.ALL, orphanRemoval = true)
        public List<Contestant> contestants = new ArrayList<>();

        @OneToMany(mappedBy = "contest")
        @OrderColumn(name = "place")
        public List<Heat> heats = new ArrayList<>();

        @OneToMany
        @JoinColumn(name = "contest_id")
        @OrderColumn(name = "place")
        public List<Prize> prizes = new ArrayList<>();

        @ManyToMany
        @JoinTable(
                name = "panel",
                joinColumns = @JoinColumn(name = "contest_id"),
                inverseJoinColumns = @JoinColumn(name = "judge_id"))
        public List<Judge> judges = new ArrayList<>();

        @ElementCollection
        @CollectionTable(name = "motto", joinColumns = @JoinColumn(name = "contest_id"))
        @OrderColumn(name = "place")
        @Column(name = "word")
        public List<String> mottos = new ArrayList<>();
    }

    @Entity(name = "Contestant")
    @Table(
            uniqueConstraints = {
                @UniqueConstraint(columnNames = {"contest_id", "place"}),
                @UniqueConstraint(columnNames = {"contest_id", "name"})
            })
    public static class Contestant extends Shop.Identified {
        @ManyToOne(optional = false)
        public Contest contest;

        @NotBlank
        @Column(nullable = false)
        public String name;

        public String region;
        public int place;

        @OneToMany(mappedBy = "contestant")
        public List<Song> songs = new ArrayList<>();
    }

    @Entity(name = "Song")
    public static class Song extends Shop.Identified {
        @ManyToOne(optional = false)
        public Contestant contestant;

        @NotBlank
        @Column(unique = true)
        public String name;

        public String region;
    }

    @Entity(name = "Heat")
    public static class Heat extends Shop.Identified {
        @ManyToOne(optional = false)
        public Contest contest;

        public String name;
        public String region;
    }

    @Entity(name = "Prize")
    public static class Prize extends Shop.Identified {
        public String name;
        public String region;
    }

    @Entity(name = "Judge")
    public static class Judge extends Shop.Identified {
        public String name;
    }
}
