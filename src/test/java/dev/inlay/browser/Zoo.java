package dev.inlay.browser;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MappedSuperclass;

/** More entities than a screen can show at once: 24 kinds of animal, which all refer to their warden. */
final class Zoo {

    private Zoo() {}

    @Entity(name = "Warden")
    static class Warden {
        @Id
        Long id;

        String name;
    }

    @MappedSuperclass
    abstract static class Animal {
        @Id
        Long id;

        String name;

        @ManyToOne
        Warden warden;
    }

    @Entity(name = "Ant")
    static class Ant extends Animal {}

    @Entity(name = "Bat")
    static class Bat extends Animal {}

    @Entity(name = "Cat")
    static class Cat extends Animal {}

    @Entity(name = "Dog")
    static class Dog extends Animal {}

    @Entity(name = "Eel")
    static class Eel extends Animal {}

    @Entity(name = "Fly")
    static class Fly extends Animal {}

    @Entity(name = "Gnu")
    static class Gnu extends Animal {}

    @Entity(name = "Hen")
    static class Hen extends Animal {}

    @Entity(name = "Ibex")
    static class Ibex extends Animal {}

    @Entity(name = "Jay")
    static class Jay extends Animal {}

    @Entity(name = "Koala")
    static class Koala extends Animal {}

    @Entity(name = "Lion")
    static class Lion extends Animal {}

    @Entity(name = "Mole")
    static class Mole extends Animal {}

    @Entity(name = "Newt")
    static class Newt extends Animal {}

    @Entity(name = "Owl")
    static class Owl extends Animal {}

    @Entity(name = "Pig")
    static class Pig extends Animal {}

    @Entity(name = "Quail")
    static class Quail extends Animal {}

    @Entity(name = "Rat")
    static class Rat extends Animal {}

    @Entity(name = "Seal")
    static class Seal extends Animal {}

    @Entity(name = "Toad")
    static class Toad extends Animal {}

    @Entity(name = "Vole")
    static class Vole extends Animal {}

    @Entity(name = "Wasp")
    static class Wasp extends Animal {}

    @Entity(name = "Yak")
    static class Yak extends Animal {}

    @Entity(name = "Zebra")
    static class Zebra extends Animal {}
}
