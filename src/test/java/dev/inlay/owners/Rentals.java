package dev.inlay.owners;

import static dev.inlay.Admin.attribute;

import dev.inlay.Admin;
import dev.inlay.AdminBuilder;
import dev.inlay.InlineBuilder;
import dev.inlay.support.Shop.Identified;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.ConstraintMode;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.ForeignKey;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapsId;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.PrimaryKeyJoinColumn;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import javax.sql.DataSource;
import org.hibernate.Hibernate;
import org.hibernate.annotations.OnDelete;
import org.hibernate.annotations.OnDeleteAction;
import org.hibernate.annotations.SQLRestriction;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.DependsOn;
import org.springframework.jdbc.core.JdbcTemplate;

/** Records whose values are made of their rows, by every kind of mapping. */
final class Rentals {
    private Rentals() {}

    @Entity(name = "Depot")
    static class Depot extends Identified {
        String name;
        Integer turnover;

        @OneToMany(mappedBy = "depot")
        List<Lease> leases = new ArrayList<>();

        public void setTurnover(Integer turnover) {
            this.turnover = Objects.requireNonNull(turnover);
        }

        int sum() {
            return leases.stream().mapToInt(lease -> lease.total).sum();
        }
    }

    @Entity(name = "Lease")
    static class Lease extends Identified {
        String name;
        String clerk;
        Integer days = 1;
        Integer total = 0;
        Boolean handedOut = false;
        Instant changedAt;

        @ManyToOne(fetch = FetchType.LAZY)
        Depot depot;

        @ManyToOne
        @OnDelete(action = OnDeleteAction.SET_NULL)
        Badge award;

        @OneToMany(mappedBy = "lease", cascade = CascadeType.ALL, orphanRemoval = true)
        List<Item> items = new ArrayList<>();

        List<Item> getItems() {
            return items;
        }

        int sum() {
            return items.stream().mapToInt(item -> item.amount).sum();
        }
    }

    @Entity(name = "Item")
    static class Item extends Identified {
        String name;
        Integer price = 0;
        Integer amount;
        Boolean removed = false;

        @ManyToOne(optional = false, fetch = FetchType.LAZY)
        Lease lease;

        @ManyToOne
        @OnDelete(action = OnDeleteAction.CASCADE)
        Tool tool;

        @ElementCollection
        List<String> extras = new ArrayList<>();

        @ManyToMany
        @JoinTable(
                name = "item_badge",
                joinColumns = @JoinColumn(name = "item_id"),
                inverseJoinColumns = @JoinColumn(name = "badge_id"),
                inverseForeignKey = @ForeignKey(ConstraintMode.NO_CONSTRAINT))
        Set<Badge> badges = new HashSet<>();

        int cost() {
            return price * lease().days;
        }

        Lease lease() {
            return (Lease) Hibernate.unproxy(lease);
        }
    }

    @Entity(name = "Tool")
    static class Tool extends Identified {
        String name;
        Integer weight = 0;
        Integer uses = 0;

        @OneToMany(mappedBy = "tool")
        Set<Item> items = new HashSet<>();

        @ManyToMany(mappedBy = "tools")
        Set<Kit> kits = new HashSet<>();
    }

    /** Nothing declares it, and the application hides some of its rows. */
    @Entity(name = "Inspection")
    @SQLRestriction("remark <> 'hidden'")
    static class Inspection extends Identified {
        String remark;

        @ManyToOne
        @OnDelete(action = OnDeleteAction.CASCADE)
        Tool tool;
    }

    @Entity(name = "Kit")
    static class Kit extends Identified {
        String name;
        Integer weight = 0;
        Integer size = 0;
        Instant changedAt;

        @ManyToMany
        Set<Tool> tools = new HashSet<>();

        /** Its rows know nothing of it, and only the database deletes them with it. */
        @OneToMany
        @JoinColumn(name = "kit_id")
        @OnDelete(action = OnDeleteAction.CASCADE)
        List<Sticker> stickers = new ArrayList<>();

        @OneToMany(mappedBy = "kit")
        @OrderColumn(name = "place")
        List<Hint> hints = new ArrayList<>();

        @OneToMany(mappedBy = "kit")
        List<Slot> slots = new ArrayList<>();
    }

    @Entity(name = "Badge")
    static class Badge extends Identified {
        String name;

        @ManyToOne(fetch = FetchType.LAZY)
        @JoinColumn(foreignKey = @ForeignKey(ConstraintMode.NO_CONSTRAINT))
        Inspection inspection;
    }

    @Entity(name = "Vehicle")
    @Inheritance(strategy = InheritanceType.JOINED)
    static class Vehicle extends Identified {
        String name;
    }

    @Entity(name = "Van")
    @PrimaryKeyJoinColumn(name = "van_id")
    static class Van extends Vehicle {}

    @Entity(name = "Bike")
    @PrimaryKeyJoinColumn(name = "bike_id")
    static class Bike extends Vehicle {}

    @Entity(name = "Tyre")
    static class Tyre extends Identified {
        @ManyToOne
        @JoinColumn(name = "van_id")
        @OnDelete(action = OnDeleteAction.CASCADE)
        Van van;
    }

    @Entity(name = "Sticker")
    static class Sticker extends Identified {
        String name;
    }

    @Entity(name = "Hint")
    static class Hint extends Identified {
        String name;

        @ManyToOne(fetch = FetchType.LAZY)
        Kit kit;
    }

    @Entity(name = "Crate")
    static class Crate extends Identified {
        String name;

        @OneToMany
        @JoinColumn(name = "crate_id", insertable = false, updatable = false)
        List<Bottle> bottles = new ArrayList<>();

        @OneToOne(orphanRemoval = true)
        Seal seal;
    }

    @Entity(name = "Seal")
    static class Seal extends Identified {
        String name;

        @OneToMany(mappedBy = "seal", cascade = CascadeType.REMOVE)
        List<Imprint> imprints = new ArrayList<>();
    }

    @Entity(name = "Imprint")
    static class Imprint extends Identified {
        String name;

        @ManyToOne
        Seal seal;

        @ManyToOne
        @OnDelete(action = OnDeleteAction.SET_NULL)
        Seal model;
    }

    @Entity(name = "Aisle")
    static class Aisle {
        @Id
        Integer id;
    }

    /** Another reference writes one column of its foreign key. */
    @Entity(name = "Flask")
    static class Flask extends Identified {
        @ManyToOne
        @JoinColumn(name = "aisle")
        Aisle aisle;

        Integer tier;

        @ManyToOne
        @JoinColumn(name = "aisle", referencedColumnName = "aisle", insertable = false, updatable = false)
        @JoinColumn(name = "tier", referencedColumnName = "tier", insertable = false, updatable = false)
        Rack rack;
    }

    /** Plain attributes write both of its foreign keys. */
    @Entity(name = "Bottle")
    static class Bottle extends Identified {
        String name;

        @Column(name = "crate_id")
        Long crateId;

        Integer aisle;
        Integer tier;

        @ManyToOne
        @JoinColumn(name = "aisle", referencedColumnName = "aisle", insertable = false, updatable = false)
        @JoinColumn(name = "tier", referencedColumnName = "tier", insertable = false, updatable = false)
        Rack rack;
    }

    @Embeddable
    record RackKey(Integer aisle, Integer tier) {}

    @Entity(name = "Rack")
    static class Rack {
        @EmbeddedId
        RackKey id;

        String name;
    }

    @Embeddable
    record SlotKey(Long kitId, String code) {}

    @Entity(name = "Slot")
    static class Slot {
        @EmbeddedId
        SlotKey id;

        @MapsId("kitId")
        @ManyToOne
        Kit kit;

        String name;
    }

    @Entity(name = "Shelf")
    static class Shelf extends Identified {
        String name;

        @Column(length = 2000)
        String path;

        Integer below = 0;

        @ManyToOne
        Shelf parent;

        @OneToMany(mappedBy = "parent")
        List<Shelf> shelves = new ArrayList<>();

        String fullName() {
            return parent == null ? name : parent.fullName() + "/" + name;
        }
    }

    /** What Hibernate's own schema lacks. */
    @Configuration
    @DependsOn("entityManagerFactory")
    static class Tables {
        Tables(DataSource database) {
            new JdbcTemplate(database)
                    .batchUpdate(
                            "alter table item_badge add foreign key (badge_id) references badge (id) on delete cascade",
                            "create table tool_log (tool_id bigint,"
                                    + " foreign key (tool_id) references tool (id) on delete cascade)");
        }
    }

    static AdminBuilder<Depot> depots() {
        return Admin.of(Depot.class)
                .tabular("leases", leases -> leases.fields("name"))
                .derive(attribute("turnover"), Depot::sum);
    }

    static AdminBuilder<Lease> leases(Consumer<InlineBuilder<Item>> items) {
        return Admin.of(Lease.class)
                .tabular(Lease::getItems, rows -> items.accept(rows.derive(attribute("amount"), Item::cost)))
                .derive(attribute("total"), Lease::sum);
    }

    static AdminBuilder<Shelf> shelves() {
        return Admin.of(Shelf.class).derive(attribute("path"), Shelf::fullName);
    }
}
