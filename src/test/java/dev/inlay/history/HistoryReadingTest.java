package dev.inlay.history;

import static dev.inlay.support.Draft.act;
import static dev.inlay.support.Draft.add;
import static dev.inlay.support.Draft.delete;
import static dev.inlay.support.Draft.update;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Action;
import dev.inlay.Admin;
import dev.inlay.Operation;
import dev.inlay.User;
import dev.inlay.model.value.Key;
import dev.inlay.read.history.HistoryEntry;
import dev.inlay.read.history.HistoryPage;
import dev.inlay.read.history.HistoryPage.Cursor;
import dev.inlay.read.history.HistoryQuery;
import dev.inlay.registry.Resource;
import dev.inlay.support.Chronicle;
import dev.inlay.support.H2IsEnough;
import dev.inlay.support.Shop.Customer;
import dev.inlay.support.Shop.Invoice;
import dev.inlay.support.Shop.Line;
import dev.inlay.support.Shop.Parcel;
import dev.inlay.support.TestSite;
import dev.inlay.support.Visitor;
import dev.inlay.write.Progress;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class HistoryReadingTest extends ShopHistory {

    private static final String COLUMNS =
            "inlay_history (save_id, saved_at, username, root_entity, root_key, entity, row_key, operation, changes)";

    @Test
    void anEntryTellsWhoSavedWhenAndByWhichAction() {
        site.declare(customers().action(Action.of("Turn on", (customer, user) -> customer.activate())));
        new Visitor(site, User.of("u-17", User.ADMIN).withDisplayName("Zoë")).save(Customer.class, act(1, "turn-on"));

        assertThat(all.entry(0).stamp())
                .isEqualTo(new HistoryEntry.Stamp(TestSite.NOW, "u-17", "Zoë", "Turn on", "", false, false));
    }

    @Test
    void rowsThatWereAddedChangedAndDeletedStandUnderTheirRecord() {
        admin.save(
                Invoice.class,
                update(1)
                        .set("reference", "N-2")
                        .with(
                                "lines",
                                update(1).set("quantity", 4),
                                delete(2),
                                add().set("product", 3).set("code", "c")));

        assertThat(all.of(Invoice.class, 1))
                .singleElement()
                .asString()
                .startsWith("CHANGED N-2 [reference: N-1 > N-2; lines: ")
                .contains(
                        "ADDED c [product: > Wax; quantity: > 1; code: > c]",
                        "CHANGED a [quantity: 1 > 4]",
                        "DELETED b [product: Olives >; quantity: 2 >; code: b >]");
    }

    @Test
    void changedRowsStandInTheOrderOfTheirKeysHoweverTheDatabaseKeepsThem() {
        site.insert("line (id, invoice_id, quantity, code)", "12, 1, 1, 'x'", "9, 1, 1, 'y'");
        admin.save(
                Invoice.class,
                update(1).with("lines", update(12).set("quantity", 2), update(9).set("quantity", 3)));

        assertThat(all.of(Invoice.class, 1))
                .containsExactly("CHANGED N-1 [lines: CHANGED y [quantity: 1 > 3], CHANGED x [quantity: 1 > 2]]");
    }

    @Test
    void rowsThatWentWithTheirRecordStandInTheOrderOfTheirKeys() {
        site.insert("line (id, invoice_id, quantity, code)", "12, 1, 1, 'x'", "9, 1, 1, 'y'");
        admin.save(Invoice.class, delete(1));

        assertThat(all.site())
                .singleElement()
                .asString()
                .containsSubsequence("DELETED a", "DELETED b", "DELETED y", "DELETED x");
    }

    @Test
    void aChildThatIsSavedOnItsOwnScreensIsInTheHistoryOfEachRecordAboveIt() {
        site.declare(
                Admin.of(Invoice.class).tabular(Invoice::getLines, lines -> lines.tabular(Parcel.class, parcels -> {})),
                Admin.of(Parcel.class),
                Admin.of(Line.class));
        Key box = admin.save(Parcel.class, add().set("label", "Box").set("line", 1))
                .key();
        admin.save(Parcel.class, delete(box));
        admin.save(Line.class, update(2).set("invoice", 2));

        assertThat(all.of(Invoice.class, 1))
                .containsExactly(
                        "CHANGED N-1 [lines: MOVED b]",
                        "CHANGED N-1 [lines: CHANGED a [parcels: DELETED Box [label: Box >]]]",
                        "CHANGED N-1 [lines: CHANGED a [parcels: ADDED Box [label: > Box]]]");
        assertThat(all.of(Invoice.class, 2)).containsExactly("CHANGED S-1 [lines: MOVED b]");
        assertThat(all.site().getLast()).isEqualTo("ADDED Box [line: > a; label: > Box]");
    }

    @Test
    void aChildThatIsSavedInAnInlineIsInItsOwnHistoryToo() {
        site.declare(Admin.of(Invoice.class).tabular(Invoice::getLines), Admin.of(Line.class));
        admin.save(
                Invoice.class,
                update(1).with("lines", update(1).set("quantity", 4), update(2).set("quantity", 5)));

        assertThat(all.of(Line.class, 1)).containsExactly("CHANGED a [quantity: 1 > 4]");
        assertThat(all.entry(0).others()).isEmpty();
    }

    @Test
    void eachRecordOfABulkWriteHasAnEntryOfItsOwn() {
        Resource invoices = site.resource(Invoice.class);
        site.writer()
                .writeAll(
                        admin.user(),
                        invoices,
                        List.of(delete(1).toChange(invoices), delete(2).toChange(invoices)),
                        Progress.NONE);

        assertThat(all.site()).hasSize(2);
        assertThat(south.site())
                .singleElement()
                .asString()
                .startsWith("DELETED S-1")
                .contains("quantity: 3");
        assertThat(south.isOffered(0)).isTrue();
    }

    @Test
    void filtersNarrowByUserEntityOperationAndTime() {
        seller.save(Customer.class, update(1).set("city", "Pisa"));
        site.sql("update inlay_history set saved_at = '2026-02-01 23:59:59.5'");
        admin.save(Invoice.class, update(1).with("lines", delete(2)));
        admin.save(Customer.class, delete(3));
        Instant midnight = Instant.parse("2026-02-02T00:00:00Z");

        assertThat(records("north", null, null, null, null)).containsExactly("Ann");
        assertThat(records("north ", null, null, null, null)).isEmpty();
        assertThat(records("nörth", null, null, null, null)).isEmpty();
        assertThat(records("", Invoice.class, null, null, null)).containsExactly("N-1");
        assertThat(records("", null, Operation.DELETE, null, null)).containsExactly("Amy");
        assertThat(records("admin", null, Operation.CHANGE, null, null)).containsExactly("N-1");
        assertThat(records("", null, Operation.ADD, null, null)).isEmpty();
        assertThat(records("", null, null, midnight, null)).containsExactly("Amy", "N-1");
        assertThat(records("", null, null, null, midnight)).containsExactly("Ann");
        assertThat(records("", null, null, TestSite.NOW.plusSeconds(1), null)).isEmpty();
    }

    @Test
    void theUserFilterFindsEverySpellingThatDiffersInCaseAlone() {
        site.as("Jörg", User.ADMIN).save(Customer.class, update(1).set("city", "Pisa"));
        site.as("jorg", User.ADMIN).save(Customer.class, update(2).set("city", "Pisa"));
        site.as("JÖRG", User.ADMIN).save(Customer.class, update(3).set("city", "Pisa"));

        assertThat(records("jörg", null, null, null, null)).containsExactly("Amy", "Ann");
        assertThat(records("JORG", Customer.class, null, null, null)).containsExactly("Bob");
        assertThat(records("j%", null, null, null, null)).isEmpty();
    }

    @Test
    void pagesNeitherRepeatNorDropSavesWhoseRowsInterleave() {
        site.insert(
                COLUMNS,
                60,
                i -> i <= 30
                        ? logged(i, "Invoice", 1, "Line", 1, change("quantity", i))
                        : logged(i - 30, "Invoice", 1, "Line", 2, change("quantity", i)));

        List<String> ids = new ArrayList<>();
        for (Optional<Cursor> next = Optional.of(Cursor.NEWEST); next.isPresent(); ) {
            HistoryPage page = all.page(HistoryQuery.ALL, next.get(), 7);
            page.entries().forEach(entry -> ids.add(entry.id()));
            next = page.older();
        }
        assertThat(ids).hasSize(30).doesNotHaveDuplicates().isSortedAccordingTo(Comparator.reverseOrder());
    }

    @Test
    void aPageOfAScopedUserLooksOnlySoFarAndCanBeContinued() {
        admin.save(Customer.class, update(1).set("city", "Pisa"));
        site.insert(COLUMNS, 1000, i -> logged(i, "Customer", 2, "Customer", 2, change("city", i)));

        HistoryPage first = north.page(HistoryQuery.ALL, Cursor.NEWEST, 2);
        HistoryPage second = north.page(HistoryQuery.ALL, first.older().orElseThrow(), 2);

        assertThat(first.entries()).isEmpty();
        assertThat(Chronicle.told(second)).containsExactly("CHANGED Ann [city: Oslo > Pisa]");
        assertThat(second.older()).isEmpty();
    }

    @Test
    @H2IsEnough
    void statementsDoNotGrowWithTheEntriesOrTheirRows() {
        Runnable save =
                () -> admin.save(Invoice.class, add().set("customer", 1).with("lines", add().set("product", 1)));
        save.run();
        List<String> forOne = site.wire().record(north::site);
        IntStream.range(0, 20).forEach(i -> save.run());
        admin.save(Invoice.class, add().set("customer", 3).with("lines", 1000, i -> add().set("product", 3)));

        assertThat(site.wire().record(north::site)).hasSameSizeAs(forOne);
        assertThat(north.site()).hasSize(22);
        assertThat(north.entry(0).records().getFirst().inlines().getFirst().rows())
                .hasSize(1000);
    }

    @Test
    void whatTheModelNoLongerKnowsIsPassedOverOrShownAsText() {
        site.insert(
                COLUMNS,
                logged(1, "Voucher", 1, "Voucher", 1, change("city", 1)),
                logged(2, "Customer", 1, "Customer", 1, change("fax", 1)),
                logged(3, "Customer", 1, "Customer", 1, "{\"city\":"),
                logged(4, "Customer", "x", "Customer", "x", change("city", 1)),
                logged(5, "Customer", 1, "Customer", 1, """
                        {"branch":{"old":"N/1","new":"1"},"credit":{"old":"plenty","new":"300"},"tier":{"old":"TIN","new":null}}"""));

        assertThat(all.site())
                .containsExactly("CHANGED Ann [branch: (withheld) > north; credit: plenty > 300; tier: TIN >]");
        assertThat(all.isOffered(0)).isFalse();
    }

    private List<String> records(String user, Class<?> entity, Operation operation, Instant from, Instant until) {
        HistoryQuery query = new HistoryQuery(
                user,
                Optional.ofNullable(entity).map(site::resource),
                Optional.ofNullable(operation),
                Optional.ofNullable(from),
                Optional.ofNullable(until));
        return all.page(query, Cursor.NEWEST, 50).entries().stream()
                .map(entry -> entry.records().getFirst().label())
                .toList();
    }

    private static String logged(int save, String root, Object rootKey, String entity, Object key, String changes) {
        return "'%s', '2026-03-01 12:00:00', 'ann', '%s', '%s', '%s', '%s', 'CHANGE', '%s'"
                .formatted(new UUID(0, save), root, rootKey, entity, key, changes);
    }

    private static String change(String attribute, int value) {
        return "{\"%s\":{\"old\":\"0\",\"new\":\"%d\"}}".formatted(attribute, value);
    }
}
