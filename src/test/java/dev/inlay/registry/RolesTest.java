package dev.inlay.registry;

import static dev.inlay.Operation.CHANGE;
import static dev.inlay.Operation.EXPORT;
import static dev.inlay.Operation.IMPORT;
import static dev.inlay.Operation.VIEW;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Action;
import dev.inlay.Admin;
import dev.inlay.Operation;
import dev.inlay.registry.access.DeclaredRoles;
import dev.inlay.registry.resolve.DeclarationWarnings;
import dev.inlay.support.Shop;
import dev.inlay.support.Shop.Branch;
import dev.inlay.support.Shop.Customer;
import dev.inlay.support.Shop.Invoice;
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
                        .onlyFor(EXPORT, "AUDIT")
                        .allow("SALES", VIEW, CHANGE));
        DeclaredRoles roles = new DeclaredRoles(site.registry());

        assertThat(roles.declared()).containsExactly("ADMIN", "AUDIT", "BOSS", "MARKETING", "POST", "SALES");
        assertThat(roles.operations("SALES"))
                .isEqualTo(Map.of(
                        Set.of(VIEW, EXPORT), List.of(site.resource(Branch.class)),
                        Set.of(VIEW, CHANGE, IMPORT), List.of(site.resource(Customer.class))));
        assertThat(roles.operations("POST")).isEmpty();
        assertThat(roles.reveals("MARKETING"))
                .map(guarded -> guarded.field().name())
                .containsExactly("email");
        assertThat(roles.unlocks("POST")).map(guarded -> guarded.field().name()).containsExactly("city");
        assertThat(roles.actions("BOSS"))
                .map(guarded -> guarded.action().name())
                .containsExactly("greet");
    }

    @Test
    void aRoleThatCannotUseTheOptionWhichNamesItGetsAWarning() {
        site.declare(
                Admin.of(Customer.class)
                        .fields("name", "city", "email", "password")
                        .field("city", field -> field.editableBy("AUDITOR", "SALES", "ADMIN"))
                        .field("email", field -> field.visibleTo("AUDITOR").editableBy("SALES"))
                        .action(Action.<Customer>of("Greet", (customer, user) -> {})
                                .onlyFor("SALSE", "SALES"))
                        .allow("SALES", VIEW, CHANGE)
                        .allow("AUDITOR", VIEW),
                Admin.of(Invoice.class)
                        .tabular(
                                Invoice::getLines,
                                lines -> lines.field("quantity", field -> field.editableBy("AUDITOR")))
                        .allow("AUDITOR", VIEW));

        assertThat(new DeclarationWarnings(site.registry(), Set::of).all())
                .map(warning -> warning.replaceFirst("(\\. It|, as|, so) .*", ""))
                .containsExactly(
                        "Bean 'customer', onlyFor: The role 'SALSE' by itself can never run 'Greet'",
                        "Bean 'customer', editableBy: The role 'AUDITOR' by itself can never set 'city'",
                        "Bean 'customer', editableBy: The role 'SALES' by itself can never set 'email'",
                        "Bean 'customer', field: 'password' looks like a password",
                        "Bean 'invoice', inline 'lines', editableBy: The role 'AUDITOR' by itself can never set 'quantity'");
    }

    @Test
    void aRoleGetsNoWarningIfAHierarchyOrAnInlineLetsItUseTheOption() {
        site.declare(
                Admin.of(Customer.class)
                        .fields("name", "city")
                        .field("city", field -> field.editableBy("BOSS"))
                        .action(Action.<Customer>of("Greet", (customer, user) -> {})
                                .onlyFor("GREETER"))
                        .allow("SALES", VIEW, CHANGE),
                Admin.of(Invoice.class)
                        .tabular(
                                Invoice::getLines, lines -> lines.field("quantity", field -> field.editableBy("CLERK")))
                        .allow("CLERK", VIEW, Operation.ADD));

        assertThat(new DeclarationWarnings(
                                site.registry(),
                                role -> role.equals("BOSS") ? Set.of(role, "SALES", "GREETER") : Set.of(role))
                        .all())
                .isEmpty();
        assertThat(new DeclarationWarnings(site.registry(), Set::of).all()).hasSize(2);
    }
}
