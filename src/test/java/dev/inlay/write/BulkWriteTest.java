package dev.inlay.write;

import static dev.inlay.Operation.ADD;
import static dev.inlay.Operation.CHANGE;
import static dev.inlay.Operation.DELETE;
import static dev.inlay.Operation.VIEW;
import static dev.inlay.support.Draft.act;
import static dev.inlay.support.Draft.add;
import static dev.inlay.support.Draft.delete;
import static dev.inlay.support.Draft.update;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Action;
import dev.inlay.Admin;
import dev.inlay.Scope;
import dev.inlay.User;
import dev.inlay.support.Draft;
import dev.inlay.support.EnoughOn;
import dev.inlay.support.Shop;
import dev.inlay.support.Shop.Customer;
import dev.inlay.support.Shop.Invoice;
import dev.inlay.support.TestSite;
import dev.inlay.support.Vendor;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

@EnoughOn(Vendor.MYSQL)
class BulkWriteTest {
    private static final User CLERK = User.of("north", "SALES");

    @RegisterExtension
    final TestSite site = TestSite.of(Shop.class);

    private final List<String> calls = new ArrayList<>();

    @BeforeEach
    void declare() {
        Shop.stock(site);
        site.declare(
                Admin.of(Customer.class)
                        .action(Action.of("Activate", (customer, user) -> customer.activate()))
                        .before(CHANGE, (customer, user) -> calls.add("before " + customer.name))
                        .afterCommit(CHANGE, (customer, user) -> calls.add("committed " + customer.name))
                        .validate(customer -> !customer.name.equals("Stubborn"), "Not this one.")
                        .scope(user -> Scope.is("branch.name", user.name()))
                        .allow("SALES", VIEW, ADD, CHANGE, DELETE),
                Admin.of(Invoice.class).allow("SALES", VIEW, DELETE));
    }

    @Test
    void eachRowIsHookedAndRecordedAsASaveOfItsOwn() {
        BulkOutcome outcome = writeAll(
                Customer.class,
                Progress.NONE,
                update(1).set("city", "Pisa"),
                update(3).set("city", "Bergen"),
                add().set("name", "Eve").set("branch", 1));

        assertThat(((BulkOutcome.Saved) outcome).stored())
                .map(row -> row.label() + " " + row.wrote())
                .containsExactly("Ann true", "Amy false", "Eve true");
        assertThat(calls).containsExactly("before Ann", "committed Ann");
        assertThat(site.rows("select count(distinct save_id) from inlay_history where root_key = row_key"))
                .containsExactly("2");
    }

    @Test
    void oneRefusedRowInALaterBatchTakesAllOthersBack() {
        customers(120);
        site.sql("update customer set name = 'Stubborn' where id = 110");

        assertThat(refusals(writeAll(Customer.class, Progress.NONE, activations(120))))
                .containsExactly("INVALID [99]");
        assertThat(site.rows("select id from customer where active is not null"))
                .isEmpty();
        assertThat(site.rows("select id from inlay_history")).isEmpty();
        assertThat(calls).noneMatch(call -> call.startsWith("committed"));
    }

    @Test
    void aRowOutOfScopeIsNotFound() {
        assertThat(refusals(writeAll(Customer.class, Progress.NONE, act(1, "Activate"), act(2, "Activate"))))
                .containsExactly("NOT_FOUND [1]");
    }

    @Test
    void progressIsToldAndCancellingStoresNothing() {
        customers(120);
        List<Integer> told = new ArrayList<>();

        BulkOutcome outcome = writeAll(Customer.class, rows -> told.add(rows) && rows < 100, activations(120));

        assertThat(outcome).isInstanceOf(BulkOutcome.Cancelled.class);
        assertThat(told).containsExactly(50, 100);
        assertThat(site.rows("select id from customer where active is not null"))
                .isEmpty();
        assertThat(calls).noneMatch(call -> call.startsWith("committed"));
    }

    @Test
    void aTransactionThatItsCallerTakesBackStoresNothing() {
        List<Change> changes = changes(Customer.class, act(1, "Activate"));
        BulkOutcome outcome = site.writer()
                .transact(
                        CLERK,
                        transaction -> transaction.writeAll(site.resource(Customer.class), changes, Progress.NONE),
                        any -> false,
                        problem -> new BulkOutcome.Refused(List.of(problem)));

        assertThat(outcome).isInstanceOf(BulkOutcome.Saved.class);
        assertThat(site.rows("select id from customer where active is not null"))
                .isEmpty();
        assertThat(calls).containsExactly("before Ann");
    }

    @Test
    void theRowsOfABatchShareTheirQueries() {
        customers(40);

        List<String> few = site.wire().record(() -> writeAll(Customer.class, Progress.NONE, activations(20)));
        site.sql("update customer set active = null");
        List<String> many = site.wire().record(() -> writeAll(Customer.class, Progress.NONE, activations(40)));

        assertThat(many)
                .filteredOn(sql -> sql.startsWith("select"))
                .hasSameSizeAs(
                        few.stream().filter(sql -> sql.startsWith("select")).toList());
    }

    @Test
    void whatACascadeDeletesIsRecordedUnderItsOwnTopRow() {
        writeAll(Invoice.class, Progress.NONE, delete(1), delete(2));

        assertThat(site.rows("select row_key, root_entity, root_key from inlay_history where entity = 'Line'"))
                .containsExactlyInAnyOrder("1|Invoice|1", "2|Invoice|1", "3|Invoice|2");
    }

    @Test
    void aRefusalBelowARecordIsLaidOnThatRecord() {
        site.insert("parcel (line_id, label)", "3, 'Box'");

        assertThat(refusals(writeAll(Invoice.class, Progress.NONE, delete(1), delete(2))))
                .containsExactly("CONFLICT [1]");
        assertThat(site.rows("select id from line")).hasSize(3);
    }

    @Test
    void goingOnWithTheOthersLeavesOnlyTheRefusedRows() {
        customers(120);
        site.sql("update customer set name = 'Stubborn' where id in (12, 110)");

        PartialWrite left = PartialWrite.ofWriting(
                site.writer(),
                CLERK,
                site.resource(Customer.class),
                changes(Customer.class, activations(120)),
                Progress.NONE);

        assertThat(left.done()).isEqualTo(118);
        assertThat(left.refused()).containsOnlyKeys(1, 99);
        assertThat(site.rows("select id from customer where id > 10 and active is null"))
                .containsExactlyInAnyOrder("12", "110");
        assertThat(calls).filteredOn(call -> call.startsWith("committed")).hasSize(118);
    }

    @Test
    void goingOnOutlastsAFaultInTheApplicationsCode() {
        site.declare(Admin.of(Customer.class)
                .action(Action.of("Shout", (customer, user) -> customer.city = customer.email.toUpperCase(Locale.ROOT)))
                .allow("SALES", VIEW, CHANGE));

        PartialWrite left = PartialWrite.ofWriting(
                site.writer(),
                CLERK,
                site.resource(Customer.class),
                changes(Customer.class, act(3, "Shout"), act(1, "Shout")),
                Progress.NONE);

        assertThat(left.refused()).containsOnlyKeys(0);
        assertThat(site.rows("select city from customer where id = 1")).containsExactly("ANN@EXAMPLE.COM");
    }

    private void customers(int count) {
        site.insert("customer (id, name, branch_id)", count, i -> "%d, 'C%d', 1".formatted(10 + i, i));
    }

    private static Draft[] activations(int count) {
        return IntStream.rangeClosed(1, count)
                .mapToObj(i -> act(10 + i, "Activate"))
                .toArray(Draft[]::new);
    }

    private BulkOutcome writeAll(Class<?> entity, Progress progress, Draft... drafts) {
        return site.writer().writeAll(CLERK, site.resource(entity), changes(entity, drafts), progress);
    }

    private List<Change> changes(Class<?> entity, Draft... drafts) {
        return Stream.of(drafts)
                .map(draft -> draft.toChange(site.resource(entity)))
                .toList();
    }

    private static List<String> refusals(BulkOutcome outcome) {
        return ((BulkOutcome.Refused) outcome)
                .problems().stream()
                        .map(problem -> problem.kind() + " " + problem.path())
                        .toList();
    }
}
