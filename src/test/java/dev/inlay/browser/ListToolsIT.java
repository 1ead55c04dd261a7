package dev.inlay.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static dev.inlay.Admin.attribute;
import static dev.inlay.support.Draft.act;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import dev.inlay.Action;
import dev.inlay.Admin;
import dev.inlay.Scope;
import dev.inlay.User;
import dev.inlay.support.Shop;
import dev.inlay.support.Shop.Customer;
import dev.inlay.support.Shop.Invoice;
import dev.inlay.support.Shop.Line;
import dev.inlay.support.TestSite;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ListToolsIT {

    @RegisterExtension
    final TestSite site = TestSite.of(Shop.class);

    @RegisterExtension
    final BrowserSite browser = BrowserSite.of(site);

    @BeforeEach
    void declare() {
        Shop.stock(site);
        site.sql("update customer set tier = 'GOLD', since = '2020-01-15' where id in (1, 3)");
        site.sql("update customer set tier = 'BASIC', since = '2024-06-01' where id = 2");
        site.declare(Admin.of(Customer.class)
                .list("name", "city", "credit", "tier")
                .filters("tier")
                .editable(attribute("credit"), attribute("tier"))
                .totals("credit")
                .dateHierarchy(attribute("since"))
                .sort("name"));
    }

    @Test
    void chipsDatesAndTotalsFollowTheFiltersAndAViewKeepsThem() {
        ListPage list = browser.admin()
                .list("customer")
                .hasChips("tier", "Basic1", "Gold2")
                .totals("credit", "600.00");
        Tab tab = list.tab();
        Locator line = tab.page().locator(".list-totals");
        assertThat(line).isHidden();
        tab.page().setViewportSize(390, 800);
        assertThat(line).hasText("Credit600.00");
        assertThat(line).isInViewport();
        tab.page().setViewportSize(1440, 900);

        list.choose("tier", "Gold")
                .lists("Amy", "Ann")
                .totals("credit", "500.00")
                .hasChips("tier", "Basic1", "Gold2");
        tab.follow("2020 2").follow("Jan 2").isAt("customer?tier=GOLD&since__gte=2020-01-01&since__lte=2020-01-31");
        list.hasChips("tier", "Basic0", "Gold2");
        tab.click("Columns").hasFocusOn("City").press("Space", "Escape");
        tab.click("Views")
                .hasFocusOn("Save this view as")
                .type("Early <gold>")
                .press("Enter")
                .notifies("Saved the view");
        tab.list("customer").hasColumns("Name", "Credit", "Tier");
        tab.click("Columns")
                .hasFocusOn("City")
                .press("Space", "Escape")
                .list()
                .hasColumns("Name", "City", "Credit", "Tier");

        tab.click("Views").click("Early <gold>").list().lists("Amy", "Ann").hasColumns("Name", "Credit", "Tier");
        list.choose("tier", "Basic");
        tab.click("Views").hasFocusOn("Save this view as").type("Early <gold>").press("Enter");
        tab.shows("There is already a view").hasFocusOn("Cancel").press("Enter").hasFocusOn("Save this view as");
        assertThat(views()).singleElement().asString().doesNotContain("BASIC");
        tab.press("Enter").click("Replace view").notifies("Saved the view");
        assertThat(views()).singleElement().asString().contains("BASIC");

        site.sql("update inlay_preference set content = '?fax=1&tier=BASIC' where name like 'view/%'");
        tab.click("Views").page().getByText("no longer available").click();
        tab.shows("This list has no filter “fax”.");
        tab.click("Open without it").isAt("customer?tier=BASIC");
        tab.click("Views").click("Delete the view Early <gold>").click("Cancel");
        assertThat(views()).hasSize(1);
        tab.click("Delete the view Early <gold>").click("Delete view").hasFocusOn("Save this view as");
        assertThat(views()).isEmpty();
        tab.type("Mine").press("Enter").notifies("Saved the view");
        browser.leave();
        browser.as("other", User.ADMIN)
                .list("customer")
                .hasColumns("Name", "City", "Credit", "Tier")
                .tab()
                .click("Views")
                .shows("Save this search");
    }

    @Test
    void aCellIsEditedInPlaceWithTheFormsChecksAndConflicts() {
        Tab tab = browser.admin().open("customer");

        tab.click("300.00, edit Credit of Ann")
                .hasFocusOn("Credit, Ann")
                .press("Control+a")
                .type("lots")
                .press("Enter")
                .shows("Enter a number");
        site.sql("update customer set credit = 310 where id = 1");
        tab.press("Control+a").type("350").press("Enter").shows("Someone else changed this to “310.00”");
        tab.press("Enter").notifies("Saved Credit of “Ann”").list().totals("credit", "650.00");
        tab.press("ArrowDown", "Space").hasFocusOn("Credit, Bob").type("9").press("Escape");
        tab.click("Basic, edit Tier of Bob")
                .choose(tab.page().locator(".editable input"), "Gold")
                .notifies("Saved Tier of “Bob”");

        tab.list().hasRows("Amy|Bergen|200.00|Gold", "Ann|Oslo|350.00|Gold", "Bob|Rome|100.00|Gold");
        assertThat(site.rows("select row_key from inlay_history order by id")).containsExactly("1", "2");
    }

    @Test
    void anEditedCellStaysWhenItsRowIsTickedAndWhatFollowsFromItIsShown() {
        site.declare(
                Admin.of(Invoice.class).tabular(Invoice::getLines),
                Admin.of(Line.class)
                        .title("code")
                        .computed("units", Integer.class, (line, user) -> line.invoice.getUnits())
                        .list("code", "quantity", "units")
                        .editable(attribute("quantity"))
                        .totals("quantity")
                        .action(Action.of("Recode", (line, user) -> line.code = "c"))
                        .sort("code"));
        ListPage list = browser.admin().list("line?invoice=1").hasRows("a|1|3", "b|2|3");
        Tab tab = list.tab();

        tab.click("1, edit Quantity of a").hasFocusOn("Quantity, a").press("Control+a");
        tab.type("5").press("Enter").notifies("Saved Quantity");
        list.hasRows("a|5|7", "b|2|7").totals("quantity", "7").select("a").hasRows("a|5|7", "b|2|7");

        site.sql("update line set product_id = 3 where id = 2");
        site.as("kim", User.ADMIN).save(Line.class, act(2, "recode"));
        tab.click("2, edit Quantity of b").hasFocusOn("Quantity, b").press("Control+a");
        tab.type("4").press("Enter").shows("Someone else changed Product to “Wax”.");
        tab.shows("kim ran “Recode”").press("Enter").list().hasRows("a|5|9", "c|4|9");

        tab.list("invoice").select("N-1").tab().click("Delete");
        site.insert("line (id, invoice_id, quantity)", "9, 1, 1");
        tab.answer("Delete").shows("someone else has changed what this affects");
        assertThat(site.rows("select id from line where invoice_id = 1")).hasSize(3);
        tab.confirm("Delete").notifies("Deleted 1 invoice.");
    }

    @Test
    void theCellsOfALockedRowAreOnlyShownAndOneThatWasLockedMeanwhileSaysWhy() {
        site.declare(Admin.of(Customer.class)
                .list("name", "credit")
                .editable(attribute("credit"))
                .lock(Scope.is("city", "Rome"), "This account is closed.")
                .sort("name"));
        Tab tab = browser.admin()
                .list("customer")
                .hasRows("Amy|200.00", "Ann|300.00", "Bob|100.00")
                .tab();

        assertThat(tab.page().locator("[data-cell=credit] button:visible").count())
                .isEqualTo(2);
        site.sql("update customer set city = 'Rome'");
        tab.click("200.00, edit Credit of Amy").hasFocusOn("Credit, Amy").press("Control+a");
        tab.type("5").press("Enter").shows("This account is closed.");
    }

    @Test
    void shiftTicksTheRowsThatAreShownBetweenAndABulkEditOverwritesNobodyUnasked() {
        site.insert("customer (id, name, city)", "4, 'Cy', 'Bern'", "5, 'Di', 'Graz'");
        ListPage list = browser.admin().list("customer").select("Ann");
        Tab tab = list.tab();
        site.insert("customer (id, name)", "6, 'Abe'", "7, 'Bea'");
        site.sql("update customer set city = 'Nice' where id = 2");

        list.selectUpTo("Cy").tab().shows("3 selected").click("Edit…");
        tab.choose(tab.page().locator(".prompt input"), "City");
        tab.hasFocusOn("City").type("Pisa").answer("Apply").shows("City: Someone else changed this to “Nice”.");
        tab.answer("Back").answer("Apply").notifies("Saved 3 customers.");

        assertThat(site.rows("select name from customer where city = 'Pisa' order by name"))
                .containsExactly("Ann", "Bob", "Cy");
    }

    @Test
    void aRangeReachesPastUnloadedRowsAndATickedRowThatLeftTheListIsLeftOut() {
        site.insert("customer (id, name, tier)", 600, i -> "%d, 'C%03d', 'GOLD'".formatted(10 + i, i));
        ListPage list = browser.admin().list("customer?tier=GOLD").select("Ann");
        Tab tab = list.tab();
        for (int row : new int[] {190, 390, 500}) {
            tab.page().locator("vaadin-grid").evaluate("(grid, row) => grid.scrollToIndex(row)", row);
            tab.settle();
        }
        site.insert("customer (id, name, tier)", "4, 'Abe', 'GOLD'");

        list.selectUpTo("C502").tab().shows("503 selected");
        site.sql("update customer set tier = 'BASIC' where name = 'C001'");

        tab.click("Edit…").shows("Edit 502 customers").notifies("One ticked row is no longer in this list");
    }

    @Test
    void comingBackFromARecordShowsTheSameRows() {
        site.insert("customer (id, name)", 400, i -> "%d, 'C%03d'".formatted(10 + i, i));
        Tab tab = browser.admin().open("customer");
        Locator link = tab.page().getByRole(AriaRole.LINK, new Page.GetByRoleOptions().setName("C333"));
        for (int row : new int[] {190, 330}) {
            tab.page().locator("vaadin-grid").evaluate("(grid, row) => grid.scrollToIndex(row)", row);
            tab.settle();
        }

        tab.follow("C333").form().type("city", "Pisa");
        tab.click("Save").isAt("customer");
        assertThat(link).isInViewport();
        tab.follow("C333").isAt("customer/343").back().isAt("customer");
        assertThat(link).isInViewport();
    }

    private List<String> views() {
        return site.rows("select content from inlay_preference where name like 'view/%'");
    }
}
