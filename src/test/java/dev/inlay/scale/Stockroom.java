package dev.inlay.scale;

import dev.inlay.support.Shop;
import jakarta.persistence.Basic;
import jakarta.persistence.CascadeType;
import jakarta.persistence.CheckConstraint;
import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapKey;
import jakarta.persistence.MapsId;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import jakarta.persistence.PostLoad;
import jakarta.persistence.PostRemove;
import jakarta.persistence.PostUpdate;
import jakarta.persistence.PreUpdate;
import jakarta.persistence.Version;
import jakarta.validation.constraints.DecimalMax;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.hibernate.annotations.Formula;
import org.hibernate.annotations.NotFound;
import org.hibernate.annotations.NotFoundAction;
import org.hibernate.annotations.OnDelete;
import org.hibernate.annotations.OnDeleteAction;

/** Trees that grow deep, and a delivery that grows long. */
final class Stockroom {

    /** How often this thread has begun to go through a list of a new delivery. */
    static final ThreadLocal<AtomicInteger> PASSES = ThreadLocal.withInitial(AtomicInteger::new);

    static final ThreadLocal<AtomicInteger> BINS_LOADED = ThreadLocal.withInitial(AtomicInteger::new);

    private Stockroom() {}

    private static final class CountingList<E> extends ArrayList<E> {
        @Override
        public Iterator<E> iterator() {
            PASSES.get().incrementAndGet();
            return super.iterator();
        }
    }

    @Entity(name = "Aisle")
    public static class Aisle extends Shop.Identified {
        public String name;

        /** Unlike {@code @Max}, this gives the table no constraint. */
        @DecimalMax("100")
        public int depth;

        @ManyToOne(fetch = FetchType.LAZY)
        public Aisle parent;

        public int getDepth() {
            return depth;
        }

        int depthByParent() {
            return parent == null ? 0 : parent.getDepth() + 1;
        }
    }

    /** Loading one loads all its ancestors. */
    @Entity(name = "Bin")
    public static class Bin extends Shop.Identified {
        public String name;

        @ManyToOne
        public Bin parent;

        public Integer depth;

        @PostLoad
        void count() {
            BINS_LOADED.get().incrementAndGet();
        }

        int ancestors() {
            return parent == null ? 0 : parent.ancestors() + 1;
        }
    }

    /** The database counts its children. */
    @Entity(name = "Tray")
    public static class Tray extends Shop.Identified {
        public String name;

        @ManyToOne
        public Tray parent;

        @Formula("(select count(*) from tray t where t.parent_id = {alias}.id)")
        public Integer children;

        public Integer uncles;
    }

    @Entity(name = "Drawer")
    public static class Drawer extends Shop.Identified {
        public String name;

        @ManyToOne
        public Drawer parent;

        @OneToMany(mappedBy = "parent")
        @MapKey(name = "name")
        public Map<String, Drawer> children = new HashMap<>();

        public Integer uncles;
    }

    @Entity(name = "Delivery")
    public static class Delivery extends Shop.Identified {
        public String name;

        @OneToMany(mappedBy = "delivery", cascade = CascadeType.ALL, orphanRemoval = true)
        public List<Crate> crates = new CountingList<>();

        @ManyToMany
        public Set<Bin> bins = new HashSet<>();

        @ManyToMany
        @JoinTable(name = "delivery_spares")
        public List<Bin> spares = new CountingList<>();

        public String getName() {
            return name;
        }
    }

    @Entity(name = "Crate")
    public static class Crate extends Shop.Identified {
        @ManyToOne(optional = false)
        public Delivery delivery;

        @ManyToOne
        public Bin bin;

        @Column(check = @CheckConstraint(constraint = "units < 1000000"))
        public int units;

        @Column(precision = 10, scale = 4)
        public BigDecimal price;

        @Column(unique = true)
        public String code;

        @Enumerated(EnumType.STRING)
        public Shop.Tier tier;

        public LocalDate due;
        public Boolean opened;
        public int place;

        void moveTo(int place) {
            this.place = place;
        }
    }

    @Entity(name = "Drum")
    public static class Drum extends Shop.Identified {
        public int units;

        @ManyToOne
        public Delivery delivery;

        @Version
        public int version;

        void topUp() {
            units += delivery.getName().length();
        }
    }

    /** No query can load one without its delivery. */
    @Entity(name = "Cask")
    public static class Cask extends Shop.Identified {
        public int units;

        @ManyToOne
        @NotFound(action = NotFoundAction.IGNORE)
        public Delivery delivery;

        @Version
        public long version;
    }

    /** It goes with its crate, by the database's cascade. */
    @Entity(name = "Seal")
    public static class Seal extends Shop.Identified {
        public String name;

        @ManyToOne(optional = false)
        @OnDelete(action = OnDeleteAction.CASCADE)
        public Crate crate;
    }

    /** It goes with the box that it is in. */
    @Entity(name = "Box")
    public static class Box extends Shop.Identified {
        @ManyToOne
        public Delivery delivery;

        @ManyToOne(fetch = FetchType.LAZY)
        @OnDelete(action = OnDeleteAction.CASCADE)
        public Box within;
    }

    @Entity(name = "Slot")
    @IdClass(Slot.Place.class)
    public static class Slot {
        public record Place(Long crate, int place) {}

        @Id
        @ManyToOne
        @OnDelete(action = OnDeleteAction.CASCADE)
        public Crate crate;

        @Id
        public int place;
    }

    @Entity(name = "Stop")
    public static class Stop {
        @Embeddable
        public record Leg(Long deliveryId, int leg) {}

        @EmbeddedId
        public Leg id;

        @MapsId("deliveryId")
        @ManyToOne
        public Delivery delivery;
    }

    /** A flush deletes the lid that a tub has lost before it updates any row. */
    @Entity(name = "Tub")
    public static class Tub extends Shop.Identified {
        @ManyToOne
        public Delivery delivery;

        @OneToOne(mappedBy = "tub", orphanRemoval = true)
        public Lid lid;

        public int units;

        void open() {
            lid = null;
        }
    }

    @Entity(name = "Lid")
    public static class Lid extends Shop.Identified {
        @ManyToOne
        public Delivery delivery;

        @OneToOne
        public Tub tub;
    }

    @Entity(name = "Sack")
    public static class Sack extends Shop.Identified {
        static final AtomicInteger WRITES = new AtomicInteger();

        public int units;

        @PostUpdate
        @PostRemove
        void count() {
            WRITES.incrementAndGet();
        }
    }

    /** Keeps its crate or delivery from being deleted. */
    @Entity(name = "Complaint")
    public static class Complaint extends Shop.Identified {
        @ManyToOne
        public Crate crate;

        @ManyToOne
        public Delivery delivery;
    }

    @Entity(name = "Pallet")
    public static class Pallet extends Shop.Identified {
        public int units;
        public int revisions;

        @Basic(fetch = FetchType.LAZY)
        public String remark;

        @PreUpdate
        void count() {
            revisions++;
        }
    }
}
