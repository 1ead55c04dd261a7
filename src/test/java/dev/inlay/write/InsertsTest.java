package dev.inlay.write;

import static dev.inlay.support.Draft.add;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.inlay.Admin;
import dev.inlay.Operation;
import dev.inlay.User;
import dev.inlay.support.Draft;
import dev.inlay.support.TestDatabase;
import dev.inlay.support.TestSite;
import dev.inlay.write.Depot.Called;
import dev.inlay.write.Depot.Crate;
import dev.inlay.write.Depot.Custom;
import dev.inlay.write.Depot.Defaulted;
import dev.inlay.write.Depot.Dynamic;
import dev.inlay.write.Depot.Item;
import dev.inlay.write.Depot.Place;
import dev.inlay.write.Depot.Renaming;
import dev.inlay.write.Depot.Route;
import dev.inlay.write.Depot.Spread;
import dev.inlay.write.Depot.Stamped;
import dev.inlay.write.Depot.Truck;
import java.sql.SQLTransactionRollbackException;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.jdbc.core.JdbcTemplate;

/** Many new rows whose keys the database makes. */
class InsertsTest {

    private static final int ROWS = 30;

    @RegisterExtension
    final TestSite site = TestSite.of(Depot.class);

    @BeforeEach
    void declare() {
        site.declare(Admin.of(Crate.class).tabular("items", items -> {}));
    }

    @Test
    void parentsShareOneBatchAndTheirChildrenAnother() {
        List<String> inserts = inserts(Crate.class, n -> crate(n).with("items", item("a" + n), item("b" + n)));

        assertThat(inserts).containsExactly("crate", "item");
        assertThat(site.rows("select c.name, i.code from crate c join item i on i.crate_id = c.id order by i.id"))
                .containsExactlyElementsOf(IntStream.range(0, ROWS)
                        .boxed()
                        .flatMap(n -> Stream.of("c" + n + "|a" + n, "c" + n + "|b" + n))
                        .toList());
    }

    @Test
    void aRowInABatchIsStoredAndRecordedLikeOneAlone() {
        IntFunction<Draft> full = n -> crate(0).set("size", "LARGE")
                .set("sealed", true)
                .set("place.aisle", 7)
                .set("mark", "fragile");
        site.admin().save(Crate.class, full.apply(0));

        assertThat(inserts(Crate.class, full)).containsExactly("crate");
        assertThat(site.rows("select name, size_name, sealed, aisle, mark, revision from crate"))
                .hasSize(ROWS + 1)
                .containsOnly("c0|LARGE|Y|7|FRAGILE|0");
        assertThat(site.rows("select h.changes from inlay_history h join crate c on h.row_key = concat(c.id, '')"))
                .hasSize(ROWS + 1)
                .containsOnly(site.rows("select changes from inlay_history order by id")
                        .getFirst());
    }

    @Test
    void theRowsAreManagedAndHaveBeenToldOfTheirKeys() {
        site.declare(Admin.of(Crate.class)
                .after(Operation.ADD, (crate, user) -> crate.name = "seen " + crate.keyAfterPersist));

        assertThat(inserts(Crate.class, InsertsTest::crate)).containsExactly("crate");
        assertThat(site.rows("select revision from crate where name = concat('seen ', id)"))
                .hasSize(ROWS)
                .containsOnly("1");
    }

    @Test
    void whatAHookAddsToACollectionIsStored() {
        site.declare(Admin.of(Crate.class).beforeSave((crate, user) -> {
            crate.tags.add("tag of " + crate.name);
            Item item = new Item();
            item.crate = crate;
            item.code = crate.name;
            crate.items.add(item);
        }));

        assertThat(inserts(Crate.class, InsertsTest::crate)).containsOnlyOnce("crate");
        assertThat(site.rows("select c.id from crate c join item i on i.crate_id = c.id and i.code = c.name"))
                .hasSize(ROWS);
        assertThat(site.rows("select c.id from crate c join crate_tags t on t.crate_id = c.id and t.tag ="
                        + " concat('tag of ', c.name)"))
                .hasSize(ROWS);
        assertThat(site.rows("select distinct revision from crate")).containsExactly("0");
    }

    @Test
    void aReferenceToANewRowIsCascaded() {
        site.declare(Admin.of(Crate.class).beforeSave((crate, user) -> {
            crate.place = new Place();
            crate.place.stamped = new Stamped();
            crate.place.stamped.name = crate.name;
        }));

        inserts(Crate.class, InsertsTest::crate);

        assertThat(site.rows(
                        "select c.revision from crate c join stamped s on s.id = c.stamped_id and s.name = c.name"))
                .hasSize(ROWS)
                .containsOnly("0");
    }

    @Test
    void aRefusedRowIsNamed() {
        Draft[] items = IntStream.range(0, ROWS)
                .mapToObj(n -> item("i" + n).set("weight", n == 17 ? 0 : 1))
                .toArray(Draft[]::new);

        assertThat(site.admin().messages(Crate.class, crate(0).with("items", items)))
                .containsExactly("items[17].weight: The database does not accept this value.");
        assertThat(site.rows("select id from item")).isEmpty();
    }

    @Test
    void aDeadlockInABatchIsAConflict() {
        site.wire().failAt("insert into crate", new SQLTransactionRollbackException("Deadlock", "40001", 1213));

        assertThat(((BulkOutcome.Refused) write(Crate.class, InsertsTest::crate)).problems())
                .map(Problem::kind)
                .containsExactly(Problem.Kind.CONFLICT);
        assertThat(site.rows("select id from crate")).isEmpty();
    }

    @Test
    void subtypesInOneTableKeepTheirType() {
        site.declare(Admin.of(Truck.class));

        assertThat(inserts(Truck.class, n -> add().set("name", "t").set("axles", 3)))
                .containsExactly("vehicle");
        assertThat(site.rows("select dtype, name, axles from vehicle"))
                .hasSize(ROWS)
                .containsOnly("Truck|t|3");
    }

    @ParameterizedTest
    @ValueSource(classes = {Called.class, Stamped.class, Defaulted.class, Dynamic.class, Custom.class, Spread.class})
    void whatIsNotPlainIsLeftToHibernate(Class<?> entity) {
        site.declare(Admin.of(entity).fields("name"));
        String table = entity.getSimpleName().toLowerCase(Locale.ROOT);

        assertThat(inserts(entity, InsertsTest::crate))
                .filteredOn(table::equals)
                .hasSize(ROWS);
        assertThat(site.rows("select id from " + table + " where extra is not null"))
                .hasSize(ROWS);
    }

    @Test
    void aCollectionWithoutAnInverseSideGetsItsKeysAndPositions() {
        site.declare(Admin.of(Route.class).tabular("stops", stops -> {}));

        inserts(Route.class, n -> crate(n).with("stops", crate(n), crate(n)));

        assertThat(site.rows("select s.place from route r join stop s on s.route_id = r.id and s.name = r.name"
                        + " order by s.id"))
                .hasSize(2 * ROWS)
                .startsWith("0", "1", "0", "1");
    }

    @Test
    void keysAreRightAfterMySqlChangedItsStep() {
        assumeTrue(TestDatabase.vendor().isMySqlFamily());
        JdbcTemplate inTransaction = new JdbcTemplate(site.application().bean(DataSource.class));
        site.declare(Admin.of(Crate.class)
                .tabular("items", items -> {})
                .beforeSave((crate, user) -> inTransaction.execute("set auto_increment_increment = 3"))
                .after(Operation.ADD, (crate, user) -> inTransaction.execute("set auto_increment_increment = 1")));

        inserts(Crate.class, n -> crate(n).with("items", item("c" + n)));

        assertThat(site.rows("select c.id from crate c join item i on i.crate_id = c.id and i.code = c.name"))
                .hasSize(ROWS);
    }

    @Nested
    class WithAnInterceptor {

        @RegisterExtension
        final TestSite intercepted = TestSite.of(
                Depot.class, "spring.jpa.properties.hibernate.session_factory.interceptor=" + Renaming.class.getName());

        @Test
        void itSeesEachRow() {
            intercepted.declare(Admin.of(Crate.class).tabular("items", items -> {}));

            intercepted
                    .admin()
                    .save(
                            Crate.class,
                            crate(0).with(
                                            "items",
                                            IntStream.range(0, ROWS)
                                                    .mapToObj(n -> item("i" + n))
                                                    .toArray(Draft[]::new)));

            assertThat(intercepted.rows("select id from item where code like 'seen i%'"))
                    .hasSize(ROWS);
        }
    }

    private static Draft crate(int number) {
        return add().set("name", "c" + number);
    }

    private static Draft item(String code) {
        return add().set("code", code);
    }

    /** The table of each statement or batch, less the history's. */
    private List<String> inserts(Class<?> entity, IntFunction<Draft> row) {
        return site.wire().record(() -> assertThat(write(entity, row)).isInstanceOf(BulkOutcome.Saved.class)).stream()
                .filter(sql -> sql.startsWith("insert into ") && !sql.contains("inlay_"))
                .map(sql -> sql.split(" ", -1)[2])
                .toList();
    }

    private BulkOutcome write(Class<?> entity, IntFunction<Draft> row) {
        List<Change> changes = IntStream.range(0, ROWS)
                .mapToObj(row)
                .map(draft -> draft.toChange(site.resource(entity)))
                .toList();
        return site.writer().writeAll(User.of("admin", User.ADMIN), site.resource(entity), changes, Progress.NONE);
    }
}
