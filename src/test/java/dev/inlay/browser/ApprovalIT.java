package dev.inlay.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static dev.inlay.Operation.ADD;
import static dev.inlay.Operation.CHANGE;
import static dev.inlay.Operation.VIEW;
import static dev.inlay.support.Draft.update;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import dev.inlay.Admin;
import dev.inlay.AdminBuilder;
import dev.inlay.Scope;
import dev.inlay.support.Inbox;
import dev.inlay.support.Shop;
import dev.inlay.support.Shop.Customer;
import dev.inlay.support.Shop.Invoice;
import dev.inlay.support.TestSite;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ApprovalIT {

    @RegisterExtension
    final TestSite site = TestSite.of(Shop.class);

    @RegisterExtension
    final BrowserSite browser = BrowserSite.of(site);

    private final Axe axe = new Axe();
    private final Inbox clerk = new Inbox(site.as("north", "SALES"));
    private final Inbox boss = new Inbox(site.as("boss", "BOSS"));

    @Test
    void aClerkAsksAndAmendsABossDecidesAndTheClerkLearnsTheResult() {
        Shop.stock(site);
        browser.keepDrafts();
        site.declare(guardedCustomers());
        Tab tab = browser.as("north", "SALES");

        tab.form("customer/1").type("credit", "900");
        tab.shows("A change needs approval by someone with the role BOSS.");
        tab.eventually(() -> site.rows("select count(*) from inlay_draft"), List.of("1"));
        tab.press("Control+s").notifies("Your request for “Ann” waits for approval");
        tab.shows("you asked to change Credit").form().holds("credit", "300.00");
        assertThat(site.rows("select id from inlay_draft")).isEmpty();

        tab.follow("Show request").follow("Amend").form().holds("credit", "900").type("credit", "800");
        tab.click("Save").notifies("waits for approval").isAt("customer");
        assertThat(tab.page().locator(".pending-mark:visible")).hasCount(1);
        tab.list().select("Bob").select("Amy").tab().click("Edit…");
        tab.choose(tab.page().getByLabel("Field to change"), "Credit")
                .type("700")
                .answer("Apply");
        tab.notifies("Nothing is stored yet. Waiting for approval, and unchanged until then: 2 customers.");
        assertThat(credits()).containsExactly("300", "100", "200");

        browser.leave();
        tab = axe.check("inbox", browser.as("boss", "BOSS").open("_approvals").shows("3 to decide"));
        axe.check("request", tab.follow("Ann").shows("800.00"));
        tab.button("Approve").dblclick(new Locator.DblclickOptions().setDelay(150));
        tab.notifies("Approved and stored the request for “Ann”").shows("2 to decide");
        assertThat(credits()).containsExactly("800", "100", "200");

        site.sql("update customer set credit = 150 where id = 2");
        tab.follow("Approvals").page().getByLabel("Select the 2 shown").check();
        tab.settle().click("Approve").answer("Approve").shows("Approved and stored 1 of 2.");
        tab.shows("Bob: Credit: Someone else changed this meanwhile.").shows("1 to decide");
        tab.shows("Credit is now “150.00”.").follow("Bob");
        tab.shows("The record has changed since this was asked for. Credit is now “150.00”.");
        tab.click("Reject…").answer("Reject").shows("Give a reason");
        tab.hasFocusOn("Reason").type("It has moved.").confirm("Reject").shows("Nothing to decide");
        tab.follow("History").shows("approved by boss");
        assertThat(credits()).containsExactly("800", "150", "700");

        browser.leave();
        tab = browser.tab().open("login").signIn("north", BrowserSite.PASSWORD).shows("3 newly answered");
        tab.page().getByText("Approvals").first().click();
        tab.shows("It has moved.")
                .follow("Bob")
                .follow("Edit and ask again")
                .form()
                .holds("credit", "700");
        assertThat(tab.page().getByText("newly answered")).hasCount(0);
        assertThat(axe.findings()).isEmpty();
    }

    @Test
    void aRequestNamesTheOthersForItsRecordAndALockedInlinePromisesNoApproval() {
        Shop.stock(site);
        site.declare(Admin.of(Invoice.class)
                .tabular(Invoice::getLines)
                .lock(Scope.is("id", 1), "It is booked.", lock -> lock.except("reference"))
                .needsApproval(Invoice::getLines, "BOSS")
                .needsApproval(Admin.attribute("reference"), "BOSS")
                .allow("SALES", VIEW, CHANGE));
        String key = new Inbox(site.admin()).ask(Invoice.class, update(1).set("reference", "A"));
        new Inbox(site.as("north", "SALES")).ask(Invoice.class, update(1).set("reference", "B"));

        Tab tab = browser.as("south", "SALES").open("_approvals/" + key);
        tab.shows("Other requests wait for the same record").shows("north asked to change Reference");
        assertThat(tab.page().locator(".pending-notice")).hasCount(1);

        tab.open("invoice/2").shows("Lines: A change needs approval");
        tab.open("invoice/1").shows("It is booked.");
        assertThat(tab.page().getByText("Lines: A change needs approval")).hasCount(0);
    }

    @Test
    void anAmendmentOfARecordThatWasLockedSinceSaysWhyItHasNoTotal() {
        Shop.stock(site);
        site.declare(guardedCustomers()
                .derive(Admin.attribute("city"), customer -> "Up to " + customer.credit)
                .lock(Scope.is("name", "Gone"), "It is closed."));
        Tab tab = browser.as("north", "SALES");
        tab.form("customer/1").type("credit", "900");
        tab.press("Control+s").notifies("waits for approval");
        site.sql("update customer set name = 'Gone' where id = 1");

        tab.follow("Show request").follow("Amend");

        tab.shows("It is closed.").shows("Not worked out, as the record is locked");
    }

    @Test
    void anAmendmentOutlastsItsTabAndLearnsOfARejection() {
        Shop.stock(site);
        browser.keepDrafts();
        site.declare(guardedCustomers());
        Tab tab = browser.as("north", "SALES");
        tab.form("customer/1").type("credit", "900");
        tab.press("Control+s").notifies("waits for approval");
        tab.follow("Show request").follow("Amend").form().holds("credit", "900").type("credit", "800");
        tab.shows("Draft kept").page().close();

        tab = browser.tab().open("customer/1").click("Restore").shows("Saving replaces your request.");
        tab.press("Control+s").notifies("waits for approval").shows("you asked to change Credit");
        assertThat(statuses()).containsExactly("REPLACED", "PENDING");

        tab.follow("Show request").follow("Amend").form().holds("credit", "800").type("credit", "700");
        boss.approvals().reject(boss.visitor().user(), waiting(), "<b>Too much</b>");
        tab.press("Control+s").shows("Save again to ask anew.");
        assertThat(tab.page().locator(".pending-notice")).containsText("Reason: <b>Too much</b>");
        assertThat(tab.page().getByText("Saving replaces your request.")).hasCount(0);
        tab.press("Control+s").notifies("waits for approval");
        assertThat(boss.shown(waiting())).contains("700");
        String rejected = site.rows("select request_key from inlay_approval where status = 'REJECTED'")
                .getFirst();
        tab.open("_approvals/" + rejected).shows("Show the newer request");
        assertThat(tab.page().getByText("Edit and ask again")).hasCount(0);
        tab.open("customer/1");

        tab.shows("you asked to change Credit").form().type("city", "Pisa");
        tab.shows("Draft kept").page().close();
        tab = browser.tab();
        FormPage amended = tab.form("customer/1?_amend=" + waiting());
        amended.type("credit", "1");
        tab.click("Restore").notifies("You have edited your request in this form.");
        amended.type("credit", "700");
        tab.click("Restore")
                .form()
                .holds("city", "Pisa")
                .holds("credit", "300.00")
                .save();
        assertThat(statuses()).containsExactly("REPLACED", "REJECTED", "PENDING");
    }

    @Test
    void aDecisionOnManyThatIsCancelledOrCutOffLosesNothing() {
        Shop.stock(site);
        Semaphore saves = new Semaphore(1);
        site.declare(guardedCustomers().afterCommit(CHANGE, (customer, user) -> saves.acquireUninterruptibly()));
        Tab tab = browser.as("boss", "BOSS");
        browser.account("north", "SALES");
        Stream.of(1, 2, 3).forEach(id -> clerk.ask(Customer.class, update(id).set("credit", 900)));

        try {
            tab.open("_approvals").page().getByLabel("Select the 3 shown").check();
            tab.settle().click("Approve").answer("Approve").shows("1 of 3");
            tab.answer("Cancel").shows("Cancelling…");
        } finally {
            saves.release(2);
        }

        tab.notifies("Approved and stored 2 of 3. Cancelled.").shows("Select the one shown");
        assertThat(credits()).containsExactly("900", "900", "200");
        assertThat(statuses()).containsExactly("APPROVED", "APPROVED", "PENDING");

        tab.page().getByLabel("Select the one shown").check();
        tab.settle().click("Reject…").hasFocusOn("Reason").type("Not this year.");
        site.wire().cutAt("update inlay_approval");
        tab.answer("Reject").shows("Rejected 0 of 1.").answer("Reject").notifies("Rejected 1 of 1.");
        assertThat(site.rows("select reason from inlay_approval where status = 'REJECTED'"))
                .containsExactly("Not this year.");
    }

    private static AdminBuilder<Customer> guardedCustomers() {
        return Admin.of(Customer.class)
                .list("name", "credit")
                .fields("name", "city", "credit")
                .needsApproval(Admin.attribute("credit"), "BOSS")
                .allow("SALES", VIEW, ADD, CHANGE)
                .allow("BOSS", VIEW);
    }

    private String waiting() {
        return site.rows("select request_key from inlay_approval where status = 'PENDING'")
                .getFirst();
    }

    private List<String> statuses() {
        return site.rows("select status from inlay_approval order by id");
    }

    private List<String> credits() {
        return site.rows("select cast(credit as decimal(8)) from customer order by id");
    }
}
