package dev.inlay.host;

import jakarta.persistence.Cacheable;
import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityListeners;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.PrePersist;
import jakarta.persistence.PreUpdate;
import jakarta.persistence.Version;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hibernate.Interceptor;
import org.hibernate.Length;
import org.hibernate.annotations.Cache;
import org.hibernate.annotations.CacheConcurrencyStrategy;
import org.hibernate.annotations.ColumnTransformer;
import org.hibernate.annotations.DynamicUpdate;
import org.hibernate.annotations.OptimisticLockType;
import org.hibernate.annotations.OptimisticLocking;
import org.hibernate.annotations.SQLDelete;
import org.hibernate.annotations.SQLInsert;
import org.hibernate.annotations.SQLRestriction;
import org.hibernate.annotations.SQLUpdate;
import org.hibernate.annotations.SoftDelete;
import org.hibernate.annotations.TenantId;
import org.hibernate.annotations.TimeZoneStorage;
import org.hibernate.annotations.TimeZoneStorageType;
import org.hibernate.annotations.UpdateTimestamp;
import org.hibernate.context.spi.CurrentTenantIdentifierResolver;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.event.service.spi.EventListenerRegistry;
import org.hibernate.event.spi.AbstractPreDatabaseOperationEvent;
import org.hibernate.event.spi.EventType;
import org.hibernate.type.Type;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.hibernate.autoconfigure.HibernatePropertiesCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.data.annotation.CreatedBy;
import org.springframework.data.annotation.LastModifiedBy;
import org.springframework.data.domain.AuditorAware;
import org.springframework.data.jpa.domain.support.AuditingEntityListener;
import org.springframework.data.jpa.repository.config.EnableJpaAuditing;

/** One entity for each way in which a host has a say in what is stored. */
final class MappingHabits {

    /** The property that gives the host its Hibernate listeners and its interceptor. */
    static final String LISTENING = "habits.listening=true";

    private MappingHabits() {}

    @MappedSuperclass
    abstract static class Named {
        String name;
        String stamp;

        void rename(String name) {
            this.name = name;
        }
    }

    @MappedSuperclass
    abstract static class Note extends Named {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;
    }

    @Entity(name = "Called")
    static class Called extends Note {
        @Version
        int revision;

        @PrePersist
        @PreUpdate
        void count() {
            stamp = stamp + "+";
        }
    }

    /** The listener changes the state and the entity, as Hibernate's manual has it. */
    @Entity(name = "Heard")
    static class Heard extends Note {
        @Version
        int revision;
    }

    @Entity(name = "HeardInState")
    static class HeardInState extends Named {
        @Id
        @GeneratedValue(strategy = GenerationType.SEQUENCE)
        Long id;

        @Version
        int revision;
    }

    @Entity(name = "HeardInEntity")
    static class HeardInEntity extends Note {}

    /** Hibernate drops what a listener adds to a dynamic update. */
    @Entity(name = "HeardInVain")
    @DynamicUpdate
    static class HeardInVain extends Note {}

    @Entity(name = "Vetoed")
    static class Vetoed extends Note {
        boolean removed;

        public boolean isRemoved() {
            return removed;
        }
    }

    /** Its insert waits for the flush, and Hibernate then passes over a veto in silence. */
    @Entity(name = "VetoedLater")
    static class VetoedLater extends Named {
        @Id
        @GeneratedValue(strategy = GenerationType.SEQUENCE)
        Long id;
    }

    @Entity(name = "Intercepted")
    static class Intercepted extends Note {}

    @Entity(name = "Audited")
    @EntityListeners(AuditingEntityListener.class)
    static class Audited extends Note {
        @CreatedBy
        String author;

        @LastModifiedBy
        String editor;

        @UpdateTimestamp
        Instant updated;
    }

    @Entity(name = "Unchanging")
    static class Unchanging extends Note {
        @Column(updatable = false)
        String origin = "first";

        @PreUpdate
        void tryToChange() {
            origin = "second";
        }
    }

    @Entity(name = "OwnSql")
    @SQLInsert(sql = "insert into own_sql (name, stamp) values (?, concat('inserted', coalesce(?, '')))")
    @SQLUpdate(sql = "update own_sql set name = ?, stamp = concat(?, ' updated') where id = ?")
    @SQLDelete(sql = "update own_sql set stamp = 'deleted' where id = ?")
    @SQLRestriction("stamp <> 'deleted'")
    static class OwnSql extends Note {}

    @Entity(name = "Transformed")
    static class Transformed extends Note {
        @ColumnTransformer(read = "lower(code)", write = "upper(?)")
        String code;

        @Override
        void rename(String name) {
            setName(name);
        }

        public void setName(String name) {
            this.name = name;
            this.code = name;
        }
    }

    @Entity(name = "LockedByAll")
    @DynamicUpdate
    @OptimisticLocking(type = OptimisticLockType.ALL)
    static class LockedByAll extends Note {}

    @Entity(name = "LockedByDirty")
    @DynamicUpdate
    @OptimisticLocking(type = OptimisticLockType.DIRTY)
    static class LockedByDirty extends Note {}

    @Entity(name = "Soft")
    @SoftDelete
    static class Soft extends Note {}

    @Entity(name = "Tenanted")
    static class Tenanted extends Note {
        @Embedded
        Address address;

        @TenantId
        @Column(nullable = false)
        String company;

        @Embedded
        Owner owner;
    }

    @Entity(name = "TenantedWithin")
    static class TenantedWithin extends Note {
        @Embedded
        Lease lease;
    }

    @Entity(name = "Cached")
    @Cacheable
    @Cache(usage = CacheConcurrencyStrategy.READ_WRITE)
    static class Cached extends Note {
        @ManyToMany
        @Cache(usage = CacheConcurrencyStrategy.READ_WRITE)
        List<Plain> links = new ArrayList<>();

        @ManyToOne
        Plain favourite;
    }

    @Entity(name = "CachedScan")
    @Cacheable
    @Cache(usage = CacheConcurrencyStrategy.READ_WRITE)
    static class CachedScan {
        @Id
        Long id;

        String name;

        @Column(length = Length.LONG32)
        byte[] content;
    }

    /** To Hibernate this is an embedded value, whose two parts are no fields of any class. */
    @Entity(name = "Zoned")
    static class Zoned extends Note {
        @TimeZoneStorage(TimeZoneStorageType.COLUMN)
        OffsetDateTime begins = OffsetDateTime.parse("2026-06-01T12:00+05:00");
    }

    @Entity(name = "Plain")
    static class Plain extends Note {}

    @Entity(name = "Shop")
    static class Shop {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;

        String name;
        String phone;

        @Embedded
        Address address;
    }

    @Entity(name = "Person")
    static class Person {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;

        String name;

        @Embedded
        Address address;
    }

    @Embeddable
    static class Address {
        String street;
        String city;
        String zip;
    }

    @Embeddable
    record Owner(String forename, String surname) {}

    @Embeddable
    static class Lease {
        String agent;

        @TenantId
        String company;

        String term;
    }

    @Configuration
    @EnableJpaAuditing
    static class Host {

        @Bean
        AuditorAware<String> auditor() {
            return () -> Optional.of("ann");
        }

        @Bean
        HibernatePropertiesCustomizer tenantAndCache() {
            return properties -> {
                properties.put("hibernate.cache.region.factory_class", new MappingCache());
                properties.put("hibernate.tenant_identifier_resolver", new CurrentTenantIdentifierResolver<String>() {
                    @Override
                    public String resolveCurrentTenantIdentifier() {
                        return "acme";
                    }

                    @Override
                    public boolean validateExistingCurrentSessions() {
                        return false;
                    }
                });
            };
        }

        @Bean
        @ConditionalOnBooleanProperty("habits.listening")
        HibernatePropertiesCustomizer interceptor() {
            return properties -> properties.put("hibernate.session_factory.interceptor", new Interceptor() {
                @Override
                public boolean onFlushDirty(
                        Object entity, Object id, Object[] state, Object[] old, String[] names, Type[] types) {
                    if (entity instanceof Intercepted) {
                        state[List.of(names).indexOf("stamp")] = "intercepted";
                    }
                    return entity instanceof Intercepted;
                }
            });
        }

        /** As late as a host can add them. */
        @Bean
        @ConditionalOnBooleanProperty("habits.listening")
        SmartInitializingSingleton listeners(EntityManagerFactory factory) {
            return () -> {
                EventListenerRegistry registry =
                        factory.unwrap(SessionFactoryImplementor.class).getEventListenerRegistry();
                registry.getEventListenerGroup(EventType.PRE_INSERT).appendListener(event -> {
                    if (event.getEntity() instanceof Heard || event.getEntity() instanceof HeardInState) {
                        hear(event, event.getState());
                    }
                    return isVetoed(event);
                });
                registry.getEventListenerGroup(EventType.PRE_UPDATE).appendListener(event -> {
                    hear(event, event.getState());
                    return event.getEntity() instanceof Vetoed;
                });
                registry.getEventListenerGroup(EventType.PRE_DELETE).appendListener(Host::isVetoed);
            };
        }

        private static boolean isVetoed(AbstractPreDatabaseOperationEvent event) {
            return event.getEntity() instanceof Named row && "vetoed".equals(row.name);
        }

        private static void hear(AbstractPreDatabaseOperationEvent event, Object[] state) {
            if (event.getEntity() instanceof Named row
                    && row.getClass().getSimpleName().startsWith("Heard")) {
                int position = List.of(event.getPersister().getPropertyNames()).indexOf("stamp");
                String stamp = state[position] + " heard";
                if (!(row instanceof HeardInEntity)) {
                    state[position] = stamp;
                }
                if (!(row instanceof HeardInState)) {
                    row.stamp = stamp;
                }
            }
        }
    }
}
