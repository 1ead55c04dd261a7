package dev.inlay.relations;

import static dev.inlay.support.Draft.add;
import static dev.inlay.support.Draft.created;
import static dev.inlay.support.Draft.delete;
import static dev.inlay.support.Draft.reorder;
import static dev.inlay.support.Draft.update;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Admin;
import dev.inlay.read.Row;
import dev.inlay.relations.People.Person;
import dev.inlay.support.Draft;
import dev.inlay.support.TestSite;
import dev.inlay.support.Visitor;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class PlainValuesTest {

    @RegisterExtension
    final TestSite site = TestSite.of(People.class);

    private final Visitor admin = site.admin();

    @BeforeEach
    void declare() {
        site.insert("person (id, name)", "1, 'Ann'");
        site.insert("tag (person_id, word)", "1, 'red'", "1, 'blue'");
        site.insert("score (person_id, place, points)", "1, 0, 7", "1, 1, 3", "1, 2, 7");
        site.declare(Admin.of(Person.class));
    }

    @Test
    void areInlinesWithoutBeingDeclared() {
        assertThat(admin.cells(Person.class, 1, "tags", "value")).containsExactly("blue", "red");
        assertThat(admin.cells(Person.class, 1, "scores", "value")).containsExactly("7", "3", "7");
    }

    @Test
    void aSetsValuesAreAddedChangedAndRemoved() {
        save("tags", update(row("tags", 0)).set("value", "red"), delete(row("tags", 1)), add().set("value", "green"));

        assertThat(site.rows("select word from tag order by 1")).containsExactly("green", "red");
    }

    @Test
    void aSetRefusesARepeatedAnEmptyAndAnOverlongValue() {
        assertThat(admin.refusals(
                        Person.class,
                        update(1).with("tags", add().set("value", "red"), add(), add().set("value", "purple"))))
                .contains("INVALID tags[0]", "INVALID tags[1]", "INVALID tags[2].value");
    }

    @Test
    void oneOfTwoEqualValuesIsChanged() {
        save("scores", update(row("scores", 2)).set("value", 8), add().set("value", 7));

        assertThat(scores()).containsExactly("0|7", "1|3", "2|8", "3|7");
    }

    @Test
    void anIndexedListIsReorderedWithNewAndRemovedValues() {
        save(
                "scores",
                add().set("value", 1),
                delete(row("scores", 0)),
                reorder(row("scores", 2), created(0), row("scores", 1)));

        assertThat(scores()).containsExactly("0|7", "1|1", "2|3");
    }

    @Test
    void aReorderOfWhatSomeoneElseReorderedIsAConflict() {
        Row seven = row("scores", 0);
        Row three = row("scores", 1);
        Draft swap = reorder(three, seven).seeing(seven, three);
        save("scores", swap);

        assertThat(admin.refusals(Person.class, update(1).with("scores", swap))).containsExactly("CONFLICT scores");
        assertThat(scores()).containsExactly("0|3", "1|7", "2|7");
    }

    @Test
    void aSetHasNoOrderToChange() {
        assertThat(admin.refusals(Person.class, update(1).with("tags", reorder(row("tags", 1), row("tags", 0)))))
                .containsExactly("FORBIDDEN tags");
    }

    private Row row(String inline, int index) {
        return admin.children(Person.class, 1, inline).get(index);
    }

    private void save(String inline, Draft... rows) {
        admin.save(Person.class, update(1).with(inline, rows));
    }

    private List<String> scores() {
        return site.rows("select place, points from score order by 1");
    }
}
