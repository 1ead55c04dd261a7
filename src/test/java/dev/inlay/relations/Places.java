package dev.inlay.relations;

import dev.inlay.support.Shop;
import dev.inlay.support.TestSite;
import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.PreUpdate;
import java.util.ArrayList;
import java.util.List;
import org.hibernate.annotations.Any;
import org.hibernate.annotations.AnyDiscriminatorValue;
import org.hibernate.annotations.AnyKeyJavaClass;

/** Trees, chains of references, and references that depend on one another. All are eager. */
final class Places {

    private Places() {}

    @Entity(name = "Area")
    public static class Area extends Shop.Identified {
        public String name;
        public String region;

        @ManyToOne
        public Area parent;

        @OneToMany(mappedBy = "parent")
        public List<Area> children = new ArrayList<>();
    }

    @Entity(name = "Station")
    public static class Station extends Shop.Identified {
        public String name;
        public String region;

        @ManyToOne
        public Area area;
    }

    @Entity(name = "Monitor")
    public static class Monitor extends Shop.Identified {
        public String name;
        public String region;

        @ManyToOne
        public Station station;
    }

    @Embeddable
    public record Origin(@ManyToOne Area source, String remark) {}

    @Entity(name = "Visit")
    public static class Visit extends Shop.Identified {
        public String name;
        public String stamp;

        @ManyToOne
        public Station station;

        @ManyToOne
        public Monitor monitor;

        @Embedded
        public Origin origin;

        @OneToMany(mappedBy = "visit")
        public List<Reading> readings = new ArrayList<>();

        @PreUpdate
        void stamp() {
            stamp = station == null ? null : station.name;
        }
    }

    @Entity(name = "Reading")
    public static class Reading extends Shop.Identified {
        @ManyToOne(optional = false)
        public Visit visit;

        @ManyToOne
        public Monitor monitor;
    }

    @Entity(name = "Note")
    public static class Note extends Shop.Identified {
        public String name;

        @Any
        @AnyKeyJavaClass(Long.class)
        @AnyDiscriminatorValue(discriminator = "S", entity = Station.class)
        @AnyDiscriminatorValue(discriminator = "M", entity = Monitor.class)
        @Column(name = "about_type")
        @JoinColumn(name = "about_id")
        public Object about;
    }

    /** A tree with a southern row in its middle, and three stations with their monitors. */
    static void stock(TestSite site) {
        site.insert(
                "area (id, name, region, parent_id)",
                "1, 'World', 'north', null",
                "2, 'Europe', 'north', 1",
                "3, 'Norway', 'north', 2",
                "4, 'Italy', 'south', 2",
                "5, 'Alps', 'north', 4",
                "6, 'Asia', 'north', 1",
                "7, 'Java', 'south', 6");
        site.insert(
                "station (id, name, region, area_id)",
                "1, 'Oslo', 'north', 3",
                "2, 'Bergen', 'north', null",
                "3, 'Rome', 'south', 4");
        site.insert(
                "monitor (id, name, region, station_id)",
                "1, 'O1', 'north', 1",
                "2, 'O2', 'north', 1",
                "3, 'B1', 'north', 2",
                "4, 'O3', 'south', 1",
                "5, 'R1', 'north', 3");
    }
}
