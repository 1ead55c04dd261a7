package dev.inlay.write;

import jakarta.persistence.CascadeType;
import jakarta.persistence.CheckConstraint;
import jakarta.persistence.CollectionTable;
import jakarta.persistence.Column;
import jakarta.persistence.Convert;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.PostPersist;
import jakarta.persistence.PrePersist;
import jakarta.persistence.SecondaryTable;
import jakarta.persistence.Table;
import jakarta.persistence.Transient;
import jakarta.persistence.Version;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.hibernate.Interceptor;
import org.hibernate.annotations.ColumnDefault;
import org.hibernate.annotations.ColumnTransformer;
import org.hibernate.annotations.CreationTimestamp;
import org.hibernate.annotations.DynamicInsert;
import org.hibernate.annotations.Generated;
import org.hibernate.annotations.SQLInsert;
import org.hibernate.type.Type;
import org.hibernate.type.YesNoConverter;

/** Entities whose keys the database makes, with all that can stand between an entity and its INSERT. */
final class Depot {

    private Depot() {}

    @MappedSuperclass
    abstract static class Named {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;

        String name;
    }

    enum Size {
        SMALL,
        LARGE
    }

    @Embeddable
    static class Place {
        Integer aisle;

        @ManyToOne(cascade = CascadeType.PERSIST)
        Stamped stamped;
    }

    @Entity(name = "Crate")
    static class Crate extends Named {
        @Version
        int revision;

        @Enumerated(EnumType.STRING)
        @Column(name = "size_name")
        Size size;

        @Convert(converter = YesNoConverter.class)
        boolean sealed;

        @ColumnTransformer(write = "upper(?)")
        String mark;

        @Embedded
        Place place;

        @ElementCollection
        @CollectionTable(name = "crate_tags")
        @Column(name = "tag")
        Set<String> tags = new HashSet<>();

        @OneToMany(mappedBy = "crate", cascade = CascadeType.ALL, orphanRemoval = true)
        List<Item> items = new ArrayList<>();

        @Transient
        Long keyAfterPersist;

        @PostPersist
        void persisted() {
            keyAfterPersist = id;
        }
    }

    @Entity(name = "Item")
    @Table(check = @CheckConstraint(name = "item_weight_positive", constraint = "weight > 0"))
    static class Item {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Integer id;

        @ManyToOne(optional = false)
        Crate crate;

        String code;
        Integer weight;
    }

    @Entity(name = "Vehicle")
    static class Vehicle extends Named {}

    @Entity(name = "Truck")
    static class Truck extends Vehicle {
        Integer axles;
    }

    @Entity(name = "Route")
    static class Route extends Named {
        @OneToMany(cascade = CascadeType.ALL, orphanRemoval = true)
        @JoinColumn(name = "route_id", nullable = false)
        @OrderColumn(name = "place", nullable = false)
        List<Stop> stops = new ArrayList<>();
    }

    @Entity(name = "Stop")
    static class Stop extends Named {}

    @Entity(name = "Called")
    static class Called extends Named {
        String extra;

        @PrePersist
        void persisting() {
            extra = "called";
        }
    }

    @Entity(name = "Stamped")
    static class Stamped extends Named {
        @CreationTimestamp
        Instant extra;
    }

    @Entity(name = "Defaulted")
    static class Defaulted extends Named {
        @Generated
        @ColumnDefault("7")
        Integer extra;
    }

    @Entity(name = "Dynamic")
    @DynamicInsert
    static class Dynamic extends Named {
        @ColumnDefault("7")
        Integer extra;
    }

    @Entity(name = "Custom")
    @SQLInsert(sql = "insert into custom (name, extra) values (?, 7)")
    static class Custom extends Named {
        @Column(insertable = false)
        Integer extra;
    }

    @Entity(name = "Spread")
    @SecondaryTable(name = "spread_more")
    static class Spread extends Named {
        int extra;

        @Column(table = "spread_more")
        String more = "more";
    }

    public static class Renaming implements Interceptor {
        @Override
        public boolean onPersist(Object entity, Object id, Object[] state, String[] names, Type[] types) {
            if (entity instanceof Item item) {
                state[Arrays.asList(names).indexOf("code")] = "seen " + item.code;
            }
            return entity instanceof Item;
        }
    }
}
