package dev.inlay.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Download;
import com.microsoft.playwright.Locator;
import java.io.IOException;
import java.nio.file.Files;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The demo's paid and cancelled orders, and the paperwork and the month-end run around them. */
class LocksIT {

    private static final String REASON = "Paid and cancelled orders cannot be changed, apart from their notes.";

    @RegisterExtension
    final DemoSite demo = new DemoSite();

    @RegisterExtension
    final BrowserSite browser = BrowserSite.withoutSite();

    @Test
    void aPaidOrderTakesOnlyNotesUntilItIsReopened() {
        String id = demo.value("select min(id) from sales_order where status = 'SHIPPED' and branch_id = 2");
        String quantity =
                "select quantity from order_line where id = (select min(id) from order_line where order_id = %s)"
                        .formatted(id);
        String before = demo.value(quantity);
        Tab early = demo.as(browser, "admin");
        FormPage typing = early.form("sales-order/" + id);
        typing.inline("lines").row(1).type("quantity", "77");

        Tab tab = browser.tabAt(demo.home()).open("sales-order/" + id);
        tab.click("Mark as paid").notifies("Saved").shows(REASON);
        assertThat(tab.page().locator(".record-body .editor:not(.pager *)")).hasCount(1);
        assertThat(tab.page().locator(".add-row, .remove-row").or(tab.button("Delete")))
                .hasCount(0);
        tab.form().type("notes", "Paid in cash").save();

        typing.saveInVain().inline("lines").row(1).holds("quantity", "77").hasError("quantity", REASON);
        assertThat(demo.value(quantity)).isEqualTo(before);

        tab.click("Reopen").notifies("Saved");
        tab.form().inline("lines").row(1).type("quantity", "78").save();
        assertThat(demo.value(quantity)).isEqualTo("78");
    }

    @Test
    void bulkDialogsLeaveOutTheLockedOrdersAndSaySo() {
        String cancelled = demo.value("select count(*) from sales_order where status = 'CANCELLED'");
        String leftOut = "This leaves out %s sales orders. %s".formatted(cancelled, REASON);
        Tab tab = demo.as(browser, "admin");

        tab.list("sales-order?status=CANCELLED&status=CONFIRMED").selectAll();
        tab.click("Delete").shows(leftOut);
        tab.confirm("Cancel").click("Edit…");
        tab.choose(tab.page().locator(".prompt .editor input"), "Urgent").shows(leftOut);
        tab.confirm("Cancel");

        tab.list("sales-order?status=CANCELLED").selectAll();
        tab.click("Delete").shows("This applies to none").shows(REASON).confirm("Close");
    }

    @Test
    void aClerkFetchesPaperworkTracksParcelsAndRunsTheMonthEnd() throws IOException {
        String own =
                "from sales_order where customer_id in (select c.id from customer c join branch b on b.id = c.branch_id where clerk = 'south')";
        String day = demo.value("select min(ordered_on) %s and status = 'DRAFT'".formatted(own));
        String drafts = "select count(*) %s and status = 'DRAFT' and ordered_on <= '%s'".formatted(own, day);
        String before = demo.value(drafts);
        Tab tab = demo.signIn(browser, "south");

        assertThat(download(tab, () -> tab.click("Price list"))).startsWith("prices.txt: 97");

        tab.follow("Sales orders").click("Actions");
        tab.click("Run month-end").hasFocusOn("Last day").press("Enter").shows("This field is required.");
        tab.hasFocusOn("Last day").type(day).press("Enter").shows("Drafts cancelled: %s.".formatted(before));
        assertThat(demo.value(drafts)).isEqualTo("0");

        tab.confirm("Close").list().selectAll();
        tab.click("Picking list").shows("which are left out");
        assertThat(download(tab, () -> tab.confirm("Picking list"))).startsWith("picking-list.txt: South ");

        String shipped = demo.value(
                "select min(order_id) from shipment s join parcel p on p.shipment_id = s.id where order_id in (select id %s)"
                        .formatted(own));
        tab.open("sales-order/" + shipped);
        Locator link = tab.page().locator("a[target=_blank]:has-text('Track parcels')");
        assertThat(link).hasAttribute("href", Pattern.compile("^https://tracking\\.example\\.com/\\?codes=BK\\d+"));
    }

    private static String download(Tab tab, Runnable start) throws IOException {
        Download file = tab.page().waitForDownload(start);
        return file.suggestedFilename() + ": " + Files.readString(file.path());
    }
}
