package dev.inlay.relations;

import static dev.inlay.support.Draft.act;
import static dev.inlay.support.Draft.delete;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Action;
import dev.inlay.Admin;
import dev.inlay.registry.Resource;
import dev.inlay.relations.People.Desk;
import dev.inlay.relations.People.Person;
import dev.inlay.relations.People.Profile;
import dev.inlay.support.Chronicle;
import dev.inlay.support.Draft;
import dev.inlay.support.TestSite;
import dev.inlay.write.BulkOutcome;
import dev.inlay.write.Change;
import dev.inlay.write.Progress;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** In a bulk write, rows that have no foreign key to their record, or have it in their own key, are still its rows. */
class ManyRecordsTest {

    @RegisterExtension
    final TestSite site = TestSite.of(People.class);

    private final Chronicle history = new Chronicle(site.admin());

    @BeforeEach
    void declare() {
        site.insert("desk (id, code)", "1, 'D1'", "2, 'D2'");
        site.insert("person (id, name, desk_id)", "1, 'Ann', 1", "2, 'Bob', 2");
        site.declare(Admin.of(Person.class)
                .fields("name")
                .oneToOne(Admin.<Person, Desk>attribute("desk"), desk -> desk.fields("code"))
                .oneToOne(Admin.<Person, Profile>attribute("profile"), profile -> profile.fields("code"))
                .action(Action.of("Introduce", (person, user) -> {
                    person.profile = new Profile();
                    person.profile.person = person;
                    person.profile.code = person.name;
                })));
    }

    @Test
    void aRecordThatWasDeletedAmongOthersComesBackWithItsRows() {
        site.insert("profile (id, code)", "1, 'P1'", "2, 'P2'");

        writeAll(delete(1), delete(2));
        assertThat(saves()).containsExactly("Person|1|3", "Person|2|3");

        history.revert(0);
        assertThat(site.rows(
                        "select count(*) from person p join desk d on d.id = p.desk_id join profile f on f.id = p.id"))
                .containsExactly("1");
    }

    @Test
    void aRowThatAnActionAddsIsInTheSaveOfItsRecord() {
        writeAll(act(1, "Introduce"), act(2, "Introduce"));

        assertThat(saves()).containsExactly("Person|1|1", "Person|2|1");
    }

    private void writeAll(Draft... drafts) {
        Resource people = site.resource(Person.class);
        List<Change> changes =
                Stream.of(drafts).map(draft -> draft.toChange(people)).toList();
        assertThat(site.writer().writeAll(site.admin().user(), people, changes, Progress.NONE))
                .isInstanceOf(BulkOutcome.Saved.class);
    }

    private List<String> saves() {
        return site.rows(
                "select root_entity, root_key, count(*) from inlay_history group by save_id, root_entity, root_key order by 1, 2");
    }
}
