package dev.inlay.behaviour;

import static dev.inlay.support.Draft.add;
import static dev.inlay.support.Draft.update;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.inlay.Admin;
import dev.inlay.AdminBuilder;
import dev.inlay.Scope;
import dev.inlay.behaviour.Office.Department;
import dev.inlay.behaviour.Office.Project;
import dev.inlay.draft.Conflict;
import dev.inlay.draft.DraftChange;
import dev.inlay.draft.Drafts;
import dev.inlay.draft.InlineDraft;
import dev.inlay.draft.RowDraft;
import dev.inlay.model.value.Value;
import dev.inlay.registry.Resource;
import dev.inlay.support.TestSite;
import dev.inlay.support.Visitor;
import dev.inlay.write.Change;
import dev.inlay.write.Outcome;
import dev.inlay.write.Problem;
import dev.inlay.write.json.ChangeJson;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A draft that is kept as JSON, and opened again when the declaration or the record may have changed. */
class StoredDraftTest {

    @RegisterExtension
    final TestSite site = TestSite.of(Office.class);

    private final Visitor admin = site.admin();

    @BeforeEach
    void declare() {
        site.insert("department (id, name)", "1, 'PD'", "2, 'HR'");
        site.insert("project (id, name, department_id)", "1, 'Bridge', 1");
        site.insert("task (id, project_id, name, deleted)", "1, 1, 'Dig', false", "2, 1, 'Pour', false");
        site.declare(projects("name", "code", "owner", "department"), Admin.of(Department.class));
    }

    @Test
    void everyKindOfValueComesBackAsItself() {
        Value link = admin.open(Department.class, 1).link();
        for (Value value : List.of(
                Value.empty(),
                new Value.Text(""),
                new Value.Many(List.of()),
                new Value.Many(List.of(link, new Value.Withheld(3))),
                new Value.Malformed("1,2,3", "Enter a number."),
                new Value.Numeric(new BigDecimal("12345678901234567890.50")),
                new Value.Flag(false),
                new Value.Choice("PAID", "Settled"),
                new Value.Day(LocalDate.parse("2026-03-01")),
                new Value.TimeOfDay(LocalTime.NOON),
                new Value.WallTime(LocalDateTime.parse("2026-03-01T10:15:30.000001")),
                new Value.Moment(TestSite.NOW),
                new Value.Binary(3, "abc"),
                new Value.Upload("a.bin", ByteBuffer.wrap(new byte[] {0, -1})))) {
            Change change = add().set("department", value).toChange(resource());

            assertThat(ChangeJson.read(resource(), ChangeJson.write(resource(), change))
                            .change()
                            .orElseThrow())
                    .isEqualTo(change)
                    .hasToString(
                            new Change.Create(Map.of("department", value), Map.of(), Optional.empty(), Optional.empty())
                                    .toString());
        }
    }

    @Test
    void aSecretIsLeftOutAndSaidToBe() {
        site.declare(projects("name", "code").field("code", field -> field.secret()));

        String json = keep(draft -> type(draft, "code", "hunter2"));

        assertThat(json).doesNotContain("hunter2");
        assertThat(restore(json).dropped()).containsExactly("Project.code");
    }

    @Test
    void whatIsGoneOrNoLongerEditableIsDroppedAndTheRestIsSaved() {
        String json = keep(draft -> {
            List.of("name", "code", "owner").forEach(field -> type(draft, field, "new"));
            InlineDraft tasks = draft.inline(resource().form().inline("tasks").orElseThrow());
            tasks.open(drafts());
            tasks.rows().forEach(task -> type(task, "name", "task " + task.key()));
        });
        site.declare(projects("name", "owner").readOnly("owner"));
        site.sql("delete from task where id = 1");

        Drafts.Restored restored = restore(json);

        assertThat(restored.dropped()).containsExactly("Project.code", "Project.owner", "Task 1");
        assertThat(save(restored.draft())).isEmpty();
        assertThat(site.rows("select name from project union all select name from task"))
                .containsExactlyInAnyOrder("new", "task 2");
    }

    @Test
    void aLinkIsDroppedIfItsFieldNowLeadsToAnotherEntity() {
        Change change =
                add().set("department", admin.open(Department.class, 1).link()).toChange(resource());
        String json = ChangeJson.write(resource(), change).replace("\"Department\"", "\"Division\"");

        assertThat(ChangeJson.read(resource(), json).dropped()).containsExactly("Project.department");
    }

    @Test
    void whatOthersHaveChangedSinceIsAConflictUntilItIsSettled() {
        String json = keep(draft -> type(draft, "name", "Mine"));
        admin.save(Project.class, update(1).set("name", "Theirs").set("department", 2));
        RowDraft draft = restore(json).draft();

        assertThat(save(draft)).containsExactlyInAnyOrder("CONFLICT name", "CONFLICT department");
        Conflict.allIn(draft).forEach(conflict -> draft.settle(conflict.field(), true));
        assertThat(save(draft)).isEmpty();
        assertThat(site.rows("select name, department_id from project")).containsExactly("Mine|2");
    }

    @Test
    void aRecordThatHasLeftTheScopeIsNotRestored() {
        String json = keep(draft -> type(draft, "name", "Mine"));
        site.declare(projects("name").scope(user -> Scope.is("name", "Tunnel")));

        assertThat(drafts().restore(resource(), json)).isEmpty();
    }

    @Test
    void anotherVersionOrEntityIsRefused() {
        String json = keep(draft -> type(draft, "name", "Mine"));

        assertThatIllegalArgumentException().isThrownBy(() -> restore(json.replace("\"version\":1", "\"version\":2")));
        assertThatIllegalArgumentException().isThrownBy(() -> drafts().restore(site.resource(Department.class), json));
    }

    private static AdminBuilder<Project> projects(String... fields) {
        return Admin.of(Project.class).fields(fields).tabular(Project::getTasks, tasks -> tasks.fields("name"));
    }

    private String keep(Consumer<RowDraft> edits) {
        RowDraft draft =
                drafts().open(resource(), admin.open(Project.class, 1).key()).orElseThrow();
        edits.accept(draft);
        return ChangeJson.write(resource(), new DraftChange(draft).change());
    }

    private Drafts.Restored restore(String json) {
        return drafts().restore(resource(), json).orElseThrow();
    }

    /** Returns the problems, which it also lays on the draft. */
    private List<String> save(RowDraft draft) {
        DraftChange change = new DraftChange(draft);
        List<Problem> problems =
                site.writer().write(admin.user(), resource(), change.change()) instanceof Outcome.Refused refused
                        ? refused.problems()
                        : List.of();
        drafts().report(change, problems, (field, value) -> value.text());
        return problems.stream()
                .map(problem -> problem.kind() + " " + problem.path())
                .toList();
    }

    private static void type(RowDraft row, String field, String text) {
        row.edit(row.source().form().field(field).orElseThrow(), new Value.Text(text));
    }

    private Resource resource() {
        return site.resource(Project.class);
    }

    private Drafts drafts() {
        return new Drafts(site.reader(), site.registry().access(admin.user()));
    }
}
