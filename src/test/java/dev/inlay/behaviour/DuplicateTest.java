package dev.inlay.behaviour;

import static dev.inlay.Admin.attribute;
import static dev.inlay.Operation.ADD;
import static dev.inlay.Operation.VIEW;
import static dev.inlay.support.Draft.add;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Admin;
import dev.inlay.AdminBuilder;
import dev.inlay.Scope;
import dev.inlay.User;
import dev.inlay.behaviour.Office.Article;
import dev.inlay.behaviour.Office.Memo;
import dev.inlay.behaviour.Office.Project;
import dev.inlay.behaviour.Office.Step;
import dev.inlay.behaviour.Office.Task;
import dev.inlay.behaviour.Office.Ticket;
import dev.inlay.behaviour.Office.Voucher;
import dev.inlay.model.value.Key;
import dev.inlay.model.value.Value;
import dev.inlay.registry.Resource;
import dev.inlay.support.Inbox;
import dev.inlay.support.TestDatabase;
import dev.inlay.support.TestSite;
import dev.inlay.support.Visitor;
import dev.inlay.write.Change;
import dev.inlay.write.DuplicatePlanner;
import dev.inlay.write.Outcome;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class DuplicateTest {
    @RegisterExtension
    final TestSite site = TestSite.of(Office.class);

    private final Visitor admin = site.admin();

    @BeforeEach
    void stock() {
        site.insert("department (id, name)", "1, 'PD'");
        site.insert("label (id, name)", "1, 'red'");
        site.insert(
                "project (id, name, code, owner, budget, department_id, created_by, brief)",
                "1, 'P', 'p-1', 'ann', 7, 1, 'ann', " + TestDatabase.vendor().lob("0102"));
        site.insert("project_labels (project_id, labels_id)", "1, 1");
        site.insert("task (id, project_id, name, deleted)", "1, 1, 'a', false", "2, 1, 'b', false", "3, 1, 'c', true");
        site.insert("step (id, task_id, name)", "1, 2, 'b1'");
    }

    @Test
    void fieldsFilesAndLinksAreCopiedButNotTheKeyUniqueValuesStampsOrOwner() {
        site.declare(projects().stampCreated(attribute("createdBy")).fillFromUser("owner", User::name));

        Key copy = duplicate(admin, Project.class, 1);

        assertThat(site.rows(
                        "select name, code, owner, budget, department_id, created_by, octet_length(%s) from project order by id"
                                .formatted(TestDatabase.vendor().content("brief"))))
                .containsExactly("P|p-1|ann|7|1|ann|2", "P|null|admin|7|1|admin|2");
        assertThat(site.rows("select project_id, labels_id from project_labels"))
                .containsExactlyInAnyOrder("1|1", copy + "|1");
    }

    @Test
    void ownedRowsAreCopiedAtEveryDepthAndLinkedOnesAreLinked() {
        site.declare(
                Admin.of(Task.class).softDelete(attribute("deleted")),
                projects()
                        .tabular(Project::getTasks, tasks -> tasks.tabular(Step.class, steps -> {}))
                        .tabular("labels", labels -> {}));

        Key copy = duplicate(admin, Project.class, 1);

        assertThat(site.rows(
                        "select t.name, s.name from task t left join step s on s.task_id = t.id where project_id = %s order by t.id"
                                .formatted(copy)))
                .containsExactly("a|null", "b|b1");
        assertThat(site.rows("select id from task where project_id = 1")).hasSize(3);
        assertThat(site.rows("select l.id from label l join project_labels p on p.labels_id = l.id"))
                .containsExactly("1", "1");
    }

    @Test
    void whatIsDeclaredToStayBehindDoesSoInTheFormAndOutsideIt() {
        site.sql("update task set serial = 7");
        site.declare(Admin.of(Project.class)
                .fields("name", "owner", "budget", "brief")
                .initial(attribute("owner"), User::name)
                .tabular(Project::getTasks, tasks -> tasks.fields("name").tabular(Step.class, steps -> {}))
                .duplicableWithout("owner", "budget", "brief", "department", "labels", "tasks.serial", "tasks.steps"));

        assertThat(draft(admin, Project.class, 1).orElseThrow().values())
                .containsOnlyKeys("name", "owner")
                .containsEntry("owner", new Value.Text("admin"));
        Key copy = duplicate(admin, Project.class, 1);

        assertThat(site.rows("select name, owner, budget, department_id from project where brief is null"))
                .containsExactly("P|admin|null|null");
        assertThat(site.rows("select name, serial from task where project_id = %s order by name".formatted(copy)))
                .containsExactly("a|null", "b|null", "c|null");
        assertThat(site.rows("select task_id from step union all select project_id from project_labels"))
                .containsExactlyInAnyOrder("2", "1");
    }

    @Test
    void inlinesCanStayBehindAndAMisspeltNameIsReported() {
        site.declare(projects()
                .tabular(Project::getTasks, tasks -> {})
                .tabular("labels", labels -> {})
                .duplicableWithout("tasks", "labels"));

        duplicate(admin, Project.class, 1);

        assertThat(site.rows("select project_id from task union select project_id from project_labels"))
                .containsExactly("1");
        assertThat(site.faults(Admin.of(Project.class)
                        .tabular(Project::getTasks, tasks -> {})
                        .duplicableWithout("tasks.serail")))
                .singleElement()
                .asString()
                .contains("duplicableWithout", "Did you mean 'tasks.serial'?");
    }

    @Test
    void whatTheFormLeavesOutIsCopiedButNotWhatIsHiddenFromTheUser() {
        site.declare(projects()
                .allow("CLERK", VIEW, ADD)
                .fields("name", "budget")
                .field("budget", field -> field.visibleTo("BOSS")));
        Visitor clerk = site.as("bob", "CLERK");

        assertThat(draft(clerk, Project.class, 1).orElseThrow().values()).containsOnlyKeys("name");
        Key copy = duplicate(clerk, Project.class, 1);
        assertThat(site.rows("select budget, department_id, code from project where id = " + copy))
                .containsExactly("null|1|null");
        assertThat(site.rows("select labels_id from project_labels")).containsExactly("1", "1");
    }

    @Test
    void aCopyCanBeApprovedThoughItTakesLinksThatNoFormHas() {
        site.declare(projects().fields("name").needsApproval(ADD, "BOSS"));
        Outcome held = site.writer()
                .write(
                        admin.user(),
                        site.resource(Project.class),
                        draft(admin, Project.class, 1).orElseThrow());

        new Inbox(site.as("boss", User.ADMIN)).approve(((Outcome.Held) held).request());

        assertThat(site.rows("select labels_id from project_labels")).containsExactly("1", "1");
    }

    @Test
    void generatedValuesAreGeneratedAnew() {
        site.insert("article (id, title, slug)", "1, 'News', 'news'");
        site.insert("ticket (id, department_id, reference, serial)", "1, 1, '', 1");
        site.declare(
                Admin.of(Article.class).duplicable().slug(attribute("slug"), attribute("title")),
                Admin.of(Ticket.class).duplicable().number(attribute("serial"), attribute("department")));

        duplicate(admin, Article.class, 1);
        duplicate(admin, Ticket.class, 1);

        assertThat(site.rows("select slug from article order by id")).containsExactly("news", "news-2");
        assertThat(site.rows("select serial from ticket order by id")).containsExactly("1", "2");
    }

    @Test
    void anAssignedKeyAndAuditFieldsStayBehind() {
        site.insert("voucher (code, name)", "'v', 'V'");
        site.insert("memo (id, name, created_at, created_by)", "1, 'M', '2020-01-01 00:00:00', 'ann'");
        site.declare(Admin.of(Voucher.class).duplicable(), Admin.of(Memo.class).duplicable());

        duplicate(admin, Memo.class, 1);

        assertThat(draft(admin, Voucher.class, "v").orElseThrow().values()).containsOnlyKeys("name");
        assertThat(site.rows("select name, created_by from memo order by id")).containsExactly("M|ann", "M|clerk");
    }

    @Test
    void aTemplateMustBeDeclaredDuplicableAndBeInScope() {
        site.declare(Admin.of(Project.class));
        assertThat(draft(admin, Project.class, 1)).isEmpty();
        assertThat(admin.refusals(Project.class, add().template(1))).containsExactly("INVALID");

        site.declare(projects().allow("GUEST", VIEW).scope(user -> Scope.is("owner", user.name())));
        assertThat(draft(site.as("ann", "GUEST"), Project.class, 1)).isEmpty();
        assertThat(draft(admin, Project.class, 1)).isEmpty();
        assertThat(admin.refusals(Project.class, add().template(1).set("owner", "admin")))
                .containsExactly("INVALID");
    }

    private static AdminBuilder<Project> projects() {
        return Admin.of(Project.class).duplicable();
    }

    private Optional<Change.Create> draft(Visitor visitor, Class<?> entity, Object key) {
        Resource resource = site.resource(entity);
        return new DuplicatePlanner(site.reader(), site.registry().access(visitor.user()))
                .of(resource, resource.entity().key().parse(key.toString()).orElseThrow());
    }

    private Key duplicate(Visitor visitor, Class<?> entity, Object key) {
        Outcome outcome = site.writer()
                .write(
                        visitor.user(),
                        site.resource(entity),
                        draft(visitor, entity, key).orElseThrow());
        assertThat(outcome).isInstanceOf(Outcome.Saved.class);
        return ((Outcome.Saved) outcome).key();
    }
}
