package dev.inlay.mapping;

import dev.inlay.support.Shop.Identified;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.Table;
import jakarta.persistence.UniqueConstraint;
import jakarta.validation.Valid;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** Entities in the styles that people write them in. */
final class Styles {
    private Styles() {}

    /** Its fields have other names than its properties. */
    @Entity(name = "Bean")
    static class Propertied {
        private Long key;
        private String text;
        private Propertied other;

        @Id
        @GeneratedValue
        public Long getId() {
            return key;
        }

        void setId(Long id) {
            key = id;
        }

        public String getName() {
            return text;
        }

        protected void setName(String name) {
            text = name;
        }

        @ManyToOne(fetch = FetchType.LAZY)
        public Propertied getFriend() {
            return other;
        }

        public void setFriend(Propertied friend) {
            other = friend;
        }
    }

    @Entity(name = "Sealed")
    static class Setterless extends Identified {
        private String name = "unnamed";

        @ManyToOne
        private Setterless friend;

        protected Setterless() {}

        public String getName() {
            return name;
        }

        public Setterless getFriend() {
            return friend;
        }
    }

    @Entity(name = "Guarded")
    static class Guarded extends Identified {
        private String name;

        public String getName() {
            return name;
        }

        public void setName(String name) {
            if (name.isBlank()) {
                throw new IllegalArgumentException("A name cannot be blank");
            }
            this.name = name.strip();
        }
    }

    @Entity(name = "Order")
    @Table(name = "`order`")
    static class Reserved {
        @Id
        @Column(name = "`key`")
        String key;

        @Column(name = "`group`", unique = true, length = 5)
        String group;

        @ManyToOne
        @JoinColumn(name = "`from`")
        Reserved from;
    }

    @Entity(name = "ShelfPlace")
    @Table(uniqueConstraints = @UniqueConstraint(columnNames = {"aisleCode", "bayNumber"}))
    static class ShelfPlace extends Identified implements Serializable {
        @Column(length = 3)
        String aisleCode;

        Integer bayNumber;
    }

    /** It refers to a place by two columns that are not the place's key. */
    @Entity(name = "StockItem")
    static class StockItem extends Identified {
        @ManyToOne(fetch = FetchType.LAZY)
        @JoinColumn(name = "aisle", referencedColumnName = "aisleCode")
        @JoinColumn(name = "bay", referencedColumnName = "bayNumber")
        ShelfPlace shelfPlace;
    }

    /** Like the next three, it has equals, hashCode and toString over all fields, as Lombok's {@code @Data} writes them. */
    @Entity(name = "Album")
    static class Album extends Identified {
        String name;

        @OneToMany(mappedBy = "album", cascade = CascadeType.ALL, orphanRemoval = true)
        List<@Valid Song> parts = new ArrayList<>();

        @Override
        public boolean equals(Object other) {
            return other instanceof Album that
                    && Objects.equals(id, that.id)
                    && Objects.equals(name, that.name)
                    && Objects.equals(parts, that.parts);
        }

        @Override
        public int hashCode() {
            return Objects.hash(id, name, parts);
        }

        @Override
        public String toString() {
            return "Album(%s, %s, %s)".formatted(id, name, parts);
        }
    }

    @Entity(name = "Song")
    static class Song extends Identified {
        @jakarta.validation.constraints.Size(max = 5)
        String name;

        @ManyToOne
        Album album;

        @Override
        public boolean equals(Object other) {
            return other instanceof Song that
                    && Objects.equals(id, that.id)
                    && Objects.equals(name, that.name)
                    && Objects.equals(album, that.album);
        }

        @Override
        public int hashCode() {
            return Objects.hash(id, name, album);
        }

        @Override
        public String toString() {
            return "Song(%s, %s, %s)".formatted(id, name, album);
        }
    }

    @Entity(name = "Team")
    static class Team extends Identified {
        String name;

        @OneToMany(mappedBy = "team", cascade = CascadeType.ALL, orphanRemoval = true)
        Set<@Valid Player> parts = new HashSet<>();

        @Override
        public boolean equals(Object other) {
            return other instanceof Team that
                    && Objects.equals(id, that.id)
                    && Objects.equals(name, that.name)
                    && Objects.equals(parts, that.parts);
        }

        @Override
        public int hashCode() {
            return Objects.hash(id, name, parts);
        }

        @Override
        public String toString() {
            return "Team(%s, %s, %s)".formatted(id, name, parts);
        }
    }

    @Entity(name = "Player")
    static class Player extends Identified {
        @jakarta.validation.constraints.Size(max = 5)
        String name;

        @ManyToOne
        Team team;

        @Override
        public boolean equals(Object other) {
            return other instanceof Player that
                    && Objects.equals(id, that.id)
                    && Objects.equals(name, that.name)
                    && Objects.equals(team, that.team);
        }

        @Override
        public int hashCode() {
            return Objects.hash(id, name, team);
        }

        @Override
        public String toString() {
            return "Player(%s, %s, %s)".formatted(id, name, team);
        }
    }
}
