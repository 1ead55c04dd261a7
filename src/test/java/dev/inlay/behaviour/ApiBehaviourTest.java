package dev.inlay.behaviour;

import static dev.inlay.Admin.attribute;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Admin;
import dev.inlay.Operation;
import dev.inlay.behaviour.Office.Document;
import dev.inlay.behaviour.Office.Project;
import dev.inlay.behaviour.Office.Task;
import dev.inlay.support.Answer;
import dev.inlay.support.ApiClient;
import dev.inlay.support.ApiSite;
import dev.inlay.support.Contract;
import dev.inlay.support.EnoughOn;
import dev.inlay.support.TestSite;
import dev.inlay.support.Vendor;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Soft deletion, stamps, hooks and files through the REST API. */
@EnoughOn(Vendor.MYSQL)
class ApiBehaviourTest {

    @RegisterExtension
    @Order(1)
    final TestSite site = TestSite.of(Office.class);

    @RegisterExtension
    @Order(2)
    final ApiSite api = ApiSite.of(site);

    @Test
    void aRowThatIsMarkedAsDeletedLeavesListsAndNestedListsAndCanBeRestored() {
        site.declare(
                Admin.of(Project.class).softDelete(attribute("deleted")).tabular(Project::getTasks),
                Admin.of(Task.class).softDelete(attribute("deleted")));
        site.insert("project (id, name)", "1, 'Roof'");
        site.insert("task (id, project_id, name, deleted)", "1, 1, 'Tiles', false", "2, 1, 'Gutter', true");
        ApiClient admin = api.admin();
        assertThat(admin.get("project?expand=tasks").texts("results/tasks/name"))
                .containsExactly("Tiles");

        admin.delete("project/1").is(204);

        admin.get("project/1").is(404);
        assertThat(admin.get("task/1?expand=project").row().get("project").propertyNames())
                .containsExactly("_key", "_label");
        assertThat(admin.get("project?_deleted=true").texts("results/name")).containsExactly("Roof");
        assertThat(admin.post("project/1/_restore", "").text("name")).isEqualTo("Roof");
        assertThat(new Contract(admin).messages()).isEmpty();
    }

    @Test
    void aNewTargetRunsItsOwnHooksAndThoseAfterTheCommitWaitForTheWhole() {
        List<String> committed = new ArrayList<>();
        site.declare(
                Admin.of(Project.class)
                        .stampCreated(attribute("createdBy"))
                        .afterCommit(Operation.ADD, (project, user) -> committed.add(project.name)),
                Admin.of(Task.class));

        api.admin().post("task", "{'project': {'name': 'Lost'}, 'serial': 'x'}").is(422);
        api.admin()
                .post("task", "{'project': {'name': 'Roof', 'createdBy': 'someone else'}}")
                .is(201);

        assertThat(committed).containsExactly("Roof");
        assertThat(site.rows("select name, created_by from project")).containsExactly("Roof|admin");
    }

    @Test
    void aFileIsUploadedInItsRowAndDownloadedApart() {
        site.declare(Admin.of(Document.class)
                .fileName(attribute("content"), attribute("fileName"))
                .allow("CLERK", Operation.VIEW)
                .field("icon", field -> field.visibleTo("BOSS")));
        ApiClient admin = api.admin();

        Answer created =
                admin.post("document", "{'content': {'name': 'a.html', 'base64': 'PGI+'}, 'icon': {'base64': 'AA=='}}");
        Answer file = admin.get(created.text("content/url"));

        assertThat(file.body()).isEqualTo("<b>");
        assertThat(file.header("Content-Type")).isEqualTo("application/octet-stream");
        assertThat(file.header("Content-Disposition")).startsWith("attachment").contains("a.html");
        api.as("clerk", "CLERK").get(created.text("icon/url")).is(404);
        assertThat(admin.put(created.header("Location"), created.row()).json()).isEqualTo(created.json());
        assertThat(admin.post("document", created.row().without("_key")).errors())
                .contains("422 content");
        assertThat(admin.patch(created.header("Location"), "{'content': {'base64': '?'}}")
                        .errors())
                .containsExactly("422 content");
        assertThat(admin.patch(created.header("Location"), "{'content': null}").text("content"))
                .isEqualTo("null");
    }
}
