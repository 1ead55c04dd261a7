package dev.inlay.scale;

import static dev.inlay.support.Draft.delete;
import static dev.inlay.support.Draft.update;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Admin;
import dev.inlay.Operation;
import dev.inlay.scale.Stockroom.Box;
import dev.inlay.scale.Stockroom.Delivery;
import dev.inlay.scale.Stockroom.Drum;
import dev.inlay.scale.Stockroom.Lid;
import dev.inlay.scale.Stockroom.Pallet;
import dev.inlay.scale.Stockroom.Sack;
import dev.inlay.scale.Stockroom.Seal;
import dev.inlay.scale.Stockroom.Slot;
import dev.inlay.scale.Stockroom.Stop;
import dev.inlay.scale.Stockroom.Tub;
import dev.inlay.support.Draft;
import dev.inlay.support.TestSite;
import dev.inlay.support.Visitor;
import dev.inlay.write.BulkOutcome;
import dev.inlay.write.Problem;
import dev.inlay.write.Progress;
import java.sql.SQLTransactionRollbackException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Deleting many rows in few statements. */
class SharedDeletionsTest {

    private static final int FEW = 20;

    @RegisterExtension
    final TestSite site = TestSite.of(Stockroom.class);

    private final Visitor admin = site.admin();

    @BeforeEach
    void stock() {
        site.declare(
                Admin.of(Delivery.class)
                        .tabular("crates", rows -> {})
                        .tabular(Drum.class, rows -> {})
                        .tabular(Stop.class, rows -> {})
                        .tabular(Box.class, rows -> {}),
                Admin.of(Seal.class),
                Admin.of(Slot.class),
                Admin.of(Pallet.class),
                Admin.of(Sack.class));
        site.insert("delivery (id, name)", FEW, n -> n + ", 'Monday'");
    }

    @Test
    void removedLinesShareOneStatementAndAreRecorded() {
        crates(FEW + 1, 1);

        assertThat(shared(() -> admin.save(Delivery.class, update(1).with("crates", FEW, Draft::delete))))
                .containsExactly("crate");

        assertThat(site.rows("select id from crate")).containsExactly("21");
        assertThat(site.rows("select changes from inlay_history where operation = 'DELETE'"))
                .hasSize(FEW)
                .anyMatch(changes -> changes.contains("c17"));
    }

    @Test
    void eachLevelOfManyRecordsTakesOneWhateverItsKeyOrVersion() {
        crates(2 * FEW, FEW);
        site.insert("seal (id, crate_id)", FEW, n -> n + ", " + n);
        site.insert("slot (crate_id, place)", FEW, n -> (FEW + n) + ", 1");
        site.insert("stop (delivery_id, leg)", FEW, n -> n + ", 1");
        site.insert("drum (id, delivery_id, units, version)", FEW, n -> "%d, %d, 0, %d".formatted(n, n, n % 3));

        assertThat(shared(() -> deleteAll(Delivery.class)))
                .containsExactlyInAnyOrder("seal", "slot", "crate", "stop", "drum");

        assertThat(site.rows("select id from delivery")).isEmpty();
        assertThat(site.rows("select count(*) from inlay_history where operation = 'DELETE'"))
                .containsExactly("140");
    }

    @Test
    void aTreeGoesLevelByLevel() {
        site.insert("box (id, delivery_id)", 5, n -> n + ", 1");
        site.insert("box (id, delivery_id, within_id)", FEW, n -> "%d, 1, %d".formatted(100 + n, 1 + n % 5));

        assertThat(shared(() -> admin.save(Delivery.class, delete(1)))).containsExactly("box", "box");

        assertThat(site.rows("select count(*) from inlay_history where entity = 'Box'"))
                .containsExactly("25");
    }

    @Test
    void aRefusedLineIsNamed() {
        crates(FEW, 1);
        site.insert("complaint (id, crate_id)", "1, 7");

        assertThat(admin.refusals(Delivery.class, update(1).with("crates", FEW, Draft::delete)))
                .containsExactly("CONFLICT crates[6]");
        assertThat(site.rows("select count(*) from crate")).containsExactly("20");
    }

    @Test
    void aRefusedRecordIsNamedThoughTheLinesOfAllHaveGone() {
        crates(FEW, FEW);
        site.sql("delete from crate where delivery_id = 1");
        site.insert("complaint (id, delivery_id)", "1, 7");

        assertThat(((BulkOutcome.Refused) writeAll(Delivery.class)).problems())
                .extracting(Problem::path)
                .containsExactly("[6]");
        assertThat(site.rows("select count(*) from crate")).containsExactly("19");
    }

    @Test
    void anOrphanDoesNotStartTheDeletionsBeforeTheUpdates() {
        site.declare(Admin.of(Delivery.class)
                .tabular(Lid.class, rows -> {})
                .tabular(Tub.class, rows -> rows.before(Operation.CHANGE, (tub, user) -> tub.open())));
        site.insert("tub (id, delivery_id, units)", "1, 1, 0");
        site.insert("lid (id, delivery_id)", FEW, n -> n + ", 1");
        site.insert("lid (id, tub_id)", "21, 1");
        Draft change = update(1)
                .with("lids", FEW, Draft::delete)
                .with("tubs", update(1).set("units", 1));

        assertThat(site.wire().record(() -> admin.save(Delivery.class, change)))
                .filteredOn(sql -> sql.matches("(update|delete) .*"))
                .extracting(sql -> sql.substring(0, 6))
                .containsExactly("delete", "update", "delete");
        assertThat(site.rows("select id from lid")).isEmpty();
    }

    @Test
    void aCallbackRunsForEachRowAndALazyValueIsRecorded() {
        site.insert("sack (id, units)", FEW, n -> n + ", 0");
        site.insert("pallet (id, units, revisions, remark)", FEW, n -> n + ", 0, 0, 'Fragile'");
        Sack.WRITES.set(0);

        assertThat(shared(() -> deleteAll(Sack.class))).isEmpty();
        deleteAll(Pallet.class);

        assertThat(Sack.WRITES).hasValue(FEW);
        assertThat(site.rows("select changes from inlay_history where entity = 'Pallet'"))
                .hasSize(FEW)
                .allMatch(changes -> changes.contains("Fragile"));
    }

    @Test
    void aDeadlockIsAConflict() {
        crates(FEW, 1);
        site.wire().failAt("delete", new SQLTransactionRollbackException("Deadlock", "40001", 1213));

        assertThat(admin.refusals(Delivery.class, delete(1))).containsExactly("CONFLICT");
        assertThat(site.rows("select count(*) from crate")).containsExactly("20");
    }

    private void crates(int crates, int deliveries) {
        site.insert(
                "crate (id, delivery_id, units, place, code)",
                crates,
                n -> "%d, %d, 0, 0, 'c%d'".formatted(n, 1 + (n - 1) % deliveries, n));
    }

    /** The table of each statement that deletes a list of rows. */
    private List<String> shared(Runnable work) {
        return site.wire().record(work).stream()
                .filter(sql -> sql.startsWith("delete") && sql.contains(" in ("))
                .map(sql -> sql.replaceFirst(".*?from (\\w+).*", "$1"))
                .toList();
    }

    private void deleteAll(Class<?> type) {
        assertThat(writeAll(type)).isInstanceOf(BulkOutcome.Saved.class);
    }

    private BulkOutcome writeAll(Class<?> type) {
        var resource = site.resource(type);
        var changes = IntStream.rangeClosed(1, FEW)
                .mapToObj(n -> delete(n).toChange(resource))
                .toList();
        return site.writer().writeAll(admin.user(), resource, changes, Progress.NONE);
    }
}
