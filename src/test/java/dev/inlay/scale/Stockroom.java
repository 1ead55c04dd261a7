package dev.inlay.scale;

import dev.inlay.support.Shop;
import jakarta.persistence.CascadeType;
import jakarta.persistence.CheckConstraint;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.FetchType;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.PostUpdate;
import jakarta.persistence.PreUpdate;
import jakarta.persistence.Version;
import jakarta.validation.constraints.DecimalMax;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.hibernate.annotations.NotFound;
import org.hibernate.annotations.NotFoundAction;
import org.hibernate.annotations.OnDelete;
import org.hibernate.annotations.OnDeleteAction;

/** Trees that grow deep, and a delivery that grows long. */
final class Stockroom {

    /** How often this thread has begun to go through a list of a new delivery. */
    static final ThreadLocal<AtomicInteger> PASSES = ThreadLocal.withInitial(AtomicInteger::new);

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

    @Entity(name = "Sack")
    public static class Sack extends Shop.Identified {
        static final AtomicInteger UPDATES = new AtomicInteger();

        public int units;

        @PostUpdate
        void count() {
            UPDATES.incrementAndGet();
        }
    }

    /** Keeps its crate from being deleted. */
    @Entity(name = "Complaint")
    public static class Complaint extends Shop.Identified {
        @ManyToOne
        public Crate crate;
    }

    @Entity(name = "Pallet")
    public static class Pallet extends Shop.Identified {
        public int units;
        public int revisions;

        @PreUpdate
        void count() {
            revisions++;
        }
    }
}
