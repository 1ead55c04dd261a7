package dev.inlay.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import dev.inlay.Admin;
import dev.inlay.support.Shop;
import dev.inlay.support.Shop.Branch;
import dev.inlay.support.Shop.Customer;
import dev.inlay.support.TestSite;
import dev.inlay.ui.RegionalSettings;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Fills in the table of an inline as one would a spreadsheet. */
class SpreadsheetIT {

    private static final String BRIDGE = "The Bridge of Dunscar";

    /** The names of the fields whose input, text or problem is not wholly in sight from left to right. */
    private static final String CLIPPED = """
            (frame) => [...frame.querySelectorAll('td[data-column]')]
                .filter((cell) => cell.getBoundingClientRect().right > Math.min(innerWidth, frame.getBoundingClientRect().right)
                    || [cell, ...cell.querySelectorAll('input')].some((part) => part.scrollWidth > part.clientWidth + 1))
                .map((cell) => cell.dataset.column)""";

    @RegisterExtension
    final DemoSite demo = new DemoSite();

    @RegisterExtension
    final TestSite site = TestSite.of(Shop.class);

    @RegisterExtension
    final BrowserSite browser = BrowserSite.of(site);

    @Test
    void anOrderIsStartedFromItsCustomerPastedCorrectedAndRepeated() {
        String id = demo.value(
                "select min(c.id) from customer c join branch b on b.id = c.branch_id where b.clerk = 'south' and not c.deleted");
        String customer = demo.value("select name from customer where id = " + id);
        String isbn = demo.value("select isbn from book where title = '%s'".formatted(BRIDGE));
        Tab tab = demo.as(browser, "south").open("customer/" + id);
        tab.page().locator(".related").getByText("Sales orders").click();
        tab.settle().list().choose("status", "Draft");
        assertThat(tab.page().locator(".list-tools a.primary"))
                .hasAttribute("href", "sales-order/new?customer=%s&status=DRAFT".formatted(id));
        FormPage order = tab.settle().follow("Add sales order").form().holds("customer", customer);
        InlinePage lines = order.type("notes", "Ring first. Sam").inline("lines");

        lines.row(1).inputs("book").focus();
        paste(tab, (BRIDGE + "\t2\r\n").repeat(25)).shows("Pasted 25 rows (24 new).");
        lines.showsRange("1–20 of 25").row(20).inputs("quantity").focus();
        tab.press("ArrowDown").hasFocusOn("Quantity, row 21").press("ArrowUp").hasFocusOn("Quantity, row 20");
        tab.press("Control+z");
        lines.hasRows(1).row(1).holds("book", "").inputs("book").focus();

        paste(tab, "Book\tQuantity\tUnit price\n%s\t3\t1,500\nNo Such Book\ttwo\t\n".formatted(isbn))
                .click("1.5 (decimal comma)")
                .shows("2 cells could not be read");
        lines.row(1).holds("book", BRIDGE).holds("quantity", "3");
        lines.row(2).holds("book", "No Such Book").hasError("book", "There is no book");
        lines.row(2).holds("quantity", "two").hasError("quantity", "This is not a number.");
        tab.page().setViewportSize(390, 800);
        isAllInSight(lines, true);
        tab.page().setViewportSize(1440, 900);
        isAllInSight(lines, false);

        lines.row(2).pick("book", BRIDGE);
        paste(tab.press("Enter").hasFocusOn("Quantity, row 2"), "4\r\n");
        tab.press("Enter").type("2").press("Enter").hasFocusOn("Book, row 3");
        lines.toggleRemoval(3);
        tab.click("Save and add another")
                .notifies("Saved")
                .form()
                .holds("customer", customer)
                .holds("notes", "");
        String saved = demo.value("select max(id) from sales_order");
        assertThat(demo.value("select total from sales_order where id = " + saved))
                .isEqualTo("12.50");

        tab.open("sales-order/" + saved)
                .follow("Duplicate")
                .form()
                .holds("customer", customer)
                .holds("notes", "");
        tab.form().inline("lines").hasRows(2);
    }

    @Test
    void theKeysLeaveOpenPickersAndTheCaretAloneAndNoColumnIsClipped() {
        Shop.stock(site);
        site.sql(
                "update customer set credit = 123456.78, tier = 'GOLD', since = '2026-12-31', active = false, seen_at = '2026-12-31 22:27:45'");
        site.declare(Admin.of(Branch.class)
                .tabular(
                        Customer.class,
                        rows -> rows.fields("name", "credit", "tier", "active", "since", "seenAt", "city")
                                .field("credit", field -> field.label("Kreditrahmen laut Rahmenvertragsvereinbarung"))
                                .field("city", field -> field.multiline())));
        Tab tab = browser.admin();
        site.sql(
                "insert into inlay_preference (username, name, content) values ('admin', ?, 'de-DE')",
                RegionalSettings.LOCALE);
        tab.page().setViewportSize(1440, 900);
        InlinePage customers = tab.form("branch/1").inline("customers");
        FormPage ann = customers.row(1);
        isAllInSight(customers, false);

        ann.inputs("name").focus();
        tab.press("End", "ArrowLeft").type("-").press("ArrowRight").hasFocusOn("Name, Zeile 1");
        tab.press("ArrowRight", "ArrowRight").hasFocusOn("Tier, Zeile 1");
        tab.press("Alt+ArrowDown", "ArrowUp", "ArrowUp", "Enter").hasFocusOn("Tier, Zeile 1");
        tab.press("ArrowDown")
                .hasFocusOn("Tier, Zeile 2")
                .press("Enter", "Enter")
                .type("1.2.2027");
        tab.press("ArrowUp").hasFocusOn("Since, Zeile 1");
        ann.inputs("city").focus();
        tab.press("End", "Enter").type("West").press("ArrowUp").hasFocusOn("City, Zeile 1");
        tab.press("Control+Enter")
                .hasFocusOn("Name, Zeile 2")
                .press("Control+s")
                .notifies("gespeichert");
        assertThat(site.rows("select name, tier, since, city from customer where branch_id = 1 order by id"))
                .containsExactly("An-n|BASIC|2026-12-31|Oslo\nWest", "Amy|GOLD|2027-02-01|Bergen");

        site.declare(Admin.of(Branch.class).tabular(Customer.class, rows -> {}));
        site.sql(
                "update customer set name = 'Buchhandlung am Marktplatz Wuppertal', email = concat('bestellungen.', id, '@example.com')");
        isAllInSight(tab.form("branch/1").inline("customers"), true);
    }

    private static Tab paste(Tab tab, String text) {
        tab.page().context().grantPermissions(List.of("clipboard-read", "clipboard-write"));
        tab.page().evaluate("(text) => navigator.clipboard.writeText(text)", text);
        return tab.press("ControlOrMeta+v");
    }

    private static void isAllInSight(InlinePage inline, boolean asCards) {
        Locator frame = inline.area().locator(asCards ? "> .table[data-cards]" : "> .table:not([data-cards])");
        assertThat(frame).isVisible();
        inline.tab()
                .settle()
                .eventually(
                        () -> ((List<?>) frame.evaluate(CLIPPED))
                                .stream().map(String::valueOf).toList(),
                        List.of());
    }
}
