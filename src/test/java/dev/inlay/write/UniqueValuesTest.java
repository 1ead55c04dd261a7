package dev.inlay.write;

import static dev.inlay.support.Draft.add;
import static dev.inlay.support.Draft.delete;
import static dev.inlay.support.Draft.update;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Admin;
import dev.inlay.model.value.Value;
import dev.inlay.support.Draft;
import dev.inlay.support.TestSite;
import dev.inlay.support.Visitor;
import dev.inlay.write.Library.Shelf;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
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

    @Test
    void rowsOfAnyNumberAreReversed() {
        for (int count = 4; count <= 13; count++) {
            int size = count;
            site.sql("delete from slot");
            site.insert("slot (id, shelf_id, place, version)", size, n -> "%d, 1, %d, 0".formatted(n, n));

            admin.save(Shelf.class, update(1).with("slots", size, n -> update(n).set("place", size + 1 - n)));

            assertThat(site.rows("select id + place from slot")).containsOnly(String.valueOf(size + 1));
        }
    }

    @Test
    void valuesAreExchangedInAnyOrderWhereverTheirColumnHasRoomForOneMore() {
        Random random = new Random(Long.getLong("inlay.test.seed", 1));
        site.declare(Admin.of(Shelf.class).tabular(Library.Berth.class, berths -> {}));
        List<String> fields = List.of("deck", "tiny", "depth", "letter", "due");
        // The sixteen values of each field end where its type or its check does.
        IntFunction<List<String>> values = n -> List.of(
                String.valueOf(5 + n),
                String.valueOf(112 + n),
                BigDecimal.valueOf(84 + n, 1).toString(),
                Character.toString('a' + n),
                "2026-01-" + (16 + n));
        for (int round = 0; round < 25; round++) {
            int size = random.nextInt(2, 16);
            List<Integer> held = new ArrayList<>(IntStream.range(0, 16).boxed().toList());
            switch (round % 3) {
                case 0 -> Collections.reverse(held);
                case 1 -> Collections.shuffle(held, random);
                default -> {}
            }
            site.sql("delete from berth");
            site.insert(
                    "berth (id, shelf_id, deck, tiny, depth, letter, due)",
                    size,
                    n -> "%d, 1, '%s'".formatted(n, String.join("', '", values.apply(held.get(n - 1)))));
            List<Draft> rows =
                    IntStream.rangeClosed(1, size).mapToObj(Draft::update).toList();
            Map<String, List<String>> wanted = new LinkedHashMap<>();
            for (String field : fields) {
                List<String> order = new ArrayList<>(held.subList(0, size).stream()
                        .map(n -> values.apply(n).get(fields.indexOf(field)))
                        .toList());
                Collections.shuffle(order, random);
                IntStream.range(0, size).forEach(i -> rows.get(i).set(field, order.get(i)));
                wanted.put(field, order);
            }

            admin.save(Shelf.class, update(1).with("berths", size, n -> rows.get(n - 1)));

            wanted.forEach((field, order) -> assertThat(site.rows("select %s from berth order by id".formatted(field)))
                    .as("%s from %s", field, held)
                    .isEqualTo(order));
        }
    }

    @Test
    void aSwapInAColumnWithNoValueLeftIsRefusedAndChangesNothing() {
        site.declare(Admin.of(Shelf.class).tabular(Library.Berth.class, berths -> {}));
        site.insert(
                "berth (id, shelf_id, deck, tiny, depth, letter, due)",
                16,
                n -> "%d, 1, %d, %d, %d / 10.0, '%c', '2026-01-%d'".formatted(n, n + 4, n, n, 'a' + n - 1, n + 10));

        assertThat(admin.messages(
                        Shelf.class,
                        update(1)
                                .with(
                                        "berths",
                                        update(1).set("deck", 6),
                                        update(2).set("deck", 5))))
                .singleElement()
                .asString()
                .contains("deck: These rows cannot exchange");
        assertThat(site.rows("select deck - id from berth")).containsOnly("4");
    }

    @Test
    void aSwapAmongManyValuesReadsOnlyThoseAtTheirEnds() {
        site.insert("slot (id, shelf_id, place, version)", 1200, n -> "%d, 1, %d, 0".formatted(n + 3, n + 3));
        Draft swap =
                update(1).with("slots", update(1).set("place", 2), update(2).set("place", 1));

        assertThat(site.wire().record(() -> admin.save(Shelf.class, swap)))
                .filteredOn(sql -> sql.matches("select distinct \\w+\\.place from slot .*"))
                .isNotEmpty()
                .allMatch(sql -> sql.contains(" fetch first ") || sql.contains(" limit "));
        assertThat(site.rows("select place from slot where id < 4 order by id")).containsExactly("2", "1", "3");
    }

    @Test
    void rowsExchangeTheirParentsOverOneThatIsFree() {
        site.declare(Admin.of(Library.Plain.class));
        site.insert("shelf (id)", "2", "3");
        site.insert("plain (id, shelf_id, name)", "3, 2, 'a'");

        site.writer()
                .writeAll(
                        admin.user(),
                        site.resource(Library.Plain.class),
                        List.of(moved(1, "2"), moved(3, "1")),
                        Progress.NONE);

        assertThat(site.rows("select shelf_id from plain where name = 'a' order by id"))
                .containsExactly("2", "1");
    }

    private Change moved(int plain, String shelf) {
        return new Change.Update(
                admin.open(Library.Plain.class, plain).key(),
                Map.of("shelf", new Change.Edit(Optional.empty(), new Value.Text(shelf))),
                Map.of(),
                Seen.NOTHING);
    }

    @Test
    void theSpareValueIsLookedForOnceHoweverManyRowsSwap() {
        site.insert("slot (id, shelf_id, place, version)", 37, n -> "%d, 1, %d, 0".formatted(n + 3, n + 3));
        IntFunction<Long> selects = size -> site
                .wire()
                .record(() -> admin.save(
                        Shelf.class,
                        update(1).with("slots", size, n -> update(n).set("place", size + 1 - n))))
                .stream()
                .filter(sql -> sql.startsWith("select"))
                .count();

        assertThat(selects.apply(20)).isEqualTo(selects.apply(40));
        assertThat(site.rows(
                        "select version, count(*) from slot where place = 41 - id group by version order by version"))
                .containsExactly("1|20", "2|20");
    }
}
