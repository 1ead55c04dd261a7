package dev.inlay.ui;

import static dev.inlay.Operation.VIEW;
import static org.assertj.core.api.Assertions.assertThat;

import com.vaadin.flow.component.html.Div;
import dev.inlay.Admin;
import dev.inlay.User;
import dev.inlay.registry.Resource;
import dev.inlay.registry.access.Access;
import dev.inlay.support.H2IsEnough;
import dev.inlay.support.Rendered;
import dev.inlay.support.Shop;
import dev.inlay.support.Shop.Branch;
import dev.inlay.support.Shop.Customer;
import dev.inlay.support.Shop.Invoice;
import dev.inlay.support.Shop.Product;
import dev.inlay.support.TestSite;
import dev.inlay.ui.page.Extensions;
import dev.inlay.vaadin.SitePage;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;

@H2IsEnough
class MenuTest {

    private static final User ADMIN = User.of("admin", User.ADMIN);
    private static final User CLERK = User.of("kim", "CLERK");

    @RegisterExtension
    final TestSite site = TestSite.of(Shop.class);

    private Extensions extensions = Extensions.NONE;

    @Test
    void withNoOptionsTheListsStandInOneRowByTheirLabels() {
        site.declare(Admin.of(Product.class), Admin.of(Branch.class), Admin.of(Customer.class));

        assertThat(menu(ADMIN)).containsExactly(": Branches, Customers, Products");
    }

    @Test
    void anEntityWhoseLabelAnotherHasGoesByItsNameInUrls() {
        site.declare(
                Admin.of(Product.class).name("shop-product"),
                Admin.of(Branch.class).label("Product", "Products"));

        assertThat(menu(ADMIN)).containsExactly(": Products, Shop products");
    }

    @Test
    void aGroupStandsWhereItsFirstEntryWould() {
        site.declare(
                Admin.of(Product.class).menu("Catalogue"),
                Admin.of(Branch.class),
                Admin.of(Customer.class).menu("Sales"),
                Admin.of(Invoice.class).menu("Sales").menuOrder(1));

        assertThat(menu(ADMIN)).containsExactly("Sales: Invoices, Customers", "Other: Branches", "Catalogue: Products");
    }

    @Test
    void aGroupShowsOnlyWhatTheUserMaySeeAndNotAtAllIfThatIsNothing() {
        site.declare(
                Admin.of(Product.class).menu("Catalogue"),
                Admin.of(Customer.class).menu("Sales").allow("CLERK", VIEW));
        extensions = Extensions.of(
                site.registry(),
                Map.of(
                        "till",
                                SitePage.of("Till", Div.class)
                                        .menu("Sales")
                                        .menuOrder(1)
                                        .allow("CLERK"),
                        "closing", SitePage.of("Closing", Div.class).menu("Sales"),
                        "receipt", SitePage.of("Receipt", Div.class).notInMenu().allow("CLERK")),
                Map.of(),
                new DefaultListableBeanFactory());

        assertThat(menu(CLERK)).containsExactly("Sales: Till, Customers");
        assertThat(menu(ADMIN)).containsExactly("Sales: Till, Closing, Customers", "Catalogue: Products");
    }

    @Test
    void whatIsLeftOutKeepsItsRightsItsFiguresAndItsPlaceInTheSearch() {
        site.declare(
                Admin.of(Branch.class).notInMenu().allow("CLERK", VIEW),
                Admin.of(Product.class).notInMenu());
        Access clerk = site.registry().access(CLERK);

        assertThat(menu(CLERK)).isEmpty();
        assertThat(MenuGroup.resources(clerk, List.of()))
                .extracting(Resource::name)
                .containsExactly("branch");
        assertThat(Destination.all(clerk, List.of(), Rendered.screens(site)))
                .extracting(Destination::url)
                .contains("branch")
                .doesNotContain("product");
    }

    @Test
    void mistakesAreReportedAtStartUp() {
        assertThat(site.faults(
                        Admin.of(Branch.class).icon("truk"),
                        Admin.of(Product.class).menu("Stock").notInMenu()))
                .satisfiesExactly(
                        icon -> assertThat(icon)
                                .isEqualTo("Bean 'branch', icon: There is no icon 'truk'. Did you mean 'truck'?"),
                        both -> assertThat(both)
                                .startsWith("Bean 'product', notInMenu: What is not in the menu has no group"));
    }

    @Test
    void anEntryWithoutAnIconHasABlankOne() {
        assertThat(MenuIcons.of("").getElement().getTag()).isEqualTo("vaadin-icon");
        assertThat(MenuIcons.of("").getElement().hasAttribute("icon")).isFalse();
    }

    private List<String> menu(User user) {
        return MenuGroup.all(site.registry().access(user), extensions).stream()
                .map(group -> group.entries().stream()
                        .map(entry -> entry.destination().label())
                        .collect(Collectors.joining(", ", group.heading() + ": ", "")))
                .toList();
    }
}
