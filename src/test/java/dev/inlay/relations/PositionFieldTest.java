package dev.inlay.relations;

import static dev.inlay.support.Draft.link;
import static dev.inlay.support.Draft.reorder;
import static dev.inlay.support.Draft.update;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Admin;
import dev.inlay.FieldOptions;
import dev.inlay.Operation;
import dev.inlay.relations.Music.Item;
import dev.inlay.support.TestSite;
import dev.inlay.support.Visitor;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A position that no index keeps unique. The quantity of a part stands in for one. */
class PositionFieldTest {

    @RegisterExtension
    final TestSite site = TestSite.of(Music.class);

    private final Visitor editor = site.as("eve", "EDITOR");

    @BeforeEach
    void declare() {
        site.insert("item (id, name)", "1, 'Bike'", "2, 'Wheel'");
        site.insert(
                "part (id, assembly_id, item_id, quantity)", "1, 1, 2, 1", "2, 1, 2, 1", "3, 1, 2, 50", "4, 2, 1, 1");
        declare(field -> {});
    }

    @Test
    void equalPositionsAreSpreadOutAndGapsAreKept() {
        editor.save(Item.class, update(1).with("parts", reorder(3, 2, 1).seeing(1, 2, 3)));

        assertThat(site.rows("select id, quantity from part where assembly_id = 1 order by 2"))
                .containsExactly("3|1", "2|2", "1|50");
    }

    @Test
    void aLockedOrHiddenPositionIsNotChangedByReordering() {
        for (Consumer<FieldOptions> rule :
                List.<Consumer<FieldOptions>>of(FieldOptions::readOnly, field -> field.visibleTo("BOSS"))) {
            declare(rule);

            assertThat(editor.refusals(Item.class, update(1).with("parts", reorder(3, 1))))
                    .containsExactly("FORBIDDEN parts");
        }
    }

    @Test
    void anotherParentsRowCannotBeLinkedIn() {
        assertThat(editor.refusals(Item.class, update(1).with("parts", link(4))))
                .containsExactly("NOT_FOUND parts[0]");
    }

    private void declare(Consumer<FieldOptions> position) {
        site.declare(Admin.of(Item.class)
                .allow("EDITOR", Operation.VIEW, Operation.CHANGE)
                .tabular(
                        "parts",
                        rows -> rows.reorderBy(Admin.<Object, Integer>attribute("quantity"))
                                .field("quantity", position)));
    }
}
