package dev.inlay.registry;

import static dev.inlay.Operation.CHANGE;
import static dev.inlay.Operation.VIEW;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Action;
import dev.inlay.Admin;
import dev.inlay.support.Shop;
import dev.inlay.support.Shop.Branch;
import dev.inlay.support.Shop.Customer;
import dev.inlay.support.TestSite;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class RolesTest {

    @RegisterExtension
    final TestSite site = TestSite.of(Shop.class);

    @Test
    void everyRoleThatADeclarationNamesIsKnownWithWhatItOpens() {
        site.declare(
                Admin.of(Branch.class).allow("SALES", VIEW),
                Admin.of(Customer.class)
                        .field("email", field -> field.visibleTo("MARKETING"))
                        .field("city", field -> field.editableBy("POST"))
                        .action(Action.<Customer>of("Greet", (customer, user) -> {})
                                .onlyFor("BOSS"))
                        .allow("SALES", VIEW, CHANGE));
        Roles roles = new Roles(site.registry());

        assertThat(roles.declared()).containsExactly("ADMIN", "BOSS", "MARKETING", "POST", "SALES");
        assertThat(roles.operations("SALES"))
                .isEqualTo(Map.of(
                        Set.of(VIEW), List.of(site.resource(Branch.class)),
                        Set.of(VIEW, CHANGE), List.of(site.resource(Customer.class))));
        assertThat(roles.operations("POST")).isEmpty();
        assertThat(roles.reveals("MARKETING"))
                .map(guarded -> guarded.field().name())
                .containsExactly("email");
        assertThat(roles.unlocks("POST")).map(guarded -> guarded.field().name()).containsExactly("city");
        assertThat(roles.actions("BOSS"))
                .map(guarded -> guarded.action().name())
                .containsExactly("greet");
    }
}
