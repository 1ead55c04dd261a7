package dev.inlay.scale;

import static dev.inlay.support.Draft.add;
import static dev.inlay.support.Draft.update;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Admin;
import dev.inlay.Operation;
import dev.inlay.read.history.HistoryPage;
import dev.inlay.read.history.HistoryPage.Cursor;
import dev.inlay.read.history.HistoryQuery;
import dev.inlay.registry.Resource;
import dev.inlay.scale.Stockroom.Aisle;
import dev.inlay.scale.Stockroom.Bin;
import dev.inlay.scale.Stockroom.Delivery;
import dev.inlay.scale.Stockroom.Drawer;
import dev.inlay.scale.Stockroom.Tray;
import dev.inlay.support.Chronicle;
import dev.inlay.support.Clerk;
import dev.inlay.support.Draft;
import dev.inlay.support.EnoughOn;
import dev.inlay.support.H2IsEnough;
import dev.inlay.support.OnlyOn;
import dev.inlay.support.TestSite;
import dev.inlay.support.Vendor;
import dev.inlay.support.Visitor;
import dev.inlay.write.BulkOutcome;
import dev.inlay.write.Progress;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.springframework.orm.jpa.SharedEntityManagerCreator;

/** Ten times the work costs at most about ten times as much. */
class TenfoldTest {

    @RegisterExtension
    final TestSite site = TestSite.of(Stockroom.class);

    private final Visitor admin = site.admin();

    @BeforeEach
    void declare() {
        site.declare(
                Admin.of(Aisle.class).derive(Aisle::getDepth, Aisle::depthByParent),
                Admin.of(Bin.class),
                Admin.of(Delivery.class).tabular("crates", rows -> {}));
    }

    @Test
    @H2IsEnough
    void importingAChain() {
        for (Class<?> tree : List.of(Aisle.class, Bin.class)) {
            List<String> few = importChain(tree, "a", 5);
            List<String> many = importChain(tree, "b", 50);

            assertThat(many.size()).isLessThan(12 * few.size());
        }
        assertThat(site.rows("select depth from aisle where name = 'b50'")).containsExactly("49");
    }

    @Test
    @EnoughOn(Vendor.MYSQL)
    void importingAChainOfEagerParentsLoadsEachOnce() {
        assertThat(binsLoadedForAChain("a", 30)).isEqualTo(29);
        assertThat(binsLoadedForAChain("b", 300)).isEqualTo(299);

        site.declare(Admin.of(Bin.class).derive(Admin.attribute("depth"), Bin::ancestors));

        assertThat(binsLoadedForAChain("c", 30)).isEqualTo(29);
        assertThat(site.rows("select depth from bin where name = 'c30'")).containsExactly("29");
    }

    @Test
    @H2IsEnough
    void theFormulaOfAnAncestorCountsTheLevelsThatWereImportedSince() {
        site.declare(Admin.of(Tray.class)
                .derive(
                        Admin.attribute("uncles"),
                        tray -> tray.parent == null || tray.parent.parent == null ? 0 : tray.parent.parent.children));

        importChain(Tray.class, "a", 4);

        assertThat(site.rows("select uncles from tray order by name")).containsExactly("0", "0", "1", "1");
    }

    @Test
    @H2IsEnough
    void theMapOfAnAncestorHasTheLevelsThatWereImportedSince() {
        site.declare(Admin.of(Drawer.class)
                .validate(drawer -> drawer.parent == null || drawer.parent.children.size() < 9, "It is full.")
                .derive(
                        Admin.attribute("uncles"),
                        drawer -> drawer.parent == null || drawer.parent.parent == null
                                ? 0
                                : drawer.parent.parent.children.size()));

        importChain(Drawer.class, "a", 4);

        assertThat(site.rows("select uncles from drawer order by name")).containsExactly("0", "0", "1", "1");
    }

    @Test
    @H2IsEnough
    void aLevelSeesWhatTheStatementsOfAHookHaveDoneToItsAncestors() {
        EntityManager host = SharedEntityManagerCreator.createSharedEntityManager(
                site.application().bean(EntityManagerFactory.class));
        site.declare(Admin.of(Bin.class)
                .derive(Admin.attribute("depth"), bin -> {
                    Bin top = bin;
                    while (top.parent != null) {
                        top = top.parent;
                    }
                    return top.name.length();
                })
                .after(
                        Operation.ADD,
                        (bin, user) -> host.createNativeQuery(
                                        "update bin set name = 'renamed' where name = 'a1' and ?1 = 'a3'")
                                .setParameter(1, bin.name)
                                .executeUpdate()));

        importChain(Bin.class, "a", 4);

        assertThat(site.rows("select depth from bin where name = 'a4'")).containsExactly("7");
    }

    @Test
    @H2IsEnough
    void anImportAsksAboutEachParentOfAChainOnlyAFewTimes() {
        long few = parameters(importChain(Aisle.class, "a", 5));

        assertThat(parameters(importChain(Aisle.class, "b", 50))).isLessThan(12 * few);
    }

    @Test
    @OnlyOn({Vendor.MYSQL, Vendor.MARIADB})
    void aChainIsImportedWithoutASearchOfTheTableForEachLevel() {
        site.insert("aisle (id, name, depth)", 2000, n -> (10_000 + n) + ", 'Other', 0");

        long before = rowsRead();
        importChain(Aisle.class, "a", 20);

        assertThat(rowsRead() - before).isBetween(2000L, 5 * 2000L);
    }

    @Test
    @H2IsEnough
    void aParentThatTwoRowsOfAChainAreCalledIsRefused() {
        assertThat(new Clerk(admin, Aisle.class).refusals("name,parent\nleaf,twin\ntwin,top\ntwin,top\ntop,\n"))
                .hasSize(1);
    }

    @Test
    @H2IsEnough
    void linkingManyRowsToANewRecord() {
        site.declare(Admin.of(Bin.class), Admin.of(Delivery.class).tabular("spares", rows -> {}));
        site.insert("bin (id, name)", 200, n -> "%d, 'B%d'".formatted(n, n));

        int few = passesOver(add().with("spares", 20, Draft::link));

        assertThat(passesOver(add().with("spares", 200, Draft::link)))
                .isPositive()
                .isEqualTo(few);
        assertThat(site.rows("select count(*) from delivery_spares")).containsExactly("220");
    }

    @Test
    @EnoughOn(Vendor.MYSQL)
    void movingManyRowsOfATree() {
        site.insert("aisle (id, name, depth)", 3, n -> n + ", 'Top', 0");
        site.sql("update aisle set parent_id = 1, depth = 1 where id = 2");
        site.insert("aisle (id, name, depth, parent_id)", 220, n -> (1000 + n) + ", 'Moved', 1, 3");
        site.insert("aisle (id, name, depth, parent_id)", 220, n -> "%d, 'Below', 2, %d".formatted(2000 + n, 1000 + n));

        List<String> few = saveAll(20, n -> update(1000 + n).set("parent", 2));

        assertThat(saveAll(200, n -> update(1020 + n).set("parent", 2))).hasSameSizeAs(few);
        assertThat(site.rows("select distinct depth from aisle where name = 'Below'"))
                .containsExactly("3");
    }

    @Test
    @H2IsEnough
    void changingEachRowOfAChainFromTheBottomUp() {
        site.insert("aisle (id, name, depth)", "1, 'Top', 0", "100, 'Other', 0");
        IntStream.rangeClosed(2, 50)
                .forEach(n -> site.insert(
                        "aisle (id, name, depth, parent_id)", "%d, 'A', %d, %d".formatted(n, n - 1, n - 1)));

        List<String> sent = saveAll(
                50, n -> n < 50 ? update(51 - n).set("name", "B") : update(1).set("parent", 100));

        assertThat(sent).hasSizeLessThan(70);
        assertThat(site.rows("select count(*) from aisle where depth = id")).containsExactly("50");
    }

    @Test
    @H2IsEnough
    void anInvalidDescendantAmongManyIsRefused() {
        site.insert("aisle (id, name, depth)", "1, 'Top', 0", "2, 'Deep', 99");
        site.insert("aisle (id, name, depth, parent_id)", 20, n -> (100 + n) + ", 'Below', 1, 1");

        assertThat(admin.refusals(Aisle.class, update(1).set("parent", 2))).containsExactly("INVALID depth");
        assertThat(site.rows("select max(depth) from aisle")).containsExactly("99");
    }

    @Test
    @H2IsEnough
    void addingLinesToANewRecord() {
        int few = passesOverNewCrates(20);

        assertThat(passesOverNewCrates(200)).isPositive().isEqualTo(few);
    }

    @Test
    void importingLinks() {
        site.declare(Admin.of(Bin.class), Admin.of(Delivery.class).tabular("bins", rows -> {}));
        site.insert("bin (id, name)", 201, n -> "%d, 'B%d'".formatted(n, n));

        List<String> few = importLinks(20);

        assertThat(importLinks(200)).hasSameSizeAs(few);
        assertThat(site.rows("select count(*) from delivery_bins")).containsExactly("440");
    }

    @Test
    @OnlyOn({Vendor.MYSQL, Vendor.MARIADB})
    void theLatestSavesAfterALargeOne() {
        long few = rowsReadForTheLatestSaves(30);

        assertThat(rowsReadForTheLatestSaves(300)).isLessThan(12 * few);
    }

    @Test
    void largeSavesAmongSmallOnesAreListedOnceEachAndInOrder() {
        for (int n = 1; n <= 6; n++) {
            admin.save(Delivery.class, add().set("name", "D" + n).with("crates", n % 2 * 160, crate -> add()));
        }
        List<String> labels = new ArrayList<>();
        for (Optional<Cursor> from = Optional.of(Cursor.NEWEST); from.isPresent(); ) {
            HistoryPage page = new Chronicle(admin).page(HistoryQuery.ALL, from.get(), 2);
            page.entries()
                    .forEach(entry -> labels.add(entry.records().getFirst().label()));
            from = page.older();
        }

        assertThat(labels).containsExactly("D6", "D5", "D4", "D3", "D2", "D1");
    }

    private int binsLoadedForAChain(String name, int rows) {
        Stockroom.BINS_LOADED.remove();
        importChain(Bin.class, name, rows);
        return Stockroom.BINS_LOADED.get().get();
    }

    private int passesOverNewCrates(int crates) {
        return passesOver(add().with("crates", crates, n -> add()));
    }

    private int passesOver(Draft delivery) {
        Stockroom.PASSES.remove();
        admin.save(Delivery.class, delivery);
        return Stockroom.PASSES.get().get();
    }

    /** From the bottom up, so that each row has to wait for the next. */
    private List<String> importChain(Class<?> tree, String name, int rows) {
        String file = IntStream.iterate(rows, n -> n > 0, n -> n - 1)
                .mapToObj(n -> name + n + "," + (n == 1 ? "" : name + (n - 1)))
                .collect(Collectors.joining("\n", "name,parent\n", "\n"));
        return site.wire().record(() -> new Clerk(admin, tree).load(file));
    }

    private List<String> importLinks(int deliveries) {
        String file = IntStream.rangeClosed(1, deliveries)
                .mapToObj(n -> "{'name': 'D', 'bins': [{'_key': '%d'}, {'_key': '%d'}]}".formatted(n, n + 1))
                .collect(Collectors.joining(",", "[", "]"));
        return site.wire().record(() -> new Clerk(admin, Delivery.class).load(file.replace('\'', '"')));
    }

    private static long parameters(List<String> statements) {
        return statements.stream()
                .flatMapToInt(String::chars)
                .filter(c -> c == '?')
                .count();
    }

    private List<String> saveAll(int rows, IntFunction<Draft> change) {
        Resource aisles = site.resource(Aisle.class);
        var changes = IntStream.rangeClosed(1, rows)
                .mapToObj(n -> change.apply(n).toChange(aisles))
                .toList();
        return site.wire()
                .record(() -> assertThat(site.writer().writeAll(admin.user(), aisles, changes, Progress.NONE))
                        .isInstanceOf(BulkOutcome.Saved.class));
    }

    private long rowsReadForTheLatestSaves(int crates) {
        site.sql("delete from inlay_history");
        admin.save(Delivery.class, add().with("crates", crates, n -> add()));
        long before = rowsRead();
        assertThat(new Chronicle(admin).page(HistoryQuery.ALL, Cursor.NEWEST, 8).entries())
                .hasSize(1);
        long read = rowsRead() - before;
        assertThat(read).isGreaterThan(crates);
        return read;
    }

    /** The pool gives a thread the connection that it had last. */
    private long rowsRead() {
        return site.rows("show session status like 'Handler_read%'").stream()
                .mapToLong(row -> Long.parseLong(row.substring(row.indexOf('|') + 1)))
                .sum();
    }
}
