package dev.inlay.support;

import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.OneToMany;
import jakarta.persistence.Table;
import jakarta.persistence.UniqueConstraint;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;

/** The entities that most tests share. References are eager, as JPA has them by default, to catch stray loads. */
public final class Shop {

    private Shop() {}

    public enum Tier {
        BASIC,
        GOLD
    }

    @MappedSuperclass
    public abstract static class Identified {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        public Long id;
    }

    @Entity(name = "Branch")
    public static class Branch extends Identified {
        public String name;
    }

    @Entity(name = "Customer")
    public static class Customer extends Identified {
        @NotBlank
        @Column(length = 40)
        public String name;

        @Email
        @Column(unique = true)
        public String email;

        @ManyToOne
        public Branch branch;

        public String city;

        @Column(precision = 8, scale = 2)
        public BigDecimal credit;

        public String password;

        @Enumerated(EnumType.STRING)
        public Tier tier;

        public Boolean active;
        public LocalDate since;
        public Instant seenAt;

        public String getName() {
            return name;
        }

        public Boolean getActive() {
            return active;
        }

        public String getCity() {
            return city;
        }

        public void activate() {
            active = true;
        }
    }

    @Entity(name = "Product")
    public static class Product extends Identified {
        public String name;

        @ManyToOne
        public Branch branch;
    }

    @Entity(name = "Invoice")
    public static class Invoice extends Identified {
        public String reference;

        @ManyToOne
        public Customer customer;

        @OneToMany(mappedBy = "invoice", cascade = CascadeType.ALL, orphanRemoval = true)
        public List<@Valid Line> lines = new ArrayList<>();

        public Customer getCustomer() {
            return customer;
        }

        public List<Line> getLines() {
            return lines;
        }

        public int getUnits() {
            return lines.stream().mapToInt(line -> line.quantity).sum();
        }
    }

    @Entity(name = "Line")
    @Table(uniqueConstraints = @UniqueConstraint(columnNames = {"invoice_id", "code"}))
    public static class Line extends Identified {
        @ManyToOne(optional = false)
        public Invoice invoice;

        @ManyToOne
        public Product product;

        @Min(1)
        public int quantity = 1;

        public String code;
    }

    /** A child whose parent maps no collection. */
    @Entity(name = "Parcel")
    public static class Parcel extends Identified {
        @ManyToOne(optional = false)
        public Line line;

        @NotBlank
        public String label;
    }

    /** Ann and Amy of the north and Bob of the south, and an invoice each for Ann (two lines) and Bob (one). */
    public static void stock(TestSite site) {
        site.insert("branch (id, name)", "1, 'north'", "2, 'south'");
        site.insert(
                "customer (id, name, email, branch_id, city, credit, password)",
                "1, 'Ann', 'ann@example.com', 1, 'Oslo', 300, 'ann-secret'",
                "2, 'Bob', 'bob@example.com', 2, 'Rome', 100, 'bob-secret'",
                "3, 'Amy', null, 1, 'Bergen', 200, null");
        site.insert("product (id, name, branch_id)", "1, 'Skis', 1", "2, 'Olives', 2", "3, 'Wax', 1");
        site.insert("invoice (id, reference, customer_id)", "1, 'N-1', 1", "2, 'S-1', 2");
        site.insert(
                "line (id, invoice_id, product_id, quantity, code)",
                "1, 1, 1, 1, 'a'",
                "2, 1, 2, 2, 'b'",
                "3, 2, 2, 3, 'a'");
    }
}
