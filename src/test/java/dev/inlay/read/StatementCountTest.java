package dev.inlay.read;

import static dev.inlay.Operation.ADD;
import static dev.inlay.Operation.CHANGE;
import static dev.inlay.Operation.DELETE;
import static dev.inlay.Operation.VIEW;
import static dev.inlay.support.Draft.add;
import static dev.inlay.support.Draft.delete;
import static dev.inlay.support.Draft.update;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Admin;
import dev.inlay.AdminBuilder;
import dev.inlay.Scope;
import dev.inlay.support.Draft;
import dev.inlay.support.Shop;
import dev.inlay.support.Shop.Customer;
import dev.inlay.support.Shop.Invoice;
import dev.inlay.support.TestSite;
import dev.inlay.support.Visitor;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.provider.ValueSource;

/** Each count holds for 20 rows and for 1,000, though every line has its own product and every reference is eager. */
@org.junit.jupiter.params.ParameterizedClass
@ValueSource(ints = {20, 1000})
class StatementCountTest {

    @RegisterExtension
    final TestSite site = TestSite.of(Shop.class);

    private final int size;
    private final Visitor north = site.as("north", "SALES");

    StatementCountTest(int size) {
        this.size = size;
    }

    @BeforeEach
    void declare() {
        site.insert("branch (id, name)", size, n -> n + ", 'north'");
        site.insert("customer (id, name, branch_id)", size, n -> "%d, 'C%d', %d".formatted(n, n, n));
        site.insert("product (id, name, branch_id)", size, n -> "%d, 'P%d', %d".formatted(n, n, n));
        site.insert("invoice (id, customer_id)", size, n -> n + ", " + n);
        site.insert("line (id, invoice_id, product_id, quantity)", size, n -> "%d, 1, %d, 1".formatted(n, n));
        declare(invoices -> invoices.list("reference", "customer", "customer.branch.name"));
    }

    @Test
    void aPageOfAListTakesTwoAndItsCountOne() {
        assertThat(sent(() -> north.list(Invoice.class, "sort=customer"))).hasSize(2);
        assertThat(sent(() -> north.count(Invoice.class))).hasSize(1);
    }

    @Test
    void aPageIsCutBeforeAnythingIsJoined() {
        assertThat(sent(() -> site.admin().list(Invoice.class)).getFirst()).doesNotContain("join");
    }

    @Test
    void computedColumnsLoadWhatTheyTouchOnceForAllRows() {
        declare(invoices -> invoices.computed("home", String.class, (invoice, user) -> invoice.customer.name)
                .list("units", "home"));

        assertThat(sent(() -> assertThat(north.column(Invoice.class, "home")).allMatch(name -> name.startsWith("C"))))
                .hasSize(6);
    }

    @Test
    void aRecordOpensWithItsInlineInFour() {
        assertThat(sent(() -> {
                    north.open(Invoice.class, 1);
                    north.children(Invoice.class, 1, "lines");
                    north.countChildren(Invoice.class, 1, "lines");
                }))
                .hasSize(4);
    }

    @Test
    void aPickerTakesTwo() {
        assertThat(sent(() -> north.choices(Invoice.class, "customer", "c"))).hasSize(2);
    }

    @Test
    void changingTenLinesTakesAnUpdateEachAndThirteenMore() {
        Draft change =
                update(1).with("lines", 10, n -> update(n).set("quantity", 2).set("product", n + 10));

        List<String> sent = sent(() -> north.save(Invoice.class, change));

        assertThat(sent).filteredOn(sql -> sql.startsWith("update line")).hasSize(10);
        assertThat(sent).hasSize(10 + 13);
    }

    @Test
    void rowsAreNeverLockedByARangeOfKeys() {
        Draft change = update(1).with("lines", 20, n -> update(n).set("quantity", 2));

        assertThat(sent(() -> north.save(Invoice.class, change)))
                .filteredOn(sql -> sql.matches(".* for (no key )?update.*"))
                .isNotEmpty()
                .noneMatch(sql -> sql.contains(" between "));
    }

    @Test
    void addingALineDoesNotLoadTheOthers() {
        List<String> sent = sent(() -> north.save(Invoice.class, update(1).with("lines", add().set("product", 1))));

        assertThat(sent)
                .hasSize(9)
                .filteredOn(sql -> sql.contains("from line"))
                .singleElement()
                .asString()
                .endsWith("where l1_0.id=?");
    }

    @Test
    void removingTenLinesTakesADeleteEachAndTenMore() {
        List<String> sent = sent(() -> north.save(Invoice.class, update(1).with("lines", 10, Draft::delete)));

        assertThat(sent).filteredOn(sql -> sql.startsWith("delete from line")).hasSize(10);
        assertThat(sent).hasSize(10 + 10);
    }

    @Test
    void creatingChildrenTakesOneBatchAndTenMore() {
        Draft change = add().set("customer", 1).with("lines", size, n -> add().set("product", n));

        List<String> sent = sent(() -> north.save(Invoice.class, change));

        assertThat(sent).filteredOn(sql -> !sql.startsWith("insert into line")).hasSize(10);
        assertThat(sent).hasSize(11);
    }

    @Test
    void deletingAParentTakesAStatementFor500ChildrenAndTenMore() {
        List<String> sent = sent(() -> north.save(Invoice.class, delete(1)));

        assertThat(sent)
                .filteredOn(sql -> sql.matches("delete .*from line .* in \\(.*"))
                .hasSize(Math.ceilDiv(size, 500));
        assertThat(sent).hasSize(Math.ceilDiv(size, 500) + 10);
    }

    private void declare(UnaryOperator<AdminBuilder<Invoice>> options) {
        site.declare(
                Admin.of(Customer.class)
                        .allow("SALES", VIEW)
                        .scope(user -> user.isAdmin() ? Scope.all() : Scope.is("branch.name", user.name())),
                options.apply(Admin.of(Invoice.class))
                        .allow("SALES", VIEW, ADD, CHANGE, DELETE)
                        .scope(user -> Scope.via(Invoice::getCustomer))
                        .tabular(Invoice::getLines));
    }

    private List<String> sent(Runnable work) {
        return site.wire().record(work);
    }
}
