package dev.inlay.write;

import static dev.inlay.support.Draft.add;
import static dev.inlay.support.Draft.delete;
import static dev.inlay.support.Draft.update;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Admin;
import dev.inlay.support.Shop;
import dev.inlay.support.Shop.Invoice;
import dev.inlay.support.TestSite;
import dev.inlay.support.Visitor;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class RoundTripTest {

    @RegisterExtension
    final TestSite site = TestSite.of(Shop.class);

    @BeforeEach
    void declare() {
        Shop.stock(site);
        site.declare(Admin.of(Invoice.class).tabular(Invoice::getLines));
    }

    @Test
    void listsNewestFirst() {
        assertThat(site.admin().column(Invoice.class, "customer")).containsExactly("Bob", "Ann");
        assertThat(site.admin().count(Invoice.class)).isEqualTo(2);
    }

    @Test
    void opensARecordWithItsChildren() {
        assertThat(site.admin().open(Invoice.class, 1).label()).isEqualTo("N-1");
        assertThat(site.admin().children(Invoice.class, 1, "lines"))
                .extracting(line -> Visitor.shown(line.value("product")))
                .containsExactly("Skis", "Olives");
    }

    @Test
    void aNewParentSavesWithItsNewChildren() {
        Outcome.Saved saved = site.admin()
                .save(
                        Invoice.class,
                        add().set("reference", "N-2")
                                .set("customer", 3)
                                .with(
                                        "lines",
                                        add().set("product", 1),
                                        add().set("product", 3).set("quantity", 5)));

        assertThat(saved.label()).isEqualTo("N-2");
        assertThat(site.rows("select product_id, quantity from line where invoice_id = " + saved.key()))
                .containsExactlyInAnyOrder("1|1", "3|5");
    }

    @Test
    void oneSaveChangesAddsAndRemovesChildren() {
        site.admin()
                .save(
                        Invoice.class,
                        update(1)
                                .set("reference", "N-9")
                                .with("lines", update(1).set("quantity", 7), delete(2), add().set("code", "c")));

        assertThat(site.rows("select reference, code, quantity from line l join invoice i on i.id = l.invoice_id"))
                .containsExactlyInAnyOrder("N-9|a|7", "N-9|c|1", "S-1|a|3");
    }

    @Test
    void deletingAParentDeletesItsChildren() {
        assertThat(site.admin().save(Invoice.class, delete(1)).label()).isEqualTo("N-1");

        assertThat(site.rows("select id from invoice")).containsExactly("2");
        assertThat(site.rows("select id from line")).containsExactly("3");
    }
}
