package dev.inlay.approval;

import static dev.inlay.Admin.attribute;
import static dev.inlay.Operation.ADD;
import static dev.inlay.Operation.DELETE;
import static dev.inlay.support.Draft.act;
import static dev.inlay.support.Draft.add;
import static dev.inlay.support.Draft.delete;
import static dev.inlay.support.Draft.update;
import static dev.inlay.support.Inbox.kinds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.inlay.Action;
import dev.inlay.Scope;
import dev.inlay.User;
import dev.inlay.model.value.Key;
import dev.inlay.read.approval.RequestReader;
import dev.inlay.read.approval.RequestView;
import dev.inlay.registry.Resource;
import dev.inlay.support.Draft;
import dev.inlay.support.H2IsEnough;
import dev.inlay.support.Inbox;
import dev.inlay.support.Shop.Branch;
import dev.inlay.support.Shop.Customer;
import dev.inlay.support.Shop.Invoice;
import dev.inlay.support.Shop.Line;
import dev.inlay.write.Outcome;
import dev.inlay.write.approval.Decision;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.context.ApplicationListener;
import org.springframework.context.PayloadApplicationEvent;

class DecidingTest extends ApprovalDesk {

    @Test
    void nobodyApprovesTheirOwnChangeOrOneOfAnotherRole() {
        site.declare(guardedCredit());
        Inbox both = new Inbox(site.as("eve", "SALES", BOSS));

        String key = both.ask(Customer.class, update(1).set("credit", 900));

        assertThat(both.refusals(key)).containsExactly("FORBIDDEN");
        assertThat(new Inbox(site.as("EVE", BOSS)).refusals(key)).containsExactly("FORBIDDEN");
        assertThat(clerk.refusals(key)).containsExactly("FORBIDDEN");
        assertThat(both.toDecide()).isEmpty();
        assertThat(admin.toDecide()).hasSize(1);
        assertThat(ann()).containsExactly("Oslo|300");
    }

    @Test
    void ofTwoApproversAtOnceOneAppliesIt() throws Exception {
        site.declare(open(Customer.class).needsApproval(ADD, BOSS));
        for (int round = 1; round <= 5; round++) {
            String key = clerk.ask(Customer.class, add().set("name", "Cy"));
            CyclicBarrier start = new CyclicBarrier(2);
            List<Callable<Decision>> both = Stream.of(boss, admin)
                    .<Callable<Decision>>map(approver -> () -> {
                        start.await();
                        return approver.tryToApprove(key);
                    })
                    .toList();

            try (ExecutorService threads = Executors.newFixedThreadPool(2)) {
                assertThat(threads.invokeAll(both))
                        .map(Future::get)
                        .map(it ->
                                it instanceof Decision.Made ? "made" : kinds(it).toString())
                        .containsExactlyInAnyOrder("made", "[CONFLICT]");
            }
            assertThat(site.rows("select id from customer where name = 'Cy'")).hasSize(round);
        }
    }

    @Test
    void aRequestThatEndsWhileItIsOpenedIsAConflict() {
        site.declare(open(Customer.class).needsApproval(ADD, BOSS));
        String key = clerk.ask(Customer.class, add().set("name", "Cy"));
        site.wire().holdAt("select content");
        CompletableFuture<Decision> late = CompletableFuture.supplyAsync(() -> boss.tryToApprove(key));
        await().atMost(Duration.ofMinutes(1)).until(() -> site.wire().held() == 1);

        admin.approvals().reject(admin.visitor().user(), key, "No.");
        site.wire().release();

        assertThat(kinds(late.join())).containsExactly("CONFLICT");
        assertThat(site.rows("select id from customer where name = 'Cy'")).isEmpty();
    }

    @Test
    void aRejectionNeedsAReasonWhichTheAskerReads() {
        site.declare(guardedCredit());
        String key = clerk.ask(Customer.class, update(1).set("credit", 900));

        assertThat(kinds(boss.approvals().reject(boss.visitor().user(), key, " ")))
                .containsExactly("INVALID reason");
        boss.approvals().reject(boss.visitor().user(), key, "Too much.");

        RequestView result = clerk.list(RequestReader.Box.OWN).getFirst();
        assertThat(result.status()).isEqualTo(ApprovalEvent.Status.REJECTED);
        assertThat(result.reason()).isEqualTo("Too much.");
        assertThat(result.decided().orElseThrow().username()).isEqualTo("boss");
        assertThat(new Inbox(site.as("other", "SALES")).find(key).orElseThrow().reason())
                .isEmpty();
        assertThat(admin.refusals(key)).containsExactly("CONFLICT");
        assertThat(ann()).containsExactly("Oslo|300");
    }

    @Test
    void anAmendmentHasANewKeySoTheOldOneCannotBeApproved() {
        site.declare(guardedCredit());
        User asker = clerk.visitor().user();
        String first = clerk.ask(Customer.class, update(1).set("credit", 900));

        Outcome amended = clerk.approvals()
                .amend(
                        asker,
                        first,
                        update(1).set("credit", 9000).toChange(site.resource(Customer.class)),
                        queries -> {});

        String second = ((Outcome.Held) amended).request();
        assertThat(boss.refusals(first)).containsExactly("CONFLICT");
        assertThat(kinds(boss.approvals().withdraw(boss.visitor().user(), second)))
                .containsExactly("FORBIDDEN");
        assertThat(clerk.approvals().withdraw(asker, second)).isEqualTo(new Decision.Made());
        assertThat(boss.refusals(second)).containsExactly("CONFLICT");
        assertThat(ann()).containsExactly("Oslo|300");
    }

    @Test
    void aRejectedRequestIsAskedForAgainOnlyOnce() {
        site.declare(guardedCredit());
        BiFunction<String, Draft, Outcome> again = (key, draft) -> clerk.approvals()
                .askAgain(clerk.visitor().user(), key, draft.toChange(site.resource(Customer.class)), queries -> {});
        Draft withCredit = add().set("name", "Cy").set("credit", 900);
        String first = clerk.ask(Customer.class, withCredit);
        boss.approvals().reject(boss.visitor().user(), first, "Too much.");

        assertThat(again.apply(first, add().set("name", ""))).isInstanceOf(Outcome.Refused.class);
        String second = ((Outcome.Held) again.apply(first, withCredit)).request();

        assertThat(clerk.find(first).orElseThrow())
                .returns(ApprovalEvent.Status.REJECTED, RequestView::status)
                .returns(Optional.of(second), RequestView::replacedBy);
        assertThat(again.apply(first, withCredit)).isInstanceOf(Outcome.Refused.class);

        clerk.approvals().withdraw(clerk.visitor().user(), second);
        assertThat(again.apply(second, add().set("name", "Cy"))).isInstanceOf(Outcome.Saved.class);
        assertThat(again.apply(second, add().set("name", "Cy"))).isInstanceOf(Outcome.Refused.class);
        assertThat(clerk.find(second).orElseThrow())
                .returns(true, RequestView::superseded)
                .returns(Optional.empty(), RequestView::replacedBy);
    }

    @Test
    void laterEditsMergeOrConflictAsUsual() {
        site.declare(guardedCredit().needsApproval(DELETE, BOSS));
        String raise = clerk.ask(Customer.class, update(1).set("credit", 900));
        String lower = admin.ask(Customer.class, update(1).set("credit", 100));
        String deletion = clerk.ask(Customer.class, delete(3));
        site.sql("update customer set city = 'Lund'");

        boss.approve(raise);

        assertThat(boss.refusals(lower)).containsExactly("CONFLICT credit");
        assertThat(boss.refusals(deletion)).containsExactly("CONFLICT");
        assertThat(boss.toDecide()).hasSize(2);
        assertThat(ann()).containsExactly("Lund|900");
    }

    @Test
    @H2IsEnough
    void anActionThatRanSinceHasToBeAccepted() {
        site.declare(guardedCredit().action(Action.<Customer>of("Activate", (customer, user) -> customer.activate())));
        String key = clerk.ask(Customer.class, update(1).set("credit", 900));
        clerk.visitor().save(Customer.class, act(1, "activate"));

        assertThat(((Decision.Refused) boss.tryToApprove(key)).isOnlyForActions())
                .isTrue();

        assertThat(boss.approvals().approve(boss.visitor().user(), key, true)).isEqualTo(new Decision.Made());
    }

    @Test
    void aChangeThatWouldNowDoSomethingElseIsShownAgain() {
        site.declare(open(Invoice.class)
                .tabular(Invoice::getLines, lines -> lines.fields("code", "quantity"))
                .derive(attribute("reference"), invoice -> invoice.getUnits() + " units")
                .needsApproval(Invoice::getLines, BOSS));
        String key = clerk.ask(Invoice.class, update(1).with("lines", update(1).set("quantity", 8)));
        assertThat(boss.shown(key)).contains("N-1 > 10 units");
        site.sql("update line set quantity = 500 where id = 2");

        String renewed = ((Decision.Renewed) boss.tryToApprove(key)).request();

        assertThat(site.rows("select quantity from line where id = 1")).containsExactly("1");
        assertThat(boss.shown(renewed)).contains("N-1 > 508 units");
        assertThat(clerk.find(renewed).orElseThrow().standing()).isEqualTo(RequestView.Standing.ASKER);
        boss.approve(renewed);
        assertThat(site.rows("select reference from invoice where id = 1")).containsExactly("508 units");
    }

    @Test
    @H2IsEnough
    void aValueThatDiffersAtEachTryIsNotShownAndStopsNothing() {
        site.declare(guardedCredit()
                .whenEmpty(attribute("city"), customer -> UUID.randomUUID().toString()));

        String key = clerk.ask(Customer.class, add().set("name", "Cy").set("credit", 5));

        assertThat(boss.shown(key)).doesNotContain("city");
        boss.approve(key);
    }

    @Test
    @H2IsEnough
    void itIsSavedWithTheRightsThatTheAskerHasByThen() {
        site.declare(guardedCredit());
        String key = clerk.ask(Customer.class, update(1).set("credit", 900));

        site.declare(guardedCredit().field("credit", field -> field.editableBy(User.ADMIN)));
        assertThat(admin.refusals(key)).containsExactly("CONFLICT credit");

        site.declare(guardedCredit().fields("name"));
        assertThat(admin.tryToApprove(key)).isInstanceOf(Decision.Refused.class);
        assertThat(ann()).containsExactly("Oslo|300");
    }

    @Test
    void aRequestIsAsPrivateAsItsRecordEvenBeforeThatExists() {
        site.declare(
                guardedCredit()
                        .scope(user -> user.isAdmin()
                                ? Scope.all()
                                : Scope.is("branch.name", user.name().replace("-boss", ""))),
                open(Branch.class));
        Inbox northBoss = new Inbox(site.as("north-boss", BOSS));
        Inbox southBoss = new Inbox(site.as("south-boss", BOSS));

        String change = clerk.ask(Customer.class, update(1).set("credit", 900));
        String addition = clerk.ask(
                Customer.class, add().set("name", "Cy").set("branch", 1).set("credit", 5));

        assertThat(southBoss.list(RequestReader.Box.ALL)).isEmpty();
        assertThat(southBoss.refusals(change)).containsExactly("NOT_FOUND");
        assertThat(southBoss.refusals(addition)).containsExactly("NOT_FOUND");
        assertThat(northBoss.toDecide()).hasSize(2);
        Resource customers = site.resource(Customer.class);
        List<Key> ann = List.of(Draft.key(customers, 1));
        assertThat(clerk.approvals().reader().pending(clerk.visitor().user(), customers, ann))
                .containsOnlyKeys(ann);
        assertThat(clerk.approvals().reader().pending(southBoss.visitor().user(), customers, ann))
                .isEmpty();
    }

    @Test
    @H2IsEnough
    void anApproverHasToSeeAllThatItTouches() {
        site.declare(
                guardedCredit().field("city", field -> field.visibleTo("SALES")),
                open(Branch.class).scope(user -> user.hasRole(BOSS) ? Scope.is("name", "north") : Scope.all()));

        String hiddenField =
                clerk.ask(Customer.class, update(1).set("credit", 900).set("city", "Lund"));
        String hiddenTarget =
                clerk.ask(Customer.class, update(3).set("credit", 900).set("branch", 2));

        assertThat(boss.shown(hiddenField)).doesNotContain("Lund");
        assertThat(boss.shown(hiddenTarget)).doesNotContain("south");
        assertThat(boss.refusals(hiddenField)).containsExactly("FORBIDDEN");
        assertThat(boss.refusals(hiddenTarget)).containsExactly("FORBIDDEN");
        assertThat(boss.toDecide()).isEmpty();
        admin.approve(hiddenField);
    }

    @Test
    @H2IsEnough
    void aRefusalNamesNoRelatedRecordThatOnlyTheAskerMaySee() {
        site.declare(
                open(Invoice.class)
                        .title("reference")
                        .tabular(Invoice::getLines)
                        .scope(user -> user.hasRole(BOSS) ? Scope.is("reference", "S-1") : Scope.all())
                        .validate(invoice -> invoice.getUnits() < 10, "Too many."),
                open(Line.class).needsApproval(attribute("quantity"), BOSS));
        String key = clerk.ask(Line.class, update(1).set("quantity", 7));
        site.sql("update line set quantity = 5 where id = 2");

        assertThat(admin.tryToApprove(key)).asString().contains("N-1", "Too many.");
        assertThat(boss.tryToApprove(key))
                .asString()
                .contains("that you cannot see")
                .doesNotContain("N-1");
    }

    @Test
    @H2IsEnough
    void aNewRecordsRowsAreInScopeThroughIt() {
        site.declare(
                open(Invoice.class)
                        .tabular(Invoice::getLines, lines -> lines.fields("code"))
                        .scope(user -> Scope.is("reference", "N-2"))
                        .needsApproval(ADD, BOSS),
                open(Line.class).scope(user -> Scope.via("invoice")));

        boss.approve(clerk.ask(Invoice.class, add().set("reference", "N-2").with("lines", add().set("code", "z"))));

        assertThat(site.rows("select count(*) from line where code = 'z'")).containsExactly("1");
    }

    @Test
    @H2IsEnough
    void theApplicationHearsOfEachStepAfterItsCommit() {
        site.declare(guardedCredit());
        List<String> heard = new ArrayList<>();
        ApplicationListener<?> recording = event -> {
            if (event instanceof PayloadApplicationEvent<?> it && it.getPayload() instanceof ApprovalEvent step) {
                heard.add("%s %s %s %s %s"
                        .formatted(
                                step.status(),
                                step.title(),
                                step.asker(),
                                step.decider().orElse("-"),
                                ann()));
                throw new IllegalStateException("The mail server is down");
            }
        };
        site.application().context().addApplicationListener(recording);
        try {
            boss.approve(clerk.ask(Customer.class, update(1).set("credit", 900)));
        } finally {
            site.application().context().removeApplicationListener(recording);
        }

        assertThat(heard).containsExactly("PENDING Ann north - [Oslo|300]", "APPROVED Ann north boss [Oslo|900]");
    }

    @Test
    void anInboxTakesAsManyStatementsForManyRequestsAsForFew() {
        site.declare(guardedCredit());
        clerk.ask(Customer.class, update(1).set("credit", 1));
        long few = site.wire().record(boss::toDecide).size();

        IntStream.range(2, 12)
                .forEach(i -> new Inbox(site.as("clerk" + i, "SALES"))
                        .ask(Customer.class, update(1 + i % 3).set("credit", i)));

        assertThat(site.wire().record(boss::toDecide)).hasSize((int) few);
        RequestReader.RequestPage page = boss.approvals()
                .reader()
                .page(boss.visitor().user(), RequestReader.Box.TO_DECIDE, Optional.empty(), Long.MAX_VALUE, 8);
        assertThat(boss.approvals()
                        .reader()
                        .page(
                                boss.visitor().user(),
                                RequestReader.Box.TO_DECIDE,
                                Optional.empty(),
                                page.next().orElseThrow(),
                                8)
                        .requests())
                .hasSize(3);
    }
}
