package dev.inlay.registry;

import static dev.inlay.Operation.ADD;
import static dev.inlay.Operation.EXPORT;
import static dev.inlay.Operation.VIEW;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.inlay.Admin;
import dev.inlay.AdminBuilder;
import dev.inlay.FieldOptions;
import dev.inlay.Scope;
import dev.inlay.User;
import dev.inlay.registry.resolve.InvalidDeclarationsException;
import dev.inlay.support.Shop;
import dev.inlay.support.Shop.Branch;
import dev.inlay.support.Shop.Customer;
import dev.inlay.support.Shop.Invoice;
import dev.inlay.support.Shop.Line;
import dev.inlay.support.Shop.Product;
import dev.inlay.support.TestSite;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.RegisterExtension;

class StartUpChecksTest {

    @RegisterExtension
    final TestSite site = TestSite.of(Shop.class);

    @Test
    void allProblemsAreReportedTogetherWithBeanOptionValueAndNearestName() {
        assertThat(problems(
                        Admin.of(Customer.class)
                                .list("nmae")
                                .filters("branch.nam")
                                .sort("citty"),
                        Admin.of(Invoice.class)
                                .tabular(Invoice::getLines, lines -> lines.fields("quantitty"))
                                .scope(user -> Scope.via("costumer"))))
                .containsExactlyInAnyOrder(
                        "Bean 'customer', list: Customer has no attribute 'nmae'. Did you mean 'name'?",
                        "Bean 'customer', filters: Branch has no attribute 'nam'. Did you mean 'name'?",
                        "Bean 'customer', sort: Customer has no attribute 'citty'. Did you mean 'city'?",
                        "Bean 'invoice', inline 'lines', fields: Line has no attribute 'quantitty'. Did you mean 'quantity'?",
                        "Bean 'invoice', scope: Invoice has no attribute 'costumer'. Did you mean 'customer'?");
    }

    @TestFactory
    Stream<DynamicTest> anOptionThatCannotWorkIsRefused() {
        return Stream.of(
                refused(
                        "shownWhen: It is tested on what is typed",
                        Admin.of(Customer.class).field("city", field -> field.shownWhen(Scope.via("branch")))),
                refused(
                        "requiredWhen: 'tier' can never be 'GOLDEN'",
                        Admin.of(Customer.class)
                                .field("city", field -> field.requiredWhen(Scope.is("tier", "GOLDEN")))),
                refused(
                        "readOnlyWhen: 'city' depends on itself",
                        Admin.of(Customer.class).field("city", field -> field.readOnlyWhen(Customer::getCity, "Oslo"))),
                refused(
                        "shownWhen: 'name' cannot be null",
                        Admin.of(Customer.class).field("name", field -> field.shownWhen(Customer::getCity, "Oslo"))),
                refused(
                        "shownWhen: Invoice has no attribute 'code'",
                        Admin.of(Invoice.class)
                                .tabular(Invoice::getLines, lines -> lines.shownWhen(Scope.is("code", "a")))),
                refused(
                        "section: There is no fieldset 'Plaec'. Did you mean 'Place'?",
                        Admin.of(Customer.class)
                                .fieldset("Place", "city")
                                .section("Plaec", section -> section.collapsed())),
                refused(
                        "onChange: 'city' cannot fill in itself",
                        Admin.of(Customer.class).onChange(Customer::getCity, Customer::getCity, customer -> "")),
                refused(
                        "exclude: Customer has no attribute 'citty'",
                        Admin.of(Customer.class).exclude("citty")),
                refused(
                        "exclude: 'branch.name' is not stored in Customer",
                        Admin.of(Customer.class).exclude("branch.name")),
                refused(
                        "exclude: 'city' is named among the fields",
                        Admin.of(Customer.class).fields("city").exclude("city")),
                refused(
                        "field: 'city' has no fixed choices",
                        Admin.of(Customer.class).field("city", FieldOptions::radio)),
                refused("of: java.lang.String is not a JPA entity", Admin.of(String.class)),
                refused(
                        "name: The URL 'login' is taken",
                        Admin.of(Customer.class).name("login")),
                refused(
                        "name: 'a/b' is no name for a URL",
                        Admin.of(Customer.class).name("a/b")),
                refused(
                        "name: The URL 'branch' is taken",
                        Admin.of(Branch.class),
                        Admin.of(Customer.class).name("branch")),
                refused("list: 'password' is a secret", Admin.of(Customer.class).list("password")),
                refused(
                        "search: 'password' is a secret",
                        Admin.of(Customer.class).search("password")),
                refused(
                        "title: 'password' is a secret",
                        Admin.of(Customer.class).title("password")),
                refused(
                        "title: 'branch' is not one plain value",
                        Admin.of(Customer.class).title("branch")),
                refused("deny: VIEW cannot be denied", Admin.of(Customer.class).deny(VIEW)),
                refused(
                        "allow: EXPORT comes with VIEW",
                        Admin.of(Customer.class).allow("SALES", VIEW, EXPORT)),
                refused(
                        "onlyFor: It takes EXPORT or IMPORT",
                        Admin.of(Customer.class).onlyFor(ADD, "SALES")),
                refused(
                        "onlyFor: EXPORT is denied to everyone",
                        Admin.of(Customer.class).deny(EXPORT).onlyFor(EXPORT, "SALES")),
                refused(
                        "onlyFor: Name 'ROLE_SALES' without",
                        Admin.of(Customer.class).onlyFor(EXPORT, "ROLE_SALES")),
                refused(
                        "after: A hook runs on ADD, CHANGE or DELETE, not on EXPORT",
                        Admin.of(Customer.class).after(EXPORT, (row, user) -> {})),
                refused("list: 'name' appears twice", Admin.of(Customer.class).list("name", "name")),
                refused(
                        "field: 'credit' is not a stored text",
                        Admin.of(Customer.class).field("credit", FieldOptions::secret)),
                refused(
                        "allow: Name 'ROLE_SALES' without its prefix",
                        Admin.of(Customer.class).allow("ROLE_SALES", VIEW)),
                refused("allow: 'SALES' may not VIEW", Admin.of(Customer.class).allow("SALES", ADD)),
                refused(
                        "fillFromUser: 'id' does not start",
                        Admin.of(Customer.class).fillFromUser("id", User::name)),
                refused(
                        "computed: Customer already has",
                        Admin.of(Customer.class).computed("name", String.class, (row, user) -> "")),
                refused(
                        "filters: 'units' is computed in Java",
                        Admin.of(Invoice.class).filters(Invoice::getUnits)),
                refused("list: Only a getter", Admin.of(Invoice.class).list(invoice -> 1)),
                refused("sort: 'lines' has many values", Admin.of(Invoice.class).sort(Invoice::getLines)),
                refused(
                        "list: 'customer.city' reads from Customer, which has no Admin",
                        Admin.of(Invoice.class).list("customer.city")),
                refused(
                        "scope: 'customer' leads to Customer, which has no Admin",
                        Admin.of(Invoice.class).scope(user -> Scope.via("customer"))),
                refused(
                        "tabular: Product has no reference to Invoice",
                        Admin.of(Invoice.class).tabular(Product.class, rows -> {})),
                refused(
                        "tabular: 'customer' is not a collection",
                        Admin.of(Invoice.class).tabular("customer", rows -> {})),
                refused(
                        "fields: 'invoice' is the parent",
                        Admin.of(Invoice.class).tabular(Invoice::getLines, lines -> lines.fields("invoice"))),
                refused(
                        "at least 3 and at most 2",
                        Admin.of(Invoice.class)
                                .tabular(
                                        Invoice::getLines,
                                        lines -> lines.atLeast(3).atMost(2))),
                refused(
                        "in a circle",
                        Admin.of(Invoice.class).scope(user -> Scope.via("lines")),
                        Admin.of(Line.class).scope(user -> Scope.via("invoice"))));
    }

    private DynamicTest refused(String message, AdminBuilder<?>... admins) {
        return DynamicTest.dynamicTest(
                message,
                () -> assertThat(problems(admins))
                        .isNotEmpty()
                        .allSatisfy(problem -> assertThat(problem).contains(message)));
    }

    private List<String> problems(AdminBuilder<?>... admins) {
        return catchThrowableOfType(InvalidDeclarationsException.class, () -> site.declare(admins))
                .problems();
    }
}
