package dev.inlay.write;

import jakarta.persistence.AttributeConverter;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.ConstraintMode;
import jakarta.persistence.Convert;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.ForeignKey;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.Lob;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import jakarta.persistence.PreUpdate;
import jakarta.persistence.Version;
import jakarta.validation.constraints.AssertTrue;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.hibernate.Length;
import org.hibernate.annotations.ConcreteProxy;
import org.hibernate.annotations.DynamicUpdate;
import org.hibernate.annotations.Filter;
import org.hibernate.annotations.FilterDef;
import org.hibernate.annotations.Formula;
import org.hibernate.annotations.OnDelete;
import org.hibernate.annotations.OnDeleteAction;
import org.hibernate.annotations.OptimisticLockType;
import org.hibernate.annotations.OptimisticLocking;
import org.hibernate.annotations.SQLRestriction;
import org.hibernate.annotations.SQLUpdate;
import org.hibernate.annotations.SourceType;
import org.hibernate.annotations.UpdateTimestamp;

/** Plain entities with files: first those that a save can do without, and then those whose mapping or code needs them. */
final class Cabinet {

    private Cabinet() {}

    @MappedSuperclass
    public abstract static class Filed {
        @Id
        Integer id;

        int price;

        @Column(length = Length.LONG32)
        byte[] content;

        public int getPrice() {
            return price;
        }

        public byte[] getContent() {
            return content;
        }

        public void setContent(byte[] content) {
            this.content = content;
        }
    }

    @Entity(name = "Drawer")
    public static class Drawer extends Filed {
        @OneToMany(mappedBy = "drawer", cascade = CascadeType.ALL, orphanRemoval = true)
        List<Deed> deeds = new ArrayList<>();

        @ElementCollection
        List<Place> places = new ArrayList<>();

        public List<Place> getPlaces() {
            return places;
        }

        public List<Deed> getDeeds() {
            return deeds;
        }
    }

    /** Its methods have logic, and leave the file alone. */
    @Entity(name = "Deed")
    public static class Deed extends Filed {
        @ManyToOne
        Drawer drawer;

        @Size(max = 20)
        String name;

        public void setPrice(int price) {
            if (price < 0) {
                throw new IllegalArgumentException("No price is " + price);
            }
            this.price = price;
        }

        public String getName() {
            return name;
        }

        public void setName(String name) {
            this.name = name == null ? null : name.strip();
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Deed deed && Objects.equals(getName(), deed.getName());
        }

        @Override
        public int hashCode() {
            return Objects.hashCode(getName());
        }
    }

    @Entity(name = "Chart")
    public static class Chart extends Filed {}

    @Entity(name = "SeaChart")
    public static class SeaChart extends Chart {
        @Column(length = Length.LONG32)
        byte[] legend;
    }

    @Entity(name = "Voyage")
    public static class Voyage {
        @Id
        Integer id;

        int price;

        @ManyToOne
        Chart chart;

        @OneToOne(cascade = CascadeType.ALL, orphanRemoval = true)
        Ledger ledger;

        @OneToMany
        @JoinColumn(name = "voyage_id")
        List<Ledger> copies = new ArrayList<>();
    }

    @Entity(name = "Ledger")
    @DynamicUpdate
    @SQLRestriction("price < 100")
    public static class Ledger extends Filed {}

    @Entity(name = "Charter")
    public static class Charter {
        @Id
        UUID id = UUID.randomUUID();

        @Version
        long version;

        @Column(name = "`order`")
        int price;

        @Embedded
        Place place;

        @UpdateTimestamp
        Instant touched;

        @UpdateTimestamp(source = SourceType.DB)
        Instant stamped;

        @Lob
        @NotNull
        @Column(length = Length.LONG32, nullable = false)
        byte[] content;

        @Column(length = Length.LONG32)
        byte[] seal;
    }

    /** The database deletes it with its crate. */
    @Entity(name = "Receipt")
    public static class Receipt extends Filed {
        @ManyToOne(fetch = FetchType.LAZY)
        @OnDelete(action = OnDeleteAction.CASCADE)
        Crate crate;
    }

    @Entity(name = "Crate")
    public static class Crate {
        @Id
        Integer id;
    }

    @Entity(name = "Sleeve")
    public static class Sleeve extends Filed {
        @ManyToOne
        @JoinColumn(foreignKey = @ForeignKey(ConstraintMode.NO_CONSTRAINT))
        Annex annex;
    }

    @Entity(name = "Annex")
    @FilterDef(name = "cheap", defaultCondition = "price < 100", autoEnabled = true)
    @Filter(name = "cheap")
    public static class Annex extends Filed {}

    @Embeddable
    public record Place(String town, String street) {}

    @Entity(name = "BySetter")
    public static class BySetter extends Filed {
        public void setPrice(int price) {
            this.price = Math.min(price, weight());
        }

        private int weight() {
            return getContent().length;
        }
    }

    @Entity(name = "ByEquals")
    public static class ByEquals extends Filed {
        @Override
        public boolean equals(Object other) {
            return other instanceof ByEquals that && Arrays.equals(content, that.content);
        }

        @Override
        public int hashCode() {
            return 0;
        }
    }

    @Entity(name = "ByCallback")
    public static class ByCallback extends Filed {
        @PreUpdate
        void weigh() {
            price = Math.min(price, content.length);
        }
    }

    @Entity(name = "ByConstraint")
    public static class ByConstraint extends Filed {
        @Size(min = 1)
        @Column(length = Length.LONG32)
        byte[] seal;
    }

    @Entity(name = "ByGetter")
    public static class ByGetter extends Filed {
        @AssertTrue
        public boolean isFilled() {
            return content.length > 0;
        }
    }

    @Entity(name = "ByFormula")
    public static class ByFormula extends Filed {
        @Formula("octet_length(content)")
        Long weight;
    }

    @Entity(name = "BySql")
    @SQLUpdate(sql = "update by_sql set content = ?, price = ? where id = ?")
    public static class BySql extends Filed {}

    @Entity(name = "ByLocking")
    @DynamicUpdate
    @OptimisticLocking(type = OptimisticLockType.DIRTY)
    public static class ByLocking extends Filed {}

    @Entity(name = "ByConverter")
    public static class ByConverter extends Filed {
        @Convert(converter = NeverNull.class)
        @Column(length = Length.LONG32)
        byte[] seal;
    }

    public static class NeverNull implements AttributeConverter<byte[], byte[]> {
        @Override
        public byte[] convertToDatabaseColumn(byte[] value) {
            return value;
        }

        @Override
        public byte[] convertToEntityAttribute(byte[] value) {
            return value == null ? new byte[1] : value;
        }
    }

    @Entity(name = "ByProxy")
    public static class ByProxy extends Filed {
        @ManyToOne(fetch = FetchType.LAZY)
        Stamp stamp;
    }

    @Entity(name = "Stamp")
    @ConcreteProxy
    public static class Stamp {
        @Id
        Integer id;
    }

    @Entity(name = "WaxStamp")
    public static class WaxStamp extends Stamp {}

    /** A setter of its rows reads its file. */
    @Entity(name = "ByRow")
    public static class ByRow extends Filed {
        @OneToMany(mappedBy = "owner")
        List<Leaf> leaves = new ArrayList<>();

        public List<Leaf> getLeaves() {
            return leaves;
        }
    }

    @Entity(name = "Leaf")
    public static class Leaf {
        @Id
        Integer id;

        int price;

        @ManyToOne(fetch = FetchType.LAZY)
        ByRow owner;

        public void setPrice(int price) {
            this.price = price + owner.getContent().length;
        }
    }
}
