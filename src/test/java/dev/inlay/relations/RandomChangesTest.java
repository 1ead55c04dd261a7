package dev.inlay.relations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import dev.inlay.Admin;
import dev.inlay.AdminBuilder;
import dev.inlay.Operation;
import dev.inlay.User;
import dev.inlay.model.value.Key;
import dev.inlay.read.Row;
import dev.inlay.registry.Resource;
import dev.inlay.relations.Contests.Contest;
import dev.inlay.support.Chronicle;
import dev.inlay.support.Draft;
import dev.inlay.support.EnoughOn;
import dev.inlay.support.Inbox;
import dev.inlay.support.Seeds;
import dev.inlay.support.TestSite;
import dev.inlay.support.Vendor;
import dev.inlay.support.Visitor;
import dev.inlay.write.BulkOutcome;
import dev.inlay.write.Change;
import dev.inlay.write.Outcome;
import dev.inlay.write.Progress;
import dev.inlay.write.Seen;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;

/** Any tree of changes ends in the state that it describes, or is refused and leaves no trace. */
@EnoughOn(Vendor.MYSQL)
class RandomChangesTest {

    private static final int SAVES = 60;
    private static final List<String> TABLES =
            List.of("contest", "contestant", "song", "judge", "panel", "motto", "inlay_history");

    @RegisterExtension
    final TestSite site = TestSite.of(Contests.class);

    private final Visitor admin = site.admin();

    @BeforeEach
    void declare() {
        site.insert("judge (id, name)", RandomChange.JUDGES, n -> n + ", 'J'");
        site.insert("contest (id, name)", "99, 'Other'");
        site.insert("contestant (id, contest_id, place, name)", "99, 99, 1, 'n1'");
        site.insert("song (id, contestant_id, name)", "99, 99, 'theirs'");
        site.insert("panel (contest_id, judge_id)", "99, 1");
        site.insert("motto (contest_id, place, word)", "99, 0, 'm1'");
        site.declare(contests());
    }

    private static AdminBuilder<Contest> contests() {
        return Admin.of(Contest.class)
                .fields("name")
                .stacked(
                        "contestants",
                        rows -> rows.reorderBy(Admin.<Object, Integer>attribute("place"))
                                .tabular("songs", songs -> {}))
                .tabular("judges", rows -> {})
                .tabular("mottos", rows -> {});
    }

    @ParameterizedTest(name = "seed {0}")
    @Seeds({1, 2, 3, 4, 5, 6})
    void theDatabaseEndsAsDescribedOrUnchanged(long seed) {
        Random random = new Random(seed);
        Key other = admin.open(Contest.class, RandomChange.FOREIGN).key();
        ContestState untouched = ContestState.read(site, other);
        Optional<Key> contest = Optional.empty();
        int accepted = 0;
        for (int step = 1; step <= SAVES; step++) {
            Optional<Key> saved = saveAndCheck(random, contest, "seed %d, save %d".formatted(seed, step));
            if (saved.isPresent()) {
                accepted++;
                contest = saved;
            }
        }

        assertThat(accepted).as("accepted with seed %d", seed).isBetween(SAVES / 4, SAVES * 3 / 4);
        assertThat(ContestState.read(site, other)).as("seed %d", seed).isEqualTo(untouched);
        assertThat(site.rows("select id from judge")).hasSize(RandomChange.JUDGES);
    }

    @ParameterizedTest(name = "seed {0}")
    @Seeds({2})
    void askingAndApprovingEndsAsASaveWould(long seed) {
        site.declare(contests().needsApproval(Operation.ADD, "BOSS").needsApproval(Operation.CHANGE, "BOSS"));
        Random random = new Random(seed);
        Optional<Key> contest = Optional.empty();
        for (int step = 1; step <= SAVES / 2; step++) {
            Optional<Key> saved = saveAndCheck(random, contest, "seed %d, save %d".formatted(seed, step));
            contest = saved.isPresent() ? saved : contest;
        }

        assertThat(site.rows("select id from inlay_approval where status = 'APPROVED'"))
                .hasSizeGreaterThan(SAVES / 8);
    }

    /** Rows that come back have new keys, and their order may differ if the revert says so. */
    @ParameterizedTest(name = "seed {0}")
    @Seeds({7, 8})
    void revertingASaveBringsBackWhatWasThereBefore(long seed) {
        Random random = new Random(seed);
        Chronicle history = new Chronicle(admin);
        Key contest =
                admin.save(Contest.class, Draft.add().set("name", "First")).key();
        int reverted = 0;
        for (int step = 1; step <= SAVES; step++) {
            String story = "seed %d, save %d".formatted(seed, step);
            ContestState before = ContestState.read(site, contest);
            saveAndCheck(random, Optional.of(contest), story);
            if (step % 3 != 0 && !ContestState.read(site, contest).equals(before) && history.isOffered(0)) {
                List<String> left = history.revert(0);
                assertThat(left).as("%s", story).allMatch(omission -> omission.startsWith("ORDER"));
                assertThat(outline(ContestState.read(site, contest), left))
                        .as("%s", story)
                        .isEqualTo(outline(before, left));
                reverted++;
            }
        }
        assertThat(reverted).isGreaterThan(SAVES / 6);
    }

    @Test
    void aDeletionConflictsJustIfARowBelowHasChanged() {
        Random random = new Random(9);
        Resource contests = site.resource(Contest.class);
        Key contest =
                admin.save(Contest.class, Draft.add().set("name", "First")).key();
        for (int step = 1; step <= SAVES / 2; step++) {
            ContestState before = ContestState.read(site, contest);
            List<Row> row = List.of(admin.open(Contest.class, contest));
            String digest = site.reader()
                    .selections()
                    .rowsBelow(admin.user(), contests, row, 1000)
                    .get(contest);
            long lastSave = site.reader().history().latest(admin.user(), contests, contest);
            saveAndCheck(random, Optional.of(contest), "save " + step);
            ContestState after = ContestState.read(site, contest);
            boolean same = rowsOf(before).equals(rowsOf(after));
            boolean reordered = same
                    && !(before.entrants().equals(after.entrants())
                            && before.mottos().equals(after.mottos()));

            for (Seen seen : List.of(
                    Seen.NOTHING.withRowsBelow(Optional.of(digest)), Seen.NOTHING.asOf(OptionalLong.of(lastSave)))) {
                BulkOutcome outcome = site.writer()
                        .transact(
                                admin.user(),
                                transaction -> transaction.writeAll(
                                        contests, List.of(new Change.Delete(contest, seen)), Progress.NONE),
                                any -> false,
                                problem -> new BulkOutcome.Refused(List.of(problem)));
                if (!reordered) {
                    assertThat(outcome instanceof BulkOutcome.Saved)
                            .as("%s, from %s to %s", seen, before, after)
                            .isEqualTo(same);
                }
            }
        }
    }

    private static List<Object> rowsOf(ContestState state) {
        return List.of(
                Set.copyOf(state.entrants()),
                state.judges(),
                state.mottos().stream().sorted().toList());
    }

    private static List<Object> outline(ContestState state, List<String> left) {
        Stream<String> entrants = state.entrants().stream()
                .map(entrant -> entrant.name()
                        + entrant.tunes().stream()
                                .map(ContestState.Tune::name)
                                .sorted()
                                .toList());
        return List.of(
                state.name(),
                state.judges(),
                (left.contains("ORDER Contestants") ? entrants.sorted() : entrants).toList(),
                left.contains("ORDER Mottos") ? state.mottos().stream().sorted().toList() : state.mottos());
    }

    private Optional<Key> saveAndCheck(Random random, Optional<Key> contest, String step) {
        ContestState before = contest.map(key -> ContestState.read(site, key))
                .orElse(new ContestState("", List.of(), Set.of(), List.of()));
        List<Row> mottos =
                contest.map(key -> admin.children(Contest.class, key, "mottos")).orElse(List.of());
        RandomChange change =
                new RandomChange(random, contest.map(Draft::update).orElseGet(Draft::add), before, mottos);
        String story = "%s, from %s to %s".formatted(step, before, change.described());
        Map<String, List<String>> tables = tables();

        Outcome outcome = assertDoesNotThrow(() -> approved(admin.write(Contest.class, change.draft())), story);

        assertThat(outcome instanceof Outcome.Saved)
                .as("%s: %s", story, outcome)
                .isEqualTo(change.isValid());
        if (!(outcome instanceof Outcome.Saved saved)) {
            assertThat(tables()).as("%s", story).isEqualTo(tables);
            return Optional.empty();
        }
        assertThat(ContestState.read(site, saved.key()).withKeysOf(before))
                .as("%s", story)
                .isEqualTo(change.described());
        assertThat(!tables().get("inlay_history").equals(tables.get("inlay_history")))
                .as("%s: has history", story)
                .isEqualTo(!before.equals(change.described()));
        return Optional.of(saved.key());
    }

    private Outcome approved(Outcome outcome) {
        if (!(outcome instanceof Outcome.Held held)) {
            return outcome;
        }
        Inbox boss = new Inbox(site.as("boss", User.ADMIN));
        boss.approve(held.request());
        return new Outcome.Saved(
                boss.find(held.request()).orElseThrow().recordKey().orElseThrow(), held.label(), true, List.of());
    }

    private Map<String, List<String>> tables() {
        return TABLES.stream()
                .collect(Collectors.toMap(
                        table -> table,
                        table -> site.rows("select * from " + table).stream()
                                .sorted()
                                .toList()));
    }
}
