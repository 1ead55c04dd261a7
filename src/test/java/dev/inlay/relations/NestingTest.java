package dev.inlay.relations;

import static dev.inlay.relations.Music.regional;
import static dev.inlay.support.Draft.add;
import static dev.inlay.support.Draft.delete;
import static dev.inlay.support.Draft.update;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Admin;
import dev.inlay.AdminBuilder;
import dev.inlay.relations.Contests.Contest;
import dev.inlay.relations.Contests.Song;
import dev.inlay.support.Draft;
import dev.inlay.support.TestSite;
import dev.inlay.support.Visitor;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class NestingTest {

    @RegisterExtension
    final TestSite site = TestSite.of(Contests.class);

    private final Visitor north = site.as("north", "EDITOR");

    @BeforeEach
    void declare() {
        site.insert("contest (id, name, region)", "1, 'Cup', 'north'", "2, 'Other', 'south'");
        site.insert("contestant (id, contest_id, place, name)", "1, 1, 1, 'Ann'", "2, 1, 2, 'Bob'", "3, 2, 1, 'Cy'");
        site.insert(
                "song (id, contestant_id, name, region)",
                "1, 1, 'a', 'north'",
                "2, 2, 'b', 'south'",
                "3, 3, 'c', 'north'");
        site.declare(contests());
    }

    @Test
    void threeLevelsAreCreatedInOneSave() {
        north.save(
                Contest.class,
                add().set("name", "New")
                        .set("region", "north")
                        .with(
                                "contestants",
                                add().set("name", "Di").with("songs", song("d"), song("e")),
                                add().set("name", "Ed").with("songs", song("f"))));

        assertThat(songs()).endsWith("New|Di|d", "New|Di|e", "New|Ed|f");
    }

    @Test
    void aMistakeAtTheBottomIsReportedByItsPathAndNothingIsStored() {
        assertThat(refusals(
                        update(1).set("name", "Amy"), add().set("name", "Di").with("songs", song("d"), song(""))))
                .containsExactly("INVALID contestants[1].songs[1].name");
        assertThat(songs()).containsExactly("Cup|Ann|a", "Cup|Bob|b", "Other|Cy|c");
    }

    @Test
    void removingARowTakesThoseBelowItAndFreesTheirUniqueValues() {
        north.save(
                Contest.class,
                update(1).with("contestants", delete(1), update(2).with("songs", song("a"))));

        assertThat(songs()).containsExactly("Cup|Bob|a", "Cup|Bob|b", "Other|Cy|c");
    }

    @Test
    void aRowOfAnotherParentAtAnyLevelIsNotFound() {
        assertThat(refusals(update(1).with("songs", delete(2)))).containsExactly("NOT_FOUND contestants[0].songs[0]");
        assertThat(refusals(add().set("name", "Di").with("songs", update(1).set("name", "x"))))
                .containsExactly("NOT_FOUND contestants[0].songs[0]");
        assertThat(refusals(update(3).with("songs", delete(3)))).containsExactly("NOT_FOUND contestants[0]");
    }

    @Test
    void twoParentsInOneSaveDoNotTradeTheirRows() {
        assertThat(refusals(update(1).with("songs", delete(2)), update(2).with("songs", delete(1))))
                .containsExactly("NOT_FOUND contestants[0].songs[0]", "NOT_FOUND contestants[1].songs[0]");
    }

    @Test
    void theScopeOfTheTopRowHoldsAtTheBottom() {
        assertThat(north.cells(Contest.class, 1, "contestants.songs", "name")).containsExactly("a");
        assertThat(north.children(Contest.class, 3, "contestants.songs")).isEmpty();
        assertThat(north.countChildren(Contest.class, 3, "contestants.songs")).isZero();
    }

    @Test
    void aHiddenRowAtTheBottomIsNotShownAndKeepsThoseAboveItFromDeletion() {
        site.declare(contests(), regional(Song.class));

        assertThat(north.children(Contest.class, 2, "contestants.songs")).isEmpty();
        assertThat(refusals(delete(2))).containsExactly("FORBIDDEN contestants[0]");
        assertThat(north.refusals(Contest.class, delete(1))).containsExactly("FORBIDDEN");
    }

    @Test
    void editingBelowTwiceAsManyRowsTakesNoMoreQueries() {
        site.insert(
                "contestant (id, contest_id, place, name)", 40, n -> "%d, 1, %d, 'C%d'".formatted(n + 10, n + 10, n));
        site.insert("song (id, contestant_id, name)", 40, n -> "%d, %d, 's%d'".formatted(n + 10, n + 10, n));

        assertThat(queriesToRename(40)).isEqualTo(queriesToRename(20));
    }

    private long queriesToRename(int songs) {
        Draft change = update(1)
                .with(
                        "contestants",
                        songs,
                        n -> update(n + 10).with("songs", update(n + 10).set("name", songs + "-" + n)));
        return site.wire().record(() -> north.save(Contest.class, change)).stream()
                .filter(sql -> sql.startsWith("select"))
                .count();
    }

    private static AdminBuilder<Contest> contests() {
        return regional(Contest.class)
                .fields("name", "region")
                .stacked(
                        "contestants",
                        contestants -> contestants
                                .reorderBy(Admin.<Object, Integer>attribute("place"))
                                .tabular("songs", songs -> {}));
    }

    private static Draft song(String name) {
        return add().set("name", name);
    }

    private List<String> refusals(Draft... contestants) {
        return north.refusals(Contest.class, update(1).with("contestants", contestants));
    }

    private List<String> songs() {
        return site.rows("select c.name, p.name, s.name from song s join contestant p on p.id = s.contestant_id"
                + " join contest c on c.id = p.contest_id order by s.name");
    }
}
