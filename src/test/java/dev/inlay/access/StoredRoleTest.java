package dev.inlay.access;

import static dev.inlay.Operation.ADD;
import static dev.inlay.Operation.CHANGE;
import static dev.inlay.Operation.DELETE;
import static dev.inlay.Operation.EXPORT;
import static dev.inlay.Operation.IMPORT;
import static dev.inlay.Operation.VIEW;
import static dev.inlay.support.Draft.add;
import static dev.inlay.support.Draft.delete;
import static dev.inlay.support.Draft.update;
import static dev.inlay.support.Role.role;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Admin;
import dev.inlay.AdminBuilder;
import dev.inlay.Scope;
import dev.inlay.User;
import dev.inlay.accounts.roles.RoleAdministration;
import dev.inlay.support.Draft;
import dev.inlay.support.H2IsEnough;
import dev.inlay.support.Role;
import dev.inlay.support.Shop.Branch;
import dev.inlay.support.Shop.Customer;
import dev.inlay.support.Shop.Invoice;
import dev.inlay.support.Shop.Product;
import dev.inlay.support.Visitor;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A stored role comes to the conditions that declared ones give, which the servers get from the other tests. */
@H2IsEnough
class StoredRoleTest extends AccessRules {

    @BeforeEach
    void declare() {
        declare(Admin.of(Customer.class));
    }

    @Test
    void aRoleOpensWhatIsTickedWithinItsLimit() {
        ofOwnBranch()
                .on(Invoice.class, VIEW, EXPORT)
                .where("customer.branch.name")
                .store(site, "Clerk");

        assertThat(clerk().labels(Customer.class)).containsExactly("Amy", "Ann");
        assertThat(clerk().count(Customer.class)).isEqualTo(2);
        assertThat(clerk().find(Customer.class, 2)).isEmpty();
        assertThat(clerk().labels(Customer.class, "q=Bob")).isEmpty();
        assertThat(as("south", "Clerk").labels(Invoice.class)).containsExactly("S-1");
        assertThat(clerk().choices(Invoice.class, "customer", "")).containsExactly("Amy", "Ann");
        assertThat(clerk().find(Product.class, 1)).isEmpty();
        assertThat(as("north", "clerk").find(Customer.class, 1)).isEmpty();

        clerk().save(Customer.class, update(1).set("city", "Bodø"));
        assertRefused(clerk(), Customer.class, update(2).set("city", "Bodø"));
        assertRefused(clerk(), Customer.class, delete(2));
        assertRefused(clerk(), Customer.class, update(1).set("branch", 2));
        assertRefused(clerk(), Invoice.class, update(1).set("reference", "Mine"));
        assertThat(site.rows("select city from customer order by id")).containsExactly("Bodø", "Rome", "Bergen");
    }

    @Test
    void aNewRowGetsTheValueOfTheLimitOrIsRefused() {
        role().all(Customer.class).where("branch.name").store(site, "Clerk");
        clerk().save(Customer.class, add().set("name", "Cy"));
        assertRefused(as("west", "Clerk"), Customer.class, add().set("name", "Di"));

        ofOwnBranch().all(Invoice.class).where("customer.branch.name").store(site, "Clerk");
        assertRefused(clerk(), Customer.class, add().set("name", "Ed").set("branch", 2));
        assertRefused(clerk(), Invoice.class, add().set("reference", "Ownerless"));

        assertThat(site.rows("select name, branch_id from customer where id > 3"))
                .containsExactly("Cy|1");
    }

    @Test
    void hiddenFieldsAreNeitherReadNorQueriedAndLockedOnesNotSet() {
        role().all(Customer.class)
                .hide("credit")
                .lock("city")
                .all(Invoice.class)
                .hide("lines.code", "units")
                .lock("lines.quantity")
                .store(site, "Clerk");

        assertThat(clerk().open(Customer.class, 1).values()).containsKey("city").doesNotContainKey("credit");
        assertThat(clerk().accepts(Customer.class, "sort=credit")).isFalse();
        assertThat(clerk().accepts(Invoice.class, "customer.credit=300")).isFalse();
        assertThat(clerk().list(Invoice.class).getFirst().values())
                .containsKey("reference")
                .doesNotContainKey("units");
        assertThat(clerk().children(Invoice.class, 1, "lines").getFirst().values())
                .containsKey("quantity")
                .doesNotContainKey("code");
        assertRefused(clerk(), Customer.class, update(1).set("credit", 1));
        assertRefused(clerk(), Customer.class, update(1).set("city", "Bodø"));
        assertRefused(clerk(), Invoice.class, update(1).with("lines", update(1).set("quantity", 9)));
    }

    @Test
    void anEditAndADeletionHoldAtTheNextCall() {
        role().all(Customer.class).store(site, "Clerk");
        assertThat(clerk().open(Customer.class, 2).values()).containsKey("credit");

        role().all(Customer.class).hide("credit").where("branch.name").store(site, "Clerk");
        assertThat(clerk().open(Customer.class, 1).values()).doesNotContainKey("credit");
        assertThat(clerk().find(Customer.class, 2)).isEmpty();

        RoleAdministration roles = Role.administration(site);
        roles.delete(roles.list().getFirst());
        assertThat(clerk().find(Customer.class, 1)).isEmpty();
    }

    @Test
    void aRoleLoosensNothingThatIsDeclared() {
        role().all(Customer.class).all(Invoice.class).store(site, "Clerk");
        site.declare(
                Role.ON,
                Admin.of(Customer.class)
                        .deny(DELETE)
                        .scope(user -> Scope.is("branch.name", user.name()))
                        .lock(Scope.is("name", "Amy"), "Amy stays.")
                        .field("credit", field -> field.visibleTo("FINANCE"))
                        .field("city", field -> field.editableBy("POST")),
                Admin.of(Invoice.class).tabular("lines", lines -> lines.allow("PACKER", VIEW)));

        assertThat(clerk().labels(Customer.class)).containsExactly("Amy", "Ann");
        assertThat(clerk().open(Customer.class, 1).values()).doesNotContainKey("credit");
        assertThat(clerk().children(Invoice.class, 1, "lines")).isEmpty();
        assertRefused(clerk(), Customer.class, update(1).set("city", "Bodø"));
        assertRefused(clerk(), Customer.class, update(3).set("email", "amy@example.com"));
        site.insert("customer (id, name, branch_id)", "4, 'Cy', 1");
        assertRefused(clerk(), Customer.class, delete(4));
    }

    @Test
    void aScopeThatFollowsAnotherEntityFollowsItsLimitToo() {
        site.declare(
                Role.ON,
                Admin.of(Customer.class),
                Admin.of(Branch.class).scope(user -> Scope.ownedBy(Customer.class, "branch")),
                Admin.of(Invoice.class).scope(user -> Scope.via("customer")));
        role().all(Branch.class)
                .all(Invoice.class)
                .all(Customer.class)
                .where("name")
                .store(site, "Clerk");
        Visitor ann = as("Ann", "Clerk");

        assertThat(ann.labels(Branch.class)).containsExactly("north");
        assertThat(ann.labels(Invoice.class)).containsExactly("N-1");
        assertRefused(ann, Customer.class, update(1).set("branch", 2));
        assertRefused(ann, Invoice.class, update(2).set("reference", "Mine"));
        ann.save(Branch.class, add().set("name", "west"));
        assertThat(ann.labels(Branch.class)).containsExactlyInAnyOrder("north", "west");
    }

    @Test
    void aLimitDoesNotFillAFieldThatIsDeclaredAsLocked() {
        declare(Admin.of(Customer.class).field("city", field -> field.editableBy(User.ADMIN)));
        role().all(Customer.class).where("city").store(site, "Clerk");

        assertRefused(as("Oslo", "Clerk"), Customer.class, add().set("name", "Cy"));
    }

    @Test
    void viewingMoreByASecondRoleLetsNobodyChangeMore() {
        ofOwnBranch().hide("credit").store(site, "Clerk");
        role().on(Customer.class, VIEW, EXPORT).on(Branch.class, VIEW, EXPORT).store(site, "Reader");
        declare(Admin.of(Customer.class).allow("AUDITOR", VIEW));

        for (String second : List.of("Reader", "AUDITOR")) {
            Visitor both = as("north", "Clerk", second);
            assertThat(both.labels(Customer.class)).containsExactlyInAnyOrder("Amy", "Ann", "Bob");
            assertThat(both.open(Customer.class, 1).values()).doesNotContainKey("credit");
            assertRefused(both, Customer.class, update(2).set("city", "Pisa"));
            assertRefused(both, Customer.class, update(1).set("branch", 2));
            assertRefused(both, Customer.class, add().set("name", "Ed").set("branch", 2));
            both.save(Customer.class, update(1).set("city", second));
        }
    }

    @Test
    void aScopeThatADeclaredRoleWidensIsNoWiderForTheStoredOne() {
        declare(Admin.of(Customer.class)
                .allow("AUDITOR", VIEW)
                .scope(user -> user.hasRole("AUDITOR") ? Scope.all() : Scope.is("branch.name", user.name())));
        role().on(Customer.class, VIEW, ADD, CHANGE, IMPORT).store(site, "Clerk");
        Visitor both = as("north", "Clerk", "AUDITOR");

        assertThat(both.count(Customer.class)).isEqualTo(3);
        assertRefused(both, Customer.class, update(2).set("city", "Pisa"));
        both.save(Customer.class, update(1).set("city", "Bodø"));
    }

    @Test
    void aDeclaredRoleLendsItsExceptionsToNoStoredOne() {
        declare(Admin.of(Customer.class)
                .allow("POST", VIEW)
                .allow("POST", user -> Scope.is("name", "Bob"), CHANGE)
                .lock(Scope.is("name", "Amy"), "Amy stays.", lock -> lock.exceptFor("POST"))
                .field("city", field -> field.editableBy("POST"))
                .field("credit", field -> field.visibleTo("FINANCE")));
        ofOwnBranch().store(site, "Clerk");
        Visitor both = as("north", "Clerk", "POST");

        assertRefused(both, Customer.class, update(1).set("city", "Bodø"));
        assertRefused(both, Customer.class, update(3).set("email", "amy@example.com"));
        both.save(Customer.class, update(1).set("name", "Anne"));
        assertThat(as("north", "Clerk", "FINANCE").open(Customer.class, 1).values())
                .doesNotContainKey("credit");
        assertThat(as("north", "Clerk", "FINANCE", "POST")
                        .open(Customer.class, 1)
                        .values())
                .containsKey("credit");
    }

    @Test
    void aRoleThatNamesWhatIsGoneGivesNothingAndStillHides() {
        role().all(Customer.class)
                .hide("credit")
                .all(Invoice.class)
                .hide("units")
                .store(site, "Clerk");
        site.declare(Role.ON, Admin.of(Customer.class).allow("AUDITOR", VIEW), Admin.of(Invoice.class));

        assertThat(clerk().find(Customer.class, 1)).isEmpty();
        assertThat(clerk().find(Invoice.class, 1)).isEmpty();
        assertThat(as("north", "Clerk", "AUDITOR").open(Customer.class, 1).values())
                .containsKey("city")
                .doesNotContainKey("credit");
    }

    private void declare(AdminBuilder<Customer> customers) {
        site.declare(
                Role.ON,
                customers,
                Admin.of(Branch.class),
                Admin.of(Product.class),
                Admin.of(Invoice.class).list("reference", "units").tabular(Invoice::getLines));
    }

    /** On the screens a user lasts for one request, and a test's visitor for as long as it is kept. */
    private Visitor clerk() {
        return as("north", "Clerk");
    }

    private static Role ofOwnBranch() {
        return role().on(Branch.class, VIEW, EXPORT).all(Customer.class).where("branch.name");
    }

    /** The doors differ in how they say no, and agree in that nothing is stored. */
    private void assertRefused(Visitor visitor, Class<?> entity, Draft draft) {
        List<String> history = site.rows("select count(*) from inlay_history");
        assertThat(visitor.refusals(entity, draft)).isNotEmpty();
        assertThat(site.rows("select count(*) from inlay_history")).isEqualTo(history);
    }
}
