package dev.inlay.approval;

import static dev.inlay.Admin.attribute;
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
import dev.inlay.AdminBuilder;
import dev.inlay.Scope;
import dev.inlay.User;
import dev.inlay.model.value.Value;
import dev.inlay.read.approval.RequestReader;
import dev.inlay.read.approval.RequestView;
import dev.inlay.registry.Resource;
import dev.inlay.support.Chronicle;
import dev.inlay.support.EnoughOn;
import dev.inlay.support.H2IsEnough;
import dev.inlay.support.Shop.Customer;
import dev.inlay.support.Shop.Invoice;
import dev.inlay.support.Shop.Line;
import dev.inlay.support.Shop.Parcel;
import dev.inlay.support.Vendor;
import dev.inlay.write.BulkOutcome;
import dev.inlay.write.Change;
import dev.inlay.write.Outcome;
import dev.inlay.write.Progress;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.core.JdbcTemplate;

@EnoughOn(Vendor.MYSQL)
class HoldingTest extends ApprovalDesk {

    record Raise(int by) {}

    @Test
    void theWholeSaveWaitsAndRunsNoHookAfterIt() {
        List<String> ran = new ArrayList<>();
        site.declare(guardedCredit().after(CHANGE, (customer, user) -> ran.add(user.name())));

        String key = clerk.ask(Customer.class, update(1).set("credit", 900).set("city", "Lund"));

        assertThat(ann()).containsExactly("Oslo|300");
        assertThat(ran).isEmpty();
        assertThat(site.rows("select count(*) from inlay_history")).containsExactly("0");
        assertThat(boss.toDecide()).containsExactly("CHANGED Ann [city: Oslo > Lund; credit: 300.00 > 900.00]");
        boss.approve(key);
        assertThat(ann()).containsExactly("Lund|900");
        assertThat(ran).containsExactly("north");
        assertThat(site.rows("select username, approver from inlay_history")).containsExactly("north|boss");
        assertThat(new Chronicle(admin.visitor()).entry(0).stamp().approver()).isEqualTo("boss");
    }

    @Test
    void whatMeetsNoRuleIsStoredAtOnce() {
        site.declare(guardedCredit());

        clerk.visitor().save(Customer.class, update(1).set("city", "Lund").set("credit", 300));
        clerk.visitor().save(Customer.class, add().set("name", "Cy"));

        assertThat(ann()).containsExactly("Lund|300");
        assertThat(admin.list(RequestReader.Box.ALL)).isEmpty();
    }

    @Test
    void administratorsAskTooUnlessTheyAreExcepted() {
        site.declare(guardedCredit());
        admin.ask(Customer.class, update(1).set("credit", 900));

        site.declare(open(Customer.class).needsApproval(attribute("credit"), BOSS, rule -> rule.exceptFor(User.ADMIN)));
        admin.visitor().save(Customer.class, update(1).set("credit", 800));

        assertThat(ann()).containsExactly("Oslo|800");
    }

    @Test
    void aSaveThatIsNotValidIsRefusedAndNotHeld() {
        site.declare(guardedCredit()
                .beforeSave(
                        (customer, user) -> new JdbcTemplate(site.application().bean(DataSource.class))
                                .update("update branch set name = 'hooked'"))
                .validate(customer -> !"Rome".equals(customer.city), "Not there."));

        assertThat(clerk.visitor()
                        .refusals(Customer.class, update(1).set("credit", 900).set("email", "bob@example.com")))
                .containsExactly("INVALID email");
        assertThat(clerk.visitor()
                        .messages(Customer.class, update(1).set("credit", 900).set("city", "Rome")))
                .containsExactly("Not there.");
        assertThat(boss.toDecide()).isEmpty();

        clerk.ask(Customer.class, update(1).set("credit", 900));
        assertThat(site.rows("select name from branch order by id")).containsExactly("north", "south");
    }

    @Test
    void aSecretCannotWait() {
        site.declare(guardedCredit().field("password", field -> field.secret(UnaryOperator.identity())));

        assertThat(clerk.visitor()
                        .messages(Customer.class, update(1).set("credit", 900).set("password", "new-secret")))
                .singleElement()
                .asString()
                .contains("Save those apart");
        boss.approve(clerk.ask(Customer.class, update(1).set("credit", 900).set("password", "")));
        assertThat(site.rows("select password from customer where id = 1")).containsExactly("ann-secret");
    }

    @Test
    void aNewRecordWithAGuardedValueWaitsAndTakesNoKey() {
        site.declare(guardedCredit());

        String key = clerk.ask(Customer.class, add().set("name", "Cy").set("credit", 5));

        assertThat(boss.shown(key)).isEqualTo("ADDED Cy [name: > Cy; credit: > 5.00]");
        assertThat(site.rows("select count(*) from customer")).containsExactly("3");
        boss.approve(key);
        assertThat(clerk.find(key).orElseThrow().recordKey().orElseThrow().text())
                .isEqualTo(
                        site.rows("select id from customer where name = 'Cy'").getFirst());
    }

    @Test
    void aConditionIsJudgedOnTheResultWhereverTheRowIsWritten() {
        site.declare(
                open(Invoice.class)
                        .tabular(
                                Invoice::getLines,
                                lines -> lines.fields("code", "quantity")
                                        .needsApproval(Scope.greaterThan("quantity", 20), BOSS)),
                open(Line.class));

        clerk.visitor().save(Invoice.class, update(1).with("lines", update(1).set("quantity", 20)));
        String key = clerk.ask(
                Invoice.class,
                update(1).with("lines", delete(2), add().set("code", "c").set("quantity", 21)));
        clerk.ask(Line.class, update(3).set("quantity", 30));

        assertThat(boss.shown(key)).contains("DELETED", "ADDED", "quantity: > 21");
        boss.approve(key);
        assertThat(site.rows("select code, quantity from line order by invoice_id, code"))
                .containsExactly("a|20", "c|21", "a|3");
    }

    @Test
    void aConditionThatOnlyTheDatabaseCanTestHoldsJustWhatMeetsIt() {
        site.declare(open(Customer.class)
                .needsApproval(Scope.where((row, query, sql) -> sql.like(row.get("city"), "L%")), BOSS));

        clerk.visitor().save(Customer.class, update(1).set("city", "Malmö"));
        String key = clerk.ask(Customer.class, update(1).set("city", "Lund"));

        assertThat(ann()).containsExactly("Malmö|300");
        boss.approve(key);
        assertThat(ann()).containsExactly("Lund|300");
    }

    @Test
    void aRowOnItsOwnScreensIsHeldByTheRulesOfAllThatOwnIt() {
        site.declare(
                open(Invoice.class)
                        .tabular(Invoice::getLines, lines -> lines.tabular(Parcel.class, parcels -> {}))
                        .needsApproval(Invoice::getLines, BOSS),
                open(Parcel.class));

        String key = clerk.ask(Parcel.class, add().set("line", 1).set("label", "Box"));

        assertThat(site.rows("select label from parcel")).isEmpty();
        boss.approve(key);
        assertThat(site.rows("select label from parcel")).containsExactly("Box");
    }

    @Test
    void anOwnersDerivedValueHoldsEachChangeThatLedToIt() {
        site.declare(totalled().needsApproval(Scope.is("reference", "Large"), BOSS), open(Line.class));
        Resource lines = site.resource(Line.class);
        List<Change> changes = Stream.of(
                        update(1).set("quantity", 6),
                        update(3).set("quantity", 4),
                        update(2).set("quantity", 6))
                .map(draft -> draft.toChange(lines))
                .toList();

        BulkOutcome outcome = site.writer().writeAll(clerk.visitor().user(), lines, changes, Progress.NONE);

        assertThat(((BulkOutcome.Saved) outcome).rows())
                .map(row -> row instanceof Outcome.Held)
                .containsExactly(true, false, true);
        assertThat(site.rows("select quantity from line order by id")).containsExactly("1", "2", "4");
    }

    @Test
    void anActionWaitsWithoutRunning() {
        List<Integer> ran = new ArrayList<>();
        site.declare(open(Customer.class)
                .action(Action.<Customer, Raise>of("Raise", Raise.class, (customer, raise, user) -> {
                            ran.add(raise.by());
                            customer.credit = customer.credit.add(BigDecimal.valueOf(raise.by()));
                        })
                        .needsApproval(BOSS)));

        String key = clerk.ask(Customer.class, act(1, "raise").set("by", 50));

        assertThat(ran).isEmpty();
        assertThat(boss.find(key).orElseThrow().arguments())
                .map(it -> it.after().text())
                .containsExactly("50");
        boss.approve(key);
        assertThat(ran).containsExactly(50);
        assertThat(ann()).containsExactly("Oslo|350");
    }

    @Test
    void anActionThatChangesAGuardedFieldIsHeldWithWhatItWouldDo() {
        site.declare(guardedCredit()
                .action(Action.of(
                        "Double",
                        (Customer customer, User user) -> customer.credit = customer.credit.multiply(BigDecimal.TWO))));

        String key = clerk.ask(Customer.class, act(1, "double"));

        assertThat(ann()).containsExactly("Oslo|300");
        assertThat(boss.shown(key)).isEqualTo("Double: CHANGED Ann & CHANGED Ann [credit: 300.00 > 600.00]");
        boss.approve(key);
        assertThat(ann()).containsExactly("Oslo|600");
    }

    @Test
    void aDeletionWaitsAlsoWhereItIsOnlyTakenAlong() {
        site.declare(
                open(Invoice.class).tabular(Invoice::getLines),
                open(Line.class).needsApproval(DELETE, BOSS, rule -> rule.when(Scope.is("code", "b"))));

        clerk.visitor().save(Invoice.class, delete(2));
        String key = clerk.ask(Invoice.class, delete(1));

        assertThat(boss.find(key).orElseThrow().others()).hasSize(2);
        assertThat(site.rows("select id from line")).hasSize(2);
        boss.approve(key);
        assertThat(site.rows("select id from line")).isEmpty();
        assertThat(clerk.find(key).orElseThrow().status()).isEqualTo(ApprovalEvent.Status.APPROVED);
    }

    @Test
    void aDeletionThatAForeignKeyBlocksIsRefusedUnlessAHookMayClearTheWay() {
        site.declare(open(Customer.class).needsApproval(DELETE, BOSS));

        assertThat(clerk.visitor().messages(Customer.class, delete(1)))
                .containsExactly("This customer cannot be deleted, because other records refer to it.");
        assertThat(boss.toDecide()).isEmpty();

        site.declare(open(Customer.class)
                .needsApproval(DELETE, BOSS)
                .before(
                        DELETE,
                        (customer, user) -> new JdbcTemplate(site.application().bean(DataSource.class))
                                .update("update invoice set customer_id = null")));
        boss.approve(clerk.ask(Customer.class, delete(1)));
        assertThat(ann()).isEmpty();
    }

    @Test
    void aCascadeOfTheMappingIsNoWayRound() {
        site.declare(open(Invoice.class), open(Line.class).needsApproval(DELETE, BOSS));

        boss.approve(clerk.ask(Invoice.class, delete(2)));

        assertThat(site.rows("select id from line order by id")).containsExactly("1", "2");
    }

    @Test
    @H2IsEnough
    void anApproverHasToSeeWhatACascadeOfTheMappingTakes() {
        site.declare(
                open(Invoice.class).needsApproval(DELETE, BOSS),
                open(Line.class).scope(user -> user.hasRole(BOSS) ? Scope.is("code", "a") : Scope.all()));
        String withHiddenLine = clerk.ask(Invoice.class, delete(1));

        boss.approve(clerk.ask(Invoice.class, delete(2)));

        assertThat(boss.refusals(withHiddenLine)).containsExactly("CONFLICT");
        assertThat(site.rows("select id from line order by id")).containsExactly("1", "2");
        admin.approve(withHiddenLine);
    }

    @Test
    void aRevertWaitsAndCountsAsOneOnceItIsApproved() {
        site.declare(guardedCredit());
        boss.approve(clerk.ask(Customer.class, update(1).set("credit", 900)));
        Chronicle history = new Chronicle(clerk.visitor());

        Outcome outcome = history.reverter().write(history.plan(0));

        assertThat(ann()).containsExactly("Oslo|900");
        boss.approve(((Outcome.Held) outcome).request());
        assertThat(ann()).containsExactly("Oslo|300");
        assertThat(history.entry(1).stamp().reverted()).isTrue();
    }

    @Test
    @H2IsEnough
    void aChangeIsNotHashedForEachOfItsRows() {

        AtomicInteger hashed = new AtomicInteger();
        Map<String, Value> counting = new HashMap<>() {
            @Override
            public int hashCode() {
                hashed.incrementAndGet();
                return super.hashCode();
            }

            @Override
            public boolean equals(Object other) {
                return super.equals(other);
            }
        };
        site.declare(open(Invoice.class).tabular(Invoice::getLines), guardedCredit());
        List<Change> lines =
                Collections.nCopies(40, new Change.Create(Map.of(), Map.of(), Optional.empty(), Optional.empty()));

        Outcome outcome = site.writer()
                .write(
                        clerk.visitor().user(),
                        site.resource(Invoice.class),
                        new Change.Create(counting, Map.of("lines", lines), Optional.empty(), Optional.empty()));

        assertThat(outcome).isInstanceOf(Outcome.Saved.class);
        assertThat(hashed).hasValueLessThan(5);
    }

    @Test
    void anotherValueForTheSameFieldCorrectsOnlyOnesOwnRequestForThatRecord() {
        site.declare(guardedCredit());
        String typo = clerk.ask(Customer.class, update(1).set("credit", 9000));
        String wider = clerk.ask(Customer.class, update(1).set("credit", 700).set("city", "Pisa"));
        String elsewhere = clerk.ask(Customer.class, update(2).set("credit", 900));
        String colleagues = admin.ask(Customer.class, update(1).set("credit", 800));

        String meant = clerk.ask(Customer.class, update(1).set("credit", 900));

        assertThat(clerk.find(typo).orElseThrow().replacedBy()).contains(meant);
        assertThat(boss.list(RequestReader.Box.TO_DECIDE))
                .map(RequestView::key)
                .containsExactly(meant, colleagues, elsewhere, wider);
        boss.approve(meant);
        assertThat(ann()).containsExactly("Oslo|900");
    }

    @Test
    @H2IsEnough
    void requestsWithRowsOfAnInlineWaitSideBySide() {
        site.declare(open(Invoice.class).tabular(Invoice::getLines).needsApproval(CHANGE, BOSS));

        clerk.ask(Invoice.class, update(1).set("reference", "A").with("lines", add().set("code", "x")));
        clerk.ask(Invoice.class, update(1).set("reference", "A").with("lines", add().set("code", "y")));

        assertThat(boss.toDecide()).hasSize(2);
    }

    @Test
    void askingForTheSameAgainLeavesOneRequest() {
        site.declare(guardedCredit());

        String first = clerk.ask(Customer.class, update(1).set("credit", 900));
        String second = clerk.ask(Customer.class, update(1).set("credit", 900));

        assertThat(boss.toDecide()).hasSize(1);
        assertThat(clerk.find(first).orElseThrow().replacedBy()).contains(second);
    }

    @Test
    @H2IsEnough
    void mistakesShowAtStartUp() {
        assertThat(site.faults(open(Invoice.class)
                        .tabular(Invoice::getLines)
                        .needsApproval(attribute("referense"), BOSS)
                        .needsApproval(attribute("lines.quantity"), BOSS)
                        .needsApproval(VIEW, BOSS)
                        .needsApproval(ADD, "ROLE_BOSS")
                        .needsApproval(Scope.via("customer"), BOSS)
                        .action(Action.<Invoice>link("Map", "https://example.com")
                                .needsApproval(BOSS))))
                .satisfiesExactly(
                        it -> assertThat(it).contains("needsApproval", "'reference'"),
                        it -> assertThat(it).contains("on the inline itself"),
                        it -> assertThat(it).contains("Only ADD, CHANGE and DELETE"),
                        it -> assertThat(it).contains("without its prefix"),
                        it -> assertThat(it).contains("an approval rule is the same for all"),
                        it -> assertThat(it).contains("nothing to approve"));
    }

    private static AdminBuilder<Invoice> totalled() {
        return open(Invoice.class)
                .tabular(Invoice::getLines)
                .derive(attribute("reference"), invoice -> invoice.getUnits() > 10 ? "Large" : "Small");
    }
}
