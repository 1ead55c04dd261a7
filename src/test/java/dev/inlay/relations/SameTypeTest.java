package dev.inlay.relations;

import static dev.inlay.support.Draft.add;
import static dev.inlay.support.Draft.delete;
import static dev.inlay.support.Draft.reorder;
import static dev.inlay.support.Draft.update;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Admin;
import dev.inlay.registry.Field;
import dev.inlay.relations.Music.Donor;
import dev.inlay.relations.Music.Item;
import dev.inlay.support.TestSite;
import dev.inlay.support.Visitor;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class SameTypeTest {

    @RegisterExtension
    final TestSite site = TestSite.of(Music.class);

    private final Visitor admin = site.admin();

    @BeforeEach
    void declare() {
        site.insert("donor (id, name)", "1, 'A'", "2, 'B'", "3, 'O'");
        site.insert("item (id, name)", "1, 'Bike'", "2, 'Wheel'", "3, 'Spoke'", "4, 'Bell'");
        site.insert("part (id, assembly_id, item_id, quantity)", "4, 1, 4, 1", "3, 1, 2, 2", "2, 2, 3, 36");
        site.declare(
                Admin.of(Donor.class)
                        .sort("name")
                        .list("name", "givesTo", "receivesFrom")
                        .fields("name", "givesTo", "receivesFrom")
                        .field("givesTo", field -> field.label("Can give to")),
                Admin.of(Item.class).tabular("parts", rows -> {}));
    }

    @Test
    void givingFillsTheOtherRowsReceivingAndNoMore() {
        admin.save(Donor.class, update(3).setLinks("givesTo", 1, 2));

        assertThat(gifts()).containsExactly("3|1", "3|2");
        assertThat(admin.column(Donor.class, "givesTo")).containsExactly("", "", "A, B");
        assertThat(admin.column(Donor.class, "receivesFrom")).containsExactly("O", "O", "");
        assertThat(site.resource(Donor.class).listing().columns())
                .extracting(Field::label)
                .containsExactly("Name", "Can give to", "Receives from");
    }

    @Test
    void bothDirectionsAreEditedInOneSaveAndARowMayGiveToItself() {
        admin.save(Donor.class, update(1).setLinks("givesTo", 1, 2).setLinks("receivesFrom", 1, 2, 3));
        assertThat(gifts()).containsExactly("1|1", "1|2", "2|1", "3|1");

        admin.save(Donor.class, update(1).setLinks("givesTo", 1));
        assertThat(gifts()).containsExactly("1|1", "2|1", "3|1");

        admin.save(Donor.class, delete(1));
        assertThat(gifts()).isEmpty();
    }

    @Test
    void anAssemblysPartsAreEditedInOneSave() {
        admin.save(
                Item.class,
                update(1)
                        .with(
                                "parts",
                                update(3).set("quantity", 3),
                                delete(4),
                                add().set("item", 3).set("quantity", 5)));

        assertThat(site.rows("select assembly_id, item_id, quantity from part order by 1, 2"))
                .containsExactly("1|2|3", "1|3|5", "2|3|36");
        assertThat(site.rows("select id from item")).hasSize(4);
    }

    @Test
    void aPartsKeyIsNotThatOfItsItem() {
        assertThat(admin.refusals(Item.class, update(1).with("parts", delete(2))))
                .containsExactly("NOT_FOUND parts[0]");
    }

    @Test
    void anItemThatIsAPartOfAnotherIsNotDeleted() {
        assertThat(admin.refusals(Item.class, delete(2))).containsExactly("CONFLICT");
        assertThat(site.rows("select id from part")).hasSize(3);
    }

    @Test
    void theMappingsOrderByOrdersTheInlineButCannotBeRearranged() {
        admin.save(Item.class, update(1).with("parts", add().set("item", 3).set("quantity", 9)));

        assertThat(admin.cells(Item.class, 1, "parts", "item")).containsExactly("Spoke", "Wheel", "Bell");
        assertThat(admin.refusals(Item.class, update(1).with("parts", reorder(4, 3))))
                .containsExactly("FORBIDDEN parts");
    }

    private List<String> gifts() {
        return site.rows("select giver, taker from gift order by 1, 2");
    }
}
