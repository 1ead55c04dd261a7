package dev.inlay.write;

import static dev.inlay.support.Draft.add;
import static dev.inlay.support.Draft.delete;
import static dev.inlay.support.Draft.update;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Admin;
import dev.inlay.support.TestSite;
import dev.inlay.support.Visitor;
import dev.inlay.write.Library.Shelf;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class UniqueValuesTest {

    @RegisterExtension
    final TestSite site = TestSite.of(Library.class);

    private final Visitor admin = site.admin();

    @BeforeEach
    void declare() {
        site.insert("shelf (id)", "1");
        site.insert("slot (id, shelf_id, place, version)", 3, n -> "%d, 1, %d, 0".formatted(n, n));
        site.insert("plain (id, shelf_id, name)", "1, 1, 'a'", "2, 1, null");
        site.declare(
                Admin.of(Shelf.class).tabular(Library.Slot.class, slots -> {}).tabular("plains", rows -> {}));
    }

    @Test
    void twoPositionsSwap() {
        admin.save(
                Shelf.class,
                update(1).with("slots", update(1).set("place", 2), update(2).set("place", 1)));

        assertThat(site.rows("select place, version from slot order by id")).containsExactly("2|1", "1|1", "3|0");
    }

    @Test
    void threePositionsRotate() {
        admin.save(Shelf.class, update(1).with("slots", 3, n -> update(n).set("place", n % 3 + 1)));

        assertThat(site.rows("select place from slot order by id")).containsExactly("2", "3", "1");
    }

    @Test
    void allRowsShiftToMakeRoomForANewFirst() {
        admin.save(
                Shelf.class,
                update(1)
                        .with("slots", add().set("place", 1))
                        .with("slots", 3, n -> update(n).set("place", n + 1)));

        assertThat(site.rows("select place from slot order by id")).containsExactly("2", "3", "4", "1");
    }

    @Test
    void aStoredRowTakesThePositionOfARemovedOne() {
        admin.save(Shelf.class, update(1).with("slots", update(2).set("place", 1), delete(1)));

        assertThat(site.rows("select id, place from slot order by id")).containsExactly("2|1", "3|3");
    }

    @Test
    void duplicatesWithinOneSaveAreReportedOnTheirRows() {
        assertThat(admin.messages(
                        Shelf.class,
                        add().with("slots", add().set("place", 1), add().set("place", 2), add().set("place", 1))))
                .containsExactly(
                        "slots[0].place: Another slot already has this value.",
                        "slots[2].place: Another slot already has this value.");
    }

    @Test
    void theRowThatKeepsAValueIsNotBlamedForItsDuplicate() {
        assertThat(admin.refusals(
                        Shelf.class,
                        update(1)
                                .with(
                                        "slots",
                                        update(1).set("name", "kept"),
                                        update(2).set("place", 1))))
                .containsExactly("INVALID slots[1].place");
    }

    @Test
    void anUnchangedRowIsNoDuplicateOfItself() {
        admin.save(
                Shelf.class, update(1).with("plains", update(1).set("name", "a").set("notes", "same")));

        assertThat(site.rows("select name, notes from plain where id = 1")).containsExactly("a|same");
    }

    @Test
    void rowsDoNotCollideOnANull() {
        admin.save(Shelf.class, update(1).with("plains", add(), add(), update(1).set("name", null)));

        assertThat(site.rows("select count(*) from plain where name is null")).containsExactly("4");
    }
}
