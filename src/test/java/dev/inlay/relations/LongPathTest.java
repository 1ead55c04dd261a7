package dev.inlay.relations;

import static dev.inlay.relations.Music.regional;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.inlay.Admin;
import dev.inlay.AdminBuilder;
import dev.inlay.Operation;
import dev.inlay.relations.Places.Area;
import dev.inlay.relations.Places.Monitor;
import dev.inlay.relations.Places.Reading;
import dev.inlay.relations.Places.Station;
import dev.inlay.relations.Places.Visit;
import dev.inlay.support.TestDatabase;
import dev.inlay.support.TestSite;
import dev.inlay.support.Visitor;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class LongPathTest {

    private static final String PATH = "visit.monitor.station.area.parent.parent.name";

    @RegisterExtension
    final TestSite site = TestSite.of(Places.class);

    private final Visitor north = site.as("north", "EDITOR");

    @BeforeEach
    void declare() {
        Places.stock(site);
        site.insert("visit (id, monitor_id)", "1, 1", "2, null", "3, 3", "4, 5");
        site.insert("reading (id, visit_id)", 4, n -> n + ", " + n);
        declare(regional(Area.class));
    }

    @Test
    void followsSixRelationsAndKeepsTheRowsWithANullOnTheWay() {
        assertThat(site.admin().column(Reading.class, PATH)).containsExactly("World", "", "", "World");
        assertThat(site.admin().column(Reading.class, PATH, "sort=-" + PATH))
                .isEqualTo(TestDatabase.vendor()
                        .ascending(List.of("", ""), List.of("World", "World"))
                        .reversed());
    }

    @Test
    void aLongerPathIsRefusedWithTheLimit() {
        assertThatThrownBy(() -> north.count(Reading.class, PATH.replace(".name", ".parent.name=World")))
                .hasMessageEndingWith("A path may cross at most 6 references and inlines.");
    }

    @Test
    void aHiddenRowOnTheWayWithholdsTheValueAndDoesNotMatch() {
        assertThat(north.column(Reading.class, PATH)).containsExactly("World", "", "", "(withheld)");
        assertThat(north.count(Reading.class, PATH + "=World")).isEqualTo(1);
    }

    @Test
    void aHiddenFieldOnTheWayHidesTheColumn() {
        declare(regional(Area.class).field("parent", field -> field.visibleTo("BOSS")));

        assertThat(north.list(Reading.class).getFirst().values()).containsOnlyKeys("id");
    }

    @Test
    void aPageTakesTwoStatements() {
        assertThat(site.wire().record(() -> north.list(Reading.class, "sort=" + PATH)))
                .hasSize(2);
    }

    private void declare(AdminBuilder<Area> areas) {
        site.declare(
                areas,
                regional(Station.class),
                regional(Monitor.class),
                Admin.of(Visit.class).allow("EDITOR", Operation.VIEW),
                Admin.of(Reading.class)
                        .allow("EDITOR", Operation.VIEW)
                        .list("id", PATH)
                        .filters(PATH)
                        .sort("id"));
    }
}
