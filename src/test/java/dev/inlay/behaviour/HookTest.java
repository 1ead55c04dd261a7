package dev.inlay.behaviour;

import static dev.inlay.Admin.attribute;
import static dev.inlay.Operation.ADD;
import static dev.inlay.Operation.CHANGE;
import static dev.inlay.Operation.DELETE;
import static dev.inlay.support.Draft.add;
import static dev.inlay.support.Draft.delete;
import static dev.inlay.support.Draft.update;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Admin;
import dev.inlay.AdminBuilder;
import dev.inlay.BehaviourBuilder;
import dev.inlay.Operation;
import dev.inlay.RefusedException;
import dev.inlay.User;
import dev.inlay.behaviour.Office.Article;
import dev.inlay.behaviour.Office.Project;
import dev.inlay.behaviour.Office.Task;
import dev.inlay.model.value.Key;
import dev.inlay.support.EnoughOn;
import dev.inlay.support.TestSite;
import dev.inlay.support.Vendor;
import dev.inlay.support.Visitor;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.springframework.transaction.support.TransactionSynchronizationManager;

@EnoughOn({Vendor.MYSQL, Vendor.POSTGRESQL})
class HookTest {
    @RegisterExtension
    final TestSite site = TestSite.of(Office.class);

    private final Visitor admin = site.admin();
    private final List<String> calls = new ArrayList<>();

    @BeforeEach
    void stock() {
        site.insert("project (id, name)", "1, 'P'");
        site.insert("task (id, project_id, name, deleted)", "1, 1, 'a', false", "2, 1, 'b', false");
    }

    @Test
    void childrenComeFirstAndEachPhaseEndsBeforeTheNext() {
        declareLogging();
        admin.save(Project.class, add().set("name", "Q").with("tasks", add().set("name", "x")));

        assertThat(calls)
                .containsExactly(
                        "before ADD x",
                        "before ADD Q",
                        "after ADD x",
                        "after ADD Q",
                        "committed ADD x",
                        "committed ADD Q");
    }

    @Test
    void eachOfManyRowsHasItsHooksInTheOrderOfTheRows() {
        declareLogging();
        admin.save(Project.class, update(1).with("tasks", 100, n -> add().set("name", n)));

        for (String phase : List.of("before ADD ", "after ADD ", "committed ADD ")) {
            assertThat(calls)
                    .filteredOn(call -> call.startsWith(phase))
                    .containsExactlyElementsOf(IntStream.rangeClosed(1, 100)
                            .mapToObj(n -> phase + n)
                            .toList());
        }
    }

    @Test
    void onlyRowsThatChangeHaveHooks() {
        declareLogging();
        admin.save(Project.class, update(1).set("name", "P"));
        assertThat(calls).isEmpty();

        admin.save(
                Project.class,
                update(1).with("tasks", update(1).set("name", "a"), update(2).set("name", "c")));
        assertThat(calls).startsWith("before CHANGE c", "before CHANGE P").hasSize(6);
    }

    @Test
    void rowsThatAreDeletedWithTheirParentHaveTheirHooks() {
        declareLogging();
        admin.save(Project.class, delete(1));

        assertThat(calls)
                .containsExactly(
                        "before DELETE P",
                        "before DELETE a",
                        "before DELETE b",
                        "after DELETE P",
                        "after DELETE a",
                        "after DELETE b",
                        "committed DELETE P",
                        "committed DELETE a",
                        "committed DELETE b");
    }

    @Test
    void whatHooksSetIsStoredAndANewRowHasItsKeyAfterwards() {
        site.declare(Admin.of(Project.class)
                .tabular(Project::getTasks)
                .beforeSave((project, user) -> project.budget = project.tasks.size())
                .after(ADD, (project, user) -> project.code = user.name() + project.id));

        Key key = admin.save(Project.class, add().with("tasks", add())).key();
        admin.save(Project.class, update(1).with("tasks", add(), add(), delete(1)));

        assertThat(site.rows("select budget, code from project order by id"))
                .containsExactly("3|null", "1|admin" + key);
    }

    @Test
    void theHooksOfAChildsOwnDeclarationRunInAnInline() {
        AdminBuilder<Task> tasks = logging(Admin.of(Task.class), task -> task.name);
        site.declare(Admin.of(Project.class).tabular(Project::getTasks), tasks);
        admin.save(Project.class, update(1).with("tasks", delete(2)));

        assertThat(calls).containsExactly("before DELETE b", "after DELETE b", "committed DELETE b");
    }

    @Test
    void aRefusalShowsOnItsRowAndNothingIsStoredOrAnnounced() {
        site.declare(Admin.of(Project.class)
                .afterCommit(CHANGE, (project, user) -> calls.add("committed"))
                .tabular(
                        Project::getTasks,
                        tasks -> tasks.after(ADD, HookTest::refuse).before(DELETE, HookTest::refuse)));

        assertThat(admin.messages(
                        Project.class, update(1).with("tasks", update(1).set("name", "z"), add())))
                .containsExactly("tasks[1]: Not today.");
        assertThat(admin.messages(Project.class, delete(1))).containsExactly("Not today.");
        assertThat(site.rows("select name from task order by id")).containsExactly("a", "b");
        assertThat(site.rows("select id from inlay_history")).isEmpty();
        assertThat(calls).isEmpty();
    }

    @Test
    void aGeneratingFunctionCanRefuseLikeAHook() {
        site.declare(Admin.of(Project.class).derive(attribute("code"), project -> {
            throw new RefusedException("No codes are left.");
        }));

        assertThat(admin.messages(Project.class, add())).containsExactly("code: No codes are left.");
    }

    @Test
    void afterCommitFindsTheRowStoredAndItsFailureChangesNothing() {
        site.declare(Admin.of(Project.class)
                .afterCommit(CHANGE, HookTest::refuse)
                .afterCommit(CHANGE, (project, user) -> {
                    calls.add("in a transaction: " + TransactionSynchronizationManager.isActualTransactionActive());
                    calls.addAll(site.rows("select name from project"));
                }));
        admin.save(Project.class, update(1).set("name", "Q"));

        assertThat(calls).containsExactly("in a transaction: false", "Q");
    }

    @Test
    void afterCommitDoesNotRunIfTheCommitFails() {
        declareLogging();
        site.wire().cutAt("commit");

        assertThat(admin.refusals(Project.class, update(1).set("name", "Q"))).containsExactly("UNAVAILABLE");
        assertThat(calls).containsExactly("before CHANGE Q", "after CHANGE Q");
    }

    @Test
    void brokenRulesAreAllReportedOnTheirFieldsOrRows() {
        site.declare(Admin.of(Project.class)
                .validate(attribute("budget"), project -> project.budget != null, "Set a budget.")
                .validate(project -> project.tasks.size() < 3, "Too many tasks.")
                .tabular(
                        Project::getTasks,
                        tasks -> tasks.validate(attribute("name"), task -> task.name != null, "Name it.")));

        assertThat(admin.messages(Project.class, update(1).with("tasks", add())))
                .containsExactly("budget: Set a budget.", "Too many tasks.", "tasks[0].name: Name it.");
        admin.save(Project.class, update(1).set("budget", 5).with("tasks", delete(1), add().set("name", "c")));
        assertThat(site.rows("select name from task order by id")).containsExactly("b", "c");
    }

    @Test
    void rulesWaitUntilEachFieldIsValid() {
        site.declare(Admin.of(Article.class).validate(article -> article.slug.length() > 2, "Too short."));

        assertThat(admin.messages(Article.class, add())).containsExactly("slug: This field is required.");
    }

    private static void refuse(Object row, User user) {
        throw new RefusedException("Not today.");
    }

    private void declareLogging() {
        site.declare(logging(Admin.of(Project.class), project -> project.name)
                .tabular(Project::getTasks, tasks -> logging(tasks, task -> task.name)));
    }

    private <T, B extends BehaviourBuilder<T, B>> B logging(B builder, Function<T, String> name) {
        for (Operation operation : List.of(ADD, CHANGE, DELETE)) {
            Function<String, BiConsumer<T, User>> log =
                    phase -> (row, user) -> calls.add(phase + " " + operation + " " + name.apply(row));
            builder.before(operation, log.apply("before"))
                    .after(operation, log.apply("after"))
                    .afterCommit(operation, log.apply("committed"));
        }
        return builder;
    }
}
