package dev.inlay.approval;

import static dev.inlay.Admin.attribute;
import static dev.inlay.test.Expectation.expect;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.inlay.Action;
import dev.inlay.Inlay;
import dev.inlay.RecordEdit;
import dev.inlay.Records;
import dev.inlay.RefusedException;
import dev.inlay.Scope;
import dev.inlay.User;
import dev.inlay.read.approval.RequestReader;
import dev.inlay.support.EnoughOn;
import dev.inlay.support.Shop.Customer;
import dev.inlay.support.Vendor;
import java.math.BigDecimal;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionStatus;
import org.springframework.transaction.support.TransactionTemplate;

@EnoughOn(Vendor.MYSQL)
class JavaApprovalsTest extends ApprovalDesk {

    @BeforeEach
    void declare() {
        site.declare(guardedCredit());
    }

    @Test
    void aWriteThatDoesNotAskIsRefusedAndLeavesNoRequest() {
        expect(customers()).isTold("needs the approval", customers -> customers.change(1, JavaApprovalsTest::raise));
        inTransaction(status -> expect(customers()).mayNot(customers -> customers.change(1, JavaApprovalsTest::raise)));

        assertThat(ann()).containsExactly("Oslo|300");
        assertThat(admin.list(RequestReader.Box.ALL)).isEmpty();
    }

    @Test
    void aTestAsksAndApprovesWithinItsTransaction() {
        inTransaction(status -> {
            String request = expect(customers()).mustAsk(ask -> ask.change(1, JavaApprovalsTest::raise));
            assertThat(ann()).containsExactly("Oslo|300");
            supervisor().approve(request);
            assertThat(ann()).containsExactly("Oslo|900");
            status.setRollbackOnly();
        });

        assertThat(ann()).containsExactly("Oslo|300");
        assertThat(admin.list(RequestReader.Box.ALL)).isEmpty();
    }

    @Test
    void whatNeedsNoApprovalIsDoneAndDoesNotPassForHeld() {
        assertThat(customers().asking().change(1, ann -> ann.set(Customer::getCity, "Lund")))
                .isInstanceOf(Asking.Done.class);

        assertThat(ann()).containsExactly("Lund|300");
        assertThatThrownBy(() -> expect(customers()).mustAsk(ask -> ask.delete(3)))
                .hasMessageContaining("went through");
        assertThatThrownBy(() -> expect(customers()).mustAsk(ask -> ask.delete(99)))
                .hasMessageContaining("NOT_FOUND");
    }

    @Test
    void aValueThatWasWorkedOutFromTheOldOneConflictsEvenWithItsEqual() {
        var seen = customers().find(1).orElseThrow();
        String request = expect(customers()).mustAsk(ask -> ask.change(seen, JavaApprovalsTest::raise));

        site.sql("update customer set credit = 900 where id = 1");

        assertRefused(() -> supervisor().approve(request), RefusedException.Kind.CONFLICT);
    }

    @Test
    void aRequestIsDecidedOnceAndBySomeoneElse() {
        Inlay.AsUser asker = site.inlay().as(clerk.visitor().user());
        String first = expect(customers()).mustAsk(ask -> ask.change(1, JavaApprovalsTest::raise));
        String second = expect(customers()).mustAsk(ask -> ask.change(2, JavaApprovalsTest::raise));

        assertRefused(() -> asker.approve(first), RefusedException.Kind.FORBIDDEN);
        supervisor().reject(first, "Too high");
        asker.withdraw(second);

        assertRefused(() -> supervisor().approve(first), RefusedException.Kind.CONFLICT);
        assertRefused(() -> supervisor().approve(second), RefusedException.Kind.CONFLICT);
        assertThat(clerk.find(first).orElseThrow().reason()).isEqualTo("Too high");
        assertThat(ann()).containsExactly("Oslo|300");
    }

    @Test
    void aCommandAsksAlsoWhereOnlyTheWriteShowsTheNeed() {
        site.offer(Action.Command.of("Move", run -> {
                    Asking<Customer> customers = run.on(Customer.class).asking();
                    customers.change(2, bob -> bob.set(Customer::getCity, "Bari"));
                    return customers.change(1, ann -> ann.set(Customer::getCity, "Lund")) instanceof Asking.Held held
                            ? held.request()
                            : "Moved";
                })
                .grantTo("SALES"));
        site.declare(open(Customer.class)
                .needsApproval(Scope.where((row, query, sql) -> sql.like(row.get("city"), "L%")), BOSS));

        String request = site.inlay().as(clerk.visitor().user()).run("Move");

        assertThat(site.rows("select city from customer order by id")).containsExactly("Oslo", "Bari", "Bergen");
        supervisor().approve(request);
        assertThat(ann()).containsExactly("Lund|300");
    }

    private static void assertRefused(Runnable call, RefusedException.Kind kind) {
        assertThatExceptionOfType(RefusedException.class)
                .isThrownBy(call::run)
                .satisfies(it -> assertThat(it.problems().getFirst().kind()).isEqualTo(kind));
    }

    private static void raise(RecordEdit<Customer> customer) {
        customer.set(attribute("credit"), new BigDecimal(900));
    }

    private Records<Customer> customers() {
        return site.inlay().as(clerk.visitor().user()).on(Customer.class);
    }

    private Inlay.AsUser supervisor() {
        return site.inlay().as(User.of("boss", BOSS));
    }

    private void inTransaction(Consumer<TransactionStatus> work) {
        new TransactionTemplate(site.application().bean(PlatformTransactionManager.class)).executeWithoutResult(work);
    }
}
