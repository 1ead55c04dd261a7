package dev.inlay.relations;

import static dev.inlay.support.Draft.update;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Admin;
import dev.inlay.relations.Places.Monitor;
import dev.inlay.relations.Places.Visit;
import dev.inlay.support.EnoughOn;
import dev.inlay.support.TestSite;
import dev.inlay.support.Vendor;
import dev.inlay.support.Visitor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Application code reads the fields of eager references directly, which a proxy would answer with null. */
@EnoughOn({Vendor.MYSQL, Vendor.POSTGRESQL})
class EagerReferencesTest {

    @RegisterExtension
    final TestSite site = TestSite.of(Places.class);

    private final Visitor admin = site.admin();
    private final List<String> seen = new ArrayList<>();

    @BeforeEach
    void stock() {
        Places.stock(site);
        site.insert("visit (id, station_id, monitor_id, source_id)", "1, 1, 3, 6");
    }

    @Test
    void hooksSeeStoredAndNewlyChosenRowsAtAnyDepth() {
        site.declare(Admin.of(Visit.class)
                .beforeSave((visit, user) -> seen.addAll(Arrays.asList(
                        visit.station.area.parent.parent.name,
                        visit.monitor.station.name,
                        visit.origin.source().name))));

        admin.save(Visit.class, update(1).set("name", "Spring"));
        admin.save(Visit.class, update(1).set("monitor", 5));

        assertThat(seen).containsExactly("World", "Bergen", "Asia", "World", "Rome", "Asia");
    }

    @Test
    void callbacksSeeThemAndNothingElseIsWritten() {
        site.declare(Admin.of(Visit.class));

        List<String> sent =
                site.wire().record(() -> admin.save(Visit.class, update(1).set("name", "Spring")));

        assertThat(site.rows("select stamp from visit")).containsExactly("Oslo");
        assertThat(sent)
                .filteredOn(sql -> sql.startsWith("update"))
                .singleElement()
                .asString()
                .doesNotContain("_id");
    }

    @Test
    void theMembersOfACollectionHaveThemToo() {
        site.insert("reading (id, visit_id, monitor_id)", "1, 1, 3", "2, 1, 1");
        site.declare(Admin.of(Visit.class)
                .beforeSave((visit, user) -> visit.readings.forEach(
                        reading -> seen.add(reading.monitor.name + reading.monitor.station.name))));

        admin.save(Visit.class, update(1).set("name", "Spring"));

        assertThat(seen).containsExactlyInAnyOrder("B1Bergen", "O1Oslo");
    }

    @Test
    void computedValuesSeeThemInAStatementForEachTypeAndStep() {
        site.insert("area (id, name, parent_id)", 40, n -> n + 10 + ", 'A', 1");
        site.insert("station (id, name, area_id)", 40, n -> "%d, 'S', %d".formatted(n + 10, n + 10));
        site.insert("monitor (id, name, station_id)", 40, n -> "%d, 'M', %d".formatted(n + 10, n + 10));
        site.declare(Admin.of(Monitor.class)
                .computed("place", String.class, (monitor, user) -> monitor.station.area.parent.name)
                .list("place")
                .filters("name"));

        List<String> sent = site.wire().record(() -> seen.addAll(admin.column(Monitor.class, "place", "name=M")));

        assertThat(seen).hasSize(40).containsOnly("World");
        assertThat(sent).hasSize(3 + 3);
    }
}
