package dev.inlay.behaviour;

import static dev.inlay.Admin.attribute;
import static dev.inlay.support.Draft.act;
import static dev.inlay.support.Draft.add;
import static dev.inlay.support.Draft.delete;
import static dev.inlay.support.Draft.update;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Action;
import dev.inlay.Admin;
import dev.inlay.Scope;
import dev.inlay.behaviour.Office.Department;
import dev.inlay.behaviour.Office.Project;
import dev.inlay.behaviour.Office.Ticket;
import dev.inlay.model.value.Key;
import dev.inlay.registry.Resource;
import dev.inlay.support.TestSite;
import dev.inlay.support.Together;
import dev.inlay.support.Visitor;
import dev.inlay.write.Change;
import dev.inlay.write.Progress;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class NumberTest {

    record Handover(Department to) {}

    @RegisterExtension
    final TestSite site = TestSite.of(Office.class);

    private final Visitor admin = site.admin();

    @BeforeEach
    void declare() {
        site.insert("department (id, name)", "1, 'PD'", "2, 'HR'");
        site.declare(Admin.of(Ticket.class).number(attribute("serial"), attribute("department")));
    }

    @Test
    void eachGroupCountsForItself() {
        declareReferences();
        create(1, 2, 1);

        assertThat(site.rows("select reference from ticket order by id")).containsExactly("PD-1", "HR-1", "PD-2");
    }

    @Test
    void concurrentCreatesLeaveNoDuplicateAndNoGap() throws Exception {
        declareReferences();

        Together.run(6, () -> create(1, 2, 1, 1));

        assertThat(site.rows("select reference from ticket where department_id = 1"))
                .containsExactlyInAnyOrderElementsOf(
                        IntStream.rangeClosed(1, 18).mapToObj(n -> "PD-" + n).toList());
        assertThat(site.rows("select count(distinct reference) from ticket where department_id = 2"))
                .containsExactly("6");
    }

    @Test
    void theNumberOfADeletedRowIsNotGivenAgain() {
        create(1);
        admin.save(
                Ticket.class,
                delete(admin.save(Ticket.class, add().set("department", 1)).key()));
        create(1);

        assertThat(serials()).containsExactly("1", "3");
    }

    @Test
    void aRefusedSaveGivesItsNumberBack() {
        assertThat(admin.refusals(Ticket.class, add().set("department", 1).set("reference", null)))
                .containsExactly("INVALID reference");
        create(1);

        assertThat(serials()).containsExactly("1");
    }

    @Test
    void numbersThatTheApplicationStoredAreSteppedOver() {
        site.insert("ticket (id, department_id, reference, serial)", "1, 1, 'PD-2', 41");
        create(1);
        assertThat(serials()).containsExactly("41", "42");

        site.sql("delete from ticket where serial = 42");
        declareReferences();
        create(1);
        assertThat(site.rows("select reference from ticket")).containsExactlyInAnyOrder("PD-2", "PD-3");
    }

    @Test
    void rowsWithoutAGroupAreAGroup() {
        create(1, 1);
        admin.save(Ticket.class, add());

        assertThat(serials()).containsExactly("1", "2", "1");
    }

    @Test
    void aNumberCannotBeTypedAndStaysThroughEdits() {
        Key key = admin.save(Ticket.class, add().set("department", 1)).key();
        admin.save(Ticket.class, update(key).set("reference", "x"));

        assertThat(admin.refusals(Ticket.class, update(key).set("serial", 7))).containsExactly("FORBIDDEN serial");
        assertThat(serials()).containsExactly("1");
    }

    @Test
    void aRowThatMovesGetsANewNumberOnlyIfItsOwnIsTakenThere() {
        site.insert("ticket (id, department_id, reference, serial)", "1, 1, '', 1", "2, 1, '', 5", "3, 2, '', 1");

        admin.save(Ticket.class, update(1).set("department", 2));
        admin.save(Ticket.class, update(2).set("department", 2));

        assertThat(serials()).containsExactly("2", "5", "1");
    }

    @Test
    void aLockedRowMovesOnlyIfItCanKeepItsNumber() {
        site.declare(Admin.of(Ticket.class)
                .number(attribute("serial"), attribute("department"))
                .lock(Scope.is("reference", "Closed"), "It is closed.", open -> open.except("department")));
        site.insert(
                "ticket (id, department_id, reference, serial)",
                "1, 1, 'Closed', 1",
                "2, 1, 'Closed', 5",
                "3, 2, '', 1");

        assertThat(admin.refusals(Ticket.class, update(1).set("department", 2))).containsExactly("LOCKED department");
        admin.save(Ticket.class, update(2).set("department", 2));

        assertThat(site.rows("select department_id, serial from ticket order by id"))
                .containsExactly("1|1", "2|5", "2|1");
    }

    @Test
    void rowsThatMoveTogetherDoNotShareANumber() {
        site.insert("department (id, name)", "3, 'IT'");
        site.insert("ticket (id, department_id, reference, serial)", "1, 1, '', 1", "2, 2, '', 1", "3, 1, '', 2");
        Resource tickets = site.resource(Ticket.class);
        List<Change> moves = Stream.of(1, 2, 3)
                .map(key -> update(key).set("department", 3).toChange(tickets))
                .toList();

        site.writer().writeAll(admin.user(), tickets, moves, Progress.NONE);

        assertThat(serials()).containsExactly("1", "2", "3");
    }

    @Test
    void aRowThatAnActionMovesIsNumberedLikeOneThatIsEdited() {
        site.declare(Admin.of(Ticket.class)
                .number(attribute("serial"), attribute("department"))
                .action(Action.of(
                        "Hand over", Handover.class, (ticket, handover, user) -> ticket.department = handover.to())));
        site.insert("ticket (id, department_id, reference, serial)", "1, 1, '', 1", "2, 2, '', 1");

        admin.save(Ticket.class, act(1, "Hand over").set("to", 2));

        assertThat(serials()).containsExactly("2", "1");
    }

    @Test
    void theGroupCanLieBeyondAReference() {
        site.sql("update department set head = 'ann'");
        site.declare(Admin.of(Ticket.class).number(attribute("serial"), attribute("department.head")));
        create(1, 2);

        assertThat(serials()).containsExactly("1", "2");
    }

    @Test
    void theRowsOfANewParentAreNumberedAndTheirNumbersAreSpent() {
        site.declare(Admin.of(Project.class)
                .tabular(Project::getTasks, tasks -> tasks.number(attribute("serial"), attribute("project"))));
        Key key = admin.save(Project.class, add().with("tasks", 2, n -> add().set("name", "T" + n)))
                .key();

        admin.save(
                Project.class,
                update(key)
                        .with(
                                "tasks",
                                delete(admin.children(Project.class, key, "tasks")
                                        .getLast())));
        admin.save(Project.class, update(key).with("tasks", add().set("name", "T3"), add().set("name", "T4")));

        assertThat(site.rows("select name, serial from task order by id")).containsExactly("T1|1", "T3|3", "T4|4");
    }

    private void declareReferences() {
        site.declare(Admin.of(Ticket.class)
                .number(
                        attribute("reference"),
                        attribute("department"),
                        (ticket, n) -> ticket.department.name + "-" + n));
    }

    private void create(int... departments) {
        for (int department : departments) {
            admin.save(Ticket.class, add().set("department", department));
        }
    }

    private List<String> serials() {
        return site.rows("select serial from ticket order by id");
    }
}
