package dev.inlay.approval;

import static dev.inlay.Admin.attribute;
import static dev.inlay.Operation.CHANGE;
import static dev.inlay.support.Draft.act;
import static dev.inlay.support.Draft.add;
import static dev.inlay.support.Draft.update;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Action;
import dev.inlay.support.H2IsEnough;
import dev.inlay.support.Shop.Customer;
import dev.inlay.support.Shop.Invoice;
import dev.inlay.support.Shop.Line;
import dev.inlay.write.approval.Decision;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

/** What hooks and actions add to a change is held, shown and approved with it. */
@H2IsEnough
class ApplicationCodeTest extends ApprovalDesk {

    @Test
    void aNewRecordWaitsIfAHookGivesItAGuardedValue() {
        site.declare(guardedCredit().beforeSave((customer, user) -> {
            if ("Lund".equals(customer.city)) {
                customer.credit = BigDecimal.valueOf(5000);
            }
        }));
        clerk.visitor().save(Customer.class, add().set("name", "Di"));

        String key = clerk.ask(Customer.class, add().set("name", "Cy").set("city", "Lund"));

        assertThat(boss.shown(key)).contains("credit: > 5000");
        boss.approve(key);
        assertThat(site.rows("select name from customer where credit = 5000")).containsExactly("Cy");
    }

    @Test
    void anActionWaitsIfItAddsARowWithAGuardedValue() {
        site.declare(
                open(Invoice.class).action(Action.<Invoice>of("Top up", (invoice, user) -> {
                    Line line = new Line();
                    line.invoice = invoice;
                    line.quantity = 500;
                    invoice.lines.add(line);
                })),
                open(Line.class).needsApproval(attribute("quantity"), BOSS));

        String key = clerk.ask(Invoice.class, act(1, "top-up"));

        assertThat(site.rows("select id from line where quantity = 500")).isEmpty();
        boss.approve(key);
        assertThat(site.rows("select id from line where quantity = 500")).hasSize(1);
    }

    @Test
    void aTypedValueIsShownAsAHookLeavesIt() {
        AtomicInteger factor = new AtomicInteger(10);
        site.declare(guardedCredit()
                .beforeSave((customer, user) ->
                        customer.credit = customer.credit.multiply(BigDecimal.valueOf(factor.get()))));
        String key = clerk.ask(Customer.class, update(1).set("credit", 900));
        assertThat(boss.shown(key)).isEqualTo("CHANGED Ann [credit: 300.00 > 9000.00]");

        factor.set(20);
        String renewed = ((Decision.Renewed) boss.tryToApprove(key)).request();

        assertThat(boss.shown(renewed)).isEqualTo("CHANGED Ann [credit: 300.00 > 18000.00]");
        boss.approve(renewed);
        assertThat(ann()).containsExactly("Oslo|18000");
    }

    @Test
    void aHookMayFillInWhatWasEmptiedWhetherTheSaveWaitsOrNot() {
        site.declare(guardedCredit()
                .beforeSave((customer, user) -> customer.name = Objects.requireNonNullElse(customer.name, "Nobody")));

        clerk.visitor().save(Customer.class, update(2).set("name", null));
        boss.approve(clerk.ask(Customer.class, update(1).set("name", null).set("credit", 900)));

        assertThat(site.rows("select name from customer order by id")).containsExactly("Nobody", "Nobody", "Amy");
    }

    @Test
    void aGuardedTextThatAnActionSetsIsShownAndBinds() {
        AtomicReference<String> city = new AtomicReference<>("Lund");
        site.declare(open(Customer.class)
                .needsApproval(Customer::getCity, BOSS)
                .action(Action.<Customer>of("Move", (customer, user) -> customer.city = city.get())));
        String key = clerk.ask(Customer.class, act(1, "move"));
        assertThat(boss.shown(key)).contains("city: Oslo > Lund");

        city.set("Rome");

        assertThat(boss.tryToApprove(key)).isInstanceOf(Decision.Renewed.class);
        assertThat(ann()).containsExactly("Oslo|300");
    }

    @Test
    void whatAnActionSetsAnewAtEachTryRenewsNothing() {
        AtomicInteger days = new AtomicInteger();
        site.declare(guardedCredit().action(Action.<Customer>of("Review", (customer, user) -> {
            customer.credit = BigDecimal.TEN;
            customer.since = LocalDate.EPOCH.plusDays(days.incrementAndGet());
        })));

        String key = clerk.ask(Customer.class, act(1, "review"));

        assertThat(boss.shown(key)).contains("credit: 300.00 > 10").doesNotContain("since");
        boss.approve(key);
        assertThat(ann()).containsExactly("Oslo|10");
    }

    @Test
    void anActionThatNowReachesAnotherRowIsShownAgain() {
        site.declare(
                guardedCredit(),
                open(Invoice.class)
                        .fields("reference")
                        .action(Action.<Invoice>of(
                                "Reward", (invoice, user) -> invoice.customer.credit = BigDecimal.TEN)));
        String key = clerk.ask(Invoice.class, act(1, "reward"));
        assertThat(boss.shown(key)).contains("Ann");

        site.sql("update invoice set customer_id = 3 where id = 1");

        assertThat(boss.shown(((Decision.Renewed) boss.tryToApprove(key)).request()))
                .contains("Amy");
    }

    @Test
    void aChangeThatCodeUndoesStillReachesItsApprover() {
        site.declare(open(Customer.class).needsApproval(CHANGE, BOSS).whenEmpty(Customer::getCity, customer -> "Oslo"));

        boss.approve(clerk.ask(Customer.class, update(1).set("city", null)));

        assertThat(ann()).containsExactly("Oslo|300");
    }
}
