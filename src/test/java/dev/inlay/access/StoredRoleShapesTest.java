package dev.inlay.access;

import static dev.inlay.support.Draft.add;
import static dev.inlay.support.Draft.delete;
import static dev.inlay.support.Draft.update;
import static dev.inlay.support.Role.role;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Admin;
import dev.inlay.access.Ledger.Bill;
import dev.inlay.access.Ledger.Good;
import dev.inlay.access.Ledger.Pay;
import dev.inlay.access.Ledger.Person;
import dev.inlay.access.Ledger.Refund;
import dev.inlay.access.Ledger.Team;
import dev.inlay.support.H2IsEnough;
import dev.inlay.support.Role;
import dev.inlay.support.TestSite;
import dev.inlay.support.Visitor;
import dev.inlay.write.Outcome;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Stored roles on entities in which one fact can be reached in several ways. */
@H2IsEnough
class StoredRoleShapesTest {

    @RegisterExtension
    final TestSite site = TestSite.of(Ledger.class);

    @BeforeEach
    void stock() {
        Ledger.stock(site);
        site.declare(
                Role.ON,
                Admin.of(Team.class),
                Admin.of(Person.class),
                Admin.of(Pay.class),
                Admin.of(Good.class).sum("costs", Admin.attribute("items.cost")).list("name", "costs"),
                Admin.of(Bill.class).tabular("items", items -> items.softDelete(Admin.attribute("gone"))));
    }

    @Test
    void aHiddenReferenceHidesThePlainAttributeOnItsColumn() {
        role().all(Team.class).all(Bill.class).hide("team").store(site, "Clerk");

        assertThat(clerk().open(Bill.class, 1).values()).containsKey("name").doesNotContainKeys("team", "teamId");
        assertThat(clerk().refusals(Bill.class, update(1).set("teamId", 2))).isNotEmpty();
    }

    @Test
    void anInlinesRowsFollowTheirParentWhereverTheyAreReached() {
        role().all(Good.class).all(Bill.class).where("owner").store(site, "Clerk");
        assertThat(clerk().column(Good.class, "costs")).containsExactly("75");
        assertThat(clerk().children(Bill.class, 2, "items")).isEmpty();
        assertThat(clerk().refusals(Bill.class, update(1).with("items", delete(2))))
                .isNotEmpty();

        role().all(Good.class).all(Bill.class).hide("items.cost").store(site, "Clerk");
        assertThat(clerk().list(Good.class).getFirst().values()).containsOnlyKeys("name");
    }

    @Test
    void aLimitAndAHiddenFieldHoldForSubtypes() {
        site.admin().save(Pay.class, add(Refund.class).set("name", "Theirs").set("bill", 2));
        role().all(Bill.class).all(Pay.class).where("bill.owner").store(site, "Clerk");

        Outcome.Saved mine =
                clerk().save(Pay.class, add(Refund.class).set("name", "Mine").set("bill", 1));
        assertThat(clerk().refusals(
                                Pay.class,
                                add(Refund.class).set("name", "Astray").set("bill", 2)))
                .isNotEmpty();
        assertThat(clerk().labels(Pay.class)).containsExactly("Mine");

        role().all(Bill.class).all(Pay.class).hide("name").store(site, "Clerk");
        assertThat(clerk().open(Pay.class, mine.key()).values())
                .containsKey("bill")
                .doesNotContainKey("name");
    }

    @Test
    void aLimitFollowsLinksAndALockHoldsFromTheirOtherSide() {
        site.admin().save(Team.class, update(1).setLinks("members", 1));
        role().all(Person.class)
                .all(Team.class)
                .where("members.name")
                .lock("members")
                .store(site, "Clerk");
        Visitor eve = site.as("Eve", "Clerk");

        assertThat(eve.labels(Team.class)).containsExactly("Admins");
        assertThat(eve.refusals(Person.class, update(1).setLinks("teams"))).isNotEmpty();
    }

    private Visitor clerk() {
        return site.as("clerk", "Clerk");
    }
}
