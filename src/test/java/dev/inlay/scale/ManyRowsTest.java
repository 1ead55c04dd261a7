package dev.inlay.scale;

import static dev.inlay.support.Draft.update;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Admin;
import dev.inlay.Operation;
import dev.inlay.scale.Stockroom.Bin;
import dev.inlay.scale.Stockroom.Cask;
import dev.inlay.scale.Stockroom.Crate;
import dev.inlay.scale.Stockroom.Delivery;
import dev.inlay.scale.Stockroom.Drum;
import dev.inlay.scale.Stockroom.Pallet;
import dev.inlay.scale.Stockroom.Sack;
import dev.inlay.support.Chronicle;
import dev.inlay.support.Draft;
import dev.inlay.support.Enhancement;
import dev.inlay.support.TestSite;
import dev.inlay.support.Visitor;
import dev.inlay.write.BulkOutcome;
import dev.inlay.write.Progress;
import java.sql.SQLTransactionRollbackException;
import java.time.LocalDate;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Changing many rows in few statements. */
class ManyRowsTest {

    private static final int FEW = 20;
    private static final int MANY = 10 * FEW;

    @RegisterExtension
    final TestSite site = TestSite.of(Stockroom.class);

    private final Visitor admin = site.admin();

    @BeforeEach
    void stock() {
        site.declare(
                Admin.of(Delivery.class).tabular("crates", rows -> {}),
                Admin.of(Bin.class),
                Admin.of(Pallet.class),
                Admin.of(Drum.class),
                Admin.of(Sack.class));
        site.insert("bin (id, name)", "1, 'Top'", "2, 'Low'");
        site.insert("delivery (id, name)", "1, 'Monday'");
        site.insert(
                "crate (id, delivery_id, units, place, code)", FEW + MANY, n -> "%d, 1, 0, 0, 'c%d'".formatted(n, n));
    }

    @Test
    void tenTimesAsManyChangedRowsTakeTheSameStatements() {
        List<String> few = save(FEW, n -> update(n).set("units", n));
        List<String> many = save(MANY, n -> update(FEW + n).set("units", FEW + n));

        assertThat(many)
                .hasSameSizeAs(few)
                .filteredOn(sql -> sql.startsWith("update"))
                .hasSize(1)
                .noneMatch(sql -> sql.contains("code"));
        assertThat(site.rows("select count(*) from crate where units = id")).containsExactly("220");
    }

    @Test
    void aRowAmongManyIsStoredAndRecordedLikeOneAlone() {
        IntFunction<Draft> edit = n -> update(n)
                .set("price", n + ".0625")
                .set("code", "Köln " + n)
                .set("due", LocalDate.of(2026, 1, n))
                .set("tier", "GOLD")
                .set("opened", true)
                .set("bin", 2);
        String all = "select * from crate where id <= 20 order by id";
        String history = "select changes from inlay_history where entity = 'Crate' order by id";
        IntStream.rangeClosed(1, FEW).forEach(n -> save(1, one -> edit.apply(n)));
        List<String> alone = site.rows(all);
        List<String> recorded = site.rows(history);
        site.sql("delete from inlay_history");
        site.sql("update crate set price = null, code = concat('c', id), due = null, tier = null, opened = null,"
                + " bin_id = null");

        assertThat(save(FEW, edit)).filteredOn(sql -> sql.startsWith("update")).hasSize(1);

        assertThat(site.rows(all)).isEqualTo(alone);
        assertThat(site.rows(history)).hasSize(FEW).containsExactlyInAnyOrderElementsOf(recorded);
    }

    @Test
    void takingItBackIsAsShort() {
        save(MANY, n -> update(n).set("price", n).set("bin", 1));

        List<String> sent = site.wire().record(() -> new Chronicle(admin).revert(0));

        assertThat(sent).filteredOn(sql -> sql.startsWith("update")).hasSize(1);
        assertThat(site.rows("select id from crate where price is not null or bin_id is not null"))
                .isEmpty();
    }

    @Test
    void aRefusedChangeIsNamed() {
        assertThat(admin.refusals(
                        Delivery.class,
                        update(1).with("crates", FEW, n -> update(n).set("units", n == 7 ? 1_000_000 : n))))
                .singleElement()
                .asString()
                .startsWith("INVALID crates[6]");
        assertThat(site.rows("select id from crate where units > 0")).isEmpty();
    }

    @Test
    void uniqueValuesMoveOnFromRowToRow() {
        save(FEW, n -> update(n).set("code", n == FEW ? "last" : "c" + (n + 1)));

        assertThat(site.rows("select count(*) from crate where code = concat('c', id + 1)"))
                .containsExactly("19");
    }

    @Test
    void versionsMoveOnInOneUpdate() {
        site.insert("drum (id, units, version)", FEW, n -> "%d, 0, %d".formatted(n, n % 3));

        List<String> sent =
                site.wire().record(() -> saveAll(Drum.class, n -> update(n).set("units", n)));

        assertThat(sent).filteredOn(sql -> sql.startsWith("update")).hasSize(1);
        assertThat(site.rows("select count(*) from drum where units = id and version = mod(id, 3) + 1"))
                .containsExactly("20");
    }

    @Test
    void aHookGoesOnFromTheNewVersionAndSeesTheUnsavedParent() {
        site.declare(Admin.of(Delivery.class)
                .tabular(Drum.class, rows -> rows.after(Operation.CHANGE, (drum, user) -> drum.topUp())));
        site.insert("drum (id, delivery_id, units, version)", FEW, n -> n + ", 1, 0, 5");

        List<String> sent = site.wire()
                .record(() -> admin.save(
                        Delivery.class,
                        update(1)
                                .set("name", "Sun")
                                .with("drums", FEW, n -> update(n).set("units", n))));

        assertThat(sent)
                .filteredOn(sql -> sql.startsWith("update drum") && sql.contains("case"))
                .hasSize(1);
        assertThat(site.rows("select count(*) from drum where units = id + 3 and version = 7"))
                .containsExactly("20");
        assertThat(site.rows("select name from delivery")).containsExactly("Sun");
    }

    @Test
    void aParentThatIsAlwaysLoadedAlongKeepsItsOwnChange() {
        site.declare(Admin.of(Delivery.class).tabular(Cask.class, rows -> {}));
        site.insert("cask (id, delivery_id, units, version)", FEW, n -> n + ", 1, 0, 0");

        admin.save(
                Delivery.class,
                update(1).set("name", "Sun").with("casks", FEW, n -> update(n).set("units", n)));

        assertThat(site.rows("select count(*) from cask where units = id and version = 1"))
                .containsExactly("20");
        assertThat(site.rows("select name from delivery")).containsExactly("Sun");
    }

    @Test
    void whatAHookChangesAfterwardsIsStoredAndRecorded() {
        site.declare(Admin.of(Crate.class).after(Operation.CHANGE, (crate, user) -> crate.moveTo(77)));

        saveAll(Crate.class, n -> update(n).set("units", n));

        assertThat(site.rows("select count(*) from crate where units = id and place = 77"))
                .containsExactly("20");
        assertThat(site.rows("select changes from inlay_history"))
                .hasSize(FEW)
                .allSatisfy(changes -> assertThat(changes).contains("units", "place", "77"));
    }

    @Test
    void rowsWhoseCollectionsAreNotLoadedShareAnUpdateAndKeepThem() {
        site.insert("delivery (id, name)", FEW - 1, n -> (n + 1) + ", 'Monday'");
        site.insert("delivery_bins (delivery_id, bins_id)", "1, 2");

        List<String> sent =
                site.wire().record(() -> saveAll(Delivery.class, n -> update(n).set("name", "Day " + n)));

        assertThat(sent).filteredOn(sql -> sql.startsWith("update")).hasSize(Enhancement.IS_ON ? FEW : 1);
        assertThat(site.rows("select bins_id from delivery_bins")).containsExactly("2");
        assertThat(site.rows("select count(*) from crate")).containsExactly("220");
    }

    @Test
    void linksThatChangeWithTheirRowsAreStored() {
        site.declare(Admin.of(Delivery.class).tabular("bins", rows -> {}), Admin.of(Bin.class));
        site.insert("delivery (id, name)", FEW - 1, n -> (n + 1) + ", 'Monday'");

        saveAll(Delivery.class, n -> update(n).set("name", "Day " + n).with("bins", Draft.link(2)));

        assertThat(site.rows("select count(*) from delivery_bins")).containsExactly("20");
        assertThat(site.rows("select id from delivery where name = 'Monday'")).isEmpty();
    }

    @Test
    void aDeadlockIsAConflict() {
        site.wire().failAt("update crate", new SQLTransactionRollbackException("Deadlock", "40001", 1213));

        assertThat(admin.refusals(
                        Delivery.class,
                        update(1).with("crates", FEW, n -> update(n).set("units", n))))
                .containsExactly("CONFLICT");
    }

    @Test
    void aCallbackRunsForEachRow() {
        site.insert("pallet (id, units, revisions)", FEW, n -> n + ", 0, 0");
        site.insert("sack (id, units)", FEW, n -> n + ", 0");
        Sack.WRITES.set(0);

        saveAll(Pallet.class, n -> update(n).set("units", 1));
        saveAll(Sack.class, n -> update(n).set("units", 1));

        assertThat(Sack.WRITES).hasValue(FEW);
        assertThat(site.rows("select distinct units, revisions from pallet")).containsExactly("1|1");
    }

    private void saveAll(Class<?> type, IntFunction<Draft> change) {
        var resource = site.resource(type);
        var changes = IntStream.rangeClosed(1, FEW)
                .mapToObj(n -> change.apply(n).toChange(resource))
                .toList();
        assertThat(site.writer().writeAll(admin.user(), resource, changes, Progress.NONE))
                .isInstanceOf(BulkOutcome.Saved.class);
    }

    private List<String> save(int crates, IntFunction<Draft> change) {
        return site.wire().record(() -> admin.save(Delivery.class, update(1).with("crates", crates, change)));
    }
}
