package dev.inlay.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static dev.inlay.Operation.ADD;
import static dev.inlay.Operation.CHANGE;
import static dev.inlay.Operation.VIEW;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Admin;
import dev.inlay.support.Shop;
import dev.inlay.support.Shop.Branch;
import dev.inlay.support.Shop.Customer;
import dev.inlay.support.Shop.Product;
import dev.inlay.support.TestSite;
import java.time.Duration;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class SignInIT {
    @RegisterExtension
    final TestSite site = TestSite.of(Shop.class);

    @RegisterExtension
    final BrowserSite browser = BrowserSite.of(site);

    @BeforeEach
    void declare() {
        Shop.stock(site);
        site.declare(
                Admin.of(Customer.class).list("name", "city").allow("SALES", VIEW, CHANGE),
                Admin.of(Product.class).allow("STOCK", VIEW, ADD),
                Admin.of(Branch.class));
    }

    @Test
    void signingInReturnsToThePageAskedForAndSigningOutEndsIt() {
        browser.account("sam", "SALES");
        Tab tab = browser.tab().open("customer?q=ann").isAt("login");

        tab.signIn("sam", "guess").shows("The name or the password is wrong.").hasFocusOn("Password");
        tab.signIn("sam", BrowserSite.PASSWORD).isAt("customer?q=ann").list().lists("Ann");

        tab.button("Sign out").click();
        tab.shows("You are signed out.").open("customer").isAt("login");
    }

    @Test
    void afterTooManyAttemptsEvenTheRightPasswordWaits() {
        browser.account("forgetful", "SALES");
        Tab tab = browser.tab().open("login");
        for (int attempt = 0; attempt < 5; attempt++) {
            tab.signIn("forgetful", "guess").shows("The name or the password is wrong.");
        }
        tab.signIn("forgetful", BrowserSite.PASSWORD).shows("There were too many attempts.");
    }

    @Test
    void anExpiredSignInPageSaysSo() {
        browser.account("sam", "SALES");
        Tab tab = browser.tab().open("login");
        browser.loseSession();

        tab.signIn("sam", BrowserSite.PASSWORD).shows("The page had expired.");
        tab.signIn("sam", BrowserSite.PASSWORD).isAt("");
    }

    @Test
    void anExpiredSessionLeadsThroughTheSignInAndBack() {
        Tab tab = browser.as("sam", "SALES").open("customer/1");
        assertThat(tab.heartbeat()).as("which would keep the session alive").isGreaterThan(Duration.ofDays(1));
        browser.loseSession();

        tab.button("Save").click();
        tab.shows("Your session has ended.");
        tab.signIn("sam", BrowserSite.PASSWORD).isAt("customer/1").form().holds("name", "Ann");
    }

    @Test
    void homeAndNavigationOfferOnlyWhatTheUserMaySee() {
        Tab tab = browser.as("sam", "SALES", "STOCK").open("").navigates("Home", "Customers", "Products");

        assertThat(tab.page().locator(".card .count")).hasText(new String[] {"3 customers", "3 products"});
        assertThat(tab.page().locator(".card .button")).hasAccessibleName("Add product");
        assertThat(browser.received()).doesNotContain("Branches");
        tab.follow("Add product").isAt("product/new").follow("Home").isAt("");
        tab.open("branch").shows("Not found").open("customer/new").shows("Not found");
    }

    @Test
    void anAccountWithoutRolesIsToldToAskForOne() {
        browser.as("new").open("").navigates("Home").shows("Ask an administrator for a role.");
    }

    @Test
    void aDisabledUserIsSignedOutAtTheNextSave() {
        FormPage ann = browser.as("sam", "SALES").form("customer/1").type("city", "Paris");
        ann.tab().press("Tab").shows("Unsaved changes");
        site.sql("update inlay_user set enabled = false");

        ann.tab().button("Save").click();

        ann.tab().shows("You are signed out.");
        assertThat(site.rows("select city from customer where id = 1")).containsExactly("Oslo");
    }

    @Test
    void aLostRoleCountsOnScreensThatAreOpenAlready() {
        ListPage list = browser.as("sam", "SALES").list("customer").lists("Amy", "Bob", "Ann");
        FormPage ann = browser.tab().form("customer/1").type("city", "Paris");
        site.sql("delete from inlay_user_role");

        ann.saveInVain().tab().shows("This customer is no longer there.");
        assertThat(site.rows("select city from customer where id = 1")).containsExactly("Oslo");
        list.sortBy("City").lists().tab().follow("Home").navigates("Home");
    }
}
