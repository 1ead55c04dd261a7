package dev.inlay.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The demo's paid and cancelled orders. */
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
        Tab early = demo.signIn(browser, "admin");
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
        Tab tab = demo.signIn(browser, "admin");

        tab.list("sales-order?status=CANCELLED&status=CONFIRMED").selectAll();
        tab.click("Delete").shows(leftOut);
        tab.confirm("Cancel").click("Edit…");
        tab.choose(tab.page().locator(".prompt .editor input"), "Urgent").shows(leftOut);
        tab.confirm("Cancel");

        tab.list("sales-order?status=CANCELLED").selectAll();
        tab.click("Delete").shows("This applies to none").shows(REASON).confirm("Close");
    }
}
