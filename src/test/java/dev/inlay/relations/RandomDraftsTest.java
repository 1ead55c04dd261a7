package dev.inlay.relations;

import static dev.inlay.Admin.attribute;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Admin;
import dev.inlay.draft.DraftChange;
import dev.inlay.draft.DraftEvaluator;
import dev.inlay.draft.Drafts;
import dev.inlay.draft.InlineDraft;
import dev.inlay.draft.RowDraft;
import dev.inlay.model.value.Key;
import dev.inlay.model.value.Value;
import dev.inlay.registry.Inline;
import dev.inlay.registry.Resource;
import dev.inlay.relations.Contests.Contest;
import dev.inlay.relations.Contests.Contestant;
import dev.inlay.support.H2IsEnough;
import dev.inlay.support.Seeds;
import dev.inlay.support.TestSite;
import dev.inlay.support.Visitor;
import dev.inlay.write.Evaluation;
import dev.inlay.write.Outcome;
import dev.inlay.write.Problem;
import dev.inlay.write.json.ChangeJson;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;

/** Any draft survives its JSON form, and its evaluation only reads, and tells what the save then stores and refuses. */
@H2IsEnough
class RandomDraftsTest {

    private static final int SAVES = 30;

    @RegisterExtension
    final TestSite site = TestSite.of(Contests.class);

    private final Visitor admin = site.admin();
    private Resource contests;
    private Drafts drafts;

    /** The contest's region reads its rows, and theirs read the contest, so rows follow that no draft has loaded. */
    @BeforeEach
    void declare() {
        site.insert("judge (id, name)", RandomChange.JUDGES, n -> n + ", 'J" + n + "'");
        site.declare(Admin.of(Contest.class)
                .derive(
                        attribute("region"),
                        contest -> "%d songs, %d judges"
                                .formatted(
                                        contest.contestants.stream()
                                                .mapToInt(row -> row.songs.size())
                                                .sum(),
                                        contest.judges.size()))
                .computed("slogan", String.class, (contest, user) -> String.join(" ", contest.mottos))
                .count("entries", attribute("contestants"))
                .count("songCount", attribute("contestants.songs"))
                .fields("name", "region", "slogan", "entries", "songCount")
                .stacked(
                        Admin.<Contest, List<Contestant>>attribute("contestants"),
                        rows -> rows.fields("name", "region")
                                .derive(attribute("region"), row -> row.name + " in " + row.contest.name)
                                .validate(attribute("name"), row -> !row.name.equals("rude"), "Be polite.")
                                .reorderBy(Admin.<Contestant, Integer>attribute("place"))
                                .tabular("songs", songs -> songs.fields("name")))
                .tabular("judges", rows -> {})
                .tabular("mottos", rows -> {}));
        contests = site.resource(Contest.class);
        drafts = new Drafts(site.reader(), site.registry().access(admin.user()));
    }

    @ParameterizedTest(name = "seed {0}")
    @Seeds({1, 2, 3})
    void theSaveOfARestoredDraftEndsAsTheOriginalWasEvaluated(long seed) {
        RandomEdits user = new RandomEdits(new Random(seed), drafts);
        Optional<Key> contest = Optional.empty();
        int accepted = 0;
        int foreseenRefusals = 0;
        for (int step = 1; step <= SAVES; step++) {
            RowDraft draft = contest.map(this::open).orElseGet(() -> drafts.blank(contests));
            user.edit(draft);
            DraftChange change = new DraftChange(draft);
            String json = ChangeJson.write(contests, change.change());
            String story = "seed %d, save %d: %s".formatted(seed, step, json);
            assertThat(ChangeJson.read(contests, json))
                    .as("%s", story)
                    .isEqualTo(new ChangeJson.Read(Optional.of(change.change()), List.of()));
            Drafts.Restored restored = drafts.restore(contests, json).orElseThrow();
            DraftChange again = new DraftChange(restored.draft());
            assertThat(restored.dropped()).as("%s", story).isEmpty();
            assertThat(outline(restored.draft(), RandomDraftsTest::id))
                    .as("%s", story)
                    .isEqualTo(outline(draft, RandomDraftsTest::id));

            Evaluation evaluation = evaluate(change);
            Object foreseen = foreseen(draft);
            switch (site.writer().write(admin.user(), contests, again.change())) {
                case Outcome.Held held -> throw new AssertionError(held);
                case Outcome.Saved saved -> {
                    assertThat(evaluation.problems()).as("%s", story).isEmpty();
                    assertThat(outline(open(saved.key()), row -> Map.of()))
                            .as("%s", story)
                            .isEqualTo(foreseen);
                    contest = Optional.of(saved.key());
                    accepted++;
                }
                case Outcome.Refused refused
                when evaluation.problems().isEmpty() ->
                    assertThat(refused.problems())
                            .as("%s", story)
                            .allMatch(problem -> problem.message().contains("already has"));
                case Outcome.Refused refused -> {
                    assertThat(placed(change, evaluation.problems()))
                            .as("%s", story)
                            .isEqualTo(placed(again, refused.problems()));
                    foreseenRefusals++;
                }
            }
        }
        assertThat(accepted).isGreaterThan(SAVES / 4);
        assertThat(foreseenRefusals).isGreaterThan(1);
    }

    private Evaluation evaluate(DraftChange change) {
        List<Evaluation> result = new ArrayList<>();
        assertThat(site.wire()
                        .record(() -> result.add(site.writer().evaluate(admin.user(), contests, change.change()))))
                .allMatch(sql -> sql.startsWith("select") && !sql.matches(".* for (no key )?update.*"));
        return result.getFirst();
    }

    /** As a form with all its rows in sight would show it. */
    private Map<String, Object> foreseen(RowDraft draft) {
        new DraftEvaluator(drafts, site.writer(), contests).evaluate(draft);
        return outline(draft, row -> {
            if (!row.outlook().isCurrent()) {
                row.parent().ifPresent(parent -> bringIntoSight(parent, row));
                new DraftEvaluator(drafts, site.writer(), contests).evaluate(draft);
            }
            Map<String, Value> values = new HashMap<>();
            row.source()
                    .form()
                    .fields()
                    .forEach(field ->
                            row.outlook().value(field.name()).ifPresent(value -> values.put(field.name(), value)));
            return values;
        });
    }

    private void bringIntoSight(RowDraft parent, RowDraft row) {
        parent.parent().ifPresent(above -> bringIntoSight(above, parent));
        for (InlineDraft inline : parent.inlines()) {
            for (int page = 0; page < inline.pages() && !inline.visibleRows().contains(row); page++) {
                inline.turnTo(page, drafts);
            }
        }
    }

    private RowDraft open(Key key) {
        return drafts.open(contests, key).orElseThrow();
    }

    /** The values of a row and of all that stay below it, with some more laid over them. */
    private Map<String, Object> outline(RowDraft row, Function<RowDraft, Map<String, Value>> more) {
        Map<String, Object> outline = new TreeMap<>();
        row.source().form().fields().forEach(field -> outline.put(field.name(), row.value(field)));
        outline.putAll(more.apply(row));
        for (Inline inline : row.source().form().inlines()) {
            InlineDraft rows = row.inline(inline);
            rows.open(drafts);
            IntStream.range(0, rows.pages()).forEach(page -> rows.turnTo(page, drafts));
            Stream<String> kept = rows.rows()
                    .filter(child -> !child.isRemoved())
                    .map(child -> outline(child, more).toString());
            outline.put(inline.name(), (inline.isReorderable() ? kept : kept.sorted()).toList());
        }
        return outline;
    }

    private static Map<String, Value> id(RowDraft row) {
        return Map.of(
                "id",
                new Value.Text(row.isNew() ? row.id().toString() : row.key().text()));
    }

    private static List<String> placed(DraftChange change, List<Problem> problems) {
        return problems.stream()
                .map(problem -> "%s %s %s: %s"
                        .formatted(problem.kind(), id(change.rowOf(problem)), problem.field(), problem.message()))
                .sorted()
                .toList();
    }
}
