package dev.inlay.access;

import static dev.inlay.Operation.ADD;
import static dev.inlay.Operation.CHANGE;
import static dev.inlay.Operation.DELETE;
import static dev.inlay.support.Draft.act;
import static dev.inlay.support.Draft.add;
import static dev.inlay.support.Draft.delete;
import static dev.inlay.support.Draft.update;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Action;
import dev.inlay.Admin;
import dev.inlay.support.Chronicle;
import dev.inlay.support.Clerk;
import dev.inlay.support.EnoughOn;
import dev.inlay.support.Shop.Customer;
import dev.inlay.support.Shop.Invoice;
import dev.inlay.support.Shop.Line;
import dev.inlay.support.Vendor;
import dev.inlay.write.DuplicatePlanner;
import java.util.List;
import org.junit.jupiter.api.Test;

@EnoughOn(Vendor.MYSQL)
class DenyTest extends AccessRules {

    @Test
    void bindsAdministratorsAndOverridesAllow() {
        site.declare(forSales(Customer.class)
                .action(Action.of("Activate", (customer, user) -> customer.activate()))
                .deny(ADD, CHANGE, DELETE));

        for (var user : List.of(admin(), north())) {
            assertThat(user.count(Customer.class)).isEqualTo(3);
            assertThat(user.refusals(Customer.class, add().set("name", "Eve"))).containsExactly("FORBIDDEN");
            assertThat(user.refusals(Customer.class, update(3).set("name", "Eve")))
                    .containsExactly("FORBIDDEN");
            assertThat(user.refusals(Customer.class, delete(3))).containsExactly("FORBIDDEN");
        }
        assertThat(admin().refusals(Customer.class, act(3, "Activate"))).containsExactly("FORBIDDEN");
        assertThat(site.rows("select name, active from customer order by id"))
                .containsExactly("Ann|null", "Bob|null", "Amy|null");
    }

    @Test
    void leavesTheOtherOperationsOpen() {
        site.declare(Admin.of(Customer.class).deny(ADD));

        admin().save(Customer.class, update(3).set("name", "Eve"));
        admin().save(Customer.class, delete(3));

        assertThat(new Clerk(site.admin(), Customer.class).refusals("name\nEve\n"))
                .singleElement()
                .asString()
                .contains("may not add");
        assertThat(site.rows("select name from customer order by id")).containsExactly("Ann", "Bob");
    }

    @Test
    void isNeitherRevertedNorDuplicatedNorDescribed() {
        site.declare(Admin.of(Customer.class).duplicable());
        admin().save(Customer.class, update(1).set("city", "Pisa"));
        admin().save(Customer.class, delete(3));
        Chronicle history = new Chronicle(site.admin());
        assertThat(List.of(history.isOffered(0), history.isOffered(1))).containsOnly(true);
        assertThat(api.admin().get("openapi.json").body())
                .contains("createCustomer", "importCustomer", "deleteCustomer");

        site.declare(Admin.of(Customer.class).duplicable().deny(ADD, CHANGE, DELETE));

        assertThat(List.of(history.isOffered(0), history.isOffered(1))).containsOnly(false);
        assertThat(new DuplicatePlanner(site.reader(), site.registry().access(admin().user()))
                        .of(
                                site.resource(Customer.class),
                                admin().open(Customer.class, 1).key()))
                .isEmpty();
        assertThat(api.admin().get("openapi.json").body())
                .contains("listCustomer")
                .doesNotContain("createCustomer", "importCustomer", "deleteCustomer");
    }

    @Test
    void holdsInAnInline() {
        site.declare(
                Admin.of(Invoice.class).tabular(Invoice::getLines),
                Admin.of(Line.class).deny(ADD, CHANGE, DELETE));

        for (var line : List.of(add().set("quantity", 8), update(1).set("quantity", 8), delete(1))) {
            assertThat(admin().refusals(Invoice.class, update(1).with("lines", line)))
                    .singleElement()
                    .asString()
                    .startsWith("FORBIDDEN lines");
        }
        assertThat(site.rows("select quantity from line order by id")).containsExactly("1", "2", "3");
    }

    @Test
    void blocksADeletionThatWouldTakeSuchRowsAlong() {
        site.declare(Admin.of(Invoice.class), Admin.of(Line.class).deny(DELETE));

        assertThat(admin().refusals(Invoice.class, delete(1))).containsExactly("FORBIDDEN");
        assertThat(site.rows("select id from line")).hasSize(3);
    }
}
