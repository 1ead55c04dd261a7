package dev.inlay.browser;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.options.FilePayload;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Every kind of screen in the demo. */
class AccessibilityIT {

    @RegisterExtension
    final DemoSite demo = new DemoSite();

    @RegisterExtension
    final BrowserSite browser = BrowserSite.withoutSite();

    private final Axe axe = new Axe();

    @AfterEach
    void axeFindsNothingSerious() {
        assertThat(axe.findings()).isEmpty();
    }

    @Test
    void theScreensOfTheSite() {
        Tab tab = axe.check("sign-in", browser.tabAt(demo.home()).open("login?wrong"));

        axe.check("home", tab.signIn("admin", "demo"));
        axe.check("search", tab.press("Control+k").type("lantern").shows("All matching books"))
                .press("Escape");
        axe.check("history", tab.follow("History"));
        tab.page().getByText("Revert").first().click();
        axe.check("revert", tab.shows("Revert this change?")).press("Escape");
        axe.check("users", tab.follow("Users"));
        axe.check("user", tab.follow("north"));
        tab.follow("Roles")
                .follow("Add role")
                .page()
                .getByLabel("View: Customers")
                .check();
        axe.check("role", tab.click("All rows"));
        axe.check("role's preview", tab.click("Show what this role sees")).press("Escape");
        axe.check("account", tab.open("_account"));
        axe.check("import", tab.open("customer/_import"));
        byte[] file = "Name,City,Branch\nQuay,Skelby,North\n,Skelby,North".getBytes(StandardCharsets.UTF_8);
        tab.page().locator("input[type=file]").setInputFiles(new FilePayload("customers.csv", "text/csv", file));
        axe.check("import preview", tab.shows("This field is required."));
        axe.check("not found", tab.open("nothing"));
    }

    @Test
    void aConditionIsBuiltEditedAndRemovedFromTheKeyboard() {
        Tab tab = demo.as(browser, "admin").open("sales-order");
        String words = "City contains “marl” or Total is at least 9,000";
        String rows =
                "select count(*) from sales_order o join customer c on c.id = o.customer_id where %s (lower(c.city) like '%%marl%%' or o.total >= 9000)";

        tab.button("Add condition").focus();
        tab.press("Enter").hasFocusOn("Field");
        tab.type("customer city").settle().press("Tab").hasFocusOn("Comparison");
        tab.press("Tab", "Enter").shows("Give a value.").hasFocusOn("Value").type("marl");
        tab.press("Tab", "Tab", "Enter")
                .hasFocusOn("Field")
                .type("Total")
                .settle()
                .press("Tab");
        tab.press("Control+a").type("least").settle().press("Tab").type("9000");
        tab.choose(tab.page().getByLabel("Rows must meet"), "any of these");
        axe.check("condition", tab).confirm("Apply").hasFocusOn("Add condition");
        tab.list().counts("%,d sales orders".formatted(Long.valueOf(demo.value(rows.formatted("")))));
        axe.check("list with a condition", tab);

        tab.button(words).press("Enter");
        tab.settle().hasFocusOn("Field").choose(tab.page().getByLabel("Rows must meet"), "none of these");
        tab.confirm("Apply").hasFocusOn("not (" + words + ")");
        tab.list().counts("%,d sales orders".formatted(Long.valueOf(demo.value(rows.formatted("not")))));
        tab.press("Tab", "Enter").isAt("sales-order").hasFocusOn("Add condition");
    }

    @Test
    void listsAndTheirDialogs() {
        Tab tab = demo.as(browser, "admin").open("sales-order?status=CONFIRMED&urgent=true");

        axe.check("list", tab.list().selectAll().tab());
        axe.check("action", tab.click("Ship").answer("Ship").shows("This field is required."))
                .confirm("Cancel");
        axe.check("bulk edit", tab.click("Edit…")).confirm("Cancel");
        axe.check("delete preview", tab.click("Delete")).confirm("Cancel");
        axe.check("views", tab.click("Views")).press("Escape");
        axe.check("columns", tab.click("Columns")).press("Escape");
        axe.check("export", tab.click("Export")).press("Escape");
        axe.check("tree", tab.follow("Categories"));
        tab.open("customer?q=lantern")
                .page()
                .locator("[data-cell=creditLimit] button")
                .first()
                .click();
        axe.check("cell", tab);
        axe.check("no rows", tab.open("book?q=nothing-like-it").shows("No books match"));
    }

    @Test
    void formsAndTheirDialogs() {
        String order = demo.value("select min(order_id) from shipment");
        Tab tab = demo.as(browser, "admin");

        axe.check("form", tab.open("book/3"));
        axe.check("blocked deletion", tab.click("Delete")).confirm("Close");
        axe.check("problems", tab.form("sales-order/new").saveInVain().tab());
        FormPage mine = tab.form("author/1").type("lastName", "Mine");
        browser.tabAt(demo.home())
                .form("author/1")
                .type("lastName", "Theirs")
                .save()
                .tab()
                .page()
                .close();
        axe.check("conflict", mine.saveInVain().tab()).click("Cancel");
        axe.check("leaving", tab.follow("Home")).confirm("Discard changes");
        browser.leave();

        Tab auditor = demo.as(browser, "auditor");
        auditor.page().setViewportSize(390, 800);
        axe.check("detail view on a phone", auditor.open("sales-order/" + order));
        axe.check("list on a phone", auditor.open("branch"));
    }
}
