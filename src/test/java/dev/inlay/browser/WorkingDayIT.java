package dev.inlay.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.AriaRole;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Walks through the demo as its staff would. */
class WorkingDayIT {

    private static final String NORTHS =
            "sales_order o join customer c on c.id = o.customer_id join branch b on b.id = c.branch_id where b.clerk = 'north'";

    @RegisterExtension
    final DemoSite demo = new DemoSite();

    @RegisterExtension
    final BrowserSite browser = BrowserSite.withoutSite();

    @Test
    void aSalesClerksDay() {
        Tab tab = demo.signIn(browser, "north");
        String open = demo.value("select count(*) from " + NORTHS + " and o.status in ('DRAFT', 'CONFIRMED')");

        // The dashboard leads to the work that is waiting, and the drafts among it are confirmed at once.
        tab.page().getByText("Open orders").click();
        tab.isAt("sales-order?status=DRAFT&status=CONFIRMED")
                .list()
                .counts(open + " sales orders")
                .selectAll();
        tab.click("Confirm")
                .shows("It does not apply to the other")
                .confirm("Confirm")
                .notifies("Confirm: done for");
        assertThat(demo.value("select count(*) from " + NORTHS + " and o.status = 'DRAFT'"))
                .isEqualTo("0");
        assertThat(demo.value("select count(*) from sales_order where status = 'DRAFT'"))
                .as("the south's")
                .isNotEqualTo("0");

        // A new customer rings, and orders.
        tab.follow("Customers")
                .follow("Add customer")
                .form()
                .type("name", "Quayside Books")
                .type("city", "Skelby");
        tab.click("Save")
                .notifies("Saved “Quayside Books”")
                .follow("Sales orders")
                .follow("Add sales order");
        FormPage order = tab.form().pick("customer", "Quayside Books");
        order.inline("lines").row(1).pick("book", "The Bridge of Dunscar").type("quantity", "3");
        order.save();
        String id = demo.value("select max(id) from sales_order");
        String total = "select total from sales_order where id = " + id;
        assertThat(demo.value(total)).isEqualTo("32.97");

        // A slip of the finger is taken back from the history.
        tab.isAt("sales-order/" + id)
                .form()
                .inline("lines")
                .row(1)
                .type("quantity", "33")
                .save();
        assertThat(demo.value(total)).isEqualTo("362.67");
        tab.page().locator(".related").getByText("History").click();
        tab.shows("362.67").page().getByText("Revert").first().click();
        tab.shows("Revert this change?").click("Revert").notifies("Reverted");
        assertThat(demo.value(total)).isEqualTo("32.97");

        // Later the customer is found again, and the order shipped.
        tab.press("Control+k")
                .type("quayside")
                .shows("All matching sales orders")
                .press("Enter")
                .follow("Sales orders 1");
        tab.list().counts("1 sales order").totals("total", "32.97 EUR");
        tab.page().locator("a.opens").click();
        tab.isAt("sales-order/" + id).click("Confirm").notifies("Saved").click("Ship");
        tab.choose(tab.page().locator(".prompt [data-field=carrier] input"), "Post")
                .confirm("Ship")
                .notifies("Saved");
        assertThat(demo.value("select carrier from shipment where order_id = " + id))
                .isEqualTo("POST");
        tab.click("Delete").shows("Shipments").confirm("Delete").shows("only an administrator can delete it");

        // An order is found by its label, which is its branch and its number.
        String earlier = demo.value("select o.id from " + NORTHS + " and o.number = 26");
        tab.press("Control+k").type("North 26").press("Enter").isAt("sales-order/" + earlier);

        // A customer goes on hold from the list.
        tab.follow("Customers").list().search("Quayside").lists("Quayside Books");
        tab.page().getByLabel("On hold, Quayside Books").check();
        tab.notifies("Saved On hold");
        assertThat(demo.value("select count(*) from customer where on_hold and name = 'Quayside Books'"))
                .isEqualTo("1");

        String southern = demo.value(
                "select min(c.id) from customer c join branch b on b.id = c.branch_id where b.clerk = 'south'");
        tab.open("customer/" + southern)
                .shows("Not found")
                .open("_users")
                .shows("Not found")
                .click("Sign out")
                .shows("You are signed out.");
    }

    @Test
    void aFigureLeadsToItsNamedFilterAndTheTabsCountBesideTheSearch() {
        Tab tab = demo.signIn(browser, "south");
        String souths = "select count(*) from " + NORTHS.replace("north", "south");
        String overdue = demo.value(souths + " and o.status = 'CONFIRMED' and o.due_on < current_date");

        tab.follow("Overdue").isAt("sales-order?_filter=overdue");
        Locator chosen = tab.page().locator(".filter-tabs [aria-pressed=true]");
        PlaywrightAssertions.assertThat(chosen).hasText("Overdue" + overdue);

        chosen.focus();
        tab.press("Tab", "Enter").isAt("sales-order?_filter=unscheduled");
        tab.list()
                .counts(demo.value(souths + " and o.due_on is null") + " sales orders")
                .search("nothing like it");
        PlaywrightAssertions.assertThat(tab.page().locator(".filter-tabs button"))
                .hasText(new String[] {"All0", "Overdue0", "Unscheduled0", "Mine0"});
    }

    @Test
    void aDayInTheWarehouse() {
        String stock = "select stock from book where id = 7";
        int before = Integer.parseInt(demo.value(stock));
        Tab tab = demo.signIn(browser, "admin");
        assertThat(tab.page().locator(".menu-groups :is([slot=label], vaadin-side-nav-item)"))
                .containsText(new String[] {"Home", "Sales desk", "Sales orders", "Customers", "Catalogue", "Books"});

        // A delivery is booked in on the wholesaler's own page.
        tab.follow("Goods in").isAt("_page/goods-in");
        tab.page().getByLabel("ISBN").fill(demo.value("select isbn from book where id = 7"));
        tab.click("Add to stock").notifies("Enter how many copies have come.");
        tab.page().getByLabel("Copies").fill("24");
        tab.click("Add to stock").notifies("now has a stock of " + (before + 24));
        assertThat(demo.value(stock)).isEqualTo(Integer.toString(before + 24));

        // The next order gets its delivery note, which has neither prices nor what is only typed.
        tab.follow("Home").page().locator(".own-panel tbody a").first().click();
        tab.form().type("notes", "Only typed");
        Page note = tab.page().waitForPopup(() -> tab.follow("Delivery note"));
        assertThat(note.locator("h1")).containsText("Delivery note");
        assertThat(note.locator("th")).hasText(new String[] {"Book", "Quantity"});
        assertThat(note.getByRole(AriaRole.STATUS)).containsText("Your form has unsaved changes");
        assertThat(note.locator("main")).not().containsText("Only typed");
    }

    @Test
    void anAuditorsDay() {
        String before = demo.value("select count(*) from inlay_history");
        String paid = " from sales_order where status = 'PAID' and ordered_on between '2025-03-01' and '2025-03-31'";
        Tab tab = demo.signIn(browser, "auditor");

        // A month's paid orders of both branches are reconciled, and the view is kept for next time.
        ListPage orders = tab.follow("Sales orders").list().choose("status", "Paid");
        tab.page()
                .locator(".date-drill .chip", new Page.LocatorOptions().setHasText("2025"))
                .click();
        tab.page()
                .locator(".date-drill .chip", new Page.LocatorOptions().setHasText("Mar"))
                .click();
        orders.counts(demo.value("select count(*)" + paid) + " sales orders")
                .totals(
                        "total",
                        Stream.of("CHF", "EUR")
                                .map(code -> String.format(
                                        Locale.ENGLISH,
                                        "%,.2f %s",
                                        new BigDecimal(demo.value(
                                                "select sum(total)" + paid + " and currency = '" + code + "'")),
                                        code))
                                .collect(Collectors.joining(" ")));
        tab.click("Views")
                .hasFocusOn("Save this view as")
                .type("March")
                .press("Enter")
                .notifies("Saved the view");

        // Nothing offers to change anything.
        orders.selectAll();
        assertThat(tab.page().locator(".selection-bar").getByText(Pattern.compile("Confirm|Edit|Delete")))
                .hasCount(0);
        tab.page().locator("a.opens").first().click();
        tab.shows("View only");
        assertThat(tab.page().locator(".record-form input, .record-form .actions vaadin-button"))
                .hasCount(0);
        tab.page().locator("[data-field=customer] a, a[data-field=customer]").click();
        tab.shows("Credit limit")
                .page()
                .locator(".related")
                .getByText("Sales orders")
                .click();
        tab.settle()
                .click("Views")
                .click("March")
                .isAt("sales-order?status=PAID&orderedOn__gte=2025-03-01&orderedOn__lte=2025-03-31");

        // The history tells who did what, but not what the auditor may not see.
        tab.open("_history?user=admin").shows("List price");
        assertThat(tab.page().locator(".screen")).not().containsText(Pattern.compile("Cost price|Revert"));
        tab.open("_history?user=south&operation=delete").shows("South 670");

        assertThat(demo.value("select count(*) from inlay_history")).isEqualTo(before);
    }
}
