package dev.inlay.behaviour;

import static dev.inlay.Operation.ADD;
import static dev.inlay.Operation.CHANGE;
import static dev.inlay.Operation.VIEW;
import static dev.inlay.support.Draft.update;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatRuntimeException;

import dev.inlay.Admin;
import dev.inlay.AdminBuilder;
import dev.inlay.Scope;
import dev.inlay.User;
import dev.inlay.accounts.Account;
import dev.inlay.accounts.AccountDetails;
import dev.inlay.behaviour.Office.Project;
import dev.inlay.draft.DraftChange;
import dev.inlay.draft.DraftMerger;
import dev.inlay.draft.Drafts;
import dev.inlay.draft.InlineDraft;
import dev.inlay.draft.RowDraft;
import dev.inlay.draft.store.DraftPlace;
import dev.inlay.draft.store.DraftSlot;
import dev.inlay.draft.store.DraftStore;
import dev.inlay.draft.store.KeptDraft;
import dev.inlay.model.value.Key;
import dev.inlay.model.value.Value;
import dev.inlay.registry.Resource;
import dev.inlay.support.H2IsEnough;
import dev.inlay.support.Role;
import dev.inlay.support.TestSite;
import dev.inlay.write.Outcome;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Drafts in the database: whose they are, and when they end. */
class KeptDraftTest {

    private static final User SAM = User.of("sam", "STAFF");

    @RegisterExtension
    final TestSite site = TestSite.of(Office.class);

    /** What a screen has of one record. */
    private final class Form {
        final User user;
        final RowDraft draft;
        final DraftPlace place;
        final DraftSlot slot;

        Form(User user, RowDraft draft) {
            this.user = user;
            this.draft = draft;
            this.place = DraftPlace.of(resource(), draft);
            this.slot = new DraftSlot(site.draftStore(), place);
        }

        Form type(String field, String text) {
            edit(draft, field, new Value.Text(text));
            return this;
        }

        Form kept() {
            assertThat(keep()).isEqualTo(DraftSlot.Result.KEPT);
            return this;
        }

        DraftSlot.Result keep() {
            return slot.keep(user, slot.snapshot(draft));
        }

        Outcome save() {
            return slot.save(site.writer(), user, new DraftChange(draft).change());
        }

        List<KeptDraft> offers() {
            return site.draftStore().at(drafts(user).access(), place);
        }

        Optional<Drafts.Restored> restore(KeptDraft kept) {
            return site.draftStore().restore(drafts(user), place, kept);
        }

        List<String> offeredNames() {
            return offers().stream()
                    .map(kept ->
                            restore(kept).orElseThrow().draft().value("name").text())
                    .toList();
        }
    }

    @BeforeEach
    void declare() {
        site.insert("project (id, name)", "1, 'Bridge'", "2, 'Tunnel'");
        site.insert("task (id, project_id, name, deleted)", "1, 1, 'Dig', false", "2, 1, 'Pour', false");
        site.declare(projects());
    }

    @Test
    void eachFormHasOneDraftWhichOnlyItsUserIsOfferedAndOnlyForItsRecord() {
        open(SAM, 1).type("name", "First").kept().type("name", "Left 📚").kept();
        open(SAM, 1).type("name", "Right").kept();
        blank().type("name", "One").kept();
        blank().type("name", "Other").kept();

        assertThat(open(SAM, 1).offeredNames()).containsExactlyInAnyOrder("Left 📚", "Right");
        assertThat(blank().offeredNames()).containsExactlyInAnyOrder("One", "Other");
        assertThat(open(SAM, 2).offers()).isEmpty();
        KeptDraft sams = open(SAM, 1).offers().getFirst();
        for (User other : List.of(User.of("Sam", "STAFF"), User.of("sam ", "STAFF"), User.of("admin", User.ADMIN))) {
            Form theirs = open(other, 1);
            assertThat(theirs.offers()).isEmpty();
            assertThat(theirs.restore(sams)).isEmpty();
            site.draftStore().discard(other, theirs.place, sams);
        }
        assertThat(stored()).hasSize(4);
    }

    @Test
    void aLaterAccountOfTheSameNameIsOfferedNothing() {
        open(account(7), 1).type("name", "Mine").kept();

        assertThat(open(account(7), 1).offers()).hasSize(1);
        assertThat(open(account(8), 1).offers()).isEmpty();
    }

    @Test
    void lookingForDraftsTakesOneStatementAndNoneForAViewer() {
        Form editor = open(SAM, 1);
        Form viewer = open(User.of("vic", "GUEST"), 1);

        assertThat(site.wire().record(editor::offers))
                .singleElement()
                .asString()
                .contains("inlay_draft");
        assertThat(site.wire().record(viewer::offers)).isEmpty();
    }

    @Test
    void aDraftEndsWithItsSaveOrNotAtAllAndALateWriteDoesNotReviveIt() {
        Form form = open(SAM, 1).type("name", "Mine").type("budget", "much").kept();
        assertThat(form.save()).isInstanceOf(Outcome.Refused.class);
        assertThat(stored()).hasSize(1);

        DraftSlot.Snapshot late = form.slot.snapshot(form.type("budget", "3").draft);
        site.wire().cutAt("delete from inlay_draft");
        assertThat(form.save()).isInstanceOf(Outcome.Refused.class);
        assertThat(site.rows("select name from project where id = 1")).containsExactly("Bridge");

        assertThat(form.save()).isInstanceOf(Outcome.Saved.class);
        assertThat(form.slot.keep(SAM, late)).isEqualTo(DraftSlot.Result.NOTHING_TO_KEEP);
        assertThat(stored()).isEmpty();
    }

    @Test
    void discardingOrUndoingTheTypingLeavesNoDraft() {
        Form discarded = open(SAM, 1).type("name", "Mine").kept();
        discarded.slot.discard(() -> SAM);
        discarded.keep();
        open(SAM, 1).type("name", "Mine").kept().type("name", "Bridge").keep();

        assertThat(stored()).isEmpty();
    }

    @Test
    void neitherAnOvertakenWriteNorAFailedOneSpoilsTheDraft() {
        Form form = open(SAM, 1);
        DraftSlot.Snapshot overtaken = form.slot.snapshot(form.type("name", "M").draft);
        form.type("name", "Mi").kept().slot.keep(SAM, overtaken);
        site.wire().cutAt("insert into inlay_draft");
        assertThatRuntimeException().isThrownBy(form.type("name", "Mine")::keep);

        assertThat(form.offeredNames()).containsExactly("Mi");
        assertThat(form.kept().offeredNames()).containsExactly("Mine");
    }

    @Test
    void secretsAndLargeUploadsAreLeftOutAndTooMuchTextLeavesTheLastDraft() {
        Form form = open(SAM, 1).type("name", "Mine").type("code", "hunter2");
        edit(form.draft, "brief", new Value.Upload("a.bin", ByteBuffer.allocate(2 * DraftStore.MOST_BYTES)));
        form.kept().type("owner", "ä".repeat(DraftStore.MOST_BYTES / 2 - 1000)).kept();

        assertThat(form.type("owner", "ä".repeat(DraftStore.MOST_BYTES / 2)).keep())
                .isEqualTo(DraftSlot.Result.TOO_LARGE);
        assertThat(stored().getFirst().contains("hunter2")).isFalse();
        Drafts.Restored restored = form.restore(form.offers().getFirst()).orElseThrow();
        assertThat(restored.dropped()).containsExactlyInAnyOrder("Project.code", "Project.brief");
        assertThat(restored.draft().value("name").text()).isEqualTo("Mine");
    }

    @Test
    void anExpiredDraftIsNotOfferedAndTheNextFormsDraftClearsItAway() {
        Form old = open(SAM, 1).type("name", "Old").kept();
        KeptDraft offered = old.offers().getFirst();
        assertThat(offered.keptAt()).isEqualTo(TestSite.NOW);
        site.sql("update inlay_draft set kept_at = timestamp '2026-02-22 12:30:00'");

        assertThat(old.offers()).isEmpty();
        assertThat(old.restore(offered)).isEmpty();
        open(User.of("pat", "STAFF"), 2).type("name", "New").kept();
        assertThat(site.rows("select username from inlay_draft")).containsExactly("pat");
    }

    @Test
    void aDraftGivesNothingOfAFieldOrARecordThatItsUserHasLost() {
        Form form = open(SAM, 1).type("name", "Mine").type("owner", "Private").kept();
        Form copy = new Form(SAM, drafts(SAM).duplicate(resource(), key(1)).orElseThrow());
        copy.type("name", "Copy").kept();
        KeptDraft edit = form.offers().getFirst();
        KeptDraft copied = copy.offers().getFirst();

        site.declare(projects().field("owner", field -> field.visibleTo("BOSS")));
        Drafts.Restored restored = open(SAM, 1).restore(edit).orElseThrow();
        assertThat(restored.dropped()).containsExactly("Project.owner");
        assertThat(restored.draft().value("owner").text()).isEmpty();

        site.declare(projects().scope(user -> Scope.is("name", "Tunnel")));
        DraftPlace lost = new DraftPlace(resource(), Optional.of(key(1)));
        assertThat(site.draftStore().restore(drafts(SAM), lost, edit)).isEmpty();
        assertThat(blank().restore(copied)).isEmpty();
    }

    @Test
    void typingBeforeARestoreIsAddedToTheDraftAndOthersEditsAreStillConflicts() {
        Form lost = open(SAM, 1).type("name", "Mine").type("owner", "Early");
        edit(task(lost, 0), "name", new Value.Text("Dig deep"));
        addTask(lost, "Paint");
        lost.kept();
        site.admin().save(Project.class, update(1).set("name", "Theirs"));

        Form fresh = open(SAM, 1).type("owner", "Late");
        KeptDraft offered = fresh.offers().getFirst();
        edit(task(fresh, 1), "name", new Value.Text("Pour fast"));
        addTask(fresh, "Open");
        Form merged = new Form(SAM, fresh.kept().restore(offered).orElseThrow().draft());
        new DraftMerger(drafts(SAM)).merge(fresh.draft, merged.draft);
        merged.slot.takeOver(fresh.slot, offered);

        assertThat(merged.kept().offeredNames()).containsExactly("Mine");
        assertThat(((Outcome.Refused) merged.save()).problems())
                .map(problem -> problem.kind() + " " + problem.path())
                .containsExactly("CONFLICT name");
        site.sql("update project set name = 'Bridge' where id = 1");
        assertThat(merged.save()).isInstanceOf(Outcome.Saved.class);
        assertThat(site.rows("select owner from project where id = 1 union all select name from task"))
                .containsExactlyInAnyOrder("Late", "Dig deep", "Pour fast", "Paint", "Open");
        assertThat(stored()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void ofTheFormsThatHaveOneNewRecordOnlyTheFirstAddsItUnasked(int first) {
        Form typed = blank().type("name", "Dam").kept();
        Form restored = restoredInNewTab().kept();
        List<Form> forms = new ArrayList<>(List.of(typed, restored, restoredInNewTab()));
        typed.type("owner", "Sam").kept();
        Form other = blank().type("name", "Pier").kept();

        assertThat(forms.remove(first).save()).isInstanceOf(Outcome.Saved.class);
        for (Form late : forms) {
            assertThat(late.save())
                    .isInstanceOfSatisfying(
                            Outcome.Refused.class,
                            refused -> assertThat(refused.problems().getFirst().message())
                                    .contains("another tab"));
        }
        assertThat(other.save()).isInstanceOf(Outcome.Saved.class);
        assertThat(site.rows("select name from project where name in ('Dam', 'Pier')"))
                .containsExactlyInAnyOrder("Dam", "Pier");

        assertThat(forms.getFirst().type("name", "Dyke").save()).isInstanceOf(Outcome.Saved.class);
    }

    @Test
    @H2IsEnough
    void aDraftGivesBackNothingThatAStoredRoleHasClosedSince() {
        site.declare(Role.ON, projects());
        Role role = Role.role().on(Project.class, VIEW, CHANGE);
        role.store(site, "Clerk");
        Form form = open(User.of("Bridge", "Clerk"), 2).type("name", "Typed").kept();
        KeptDraft kept = form.offers().getFirst();

        role.hide("name").store(site, "Clerk");
        assertThat(site.draftStore()
                        .restore(drafts(User.of("Bridge", "Clerk")), form.place, kept)
                        .orElseThrow()
                        .draft()
                        .value("name")
                        .text())
                .isEmpty();
        role.hide().where("name").store(site, "Clerk");
        assertThat(site.draftStore().restore(drafts(User.of("Bridge", "Clerk")), form.place, kept))
                .isEmpty();
    }

    private Form restoredInNewTab() {
        Form fresh = blank();
        KeptDraft offered = fresh.offers().getFirst();
        Form restored = new Form(SAM, fresh.restore(offered).orElseThrow().draft());
        restored.slot.takeOver(fresh.slot, offered);
        return restored;
    }

    private static AdminBuilder<Project> projects() {
        return Admin.of(Project.class)
                .fields("name", "code", "owner", "budget", "brief")
                .field("code", field -> field.secret())
                .tabular(Project::getTasks, tasks -> tasks.fields("name"))
                .duplicable()
                .allow("STAFF", VIEW, ADD, CHANGE)
                .allow("GUEST", VIEW);
    }

    private static User account(long id) {
        return SAM.withPrincipal(new AccountDetails(new Account(id, "sam", true, List.of("STAFF"), ""), ""));
    }

    private static void edit(RowDraft row, String field, Value value) {
        row.edit(row.source().form().field(field).orElseThrow(), value);
    }

    private RowDraft task(Form form, int index) {
        return tasks(form).visibleRows().get(index);
    }

    private void addTask(Form form, String name) {
        RowDraft task = drafts(SAM).blank(tasks(form).inline());
        tasks(form).add(task, drafts(SAM));
        edit(task, "name", new Value.Text(name));
    }

    private InlineDraft tasks(Form form) {
        InlineDraft tasks = form.draft.inline(resource().form().inline("tasks").orElseThrow());
        tasks.open(drafts(SAM));
        return tasks;
    }

    private Form open(User user, int id) {
        return new Form(user, drafts(user).open(resource(), key(id)).orElseThrow());
    }

    private Form blank() {
        return new Form(SAM, drafts(SAM).blank(resource()));
    }

    private List<String> stored() {
        return site.rows("select content from inlay_draft");
    }

    private Key key(int id) {
        return resource().entity().key().parse(Integer.toString(id)).orElseThrow();
    }

    private Resource resource() {
        return site.resource(Project.class);
    }

    private Drafts drafts(User user) {
        return new Drafts(site.reader(), site.registry().access(user));
    }
}
