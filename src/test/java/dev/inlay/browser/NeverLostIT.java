package dev.inlay.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.microsoft.playwright.CDPSession;
import com.microsoft.playwright.Dialog;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Route;
import com.microsoft.playwright.assertions.LocatorAssertions.IsInViewportOptions;
import com.microsoft.playwright.options.FilePayload;
import dev.inlay.User;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** What is typed into the demo outlasts a reload, a lost session and a slow line. */
class NeverLostIT {

    private static final String CUSTOMER = "Bellweather Booksellers";
    private static final byte[] PIXEL = Base64.getDecoder().decode("R0lGODlhAQABAIAAAP///wAAACwAAAAAAQABAAACAkQBADs=");

    @RegisterExtension
    final DemoSite demo = new DemoSite();

    @RegisterExtension
    final BrowserSite browser = BrowserSite.withoutSite();

    @Test
    void aReloadedOrderIsRestoredWithWhatWasTypedSinceAndItsDraftEndsWithTheSave() {
        Tab tab = hire("reloader");
        tab.page().onDialog(Dialog::accept);
        FormPage order = tab.form("sales-order/new");
        order.inline("lines").row(1).pick("book", "The Bridge of Dunscar").type("quantity", "3");
        order.inputs("notes").click();
        tab.type("Never").shows("Draft kept");

        tab.type(" left").settle().reload().shows("You have a draft with unsaved changes");
        order.pick("customer", CUSTOMER).tab().click("Restore");

        order.holds("notes", "Never left").holds("customer", CUSTOMER);
        order.inline("lines").hasRows(1).row(1).holds("quantity", "3");
        order.save();
        assertThat(demo.value("select total from sales_order where notes = 'Never left'"))
                .isEqualTo("32.97");
        assertThat(draftsOf("reloader")).isEqualTo("0");

        order.type("notes", "Thought better of").tab().shows("Draft kept");
        tab.follow("Customers").confirm("Discard changes").isAt("customer");
        assertThat(draftsOf("reloader")).isEqualTo("0");
    }

    @Test
    void aLostSessionIsExplainedAndLeadsBackToTheDraft() {
        Tab tab = hire("dozer");
        List<String> questions = new ArrayList<>();
        tab.page().onDialog(dialog -> {
            questions.add(dialog.type());
            dialog.accept();
        });
        FormPage author = tab.form("author/new").type("lastName", "Kept");
        tab.shows("Draft kept");
        assertThat(tab.heartbeat()).as("which would keep the session alive").isGreaterThan(Duration.ofDays(1));

        browser.loseSession();
        author.inputs("firstName").fill("Too late");
        assertThat(tab.page().locator(".session-ended dd")).hasText("Too late");
        tab.button("Go on without it").click();
        tab.shows("Your session has ended. Sign in again");
        tab.signIn("dozer", "demo");

        tab.notifies("Your session had ended").isAt("author/new").click("Restore");
        author.holds("lastName", "Kept").tab().shows("Draft kept");
        assertThat(questions).isEmpty();

        CDPSession line = line(tab, 0, true);
        Locator banner = tab.page().locator("vaadin-connection-indicator:is([offline], [reconnecting])");
        tab.shows("nothing is saved or kept").page().locator("a.back").click();
        author.type("firstName", "Offline");
        assertThat(tab.page().getByText("Draft kept")).isHidden();
        assertThat(banner).not().hasAttribute("expanded", "");
        assertThat(banner.locator(".text")).isInViewport(new IsInViewportOptions().setRatio(0.9));
        line.detach();
        assertThat(banner).hasCount(0);
        tab.shows("Draft kept").form().save();
        assertThat(demo.value("select first_name from author where last_name = 'Kept'"))
                .isEqualTo("Offline");
        browser.excuseFailedRequests();
    }

    @Test
    void keysAheadOfASlowServerLandWhereTheyWereMeantTo() {
        Tab tab = hire("hasty");
        FormPage order = tab.form("sales-order/new").pick("customer", CUSTOMER);
        order.inline("lines").row(1).pick("book", "The Bridge of Dunscar");
        line(tab, 150, false);

        order.inputs("notes").click();
        tab.type("Before").page().keyboard().press("Control+s");
        tab.type(" and after").settle();
        order.holds("notes", "Before and after");
        tab.page().keyboard().press("Home");
        tab.page().keyboard().press("Control+s");
        tab.type("Long ").settle();
        order.holds("notes", "Long Before and after");

        tab.button("Add order line").click();
        tab.type("ridge of Dunsca").page().keyboard().press("Tab");
        tab.type("7").page().keyboard().press("Enter");
        tab.page().keyboard().press("Enter");
        tab.type("ridge of Dunsca").page().keyboard().press("Tab");
        tab.type("20").page().keyboard().press("Control+s");
        tab.settle();

        order.inline("lines").row(2).holds("book", "The Bridge of Dunscar").holds("quantity", "7");
        assertThat(demo.value("""
                        select sum(l.quantity) from order_line l join sales_order o on o.id = l.order_id
                        where o.notes = 'Long Before and after'""")).isEqualTo("28");

        order.inline("lines").toggleRemoval(1);
        order.inline("lines").row(2).inputs("quantity").click();
        tab.page().keyboard().press("End");
        tab.page().keyboard().press("Control+s");
        tab.type("1").settle();
        order.inline("lines").hasRows(2).row(1).holds("quantity", "71");
        order.inline("lines").row(2).holds("quantity", "20");
    }

    @Test
    void aPartlyTypedChoiceIsTakenOrMarked() {
        Tab tab = hire("chooser");
        FormPage line = tab.form("sales-order/new").inline("lines").row(1);

        for (int again = 0; again < 2; again++) {
            line.inputs("book").fill("bridge of dunsc");
            tab.press("Tab");
            line.holds("book", "The Bridge of Dunscar");
        }
        line.inputs("book").fill("The");
        tab.press("Tab");
        line.holds("book", "The").hasError("book", "Several choices match “The”.");
        line.type("book", "No such book").hasError("book", "Nothing matches");
        tab.form().saveInVain();
        line.holds("book", "No such book").hasError("book", "Nothing matches");

        tab.page().onDialog(Dialog::accept);
        tab.form("customer/new").inputs("trade").fill("libr");
        tab.press("Tab").form().holds("trade", "Library");
        tab.form("book/new").inputs("categories").fill("early read");
        tab.press("Tab");
        assertThat(tab.form().field("categories")).containsText("Children / Early readers");
    }

    @Test
    void theDialogThatAddsACustomerHasTheShortcutToItselfAndClosesOnBack() {
        Tab tab = hire("adder").open("sales-order").follow("Add sales order");
        FormPage order = tab.form();
        FormPage customer = new FormPage(tab, tab.page().locator(".add-dialog .record-body"));

        order.inputs("customer").fill("Shortc");
        tab.offerToAdd().click();
        customer.type("name", "Shortcut Books").type("city", "Skelby").tab().shows("Draft kept");
        tab.page().onDialog(Dialog::accept);
        tab.reload().follow("Sales orders").follow("Add sales order");
        order.inputs("customer").fill("Shortc");
        tab.offerToAdd().click();
        tab.click("Restore");
        customer.holds("name", "Shortcut Books").pick("branch", "North");
        tab.press("Control+s").notifies("Added “Shortcut Books”");
        order.holds("customer", "Shortcut Books");
        assertThat(tab.page().getByText("Nothing was saved")).hasCount(0);

        order.inputs("customer").fill("Abandoned Books");
        tab.offerToAdd().click();
        customer.holds("name", "Abandoned Books").tab().back().confirm("Keep editing");
        customer.holds("name", "Abandoned Books").tab().back().confirm("Discard changes");
        assertThat(tab.isAt("sales-order").page().locator(".add-dialog")).hasCount(0);
        assertThat(draftsOf("adder")).isEqualTo("0");
    }

    @Test
    void aSaveWaitsForAnUpload() {
        Tab tab = hire("uploader");
        FormPage book = tab.form("book/3");
        List<Route> held = new ArrayList<>();
        Page page = tab.page();
        page.route("**/upload", held::add);
        FilePayload cover = new FilePayload("cover.gif", "image/gif", PIXEL);

        book.inputs("cover").setInputFiles(cover);
        tab.click("Cancel the upload");
        assertThat(book.field("cover").locator("progress")).isHidden();

        book.inputs("cover").setInputFiles(cover);
        assertThat(book.field("cover").locator("progress")).isVisible();
        tab.click("Save").shows("This will be saved as soon as the file is uploaded.");
        held.getLast().resume();

        tab.notifies("Saved “").isAt("book");
        assertThat(demo.value("select octet_length(cover) from book where id = 3"))
                .isEqualTo("35");
    }

    private Tab hire(String name) {
        demo.hire(name, User.ADMIN);
        return demo.as(browser, name);
    }

    private String draftsOf(String name) {
        return demo.value("select count(*) from inlay_draft where username = '%s'".formatted(name));
    }

    /** The conditions last until the session is detached, or the tab is closed. */
    private static CDPSession line(Tab tab, int latency, boolean offline) {
        JsonObject conditions = new JsonObject();
        conditions.addProperty("offline", offline);
        conditions.addProperty("latency", latency);
        conditions.addProperty("downloadThroughput", -1);
        conditions.addProperty("uploadThroughput", -1);
        CDPSession session = tab.page().context().newCDPSession(tab.page());
        session.send("Network.enable");
        session.send("Network.emulateNetworkConditions", conditions);
        return session;
    }
}
