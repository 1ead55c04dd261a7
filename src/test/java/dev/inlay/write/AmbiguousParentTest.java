package dev.inlay.write;

import static dev.inlay.support.Draft.add;
import static dev.inlay.support.Draft.update;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.inlay.Admin;
import dev.inlay.support.EnoughOn;
import dev.inlay.support.TestSite;
import dev.inlay.support.Vendor;
import dev.inlay.write.Library.Shelf;
import dev.inlay.write.Library.Transfer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

@EnoughOn({Vendor.MYSQL, Vendor.POSTGRESQL})
class AmbiguousParentTest {

    @RegisterExtension
    final TestSite site = TestSite.of(Library.class);

    @Test
    void startUpAsksWhichReferenceIsMeant() {
        assertThatThrownBy(() -> site.declare(Admin.of(Shelf.class).tabular(Transfer.class, rows -> {})))
                .hasMessageContaining("Transfer refers to Shelf by 'origin' and by 'target'. Which one is meant?");
    }

    @Test
    void eachReferenceCanHaveAnInlineOfItsOwn() {
        site.insert("shelf (id)", "1", "2");
        site.declare(Admin.of(Shelf.class)
                .tabular(Transfer.class, rows -> rows.via("origin"))
                .tabular(Transfer.class, rows -> rows.via("target")));

        site.admin()
                .save(
                        Shelf.class,
                        update(1)
                                .with("originTransfers", add().set("target", 2))
                                .with("targetTransfers", add().set("origin", 2)));

        assertThat(site.rows("select origin_id, target_id from transfer")).containsExactlyInAnyOrder("1|2", "2|1");
    }
}
