package dev.inlay.read;

import static dev.inlay.Admin.attribute;
import static dev.inlay.Operation.VIEW;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.inlay.Admin;
import dev.inlay.Scope;
import dev.inlay.model.value.Key;
import dev.inlay.read.deletion.ReferringList;
import dev.inlay.read.query.InvalidQueryException;
import dev.inlay.read.query.ListQuery;
import dev.inlay.registry.Resource;
import dev.inlay.support.Shop;
import dev.inlay.support.Shop.Customer;
import dev.inlay.support.Shop.Invoice;
import dev.inlay.support.Shop.Product;
import dev.inlay.support.TestSite;
import dev.inlay.support.Visitor;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OpenPathsTest {

    @RegisterExtension
    final TestSite site = TestSite.of(Shop.class);

    private final Visitor clerk = site.as("north", "SALES");

    @BeforeEach
    void declare() {
        Shop.stock(site);
        site.declare(
                Admin.of(Customer.class)
                        .list("name")
                        .filters("city")
                        .fields("name", "city", "credit", "branch", "password")
                        .field("credit", field -> field.visibleTo("BOSS"))
                        .scope(user -> Scope.is("branch.name", user.name()))
                        .allow("SALES", VIEW),
                Admin.of(Invoice.class)
                        .tabular(Invoice::getLines, lines -> lines.field("code", field -> field.visibleTo("BOSS")))
                        .allow("SALES", VIEW),
                Admin.of(Product.class).allow("SALES", VIEW));
    }

    @Test
    void aFilterReachesAcrossReferencesAndInlines() {
        assertThat(clerk.labels(Invoice.class, "customer.city=Oslo")).containsExactly("N-1");
        assertThat(clerk.labels(Invoice.class, "customer.branch.name=north")).containsExactly("N-1");
        assertThat(clerk.labels(Invoice.class, "lines.product.name=Olives", "sort=reference"))
                .containsExactly("N-1", "S-1");
        assertThat(clerk.labels(Invoice.class, "lines.quantity__gte=3")).containsExactly("S-1");
    }

    @Test
    void itFindsNothingByWayOfARowOutOfScope() {
        assertThat(clerk.labels(Invoice.class, "customer.city=Rome")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "customer.credit=300",
                "customer.email=ann@example.com",
                "customer.password=ann-secret",
                "lines.code=a",
                "sort=customer.credit",
                "sort=lines.quantity"
            })
    void whatIsHiddenSecretOrOnNoScreenStaysClosed(String parameter) {
        assertThatThrownBy(() -> clerk.list(Invoice.class, parameter))
                .isInstanceOf(InvalidQueryException.class)
                .message()
                .doesNotContainPattern("mean '.*(credit|email|password|code)");
    }

    @Test
    void aRecordLeadsToTheListsThatReferToIt() {
        assertThat(referrals(clerk, Customer.class)).containsExactly("invoice by customer");
        assertThat(referrals(clerk, Product.class)).containsExactly("invoice by lines.product");
        assertThat(referrals(site.as("nobody"), Product.class)).isEmpty();
    }

    @Test
    void aSelectionOfAllThatMatchKeepsToTheScopeAndLeavesItsExceptionsOut() {
        Resource customers = site.resource(Customer.class);
        Key ann = customers.entity().key().parse("1").orElseThrow();
        Key bob = customers.entity().key().parse("2").orElseThrow();
        SelectionReader selections = site.reader().selections();

        assertThat(selections.keys(
                        clerk.user(), customers, Selection.all(ListQuery.ALL).with(List.of(ann), false)))
                .map(Key::text)
                .containsExactly("3");
        assertThat(selections.keys(
                        clerk.user(),
                        customers,
                        new Selection(ListQuery.ALL, false, Set.of(ann)).with(List.of(bob), true)))
                .containsExactly(ann);
        assertThat(selections.rows(clerk.user(), customers, List.of(ann, bob))).containsOnlyKeys(ann);
    }

    @Test
    void startUpChecksEditableColumnsTotalsAndTheDateHierarchy() {
        assertThat(site.faults(Admin.of(Customer.class)
                        .list("name", "city", "credit", "id")
                        .fields("name")
                        .editable(attribute("city"), attribute("id"), attribute("credti"))
                        .totals("name")
                        .dateHierarchy(attribute("city"))))
                .map(fault -> fault.replace("Bean 'customer', ", ""))
                .containsExactlyInAnyOrder(
                        "editable: 'city' is not a field of the form, so nobody may edit it.",
                        "editable: 'id' is not a plain value or a reference that can be changed.",
                        "editable: 'credti' is not a column of the list. Did you mean 'credit'?",
                        "totals: 'name' is not a number that the database holds.",
                        "dateHierarchy: 'city' is not one date.");
    }

    private List<String> referrals(Visitor visitor, Class<?> entity) {
        return ReferringList.to(
                        site.registry().access(visitor.user()),
                        site.resource(entity).entity())
                .stream()
                .map(referral ->
                        referral.list().name() + " by " + referral.field().apiName())
                .toList();
    }
}
