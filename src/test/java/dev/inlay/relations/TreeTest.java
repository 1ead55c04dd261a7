package dev.inlay.relations;

import static dev.inlay.relations.Music.regional;
import static dev.inlay.support.Draft.act;
import static dev.inlay.support.Draft.add;
import static dev.inlay.support.Draft.delete;
import static dev.inlay.support.Draft.update;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Action;
import dev.inlay.Admin;
import dev.inlay.User;
import dev.inlay.model.value.Key;
import dev.inlay.read.Selection;
import dev.inlay.read.SelectionReader;
import dev.inlay.read.Slice;
import dev.inlay.read.TreeRow;
import dev.inlay.read.query.ListQuery;
import dev.inlay.registry.Resource;
import dev.inlay.relations.Places.Area;
import dev.inlay.support.Draft;
import dev.inlay.support.EnoughOn;
import dev.inlay.support.TestSite;
import dev.inlay.support.Together;
import dev.inlay.support.Vendor;
import dev.inlay.support.Visitor;
import dev.inlay.write.BulkOutcome;
import dev.inlay.write.Change;
import dev.inlay.write.Outcome;
import dev.inlay.write.Progress;
import dev.inlay.write.Seen;
import dev.inlay.write.SeenRows;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Phaser;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

@EnoughOn(Vendor.MYSQL)
class TreeTest {

    record Move(Area below) {}

    @RegisterExtension
    final TestSite site = TestSite.of(Places.class);

    private final Visitor north = site.as("north", "EDITOR");

    @BeforeEach
    void declare() {
        Places.stock(site);
        site.declare(regional(Area.class).sort("name"));
    }

    @Test
    void aRowMovesWithItsDescendants() {
        north.save(Area.class, update(2).set("parent", 6));

        assertThat(site.rows("select id from area where parent_id = 6 order by 1"))
                .containsExactly("2", "7");
    }

    @Test
    void aBulkDeletionDoesNotTakeItsOwnWorkForSomeoneElses() {
        site.declare(Admin.of(Area.class).tabular("children", children -> {}));
        site.insert("area (id, name, parent_id)", 60, n -> "%d, 'A', 7".formatted(10 + n));
        Resource areas = site.resource(Area.class);
        User user = site.admin().user();
        SeenRows rows = new SeenRows(site.reader(), site.registry().access(user), areas, key -> Optional.empty());
        List<Key> keys = IntStream.concat(IntStream.rangeClosed(11, 70), IntStream.of(7, 6))
                .mapToObj(id -> areas.entity().key().parse("" + id).orElseThrow())
                .toList();
        Map<Key, Seen> seen = rows.toDelete(keys);
        List<Change> deletions = keys.stream()
                .<Change>map(key -> new Change.Delete(key, seen.get(key)))
                .toList();

        assertThat(site.writer().writeAll(user, areas, deletions, Progress.NONE))
                .isInstanceOf(BulkOutcome.Saved.class);

        site.sql("update area set parent_id = 5 where id = 1");
        Key inARing = site.admin().open(Area.class, 1).key();
        Seen before = rows.toDelete(List.of(inARing)).get(inARing);
        site.sql("update area set name = 'Peaks' where id = 5");
        assertThat(site.admin().refusals(Area.class, Draft.delete(1).knowing(before)))
                .containsExactly("CONFLICT");
    }

    @Test
    void aRowIsNotPlacedBelowItselfEvenByWayOfAHiddenRow() {
        for (int below : List.of(2, 3, 5)) {
            assertThat(north.refusals(Area.class, update(2).set("parent", below)))
                    .containsExactly("INVALID parent");
        }
        assertThat(site.rows("select parent_id from area where id = 2")).containsExactly("1");
    }

    @Test
    void twoMovesAtOnceDoNotCloseACircle() {
        Phaser bothChecked = new Phaser(2);
        // A rule runs after the check in memory and before the SQL.
        site.declare(regional(Area.class)
                .validate(
                        area -> {
                            bothChecked.arriveAndAwaitAdvance();
                            return true;
                        },
                        "Unused"));

        List<Outcome> outcomes = Together.run(() -> move(2, 6, bothChecked), () -> move(6, 2, bothChecked));

        assertThat(outcomes).filteredOn(Outcome.Saved.class::isInstance).hasSize(1);
        assertThat(site.rows("select id from area where parent_id = 1")).hasSize(1);
    }

    @Test
    void aRootThatIsItsOwnParentIsShownAndTakesRows() {
        site.sql("update area set parent_id = 1 where id = 1");
        north.save(Area.class, update(3).set("parent", 1));

        assertThat(level(site.admin(), null)).containsExactly("World+");
        assertThat(level(site.admin(), 1)).containsExactly("Asia+", "Europe+", "Norway");
    }

    @Test
    void unfoldsLevelByLevel() {
        assertThat(level(site.admin(), null)).containsExactly("World+");
        assertThat(level(site.admin(), 2)).containsExactly("Italy+", "Norway");
    }

    @Test
    void hiddenRowsAreNoBranchesAndTheirChildrenBecomeRoots() {
        assertThat(level(north, null)).containsExactly("Alps", "World+");
        assertThat(level(north, 1)).containsExactly("Asia", "Europe+");
        assertThat(level(north, 2)).containsExactly("Norway");
    }

    @Test
    void aHiddenRowDoesNotUnfold() {
        assertThat(level(north, 4)).isEmpty();
    }

    @Test
    void aHiddenParentFieldGivesNoTreeAway() {
        site.declare(regional(Area.class).sort("name").field("parent", field -> field.visibleTo("BOSS")));

        assertThat(level(north, null)).containsExactly("Alps", "Asia", "Europe", "Norway", "World");
        assertThat(level(north, 1)).isEmpty();
    }

    @Test
    void aLevelTakesThreeStatements() {
        site.insert(
                "area (id, name, region, parent_id)",
                90,
                n -> "%d, 'A', 'north', %d".formatted(n + 10, n <= 45 ? 1 : n - 35));
        Optional<Key> world = Optional.of(north.open(Area.class, 1).key());

        assertThat(site.wire().record(() -> assertThat(branches(north, world)).hasSize(47)))
                .hasSize(3);
    }

    @Test
    void childrenAreAnInlineThatIsDeletedToAnyDepth() {
        site.sql("update station set area_id = null");
        site.declare(regional(Area.class).tabular("children", rows -> {}));

        assertThat(north.refusals(Area.class, update(1).with("children", delete(2))))
                .containsExactly("FORBIDDEN children[0]");
        site.admin().save(Area.class, update(1).with("children", delete(2), add().set("name", "Africa")));
        assertThat(site.rows("select name from area order by 1")).containsExactly("Africa", "Asia", "Java", "World");
    }

    private Outcome move(int area, int parent, Phaser phaser) {
        try {
            return north.write(Area.class, update(area).set("parent", parent));
        } finally {
            phaser.forceTermination();
        }
    }

    /** The labels of a level, with a plus for each row that unfolds. Its count must agree. */
    private List<String> level(Visitor visitor, Integer parent) {
        Optional<Key> key = Optional.ofNullable(parent)
                .map(id -> site.admin().open(Area.class, id).key());
        List<TreeRow> branches = branches(visitor, key);
        assertThat(site.reader().countBranches(visitor.user(), site.resource(Area.class), key))
                .isEqualTo(branches.size());
        return branches.stream()
                .map(branch -> branch.row().label() + (branch.hasChildren() ? "+" : ""))
                .toList();
    }

    private List<TreeRow> branches(Visitor visitor, Optional<Key> parent) {
        return site.reader()
                .branches(visitor.user(), site.resource(Area.class), parent, ListQuery.ALL, Slice.first(50));
    }

    @Test
    void aSelectionIsDeletedFromTheLeavesUp() {
        Resource areas = site.resource(Area.class);
        SelectionReader selections = site.reader().selections();
        List<Key> all = selections.keys(site.admin().user(), areas, Selection.all(ListQuery.ALL));

        assertThat(selections.inDeletionOrder(site.admin().user(), areas, all))
                .map(Key::text)
                .hasSize(7)
                .containsSubsequence("5", "4", "2", "1")
                .containsSubsequence("3", "2")
                .containsSubsequence("7", "6", "1");
    }

    @Test
    void anActionCannotCloseACircleEither() {
        site.declare(Admin.of(Area.class)
                .action(Action.of("Move", Move.class, (area, move, user) -> area.parent = move.below())));

        assertThat(site.admin().refusals(Area.class, act(1, "Move").set("below", 3)))
                .containsExactly("INVALID parent");
    }
}
