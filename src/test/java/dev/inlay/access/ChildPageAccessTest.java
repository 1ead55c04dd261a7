package dev.inlay.access;

import static dev.inlay.Operation.VIEW;
import static dev.inlay.access.AccessRules.byBranch;
import static dev.inlay.access.AccessRules.forSales;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Admin;
import dev.inlay.AdminBuilder;
import dev.inlay.Scope;
import dev.inlay.support.Answer;
import dev.inlay.support.ApiClient;
import dev.inlay.support.ApiSite;
import dev.inlay.support.EnoughOn;
import dev.inlay.support.GraphClient;
import dev.inlay.support.H2IsEnough;
import dev.inlay.support.Shop;
import dev.inlay.support.Shop.Customer;
import dev.inlay.support.Shop.Invoice;
import dev.inlay.support.Shop.Line;
import dev.inlay.support.Shop.Parcel;
import dev.inlay.support.Shop.Product;
import dev.inlay.support.TestSite;
import dev.inlay.support.Vendor;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A page of a nested list, which only the two APIs have, shows no more than the whole list would. */
@EnoughOn({Vendor.MYSQL, Vendor.POSTGRESQL})
class ChildPageAccessTest {

    private static final String ALL =
            "{ invoices(sort: id_ASC) { nodes { linesConnection(first: 1%s) { totalCount nodes { id } pageInfo { hasNextPage } } } } }";

    @RegisterExtension
    @Order(1)
    final TestSite site = TestSite.of(Shop.class);

    @RegisterExtension
    @Order(2)
    final ApiSite api = ApiSite.of(site);

    @BeforeEach
    void stock() {
        Shop.stock(site);
        site.insert("parcel (id, line_id, label)", "1, 1, 'a'", "2, 2, 'b'", "3, 3, 'c'");
    }

    @Test
    @H2IsEnough
    void aParentOutOfScopeHasNoListAtAnyDepth() {
        site.declare(invoices().scope(user -> Scope.is("customer.branch.name", user.name())));

        assertThat(rest().walk("invoice/1/lines/2/parcels", "label")).containsExactly("b");
        assertThat(List.of("2/lines", "2/lines/3/parcels", "1/lines/3/parcels"))
                .allSatisfy(path -> rest().get("invoice/" + path).is(404));
        assertThat(graph().ask("{ invoice(id: 2) { linesConnection { totalCount } } }")
                        .text())
                .isEqualTo("null");
        api.as("guest", "OTHER").get("invoice/1/lines").is(404);
    }

    @Test
    void rowsOutOfScopeAreNeitherGivenNorCountedNorAnnounced() {
        site.declare(invoices(), forSales(Line.class).scope(user -> Scope.is("product.branch.name", user.name())));

        Answer page = rest().get("invoice/1/lines?limit=1&count=true");
        GraphClient.Reply pages = graph().ask(ALL.formatted(""));

        assertThat(List.of(page.text("count"), page.text("results/_key"), page.text("next")))
                .containsExactly("1", "1", "null");
        assertThat(pages.texts("nodes/linesConnection/totalCount")).containsExactly("1", "0");
        assertThat(pages.texts("nodes/linesConnection/nodes/id")).containsExactly("1");
        assertThat(pages.texts("nodes/linesConnection/pageInfo/hasNextPage")).containsOnly("false");
        rest().get("invoice/1/lines/2/parcels").is(404);
    }

    @Test
    @H2IsEnough
    void anInlineThatTheUserMayNotViewIsNotThere() {
        site.declare(invoices(), Admin.of(Line.class));

        rest().get("invoice/1/lines").is(404);
        rest().get("invoice/1/lines/1/parcels").is(404);
        rest().get("invoice/1?lines:limit=1").is(400);
        assertThat(rest().get("openapi.json").body()).doesNotContain("/lines");
        assertThat(graph().fields("Invoice")).doesNotContain("linesConnection");
    }

    @Test
    @H2IsEnough
    void aHiddenFieldIsNeitherGivenNorFilteredNorSortedBy() {
        site.declare(Admin.of(Invoice.class)
                .allow("SALES", VIEW)
                .tabular(Invoice::getLines, lines -> lines.field("quantity", field -> field.visibleTo("BOSS"))));

        assertThat(rest().get("invoice/1/lines").is(200).body()).doesNotContain("quantity");
        assertThat(List.of("quantity=1", "sort=quantity", "fields=quantity"))
                .allSatisfy(
                        parameter -> rest().get("invoice/1/lines?" + parameter).is(400));
        assertThat(graph().ask(ALL.formatted(", sort: quantity_ASC")).isRefused())
                .isTrue();
    }

    @Test
    void anOrderByWithheldRowsTellsNothingOfThem() {
        site.declare(invoices(), byBranch(Product.class), byBranch(Customer.class));
        site.insert("product (id, name, branch_id)", "4, 'Zest', 2");
        site.insert("line (id, invoice_id, product_id, quantity)", "4, 1, 4, 1", "5, 1, 3, 1");
        List<String> whole = rest().get("invoice/1?lines:sort=product").texts("lines/_key");

        assertThat(whole).containsSequence("2", "4");
        assertThat(rest().walk("invoice/1/lines?limit=1&sort=product", "_key")).isEqualTo(whole);
        assertThat(graph().ask(ALL.formatted(", sort: product_ASC")).texts("nodes/linesConnection/nodes/id"))
                .containsExactly(whole.getFirst(), "3");
    }

    private static AdminBuilder<Invoice> invoices() {
        return forSales(Invoice.class).tabular(Invoice::getLines, lines -> lines.tabular(Parcel.class, parcels -> {}));
    }

    private ApiClient rest() {
        return api.as("north", "SALES");
    }

    private GraphClient graph() {
        return api.graphQl("north", "SALES");
    }
}
