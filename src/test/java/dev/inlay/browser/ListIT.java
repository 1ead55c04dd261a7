package dev.inlay.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static dev.inlay.Operation.VIEW;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Admin;
import dev.inlay.Scope;
import dev.inlay.support.Draft;
import dev.inlay.support.Shop;
import dev.inlay.support.Shop.Branch;
import dev.inlay.support.Shop.Customer;
import dev.inlay.support.Shop.Invoice;
import dev.inlay.support.Shop.Parcel;
import dev.inlay.support.TestSite;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ListIT {
    @RegisterExtension
    final TestSite site = TestSite.of(Shop.class);

    @RegisterExtension
    final BrowserSite browser = BrowserSite.of(site);

    @BeforeEach
    void declare() {
        Shop.stock(site);
        site.sql("update customer set tier = 'GOLD', active = true, since = '2020-01-15' where id = 1");
        site.sql("update customer set tier = 'BASIC', active = false, since = '2024-06-01' where id = 2");
        site.declare(
                Admin.of(Customer.class)
                        .list("name", "branch", "credit", "tier", "active")
                        .filters("branch", "city", "tier", "active", "credit", "since", "seenAt")
                        .sort("name")
                        .scope(user -> user.isAdmin() ? Scope.all() : Scope.is("branch.name", user.name()))
                        .allow("SALES", VIEW),
                Admin.of(Invoice.class).list("reference", "customer.branch.name", "units"),
                Admin.of(Branch.class)
                        .scope(user -> user.isAdmin() ? Scope.all() : Scope.is("name", user.name()))
                        .allow("SALES", VIEW),
                Admin.of(Parcel.class));
    }

    @Test
    void showsTheDeclaredColumnsAndLinksToRecords() {
        Tab tab = browser.admin();
        tab.list("customer")
                .hasColumns("Name", "Branch", "Credit", "Tier", "Active")
                .hasRows("Amy|north|200.00|—|—", "Ann|north|300.00|Gold|Yes", "Bob|south|100.00|Basic|No")
                .counts("3 customers");

        tab.follow("south").isAt("branch/2").back().isAt("customer");
        tab.page().getByText("300.00").click();
        tab.isAt("customer/1").follow("Invoices").list().hasRows("S-1|south|3", "N-1|north|3");
    }

    @Test
    void searchFiltersAndOrderSurviveAReloadAndTheWayBack() {
        Tab tab = browser.admin().open("").follow("Customers");
        ListPage list = tab.list().sortBy("Credit").lists("Bob", "Amy", "Ann").sortBy("Credit");
        list.search("a").lists("Ann", "Amy").choose("branch", "north");
        String url = "customer?q=a&branch=1&sort=-credit";

        tab.isAt(url).follow("Amy").isAt("customer/3").back().isAt(url).list().lists("Ann", "Amy");
        tab.reload().list().lists("Ann", "Amy").counts("2 customers");
        assertThat(list.searchBox()).hasValue("a");
        assertThat(list.filter("branch")).containsText("north");
        tab.follow("Amy").click("Save").isAt(url);
    }

    @Test
    void theNavigationLeadsFromANarrowedListToTheWholeOne() {
        Tab tab = browser.admin()
                .list("customer")
                .search("bob")
                .lists("Bob")
                .tab()
                .isAt("customer?q=bob");

        tab.follow("Customers").isAt("customer").list().lists("Amy", "Ann", "Bob");
        tab.back().isAt("customer?q=bob").list().lists("Bob");
    }

    @Test
    void specialCharactersAreLiteralAndSurviveAReload() {
        String odd = "5%_\\'\"&q=+#?/é";
        site.sql("update customer set name = ? where id = 2", odd);
        ListPage list = browser.admin().list("customer");

        list.search("%")
                .lists(odd)
                .search("")
                .lists(odd, "Amy", "Ann")
                .search(odd)
                .lists(odd);
        list.tab().settle().reload().list().lists(odd);
        assertThat(list.searchBox()).hasValue(odd);
        list.tab().follow(odd).click("Save").list().lists(odd);
        assertThat(list.searchBox()).hasValue(odd);
        list.tab().reload();
        assertThat(list.searchBox()).hasValue(odd);
    }

    @Test
    void choicesFilterByReferenceTextEnumAndFlag() {
        Tab tab = browser.admin().open("customer");
        ListPage list = tab.list();

        list.choose("branch", "south")
                .lists("Bob")
                .tab()
                .isAt("customer?branch=2")
                .click("Show all");
        list.choose("city", "Oslo").choose("city", "Rome").lists("Ann", "Bob");
        list.choose("tier", "Gold").lists("Ann").choose("active", "No").lists();
        tab.isAt("customer?city=Oslo&city=Rome&tier=GOLD&active=false").reload().shows("No customers match");
        tab.click("Clear search and filters").isAt("customer").list().lists("Amy", "Ann", "Bob");
    }

    @Test
    void oneControlFindsTheRowsWhereAFieldIsEmptyOrIsNot() {
        Tab tab = browser.admin().open("customer?email__isnull=false");
        ListPage list = tab.list().lists("Ann", "Bob");

        assertThat(list.filter("_blanks")).containsText("Email: not empty");
        list.find("_blanks", "Email: empty").lists("Amy").tab().isAt("customer?email__isnull=true");
        list.find("_blanks", "Since: not empty").lists();
        tab.click("Clear search and filters").isAt("customer").list().lists("Amy", "Ann", "Bob");
    }

    @Test
    void rangesFilterByNumberAndDate() {
        ListPage list = browser.admin().list("customer");

        list.bound("Credit from", "150")
                .lists("Amy", "Ann")
                .bound("Credit to", "lots")
                .tab()
                .shows("Enter a number");
        list.bound("Credit to", "300").bound("Since to", "2020-01-15").lists("Ann");
        list.tab()
                .isAt("customer?credit__gte=150&credit__lte=300&since__lte=2020-01-15")
                .reload()
                .list()
                .lists("Ann");
        list.bound("Since from", "2020-02-31").tab().shows("Enter a date");
    }

    @Test
    void theDaysOfAnInstantAreThoseOfTheBrowsersZone() {
        site.admin().save(Customer.class, Draft.update(2).set("seenAt", "2026-07-02T02:00:00Z"));

        browser.admin().list("customer?seenAt__lte=2026-07-01").lists("Bob");
    }

    @Test
    void rowsLoadAsTheyAreScrolledTo() {
        site.insert("customer (id, name)", 400, n -> "%d, 'Extra %03d'".formatted(n + 10, n));
        Tab tab = browser.admin().list("customer").counts("403 customers").tab();
        assertThat(browser.received()).contains("Extra 001").doesNotContain("Extra 200");

        tab.page().waitForCondition(() -> {
            tab.page().locator("vaadin-grid").evaluate("grid => grid.scrollToIndex(Infinity)");
            return tab.settle().page().getByText("Extra 400").isVisible();
        });

        tab.list().search("Extra 1").counts("157 customers").tab().shows("Extra 001");
    }

    @Test
    void anEmptyListInvitesTheFirstRow() {
        browser.admin()
                .list("parcel")
                .counts("0 parcels")
                .tab()
                .shows("No parcels yet")
                .follow("Add parcel")
                .isAt("parcel/new");
    }

    @Test
    void aMalformedQueryIsExplained() {
        Tab tab = browser.admin();

        tab.open("customer?credit__gte=lots").shows("“lots” does not suit the filter Credit.");
        tab.open("customer?branch=1abc").shows("“1abc” does not suit the filter Branch.");
        tab.open("customer?cty=Oslo").shows("This list has no filter “cty”.");
        tab.open("customer?sort=password").shows("This list has no sortable column “password”.");
        tab.follow("Show all customers").isAt("customer").list().lists("Amy", "Ann", "Bob");
        tab.open("customer?sort=credit,-credit,credit").list().lists("Bob", "Amy", "Ann");
    }

    @Test
    void unknownPathsAndMalformedKeysAreNotFound() {
        Tab tab = browser.admin();

        tab.open("customer/1abc").shows("There is no such customer");
        tab.open("customer/1/2/3").shows("There is no such page");
        tab.open("nothing")
                .shows("There is no such page")
                .follow("Go to the home page")
                .isAt("");
        tab.open("customer/").list().lists("Amy", "Ann", "Bob");
    }

    @Test
    void whatIsOutOfScopeDoesNotExist() {
        Tab tab = browser.as("north", "SALES");
        tab.list("customer")
                .lists("Amy", "Ann")
                .counts("2 customers")
                .filter("city")
                .click();
        assertThat(tab.choices()).hasText(new String[] {"Bergen", "Oslo"});

        tab.list("customer?branch=2").lists().tab().open("customer/2").shows("There is no such customer");
        assertThat(browser.received()).contains("Ann").doesNotContain("Bob", "Rome", "south");
    }
}
