package dev.inlay.approval;

import static dev.inlay.support.Draft.add;
import static dev.inlay.support.Draft.update;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Operation;
import dev.inlay.User;
import dev.inlay.draft.Conflict;
import dev.inlay.draft.DraftChange;
import dev.inlay.draft.Drafts;
import dev.inlay.draft.RowDraft;
import dev.inlay.model.value.Value;
import dev.inlay.read.approval.RequestReader;
import dev.inlay.read.approval.RequestView;
import dev.inlay.registry.Resource;
import dev.inlay.support.Shop.Branch;
import dev.inlay.support.Shop.Customer;
import dev.inlay.support.Shop.Invoice;
import dev.inlay.support.Shop.Line;
import dev.inlay.write.Change;
import dev.inlay.write.Outcome;
import dev.inlay.write.PartialWrite;
import dev.inlay.write.Progress;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What the screens build on: the way through an inbox, and a request as the draft of a form. */
class InboxTest extends ApprovalDesk {

    private final User asker = clerk.visitor().user();

    @Test
    void theNextRequestIsTheOlderOneAndThenTheNewest() {
        site.declare(guardedCredit());
        String first = clerk.ask(Customer.class, update(1).set("credit", 900));
        String second = clerk.ask(Customer.class, update(2).set("credit", 900));
        String third = clerk.ask(Customer.class, update(3).set("credit", 900));

        assertThat(next(second)).contains(first);
        assertThat(next(first)).contains(third);
        boss.approve(first);
        boss.approve(third);
        assertThat(next(third)).contains(second);
        assertThat(next(second)).isEmpty();
    }

    @Test
    void anAnswerIsNewUntilTheMomentOfItsDecision() {
        site.declare(guardedCredit());
        String approved = clerk.ask(Customer.class, update(1).set("credit", 900));
        clerk.approvals().withdraw(asker, clerk.ask(Customer.class, update(2).set("credit", 900)));
        clerk.ask(Customer.class, update(3).set("credit", 900));
        boss.approve(approved);
        RequestReader reader = clerk.approvals().reader();

        List<RequestView> answers = reader.answered(asker, Instant.EPOCH, 10).requests();
        Instant decided = answers.getFirst().decided().orElseThrow().time();

        assertThat(answers).map(RequestView::key).containsExactly(approved);
        assertThat(reader.answered(asker, decided, 10).requests()).isEmpty();
        assertThat(reader.answered(boss.visitor().user(), Instant.EPOCH, 10).requests())
                .isEmpty();
    }

    @Test
    void aRequestMadeOfTextsOpensWithTypedValuesAndLabels() {
        site.declare(guardedCredit(), open(Branch.class));
        String key = clerk.ask(
                Customer.class,
                update(1).set("credit", "900").set("branch", "2").set("since", "2020-02-03"));

        RowDraft draft = takeUp(Customer.class, key);

        assertThat(draft.value("credit")).isInstanceOf(Value.Numeric.class);
        assertThat(draft.value("since")).isEqualTo(new Value.Day(LocalDate.of(2020, 2, 3)));
        assertThat(((Value.Link) draft.value("branch")).label()).isEqualTo("south");
    }

    @Test
    void aNewRowOfSuchARequestShowsTheDefaultsThatItWouldGet() {
        site.declare(open(Line.class).needsApproval(Operation.ADD, BOSS), open(Invoice.class));

        RowDraft draft = takeUp(Line.class, clerk.ask(Line.class, add().set("invoice", 1)));

        assertThat(draft.value("quantity").text()).isEqualTo("1");
    }

    @Test
    void whatWasStoredSinceIsAConflictUntilTheAskerHasSettledIt() {
        site.declare(guardedCredit());
        String key = clerk.ask(Customer.class, update(1).set("credit", 900));
        site.sql("update customer set credit = 350 where id = 1");
        RowDraft draft = takeUp(Customer.class, key);
        DraftChange stale = new DraftChange(draft);

        Outcome.Refused refused = (Outcome.Refused) clerk.approvals().amend(asker, key, stale.change(), queries -> {});
        drafts().report(stale, refused.problems(), (field, value) -> value.text());
        assertThat(Conflict.allIn(draft)).singleElement().returns(false, Conflict::knowsBefore);
        draft.settle(draft.source().form().field("credit").orElseThrow(), true);
        Outcome settled = clerk.approvals().amend(asker, key, new DraftChange(draft).change(), queries -> {});
        boss.approve(((Outcome.Held) settled).request());

        assertThat(refused.problems()).map(it -> it.kind() + " " + it.path()).containsExactly("CONFLICT credit");
        assertThat(ann()).containsExactly("Oslo|900");
    }

    @Test
    void aWriteThatGoesOnCountsTheStoredAndTheHeldApart() {
        site.declare(guardedCredit());
        Resource customers = site.resource(Customer.class);
        List<Change> changes = Stream.of(
                        update(1).set("credit", 900),
                        update(2).set("city", "Pisa"),
                        update(3).set("name", ""))
                .map(draft -> draft.toChange(customers))
                .toList();

        PartialWrite alone = PartialWrite.ofWriting(site.writer(), asker, customers, changes, Progress.NONE);
        PartialWrite together =
                PartialWrite.ofWriting(site.writer(), asker, customers, changes.subList(0, 2), Progress.NONE);

        assertThat(List.of(alone.done(), alone.held(), together.done(), together.held()))
                .containsOnly(1);
        assertThat(alone.refused()).containsOnlyKeys(2);
    }

    private Optional<String> next(String key) {
        return boss.approvals().reader().nextToDecide(boss.visitor().user(), key);
    }

    private RowDraft takeUp(Class<?> entity, String key) {
        return drafts().takeUp(
                        site.resource(entity),
                        clerk.approvals().toAmend(asker, key).orElseThrow())
                .orElseThrow()
                .draft();
    }

    private Drafts drafts() {
        return new Drafts(site.reader(), site.registry().access(asker));
    }
}
