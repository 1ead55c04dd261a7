package dev.inlay.javaapi;

import static dev.inlay.Operation.ADD;
import static dev.inlay.Operation.CHANGE;
import static dev.inlay.Operation.DELETE;
import static dev.inlay.Operation.VIEW;

import dev.inlay.Action;
import dev.inlay.Admin;
import dev.inlay.Inlay;
import dev.inlay.RefusedException;
import dev.inlay.Scope;
import dev.inlay.Stored;
import dev.inlay.User;
import dev.inlay.support.Shop.Identified;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import jakarta.validation.constraints.Min;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.orm.jpa.persistenceunit.PersistenceManagedTypes;
import org.springframework.security.access.hierarchicalroles.RoleHierarchy;
import org.springframework.security.access.hierarchicalroles.RoleHierarchyImpl;

/** A small application, from which the manual's page on Java quotes. */
@Configuration(proxyBeanMethods = false)
@EnableAutoConfiguration
class Depots {

    @Entity(name = "Contract")
    public static class Contract extends Identified {
        String title;
        String depot;
        BigDecimal rate;
        BigDecimal margin;
        boolean signed;

        @Column(length = 100)
        byte[] scan;

        @ManyToOne
        Vehicle vehicle;

        @ManyToMany
        Set<Vehicle> spares = new HashSet<>();

        @OneToOne(cascade = CascadeType.ALL, orphanRemoval = true)
        Charge deposit;

        @OneToMany(mappedBy = "contract", cascade = CascadeType.ALL, orphanRemoval = true)
        List<Charge> charges = new ArrayList<>();

        public String getTitle() {
            return title;
        }

        public String getDepot() {
            return depot;
        }

        public BigDecimal getRate() {
            return rate;
        }

        public BigDecimal getMargin() {
            return margin;
        }

        public boolean isSigned() {
            return signed;
        }

        public byte[] getScan() {
            return scan;
        }

        public Vehicle getVehicle() {
            return vehicle;
        }

        public Set<Vehicle> getSpares() {
            return spares;
        }

        public Charge getDeposit() {
            return deposit;
        }

        public List<Charge> getCharges() {
            return charges;
        }
    }

    @Entity(name = "Charge")
    public static class Charge extends Identified {
        @ManyToOne
        Contract contract;

        @Min(1)
        int amount;

        public int getAmount() {
            return amount;
        }
    }

    @Entity(name = "Vehicle")
    public static class Vehicle extends Identified {
        String name;
    }

    @Entity(name = "Van")
    public static class Van extends Vehicle {
        Integer payload;

        public Integer getPayload() {
            return payload;
        }
    }

    @Bean
    PersistenceManagedTypes entities() {
        return PersistenceManagedTypes.of(Stream.of(Contract.class, Charge.class, Vehicle.class, Van.class)
                .map(Class::getName)
                .toArray(String[]::new));
    }

    @Bean
    RoleHierarchy roles() {
        return RoleHierarchyImpl.fromHierarchy("ROLE_MANAGER > ROLE_CLERK");
    }

    /** It asks for the Java API as a declaration would whose hooks use it, which must make no circle of beans. */
    @Bean
    Admin<Vehicle> vehicles(Inlay inlay) {
        return Admin.of(Vehicle.class)
                .allow("CLERK", VIEW, ADD)
                .before(DELETE, (vehicle, user) -> {
                    if (inlay.as(user)
                                    .on(Contract.class)
                                    .where(Contract::getVehicle, vehicle)
                                    .count()
                            > 0) {
                        throw new RefusedException("It is on hire.");
                    }
                })
                .build();
    }

    @Bean
    Admin<Contract> contracts() {
        return Admin.of(Contract.class)
                .allow("CLERK", VIEW, ADD, CHANGE)
                .scope(user -> user.isAdmin() ? Scope.all() : Scope.is(Contract::getDepot, user.name()))
                .fillFromUser(Contract::getDepot, User::name)
                .field(Contract::getMargin, field -> field.visibleTo("MANAGER"))
                .tabular(Contract::getCharges)
                .oneToOne(Contract::getDeposit, deposit -> deposit.fields(Charge::getAmount))
                .action(Action.of("Sign", (contract, user) -> contract.signed = true))
                .validate(Contract::getRate, Depots::keepsAgreedRate, "The rate of a signed contract is fixed.")
                .build();
    }

    private static boolean keepsAgreedRate(Contract contract) {
        boolean wasSigned = Boolean.TRUE.equals(Stored.value(contract, Contract::isSigned));
        return !wasSigned || !Stored.hasChanged(contract, Contract::getRate);
    }
}
