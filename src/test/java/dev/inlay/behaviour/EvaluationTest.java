package dev.inlay.behaviour;

import static dev.inlay.Admin.attribute;
import static dev.inlay.support.Draft.add;
import static dev.inlay.support.Draft.delete;
import static dev.inlay.support.Draft.update;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Admin;
import dev.inlay.AdminBuilder;
import dev.inlay.Operation;
import dev.inlay.Scope;
import dev.inlay.Stored;
import dev.inlay.behaviour.Office.Article;
import dev.inlay.behaviour.Office.Project;
import dev.inlay.behaviour.Office.Task;
import dev.inlay.behaviour.Office.Ticket;
import dev.inlay.registry.Resource;
import dev.inlay.support.Draft;
import dev.inlay.support.EnoughOn;
import dev.inlay.support.TestSite;
import dev.inlay.support.Vendor;
import dev.inlay.support.Visitor;
import dev.inlay.write.Evaluation;
import dev.inlay.write.Problem;
import dev.inlay.write.RowPath;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

@EnoughOn({Vendor.MYSQL, Vendor.POSTGRESQL})
class EvaluationTest {

    @RegisterExtension
    final TestSite site = TestSite.of(Office.class);

    private final Visitor admin = site.admin();

    @BeforeEach
    void insert() {
        site.insert("department (id, name)", "1, 'PD'");
        site.insert("project (id, name, budget, owner)", "1, 'Bridge', 30, 'ann'");
        site.insert("task (id, project_id, name, serial, deleted)", 30, n -> n + ", 1, 'T" + n + "', 1, false");
    }

    @Test
    void aTotalCoversTheRowsThatTheChangeDoesNotName() {
        site.declare(projects());

        Evaluation evaluation = evaluate(
                admin,
                Project.class,
                update(1).with("tasks", update(2).set("serial", 5), delete(3), add().set("serial", 100)));

        assertThat(evaluation.problems()).isEmpty();
        assertThat(values(evaluation)).contains("budget=133");
        assertThat(site.rows("select budget from project")).containsExactly("30");
    }

    @Test
    void aValueThatDependsOnANumberIsNotYetKnown() {
        site.declare(Admin.of(Ticket.class)
                .number(attribute("serial"), attribute("department"))
                .derive(attribute("reference"), ticket -> "T-" + ticket.serial));

        Evaluation evaluation = evaluate(admin, Ticket.class, add().set("department", 1));
        assertThat(values(evaluation)).isEmpty();
        assertThat(evaluation.rows().get(RowPath.ROOT).unknown()).contains("reference");
        admin.save(Ticket.class, add().set("department", 1));
        assertThat(site.rows("select reference from ticket")).containsExactly("T-1");
    }

    @Test
    void aSlugIsForeseenWithoutItsLock() {
        site.declare(Admin.of(Article.class).slug(attribute("slug"), attribute("title")));

        assertThat(values(evaluate(admin, Article.class, add().set("title", "Hello, World"))))
                .contains("slug=hello-world");
    }

    @Test
    void whereAHookWouldRunValuesAreEstimatesAndOnlyWhatWasTypedIsJudged() {
        List<String> hooked = new ArrayList<>();
        site.declare(projects()
                .beforeSave((project, user) -> hooked.add(project.name))
                .validate(project -> hooked.contains(project.name), "The hook has not run."));

        Evaluation evaluation = evaluate(admin, Project.class, update(1).set("name", "Tunnel"));

        assertThat(evaluation.problems()).isEmpty();
        assertThat(values(evaluation)).containsExactly("budget=30");
        assertThat(evaluation.exact()).isFalse();
        assertThat(evaluate(admin, Project.class, update(1).set("name", "x".repeat(300)))
                        .problems())
                .map(Problem::path)
                .containsExactly("name");
        assertThat(hooked).isEmpty();
    }

    @Test
    void aRuleMayAskWhatWasStored() {
        site.declare(
                projects().validate(project -> !Stored.hasChanged(project, attribute("name")), "It keeps its name."));

        assertThat(evaluate(admin, Project.class, update(1).set("name", "Tunnel"))
                        .problems())
                .map(Problem::message)
                .containsExactly("It keeps its name.");
    }

    @Test
    void nothingIsWorkedOutFromAnInputThatWasNotTaken() {
        site.declare(projects());

        Evaluation evaluation = evaluate(
                admin,
                Project.class,
                update(1).set("name", "Tunnel").with("tasks", update(2).set("serial", "many")));

        assertThat(evaluation.problems()).map(Problem::path).containsExactly("tasks[0].serial");
        assertThat(values(evaluation)).isEmpty();
    }

    @Test
    void rightsAndScopesHoldAsForASave() {
        site.declare(projects()
                .allow("CLERK", Operation.VIEW, Operation.CHANGE)
                .scope(user -> Scope.is("owner", user.name()))
                .field("budget", field -> field.visibleTo("BOSS")));
        Draft renaming = update(1).set("name", "Tunnel");

        assertThat(values(evaluate(site.as("ann", "CLERK"), Project.class, renaming)))
                .isEmpty();
        assertThat(values(evaluate(site.as("ann", "CLERK", "BOSS"), Project.class, renaming)))
                .containsExactly("budget=30");
        assertThat(evaluate(site.as("ann", "CLERK"), Project.class, delete(1)).problems())
                .map(Problem::kind)
                .containsExactly(Problem.Kind.FORBIDDEN);
        assertThat(evaluate(site.as("bob", "CLERK"), Project.class, renaming).problems())
                .map(Problem::kind)
                .containsExactly(Problem.Kind.NOT_FOUND);
    }

    @Test
    void rowsThatFollowAreToldOnlyWithinTheScope() {
        site.declare(
                Admin.of(Project.class)
                        .fields("name")
                        .tabular(
                                Project::getTasks,
                                tasks -> tasks.fields("name")
                                        .derive(attribute("name"), task -> task.project.name + task.id)),
                Admin.of(Task.class).scope(user -> Scope.in("id", List.of(7))));

        assertThat(values(evaluate(
                        admin, Project.class, update(1).set("name", "Tunnel").with("tasks", update(7)))))
                .containsExactly("name=Tunnel7");
        assertThat(values(evaluate(
                        admin, Project.class, update(1).set("name", "Tunnel").with("tasks", update(8)))))
                .isEmpty();
    }

    private static AdminBuilder<Project> projects() {
        return Admin.of(Project.class)
                .fields("name", "budget")
                .derive(
                        attribute("budget"),
                        project -> project.tasks.stream()
                                .mapToInt(task -> task.serial)
                                .sum())
                .tabular(Project::getTasks, tasks -> tasks.fields("name", "serial"));
    }

    private Evaluation evaluate(Visitor visitor, Class<?> entity, Draft draft) {
        Resource resource = site.resource(entity);
        List<Evaluation> result = new ArrayList<>();
        assertThat(site.wire()
                        .record(() ->
                                result.add(site.writer().evaluate(visitor.user(), resource, draft.toChange(resource)))))
                .allMatch(sql -> sql.startsWith("select") && !sql.matches(".* for (no key )?update.*"));
        return result.getFirst();
    }

    private static List<String> values(Evaluation evaluation) {
        return evaluation.rows().values().stream()
                .flatMap(row -> row.values().entrySet().stream())
                .map(field -> field.getKey() + "=" + Visitor.shown(field.getValue()))
                .toList();
    }
}
