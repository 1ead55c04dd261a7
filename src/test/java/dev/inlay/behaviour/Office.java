package dev.inlay.behaviour;

import dev.inlay.ValueFormat;
import dev.inlay.support.Shop.Identified;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Column;
import jakarta.persistence.Convert;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityListeners;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.Lob;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.Table;
import jakarta.persistence.UniqueConstraint;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.hibernate.annotations.IdGeneratorType;
import org.hibernate.engine.spi.SharedSessionContractImplementor;
import org.hibernate.generator.BeforeExecutionGenerator;
import org.hibernate.generator.EventType;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.data.annotation.CreatedBy;
import org.springframework.data.annotation.CreatedDate;
import org.springframework.data.annotation.LastModifiedBy;
import org.springframework.data.annotation.LastModifiedDate;
import org.springframework.data.domain.AuditorAware;
import org.springframework.data.jpa.domain.support.AuditingEntityListener;
import org.springframework.data.jpa.repository.config.EnableJpaAuditing;

/** Entities with no behaviour of their own, so that each test can declare some. */
final class Office {
    private Office() {}

    @Entity(name = "Department")
    static class Department extends Identified {
        String name;
        String head;
        Instant closedAt;
    }

    /** It has no unique index, so that only the numbering keeps duplicates away. */
    @Entity(name = "Ticket")
    static class Ticket extends Identified {
        @ManyToOne
        Department department;

        @Column(nullable = false)
        String reference = "";

        Integer serial;
    }

    @Entity(name = "Article")
    static class Article extends Identified {
        String title;

        @NotBlank
        @Column(unique = true, nullable = false, length = 30)
        String slug;
    }

    @Entity(name = "Account")
    static class Account extends Identified {
        @NotBlank
        String code;

        @NotBlank
        @Column(unique = true, nullable = false, length = 12)
        String number;

        @ManyToOne(fetch = FetchType.LAZY)
        Account parent;

        String fullNumber() {
            return parent == null ? code.strip() : parent.fullNumber() + "." + code.strip();
        }
    }

    @Entity(name = "Project")
    static class Project extends Identified {
        String name;

        @Column(unique = true)
        String code;

        String owner;
        Integer budget;

        @ManyToOne(fetch = FetchType.LAZY)
        Department department;

        Boolean deleted;
        Instant createdAt;
        String createdBy;
        Instant updatedAt;
        String updatedBy;

        @Lob
        @Column(length = 1000)
        byte[] brief;

        @OneToMany(mappedBy = "project")
        List<Task> tasks = new ArrayList<>();

        @ManyToMany
        Set<Label> labels = new HashSet<>();

        boolean isDeleted() {
            return deleted;
        }

        public List<Task> getTasks() {
            return tasks;
        }
    }

    @Entity(name = "Task")
    @Table(uniqueConstraints = @UniqueConstraint(columnNames = {"project_id", "name"}))
    static class Task extends Identified {
        @ManyToOne(optional = false)
        Project project;

        String name;
        Integer serial;
        boolean deleted;
    }

    @Entity(name = "Step")
    static class Step extends Identified {
        @ManyToOne(optional = false)
        Task task;

        String name;
    }

    @Entity(name = "Label")
    static class Label extends Identified {
        String name;
    }

    @Entity(name = "Visit")
    static class Visit extends Identified {
        @Column(nullable = false)
        Instant endedAt;
    }

    @Entity(name = "Voucher")
    static class Voucher {
        @Id
        String code;

        String name;
    }

    @Entity(name = "Coupon")
    static class Coupon {
        @Id
        @CouponCode
        String code;

        String name;
    }

    @IdGeneratorType(CouponCodes.class)
    @Retention(RetentionPolicy.RUNTIME)
    @interface CouponCode {}

    public static class CouponCodes implements BeforeExecutionGenerator {
        @Override
        public Object generate(SharedSessionContractImplementor session, Object row, Object current, EventType event) {
            Coupon coupon = (Coupon) row;
            return coupon.code != null ? coupon.code : "C-" + coupon.name;
        }

        @Override
        public EnumSet<EventType> getEventTypes() {
            return EnumSet.of(EventType.INSERT);
        }

        @Override
        public boolean allowAssignedIdentifiers() {
            return true;
        }
    }

    @Entity(name = "Memo")
    @EntityListeners(AuditingEntityListener.class)
    static class Memo extends Identified {
        String name;

        @CreatedDate
        @Column(nullable = false)
        Instant createdAt;

        @CreatedBy
        @NotNull
        String createdBy;

        @LastModifiedDate
        Instant updatedAt;

        @LastModifiedBy
        String updatedBy;
    }

    @Entity(name = "Document")
    static class Document extends Identified {
        String name;
        String owner;

        @Column(length = 16_000_000)
        byte[] content;

        @Column(length = 12)
        String fileName;

        @Column(length = 16)
        byte[] icon;
    }

    enum Measure {
        COUNT(Integer.class),
        DAY(LocalDate.class),
        FLAG(Boolean.class),
        TINT(Colour.class);

        final Class<?> type;

        Measure(Class<?> type) {
            this.type = type;
        }
    }

    @Entity(name = "Trait")
    static class Trait extends Identified {
        String name;

        @Enumerated(EnumType.STRING)
        Measure measure;
    }

    @Entity(name = "Spec")
    static class Spec extends Identified {
        @ManyToOne
        Project project;

        @ManyToOne(fetch = FetchType.LAZY)
        Trait trait;

        @Enumerated(EnumType.STRING)
        Measure measure;

        String content;
    }

    record Colour(int rgb) {}

    static class ColourColumn implements AttributeConverter<Colour, Integer> {
        @Override
        public Integer convertToDatabaseColumn(Colour colour) {
            return colour == null ? null : colour.rgb();
        }

        @Override
        public Colour convertToEntityAttribute(Integer rgb) {
            return rgb == null ? null : new Colour(rgb);
        }
    }

    static class ColourFormat implements ValueFormat<Colour> {
        @Override
        public Class<Colour> type() {
            return Colour.class;
        }

        @Override
        public String format(Colour colour) {
            return "#%06x".formatted(colour.rgb());
        }

        @Override
        public Colour parse(String text) {
            if (!text.matches("#\\p{XDigit}{6}")) {
                throw new IllegalArgumentException("Enter a colour, such as #ff8800.");
            }
            return new Colour(Integer.parseInt(text.substring(1), 16));
        }
    }

    @Entity(name = "Paint")
    static class Paint extends Identified {
        String name;

        @Convert(converter = ColourColumn.class)
        Colour colour;

        public Colour getOpposite() {
            return new Colour(colour.rgb() ^ 0xffffff);
        }
    }

    @Configuration(proxyBeanMethods = false)
    @EnableJpaAuditing
    static class Beans {
        @Bean
        AuditorAware<String> auditor() {
            return () -> Optional.of("clerk");
        }

        @Bean
        ValueFormat<Colour> colours() {
            return new ColourFormat();
        }
    }
}
