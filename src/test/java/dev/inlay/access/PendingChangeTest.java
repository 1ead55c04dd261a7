package dev.inlay.access;

import static dev.inlay.Admin.attribute;
import static dev.inlay.Operation.ADD;
import static dev.inlay.Operation.DELETE;
import static dev.inlay.Operation.VIEW;
import static dev.inlay.support.Draft.act;
import static dev.inlay.support.Draft.add;
import static dev.inlay.support.Draft.delete;
import static dev.inlay.support.Draft.update;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Action;
import dev.inlay.AdminBuilder;
import dev.inlay.Scope;
import dev.inlay.User;
import dev.inlay.support.Draft;
import dev.inlay.support.EnoughOn;
import dev.inlay.support.Inbox;
import dev.inlay.support.Shop.Customer;
import dev.inlay.support.Shop.Invoice;
import dev.inlay.support.Shop.Line;
import dev.inlay.support.Vendor;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A change that needs an approval waits for it, and its request is as private as its record. */
@EnoughOn(Vendor.MYSQL)
class PendingChangeTest extends AccessRules {

    private static final String BOSS = "BOSS";

    @Test
    void aFieldHoldsTheWholeSaveUntilSomeoneElseApprovesItOnce() {
        site.declare(guarded());
        north().save(Customer.class, update(3).set("city", "Voss"));

        String key = ask(Customer.class, update(1).set("credit", 900).set("city", "Lund"));

        assertThat(approver("north", "SALES", BOSS).approve(key)).containsExactly("FORBIDDEN");
        approves(key, "select city, cast(credit as decimal(8)) from customer where id = 1", "Oslo|300", "Lund|900");
        assertThat(approver("admin", User.ADMIN).approve(key)).containsExactly("CONFLICT");
    }

    @Test
    void aNewRecordWaits() {
        site.declare(open(Customer.class).needsApproval(ADD, BOSS));

        approves(ask(Customer.class, add().set("name", "Cy")), "select count(*) from customer", "3", "4");
    }

    @Test
    void aDeletionWaits() {
        site.declare(open(Customer.class).needsApproval(DELETE, BOSS));

        approves(ask(Customer.class, delete(3)), "select count(*) from customer", "3", "2");
    }

    @Test
    void anActionWaits() {
        site.declare(open(Customer.class)
                .action(Action.of("Move", (Customer customer, User user) -> customer.city = "Lund")
                        .needsApproval(BOSS)));

        approves(ask(Customer.class, act(1, "Move")), "select city from customer where id = 1", "Oslo", "Lund");
    }

    @Test
    void aConditionHoldsARowInItsInlineAndOnItsOwnScreens() {
        site.declare(
                open(Invoice.class)
                        .tabular(
                                Invoice::getLines,
                                lines -> lines.needsApproval(Scope.greaterThan("quantity", 20), BOSS)),
                open(Line.class));
        north().save(Invoice.class, update(1).with("lines", update(1).set("quantity", 20)));

        String inInline = ask(Invoice.class, update(1).with("lines", update(1).set("quantity", 21)));
        String alone = ask(Line.class, update(3).set("quantity", 30));

        approves(inInline, "select quantity from line where id = 1", "20", "21");
        approves(alone, "select quantity from line where id = 3", "3", "30");
    }

    @Test
    void aChildsOwnScreensAreNoWayRoundTheRuleOfItsRecord() {
        site.declare(
                open(Invoice.class).tabular(Invoice::getLines).needsApproval(Invoice::getLines, BOSS),
                open(Line.class));

        approves(ask(Line.class, update(1).set("quantity", 5)), "select quantity from line where id = 1", "1", "5");
    }

    @Test
    void aConditionThatOnlyTheDatabaseCanTestHoldsToo() {
        site.declare(open(Customer.class)
                .needsApproval(Scope.where((row, query, sql) -> sql.like(row.get("city"), "L%")), BOSS));

        approves(
                ask(Customer.class, update(1).set("city", "Lund")),
                "select city from customer where id = 1",
                "Oslo",
                "Lund");
    }

    @Test
    void aRequestIsOutOfScopeWithItsRecord() {
        site.declare(byBranch(Customer.class).allow(BOSS, VIEW).needsApproval(attribute("credit"), BOSS));
        String key = ask(Customer.class, update(1).set("credit", 900));

        for (Approver outsider : List.of(approver("south", BOSS), approver("guest", "GUEST"))) {
            assertThat(outsider.list()).isEmpty();
            assertThat(outsider.read(key)).isEmpty();
            assertThat(outsider.approve(key)).containsExactly("NOT_FOUND");
        }
        assertThat(approver("north", "SALES").list()).containsExactly(key);
    }

    @Test
    void whoMayNotSeeAllThatChangesNeitherReadsNorApprovesIt() {
        site.declare(guarded().field("city", city -> city.visibleTo("SALES")));
        String key = ask(Customer.class, update(1).set("credit", 900).set("city", "Lund"));

        assertThat(approver("boss", BOSS).read(key).orElseThrow())
                .contains("900")
                .doesNotContain("Lund", "Oslo");
        assertThat(approver("boss", BOSS).approve(key)).containsExactly("FORBIDDEN");
    }

    private static <T> AdminBuilder<T> open(Class<T> entity) {
        return forSales(entity).allow(BOSS, VIEW);
    }

    private static AdminBuilder<Customer> guarded() {
        return open(Customer.class).needsApproval(attribute("credit"), BOSS);
    }

    private String ask(Class<?> entity, Draft draft) {
        return new Inbox(north()).ask(entity, draft);
    }

    private Approver approver(String name, String... roles) {
        return new Approver(way, api, site.as(name, roles));
    }

    private void approves(String key, String query, String before, String after) {
        assertThat(site.rows(query)).containsExactly(before);
        assertThat(approver("boss", BOSS).read(key)).isPresent();
        assertThat(approver("boss", BOSS).approve(key)).isEmpty();
        assertThat(site.rows(query)).containsExactly(after);
    }
}
