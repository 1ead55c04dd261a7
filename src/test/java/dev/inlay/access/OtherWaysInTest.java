package dev.inlay.access;

import static dev.inlay.Admin.attribute;
import static dev.inlay.Operation.ADD;
import static dev.inlay.Operation.CHANGE;
import static dev.inlay.Operation.VIEW;
import static dev.inlay.support.Draft.add;
import static dev.inlay.support.Draft.delete;
import static dev.inlay.support.Draft.link;
import static dev.inlay.support.Draft.update;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Admin;
import dev.inlay.AdminBuilder;
import dev.inlay.Operation;
import dev.inlay.Scope;
import dev.inlay.User;
import dev.inlay.access.Ledger.Bill;
import dev.inlay.access.Ledger.Good;
import dev.inlay.access.Ledger.Item;
import dev.inlay.access.Ledger.Pay;
import dev.inlay.access.Ledger.Person;
import dev.inlay.access.Ledger.Refund;
import dev.inlay.access.Ledger.Team;
import dev.inlay.registry.resolve.DeclarationWarnings;
import dev.inlay.support.ApiSite;
import dev.inlay.support.EnoughOn;
import dev.inlay.support.Inbox;
import dev.inlay.support.TestSite;
import dev.inlay.support.Vendor;
import dev.inlay.support.Visitor;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** A rule holds whichever way leads to what it guards. */
@ParameterizedClass
@EnumSource(Way.class)
@EnoughOn({Vendor.MYSQL, Vendor.POSTGRESQL})
class OtherWaysInTest {
    @RegisterExtension
    @Order(1)
    final TestSite site = TestSite.of(Ledger.class);

    @RegisterExtension
    @Order(2)
    final ApiSite api = ApiSite.of(site);

    @Parameter
    Way way;

    /** Only the screens make duplicates. */
    private final Visitor atTheScreens = site.as("clerk", "CLERK");

    private Visitor clerk;

    @BeforeEach
    void stock() {
        Ledger.stock(site);
        clerk = way.visitor(site, api, "clerk", "CLERK");
    }

    @Test
    void aManyToManyNeedsItsApprovalFromBothSides() {
        site.declare(
                Admin.of(Team.class)
                        .allow("CLERK", VIEW, CHANGE)
                        .fields("name", "members")
                        .needsApproval(Admin.attribute("members"), User.ADMIN),
                Admin.of(Person.class).allow("CLERK", VIEW, CHANGE).fields("name", "teams"));
        Approver admin = new Approver(way, api, site.admin());

        String fromTeam = new Inbox(clerk).ask(Team.class, update(1).setLinks("members", 1));
        assertThat(admin.approve(fromTeam)).isEmpty();
        String fromPerson = new Inbox(clerk).ask(Person.class, update(1).setLinks("teams", 1, 2));

        assertThat(site.rows("select count(*) from team_members")).containsExactly("1");
        assertThat(admin.approve(fromPerson)).isEmpty();
        assertThat(site.rows("select count(*) from team_members")).containsExactly("2");
    }

    @Test
    void aPlainAttributeNeedsItsApprovalThroughTheReferenceOnItsColumn() {
        site.declare(Admin.of(Bill.class)
                .allow("CLERK", VIEW, CHANGE)
                .fields("name", "team")
                .needsApproval(Admin.attribute("teamId"), User.ADMIN));

        String key = new Inbox(clerk).ask(Bill.class, update(1).set("team", 2));

        assertThat(site.rows("select team_id from bill where id = 1")).containsExactly("1");
        assertThat(new Approver(way, api, site.admin()).approve(key)).isEmpty();
        assertThat(site.rows("select team_id from bill where id = 1")).containsExactly("2");
    }

    @Test
    void aLockHoldsAgainstAPlainAttributeOnTheColumnOfAReference() {
        site.declare(
                Admin.of(Team.class)
                        .tabular(Bill.class, bills -> bills.via("payer").fields("name"))
                        .lock(Scope.is("code", "SAL"), "Sales is closed."),
                Admin.of(Bill.class)
                        .fields("name", "team", "payerCode")
                        .field("teamId", field -> field.lock(Scope.is("approved", true), "It is approved.")));

        assertThat(site.admin().messages(Bill.class, update(1).set("payerCode", "SAL")))
                .containsExactly("payerCode: Sales is closed.");
        assertThat(site.admin().messages(Bill.class, update(1).set("team", 2)))
                .containsExactly("team: It is approved.");
        site.admin().save(Bill.class, update(1).set("payerCode", "ADM"));
    }

    @Test
    void aManyToManyThatIsHiddenOnOneSideIsHiddenOnTheOther() {
        site.declare(
                open(Team.class).field("members", field -> field.visibleTo("BOSS")),
                open(Person.class).fields("name", "teams"));

        assertThat(clerk.open(Person.class, 1).values()).containsOnlyKeys("name");
        assertThat(clerk.refusals(Person.class, update(1).setLinks("teams", 1))).containsExactly("INVALID teams");
    }

    @Test
    void aManyToManyThatIsLockedOnOneSideIsLockedOnTheOther() {
        AdminBuilder<Team> teams = open(Team.class).field("members", field -> field.editableBy("BOSS"));

        site.declare(teams, open(Person.class).fields("name", "teams"));
        assertThat(clerk.refusals(Person.class, update(1).setLinks("teams", 1))).containsExactly("FORBIDDEN teams");
        site.declare(teams, open(Person.class).tabular("teams", rows -> {}));
        assertThat(clerk.refusals(Person.class, update(1).with("teams", link(1))))
                .containsExactly("FORBIDDEN teams[0]");
        site.admin().save(Person.class, update(1).with("teams", link(1)));
    }

    @Test
    void aHiddenReferenceIsNotShownByTheCollectionThatMirrorsIt() {
        site.declare(
                open(Item.class).field("good", field -> field.visibleTo("BOSS")),
                open(Good.class).list("name", "items"));

        assertThat(clerk.list(Good.class).getFirst().values()).containsOnlyKeys("name");
    }

    @Test
    void aReferenceAndThePlainAttributeOnItsColumnShareTheirRules() {
        site.declare(open(Bill.class).fields("name", "team", "teamId").field("team", field -> field.visibleTo("BOSS")));
        assertThat(clerk.open(Bill.class, 1).values()).containsOnlyKeys("name");

        site.declare(open(Bill.class).readOnly("teamId"));
        assertThat(clerk.refusals(Bill.class, update(1).set("team", 2))).containsExactly("FORBIDDEN team");
    }

    @Test
    void aReadOnlyReferenceToANaturalKeyFollowsThePlainAttribute() {
        site.declare(open(Bill.class));

        assertThat(clerk.refusals(Bill.class, update(1).set("payer", 2))).containsExactly("FORBIDDEN payer");
        clerk.save(Bill.class, update(1).set("payerCode", "SAL"));

        assertThat(Visitor.shown(clerk.open(Bill.class, 1).value("payer"))).isEqualTo("Sales");
    }

    @Test
    void theRowsOfAnInlineWithNoAdminAreInScopeOnlyThroughTheirParent() {
        site.declare(
                ownBills().filters("items.name").tabular("items", rows -> {}),
                open(Good.class).sum("total", attribute("items.cost")).list("name", "total", "items"));

        assertThat(clerk.filterChoices(Bill.class, "items.name")).containsExactly("mine", "mine too");
        assertThat(clerk.column(Good.class, "total")).containsExactly("75");
        assertThat(clerk.column(Good.class, "items")).containsExactly("mine, mine too");
        assertThat(clerk.choices(Good.class, "lastItem", "")).containsExactly("mine", "mine too");
        assertThat(clerk.refusals(Good.class, update(1).set("lastItem", 2))).containsExactly("INVALID lastItem");
    }

    @Test
    void aFieldThatAnInlineHidesIsNotSummed() {
        site.declare(ownBills()
                .sum("total", attribute("items.cost"))
                .list("name", "total")
                .tabular("items", rows -> rows.field("cost", field -> field.visibleTo("BOSS"))));

        assertThat(clerk.list(Bill.class).getFirst().values()).containsOnlyKeys("name");
    }

    @Test
    void anInlineThatIsClosedToARoleIsNotListedOrSummedForIt() {
        site.declare(ownBills()
                .sum("total", attribute("items.cost"))
                .list("name", "total", "items")
                .tabular("items", rows -> rows.allow("BOSS", VIEW)));

        assertThat(clerk.column(Bill.class, "total")).containsOnly("0");
        assertThat(clerk.column(Bill.class, "items")).containsOnly("");
    }

    @Test
    void aFieldThatAnInlineHidesIsNoPartOfTheRowsLabel() {
        site.declare(
                ownBills().tabular("items", rows -> rows.field("name", field -> field.visibleTo("BOSS"))),
                open(Good.class));

        assertThat(clerk.choices(Good.class, "lastItem", "")).containsExactlyInAnyOrder("Item 1", "Item 3");
    }

    @Test
    void aDuplicateKeepsOnlyTheReferencesThatAreInScope() {
        site.declare(open(Item.class).fields("name").duplicable(), ownBills());

        atTheScreens.save(Item.class, add().template(1).set("name", "a copy"));
        atTheScreens.save(Item.class, add().template(2).set("name", "b copy"));

        assertThat(site.rows("select bill_id from item where name like '% copy' order by name"))
                .containsExactly("1", "null");
    }

    @Test
    void aHiddenSumGivesNoOrderAndAHiddenPathNoTitle() {
        site.declare(
                open(Bill.class)
                        .sum("total", attribute("items.cost"))
                        .field("total", field -> field.visibleTo("BOSS"))
                        .sortDescending("total"),
                open(Item.class).title("name", "bill.owner").field("bill.owner", field -> field.visibleTo("BOSS")));

        assertThat(site.admin().labels(Bill.class)).containsExactly("Theirs", "Mine", "Mine too");
        assertThat(clerk.labels(Bill.class)).containsExactly("Mine too", "Theirs", "Mine");
        assertThat(clerk.labels(Item.class)).containsExactly("mine too", "theirs", "mine");
    }

    @Test
    void aSubtypesOwnRightsHoldInAnInlineOfItsSupertype() {
        site.insert("pay (id, dtype, name, bill_id)", "1, 'Refund', 'private', 1");
        site.sql("update bill set last_pay_id = 1 where id = 3");
        site.declare(
                open(Bill.class)
                        .allow("CLERK", Operation.DELETE)
                        .tabular("pays", rows -> {})
                        .tabular("items", rows -> {}),
                Admin.of(Refund.class)
                        .field("name", field -> field.visibleTo("BOSS"))
                        .allow("CLERK", VIEW));

        assertThat(clerk.refusals(Bill.class, update(1).with("pays", delete(1), add(Refund.class))))
                .containsExactly("FORBIDDEN pays[0]", "FORBIDDEN pays[1]");
        assertThat(clerk.refusals(Bill.class, delete(1))).containsExactly("FORBIDDEN");
        assertThat(Visitor.shown(clerk.open(Bill.class, 3).value("lastPay"))).isEqualTo("Pay 1");
    }

    @Test
    void aRoleIsNotWarnedOfIfItCanUseAnOptionOnASubtypeOrFromTheOtherSide() {
        site.declare(
                Admin.of(Team.class)
                        .field("members", field -> field.editableBy("HR"))
                        .allow("HR", Operation.VIEW),
                Admin.of(Person.class).fields("name", "teams").allow("HR", Operation.VIEW, Operation.CHANGE),
                Admin.of(Pay.class)
                        .field("name", field -> field.editableBy("TILL", "HR"))
                        .allow("TILL", Operation.VIEW, Operation.CHANGE));

        assertThat(new DeclarationWarnings(site.registry(), Set::of).all())
                .singleElement()
                .asString()
                .startsWith("Bean 'pay', editableBy: The role 'HR'");
    }

    @Test
    void aSecretOfAnyTypeIsNeverRead() {
        site.sql("update person set password = 'hunter2', password_hash = ?", (Object) new byte[] {1, 2});
        site.declare(open(Person.class));
        clerk.save(Person.class, update(1).set("apiKey", UUID.randomUUID()));

        assertThat(clerk.open(Person.class, 1).values()).containsOnlyKeys("name");
        assertThat(site.rows("select changes from inlay_history")).containsExactly("{\"apiKey\":{\"secret\":true}}");
    }

    @Test
    void aDuplicateTakesNoValueThatItsUserMayNotSet() {
        site.declare(open(Bill.class)
                .fields("name", "approved")
                .field("approved", field -> field.editableBy("BOSS"))
                .duplicable());

        atTheScreens.save(Bill.class, add().template(1).set("name", "Copy"));

        assertThat(site.rows("select owner, approved from bill where name = 'Copy'"))
                .containsExactly("clerk|null");
    }

    @Test
    void aDuplicateNeverSharesTheRowOfAOneToOne() {
        site.insert("pay (id, dtype, name)", "1, 'Pay', 'first'");
        site.sql("update bill set last_pay_id = 1 where id = 1");
        site.declare(open(Bill.class)
                .fields("name")
                .oneToOne(attribute("lastPay"), pay -> pay.fields("name"))
                .duplicable());

        atTheScreens.save(Bill.class, add().template(1).set("name", "Copy"));

        assertThat(site.rows("select last_pay_id from bill where name = 'Copy'"))
                .containsExactly("null");
    }

    @Test
    void deletingAParentErasesNoRowThatIsOnlyEverMarked() {
        site.declare(
                Admin.of(Bill.class).tabular("items", rows -> {}),
                Admin.of(Item.class).softDelete(attribute("gone")));

        assertThat(site.admin().messages(Bill.class, delete(2)))
                .singleElement()
                .asString()
                .contains("kept even when deleted");
        assertThat(site.rows("select id from item")).hasSize(3);
    }

    private static <T> AdminBuilder<T> open(Class<T> entity) {
        return Admin.of(entity).allow("CLERK", VIEW, ADD, CHANGE);
    }

    private static AdminBuilder<Bill> ownBills() {
        return open(Bill.class).scope(user -> Scope.is("owner", user.name()));
    }
}
