package dev.inlay.scale;

import static dev.inlay.support.Draft.delete;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Admin;
import dev.inlay.support.OnlyOn;
import dev.inlay.support.Shop;
import dev.inlay.support.TestSite;
import dev.inlay.support.Vendor;
import dev.inlay.write.BulkOutcome;
import dev.inlay.write.Progress;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.PostRemove;
import jakarta.persistence.Table;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import javax.sql.DataSource;
import org.hibernate.annotations.OnDelete;
import org.hibernate.annotations.OnDeleteAction;
import org.hibernate.annotations.SQLRestriction;
import org.hibernate.resource.jdbc.spi.StatementInspector;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Deleting many rows of unusual entities, in an application that comments its statements. */
class UnusualDeletionsTest {

    private static final int FEW = 20;

    public static class Signature implements StatementInspector {
        @Override
        public String inspect(String sql) {
            return sql + " /* signed */";
        }
    }

    @Entity(name = "Van")
    public static class Van extends Shop.Identified {
        public String name;

        @OneToMany(cascade = CascadeType.ALL, orphanRemoval = true)
        @JoinColumn(name = "van_id")
        @OrderColumn(name = "place")
        public List<Parcel> parcels = new ArrayList<>();
    }

    @Entity(name = "Parcel")
    public static class Parcel extends Shop.Identified {
        @ManyToOne(fetch = FetchType.LAZY)
        public Parcel twin;
    }

    @Entity(name = "Letter")
    public static class Letter extends Parcel {}

    @Entity(name = "Trip")
    @Table(name = "`trip`")
    @SQLRestriction("exists (select 1 from van v where v.id = van_id and v.name <> 'Sold')")
    public static class Trip extends Shop.Identified {
        @ManyToOne(fetch = FetchType.LAZY)
        public Van van;
    }

    @Entity(name = "Route")
    public static class Route {
        @Id
        public String code;
    }

    @Entity(name = "Halt")
    public static class Halt extends Shop.Identified {
        @ManyToOne(fetch = FetchType.LAZY)
        @OnDelete(action = OnDeleteAction.CASCADE)
        public Route route;

        @PostRemove
        void goAlone() {}
    }

    @RegisterExtension
    final TestSite site = TestSite.of(
            UnusualDeletionsTest.class,
            "spring.jpa.properties.hibernate.use_sql_comments=true",
            "spring.jpa.properties.hibernate.session_factory.statement_inspector=" + Signature.class.getName());

    @BeforeEach
    void declare() {
        site.declare(
                Admin.of(Van.class),
                Admin.of(Parcel.class),
                Admin.of(Trip.class),
                Admin.of(Route.class),
                Admin.of(Halt.class));
    }

    @Test
    void orderedSubtypesAndACircleGoPastTheApplicationsInspector() {
        site.insert("van (id, name)", FEW + 1, n -> n + ", 'Blue'");
        site.insert(
                "parcel (id, dtype, van_id, place)",
                2 * FEW + 2,
                n -> "%d, '%s', %d, %d".formatted(n, n % 2 == 0 ? "Letter" : "Parcel", (n + 1) / 2, n % 2));
        site.sql("update parcel set twin_id = 3 - id where id < 3");

        assertThat(deleteAll(Van.class, n -> n))
                .anyMatch(sql -> sql.contains("from parcel") && sql.contains(" in ("))
                .allMatch(sql -> sql.contains("/* signed */"));

        assertThat(site.rows("select id from parcel order by id")).containsExactly("41", "42");
        assertThat(site.rows("select count(*) from inlay_history where operation = 'DELETE'"))
                .containsExactly("60");
    }

    @Test
    @OnlyOn({Vendor.MYSQL, Vendor.MARIADB})
    void aReferenceMaySpellItsKeyInAnotherCase() {
        site.insert("route (code)", FEW, n -> "'r%d'".formatted(n));
        site.insert("halt (id, route_code)", FEW, n -> "%d, 'R%d'".formatted(n, n));

        deleteAll(Route.class, n -> "r" + n);

        assertThat(site.rows("select code from route")).isEmpty();
        assertThat(site.rows("select count(*) from inlay_history where entity = 'Halt'"))
                .containsExactly("20");
    }

    @Test
    @OnlyOn({Vendor.MYSQL, Vendor.MARIADB})
    void aLockOnARowThatStaysIsNotWaitedFor() throws SQLException {
        site.insert("van (id, name)", "1, 'Blue'");
        site.insert("parcel (id, dtype, van_id, place)", FEW, n -> "%d, 'Parcel', 1, %d".formatted(n + 1, n - 1));
        site.insert("parcel (id, dtype)", "1, 'Parcel'");
        site.rows("analyze table parcel");

        whileLocked("parcel", () -> site.admin().save(Van.class, delete(1)));

        assertThat(site.rows("select id from parcel")).containsExactly("1");
    }

    @Test
    @OnlyOn({Vendor.MYSQL, Vendor.MARIADB})
    void aLockOnARowThatARestrictionReadsIsNotWaitedFor() throws SQLException {
        site.insert("van (id, name)", "1, 'Blue'");
        site.insert("trip (id, van_id)", FEW, n -> n + ", 1");

        whileLocked("van", () -> deleteAll(Trip.class, n -> n));

        assertThat(site.rows("select id from trip")).isEmpty();
    }

    private void whileLocked(String table, Runnable work) throws SQLException {
        try (Connection other = site.application().bean(DataSource.class).getConnection();
                Statement statement = other.createStatement()) {
            other.setAutoCommit(false);
            statement.execute("select * from %s where id = 1 for update".formatted(table));
            try {
                work.run();
            } finally {
                other.rollback();
            }
        }
    }

    /** Returns the statements that delete. */
    private List<String> deleteAll(Class<?> type, IntFunction<Object> key) {
        var resource = site.resource(type);
        var changes = IntStream.rangeClosed(1, FEW)
                .mapToObj(n -> delete(key.apply(n)).toChange(resource))
                .toList();
        return site
                .wire()
                .record(() -> assertThat(site.writer().writeAll(site.admin().user(), resource, changes, Progress.NONE))
                        .isInstanceOf(BulkOutcome.Saved.class))
                .stream()
                .filter(sql -> sql.contains("delete ") && !sql.contains("inlay_"))
                .toList();
    }
}
