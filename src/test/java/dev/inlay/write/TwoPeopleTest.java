package dev.inlay.write;

import static dev.inlay.support.Draft.act;
import static dev.inlay.support.Draft.add;
import static dev.inlay.support.Draft.delete;
import static dev.inlay.support.Draft.update;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Action;
import dev.inlay.Admin;
import dev.inlay.AdminBuilder;
import dev.inlay.Operation;
import dev.inlay.Scope;
import dev.inlay.User;
import dev.inlay.model.value.Key;
import dev.inlay.model.value.Value;
import dev.inlay.read.Row;
import dev.inlay.registry.Inline;
import dev.inlay.registry.Resource;
import dev.inlay.registry.RowSource;
import dev.inlay.support.Draft;
import dev.inlay.support.Shop;
import dev.inlay.support.Shop.Invoice;
import dev.inlay.support.Shop.Line;
import dev.inlay.support.Shop.Parcel;
import dev.inlay.support.TestSite;
import dev.inlay.support.Visitor;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Changes that do not touch the same field, and still do not go together. */
class TwoPeopleTest {

    @RegisterExtension
    final TestSite site = TestSite.of(Shop.class);

    private final Visitor me = site.admin();
    private final Visitor kim = site.as("kim", User.ADMIN);
    private Row invoice;
    private Row line;

    @BeforeEach
    void open() {
        Shop.stock(site);
        site.insert("parcel (id, line_id, label)", "1, 1, 'Box'", "2, 2, 'Bag'");
        site.declare(invoices());
        invoice = me.open(Invoice.class, 1);
        line = me.children(Invoice.class, 1, "lines").getFirst();
    }

    @Test
    void aSwappedReferenceConflictsWithAnotherEditOfItsRowInEitherOrder() {
        kim.save(Invoice.class, lines(update(line).set("product", 3)));
        assertThat(me.refusals(Invoice.class, lines(update(line).set("quantity", 9))))
                .containsExactly("CONFLICT lines[0].product");

        site.sql("update line set product_id = 1, quantity = 9 where id = 1");
        assertThat(me.refusals(Invoice.class, lines(update(line).set("product", 3))))
                .containsExactly("CONFLICT lines[0].quantity");

        site.sql("update invoice set customer_id = 3 where id = 1");
        assertThat(me.refusals(Invoice.class, update(invoice).set("reference", "N-2")))
                .containsExactly("CONFLICT customer");
    }

    @Test
    void aSwappedReferenceGoesWithTheSameSwapAndWithEditsOfOtherRows() {
        kim.save(
                Invoice.class,
                update(invoice).set("customer", 3).with("lines", update(line).set("product", 3)));

        me.save(
                Invoice.class,
                update(invoice).with("lines", update(line).set("product", 3).set("quantity", 9)));

        assertThat(site.rows("select product_id, quantity from line where id = 1"))
                .containsExactly("3|9");
    }

    @Test
    void aReadOnlyReferenceConflictsOnlyIfPeoplePickItOnOtherScreens() {
        site.declare(Admin.of(Line.class)
                .field("product", field -> field.readOnly())
                .before(Operation.CHANGE, (row, user) -> row.product = null));
        Row seen = me.open(Line.class, 2);
        kim.save(Line.class, update(seen).set("code", "z"));

        me.save(Line.class, update(seen).set("quantity", 9));
        assertThat(site.rows("select quantity, code from line where id = 2")).containsExactly("9|z");

        site.declare(
                Admin.of(Invoice.class)
                        .tabular(Invoice::getLines, lines -> lines.field("product", field -> field.readOnly())),
                Admin.of(Line.class));
        kim.save(Line.class, update(1).set("product", 3));

        assertThat(me.refusals(Invoice.class, lines(update(line).set("quantity", 9))))
                .containsExactly("CONFLICT lines[0].product");
    }

    @Test
    void theRowsBelowALargeRecordAreReadInStatementsThatADatabaseTakes() {
        site.insert("line (id, invoice_id, quantity)", 2500, n -> "%d, 1, 1".formatted(n + 10));
        Supplier<Map<Key, Seen>> look = () -> seenRows(resource()).toDelete(List.of(invoice.key()));
        Map<Key, Seen> before = look.get();
        site.insert("parcel (id, line_id, label)", "3, 2510, 'Tin'");

        assertThat(site.wire().record(() -> assertThat(look.get()).isNotEqualTo(before)))
                .allSatisfy(sql -> assertThat(sql.split(",").length).isLessThan(1100));
    }

    @Test
    void aDerivedValueThatFollowedAnotherRowDoesNotStopASwap() {
        site.declare(invoices().derive(Admin.attribute("reference"), it -> "U" + it.getUnits()));
        kim.save(Invoice.class, lines(update(line).set("quantity", 9)));

        me.save(Invoice.class, update(invoice).set("customer", 3));

        assertThat(site.rows("select reference, customer_id from invoice where id = 1"))
                .containsExactly("U11|3");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "insert into parcel (id, line_id, label) values (3, 1, 'Tin')",
                "update parcel set label = 'Tin' where id = 1",
                "delete from parcel where id = 1"
            })
    void aDeletionConflictsWithAChangeAtAnyDepthThatWasMadeOutsideInlay(String change) {
        Draft record = delete(invoice).knowing(below(resource(), invoice));
        Draft row = lines(delete(line).knowing(below(inline(), line)));
        Row other = me.children(Invoice.class, 1, "lines").getLast();
        Draft sibling = lines(delete(other).knowing(below(inline(), other)));

        site.sql(change);

        assertThat(me.refusals(Invoice.class, record)).containsExactly("CONFLICT");
        assertThat(me.refusals(Invoice.class, row)).containsExactly("CONFLICT lines[0]");
        me.save(Invoice.class, sibling);
    }

    @Test
    void theHistoryTellsOfChangesBelowARowThatWereNeverRead() {
        site.declare(invoices(), Admin.of(Parcel.class));
        List<Runnable> changes = List.of(
                () -> kim.save(Invoice.class, lines(update(1).with("parcels", add().set("label", "Tin")))),
                () -> kim.save(Parcel.class, update(1).set("label", "Crate")),
                () -> kim.save(Parcel.class, delete(1)));
        Seen first = now();

        for (Runnable change : changes) {
            Seen opened = now();
            change.run();
            assertThat(me.refusals(Invoice.class, delete(invoice).knowing(opened)))
                    .containsExactly("CONFLICT");
            assertThat(me.refusals(Invoice.class, lines(delete(line).knowing(opened))))
                    .containsExactly("CONFLICT lines[0]");
        }

        me.save(Invoice.class, lines(delete(2).knowing(first)));
        me.save(Invoice.class, delete(invoice).knowing(now()));
    }

    @Test
    void aDeletionAlsoComparesTheInlinesThatARowHasOnlyOnItsOwnScreens() {
        site.declare(
                Admin.of(Invoice.class).tabular(Invoice::getLines),
                Admin.of(Line.class).tabular(Parcel.class, parcels -> {}));
        Draft removal = lines(delete(line).knowing(below(inline(), line)));

        kim.save(Line.class, update(1).with("parcels", add().set("label", "Tin")));

        assertThat(me.refusals(Invoice.class, removal)).containsExactly("CONFLICT lines[0]");
    }

    @Test
    void changesOfRowsThatTheUserMayNotViewAreNotTold() {
        site.declare(
                invoices().allow("CLERK", Operation.VIEW, Operation.CHANGE),
                Admin.of(Parcel.class)
                        .allow("CLERK", Operation.VIEW)
                        .scope(user -> user.isAdmin() ? Scope.all() : Scope.is("label", "Box")));
        Seen opened = now();

        kim.save(Parcel.class, update(2).set("label", "Tin"));

        site.as("clerk", "CLERK").save(Invoice.class, act(1, "ship").knowing(opened));
        assertThat(site.rows("select reference from invoice where id = 1")).containsExactly("shipped");
    }

    @Test
    void aSaveIsToldOfEachActionSinceTheRecordWasOpenedAndThenGoesOn() {
        Function<Seen, Draft> edit = known -> update(invoice).knowing(known).with("lines", add().set("code", "c"));
        Seen opened = now();
        kim.save(Invoice.class, act(2, "ship"));
        kim.save(Invoice.class, act(1, "ship"));
        kim.save(Invoice.class, update(1).set("reference", "later"));

        List<Problem> problems = me.problems(Invoice.class, edit.apply(opened));
        assertThat(problems)
                .extracting(Problem::message)
                .containsExactly("kim ran “Ship” on this invoice in the meantime.");

        kim.save(Invoice.class, act(1, "ship"));
        List<Problem> next = me.problems(Invoice.class, edit.apply(opened.knowingOf(problems)));
        assertThat(next).hasSize(1);
        me.save(Invoice.class, edit.apply(opened.knowingOf(next)));
        assertThat(site.rows("select id from line where invoice_id = 1")).hasSize(3);
    }

    @Test
    void aBulkEditMeetsLaterEditsOfItsOwnFieldsAndOfReferences() {
        site.declare(Admin.of(Line.class));
        Resource lines = site.resource(Line.class);
        List<Key> keys =
                me.list(Line.class, "sort=quantity").stream().map(Row::key).toList();
        Map<Key, Seen> seen = seenRows(lines).toEdit(keys);
        Change.Edit nine = new Change.Edit(Optional.empty(), new Value.Text("9"));
        site.sql("update line set quantity = 5 where id = 1");
        site.sql("update line set code = 'z' where id = 2");
        site.sql("update line set product_id = 3 where id = 3");

        assertThat(refusals(
                        lines,
                        keys.stream()
                                .map(key -> new Change.Update(key, Map.of("quantity", nine), Map.of(), seen.get(key)))))
                .containsExactly("[0].quantity", "[2].product");
    }

    @Test
    void aBulkDeletionMeetsLaterChangesAtAnyDepth() {
        List<Key> keys = List.of(invoice.key(), me.open(Invoice.class, 2).key());
        Map<Key, Seen> seen = seenRows(resource()).toDelete(keys);
        site.insert("parcel (id, line_id, label)", "3, 3, 'Tin'");

        assertThat(refusals(resource(), keys.stream().map(key -> new Change.Delete(key, seen.get(key)))))
                .containsExactly("[1]");
    }

    @Test
    void aPageThatIsReadByItsKeysLeavesOutRowsThatWentElsewhere() {
        List<Key> keys = site.reader().childKeys(me.user(), inline(), invoice.key());
        site.sql("update line set invoice_id = 2, code = 'z' where id = 1");

        assertThat(keys).extracting(Key::text).containsExactly("1", "2");
        assertThat(site.reader().children(me.user(), inline(), invoice.key(), keys))
                .extracting(Row::key)
                .containsExactly(keys.getLast());
    }

    private static AdminBuilder<Invoice> invoices() {
        return Admin.of(Invoice.class)
                .tabular(Invoice::getLines, lines -> lines.tabular(Parcel.class, parcels -> {}))
                .action(Action.of("Ship", (invoice, user) -> invoice.reference = "shipped"));
    }

    private static Draft lines(Draft change) {
        return update(1).with("lines", change);
    }

    private Resource resource() {
        return site.resource(Invoice.class);
    }

    private Inline inline() {
        return me.inline(Invoice.class, "lines");
    }

    private Seen now() {
        return Seen.NOTHING.asOf(OptionalLong.of(site.reader().history().latest(me.user(), resource(), invoice.key())));
    }

    private Seen below(RowSource source, Row row) {
        return Seen.NOTHING.withRowsBelow(Optional.of(site.reader()
                .selections()
                .rowsBelow(me.user(), source, List.of(row), 100)
                .get(row.key())));
    }

    private SeenRows seenRows(Resource resource) {
        return new SeenRows(site.reader(), site.registry().access(me.user()), resource, key -> Optional.empty());
    }

    private List<String> refusals(Resource resource, Stream<Change> changes) {
        BulkOutcome outcome = site.writer().writeAll(me.user(), resource, changes.toList(), Progress.NONE);
        return ((BulkOutcome.Refused) outcome)
                .problems().stream().map(Problem::path).toList();
    }
}
