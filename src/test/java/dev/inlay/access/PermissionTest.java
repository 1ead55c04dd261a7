package dev.inlay.access;

import static dev.inlay.Operation.VIEW;
import static dev.inlay.support.Draft.add;
import static dev.inlay.support.Draft.delete;
import static dev.inlay.support.Draft.update;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Admin;
import dev.inlay.User;
import dev.inlay.read.Row;
import dev.inlay.support.EnoughOn;
import dev.inlay.support.Shop.Branch;
import dev.inlay.support.Shop.Customer;
import dev.inlay.support.Shop.Invoice;
import dev.inlay.support.Shop.Line;
import dev.inlay.support.Vendor;
import org.junit.jupiter.api.Test;

@EnoughOn(Vendor.MYSQL)
class PermissionTest extends AccessRules {

    @Test
    void nobodyButAnAdministratorGetsInUntilAllowed() {
        site.declare(Admin.of(Customer.class));

        assertThat(admin().count(Customer.class)).isEqualTo(3);
        assertThat(north().labels(Customer.class)).isEmpty();
        assertThat(north().find(Customer.class, 1)).isEmpty();
        assertThat(north().choices(Customer.class, "branch", "")).isEmpty();
        assertThat(north().refusals(Customer.class, add().set("name", "Eve"))).containsExactly("FORBIDDEN");
        assertThat(north().refusals(Customer.class, update(1).set("name", "Eve")))
                .containsExactly("NOT_FOUND");
    }

    @Test
    void aViewerWritesNothing() {
        site.declare(Admin.of(Customer.class).allow("SALES", VIEW));

        assertThat(north().messages(Customer.class, add().set("name", "Eve")))
                .containsExactly("You may not add customers.");
        assertThat(north().messages(Customer.class, update(3).set("name", "Eve")))
                .containsExactly("You may not change customers.");
        assertThat(north().messages(Customer.class, delete(3))).containsExactly("You may not delete customers.");
        assertThat(site.rows("select name from customer order by id")).containsExactly("Ann", "Bob", "Amy");
    }

    @Test
    void aLostRoleStopsTheSaveOfARecordThatIsAlreadyOpen() {
        site.declare(forSales(Customer.class));
        Row ann = north().open(Customer.class, 1);

        assertThat(as("north").refusals(Customer.class, update(ann).set("city", "Pisa")))
                .containsExactly("NOT_FOUND");
    }

    @Test
    void theOwnerIsFilledInFromTheUser() {
        site.declare(Admin.of(Branch.class), byBranch(Customer.class).fillFromUser("branch.name", User::name));

        north().save(Customer.class, add().set("name", "Eve"));

        assertThat(site.rows("select branch_id from customer where name = 'Eve'"))
                .containsExactly("1");
    }

    @Test
    void theOwnerIsFilledInForInlineRowsToo() {
        site.declare(
                forSales(Invoice.class).tabular(Invoice::getLines),
                forSales(Line.class).fillFromUser("code", User::name));

        north().save(Invoice.class, update(1).with("lines", add().set("quantity", 8)));

        assertThat(site.rows("select code from line where quantity = 8")).containsExactly("north");
    }

    @Test
    void theClientCannotSetTheOwner() {
        site.declare(forSales(Customer.class).fillFromUser("branch.name", User::name));

        assertThat(north().refusals(Customer.class, add().set("name", "Eve").set("branch", 2)))
                .containsExactly("FORBIDDEN branch");
        assertThat(north().refusals(Customer.class, update(1).set("branch", 2))).containsExactly("FORBIDDEN branch");
    }

    @Test
    void aRoleThatMayEditTheOwnerChoosesIt() {
        site.declare(forSales(Customer.class)
                .fillFromUser("branch.name", User::name)
                .field("branch", field -> field.editableBy("BOSS")));

        as("north", "SALES", "BOSS")
                .save(Customer.class, add().set("name", "Eve").set("branch", 2));

        assertThat(site.rows("select branch_id from customer where name = 'Eve'"))
                .containsExactly("2");
    }

    @Test
    void aUserWithNoBranchCannotCreateWhatNeedsOne() {
        site.declare(forSales(Customer.class).fillFromUser("branch.name", User::name));

        assertThat(as("nomad", "SALES").messages(Customer.class, add().set("name", "Eve")))
                .containsExactly("Your account has no branch, which a new customer needs.");
    }
}
