package dev.inlay.behaviour;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.OneToMany;
import jakarta.validation.constraints.Min;
import java.util.ArrayList;
import java.util.List;

/** The same small family of types under each of the three inheritance strategies. */
final class Estate {
    private Estate() {}

    @MappedSuperclass
    abstract static class Named {
        @Id
        @GeneratedValue
        Long id;

        String name;
    }

    @MappedSuperclass
    abstract static class Owned extends Named {
        String region;

        @Column(unique = true)
        String slug;

        boolean deleted;

        @ManyToOne(fetch = FetchType.LAZY)
        Owner owner;
    }

    @Entity(name = "Owner")
    static class Owner extends Named {
        @OneToMany(mappedBy = "owner")
        List<Vehicle> vehicles = new ArrayList<>();

        @OneToMany(mappedBy = "owner")
        List<Building> buildings = new ArrayList<>();

        @OneToMany(mappedBy = "owner")
        List<Animal> animals = new ArrayList<>();
    }

    @Entity(name = "Policy")
    static class Policy extends Named {
        @ManyToOne
        Car car;

        @ManyToOne
        House house;

        @ManyToOne
        Dog dog;
    }

    @Entity(name = "Vehicle")
    abstract static class Vehicle extends Owned {}

    @Entity(name = "Car")
    static class Car extends Vehicle {
        @Min(1)
        Integer doors;
    }

    @Entity(name = "Truck")
    static class Truck extends Vehicle {
        Integer axles;
    }

    @Entity(name = "Building")
    @Inheritance(strategy = InheritanceType.JOINED)
    abstract static class Building extends Owned {}

    @Entity(name = "House")
    static class House extends Building {
        @Min(1)
        Integer rooms;
    }

    @Entity(name = "Barn")
    static class Barn extends Building {
        Integer stalls;
    }

    @Entity(name = "Animal")
    @Inheritance(strategy = InheritanceType.TABLE_PER_CLASS)
    abstract static class Animal extends Owned {}

    @Entity(name = "Dog")
    static class Dog extends Animal {
        @Min(1)
        Integer tricks;
    }

    @Entity(name = "Cat")
    static class Cat extends Animal {
        Integer lives;
    }
}
