package dev.inlay.behaviour;

import static dev.inlay.Operation.CHANGE;
import static dev.inlay.Operation.VIEW;
import static dev.inlay.support.Draft.act;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.inlay.Action;
import dev.inlay.Admin;
import dev.inlay.RefusedException;
import dev.inlay.Scope;
import dev.inlay.read.Row;
import dev.inlay.registry.Resource;
import dev.inlay.registry.RowAction;
import dev.inlay.support.Shop;
import dev.inlay.support.Shop.Customer;
import dev.inlay.support.Shop.Tier;
import dev.inlay.support.TestSite;
import dev.inlay.support.Visitor;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ActionTest {
    private static final Action<Customer> PROMOTE = Action.<Customer>of(
                    "Promote", (customer, user) -> customer.tier = Tier.GOLD)
            .when(Scope.is("city", "Oslo"));

    @RegisterExtension
    final TestSite site = TestSite.of(Shop.class);

    private final Visitor clerk = site.as("north", "SALES");

    @BeforeEach
    void stock() {
        Shop.stock(site);
        site.declare(Admin.of(Customer.class)
                .readOnly("tier")
                .action(PROMOTE)
                .action(Action.of("Blank", (customer, user) -> customer.name = ""))
                .action(Action.of("Refuse", (customer, user) -> {
                    throw new RefusedException("Not today.");
                }))
                .scope(user -> Scope.is("branch.name", user.name()))
                .allow("SALES", VIEW, CHANGE)
                .allow("AUDITOR", VIEW));
    }

    @Test
    void anActionSetsAReadOnlyFieldAndIsRecorded() {
        clerk.save(Customer.class, act(1, "Promote"));

        assertThat(site.rows("select tier from customer where id = 1")).containsExactly("GOLD");
        assertThat(site.rows("select username, changes from inlay_history"))
                .containsExactly("north|{\"tier\":{\"old\":null,\"new\":\"GOLD\"}}");
    }

    @Test
    void itIsOfferedAndAcceptedOnlyWhereItApplies() {
        assertThat(offered(clerk, 1)).containsExactly("Promote", "Blank", "Refuse");
        assertThat(offered(clerk, 3)).containsExactly("Blank", "Refuse");
        assertThat(clerk.refusals(Customer.class, act(3, "Promote"))).containsExactly("CONFLICT");
        assertThat(clerk.refusals(Customer.class, act(1, "Demote"))).containsExactly("FORBIDDEN");
    }

    @Test
    void itStopsAtARecordThatHasChangedSinceItWasSeen() {
        Row seen = clerk.open(Customer.class, 1);
        site.sql("update customer set credit = 1 where id = 1");

        assertThat(clerk.refusals(Customer.class, act(seen, "Promote"))).containsExactly("CONFLICT");
        clerk.save(Customer.class, act(clerk.open(Customer.class, 1), "Promote"));
    }

    @Test
    void itNeedsTheRowInScopeAndTheRightToChangeIt() {
        Visitor auditor = site.as("north", "AUDITOR");

        assertThat(offered(auditor, 1)).isEmpty();
        assertThat(offered(clerk, 2)).isEmpty();
        assertThat(auditor.refusals(Customer.class, act(1, "Promote"))).containsExactly("FORBIDDEN");
        assertThat(clerk.refusals(Customer.class, act(2, "Blank"))).containsExactly("NOT_FOUND");
    }

    @Test
    void itsResultIsValidatedAndItCanRefuse() {
        assertThat(clerk.refusals(Customer.class, act(1, "Blank"))).containsExactly("INVALID name");
        assertThat(clerk.messages(Customer.class, act(1, "Refuse"))).containsExactly("Not today.");
        assertThat(site.rows("select name from customer where id = 1")).containsExactly("Ann");
    }

    @Test
    void startUpChecksItsNameAndItsCondition() {
        assertThatThrownBy(() -> site.declare(
                        Admin.of(Customer.class).action(PROMOTE).action(PROMOTE.when(Scope.is("citty", "x")))))
                .hasMessageContainingAll("action: 'promote' appears twice", "Did you mean 'city'?");
    }

    private List<String> offered(Visitor visitor, int key) {
        Resource customers = site.resource(Customer.class);
        return site
                .reader()
                .actions(
                        visitor.user(),
                        customers,
                        customers.entity().key().parse("" + key).orElseThrow())
                .stream()
                .map(RowAction::label)
                .toList();
    }
}
