package dev.inlay.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static dev.inlay.Operation.CHANGE;
import static dev.inlay.Operation.VIEW;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import dev.inlay.Admin;
import dev.inlay.support.Shop;
import dev.inlay.support.Shop.Customer;
import dev.inlay.support.Shop.Product;
import dev.inlay.support.TestSite;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class UsersIT {

    private static final String CHOSEN = "quite another one";

    @RegisterExtension
    final TestSite site = TestSite.of(Shop.class);

    @RegisterExtension
    final BrowserSite browser = BrowserSite.of(site);

    @BeforeEach
    void declare() {
        site.declare(
                Admin.of(Customer.class)
                        .field("city", field -> field.editableBy("POST"))
                        .allow("SALES", VIEW, CHANGE),
                Admin.of(Product.class).allow("SALES", VIEW));
    }

    @Test
    void anAdministratorAddsChangesAndDeletesAUser() {
        Tab tab = browser.admin().open("_users").follow("Add user").hasFocusOn("User name");
        tab.shows("View, change, import, export: Customers")
                .shows("View, export: Products")
                .shows("Edits the locked fields: City (Customer)");
        tab.type("Jane")
                .press("Tab")
                .type("short")
                .press("Enter")
                .shows("This is too short.")
                .hasFocusOn("Password");
        field(tab, "Password").fill(CHOSEN);
        field(tab, "Another role").fill("sales");
        tab.press("Enter");
        field(tab, "Another role").fill("Night shift");
        tab.click("Add user").isAt("_users").shows("Night shift, SALES").follow("jane");

        field(tab, "SALES").uncheck();
        site.sql("insert into inlay_user_role select id, 'POST' from inlay_user where username = 'jane'");
        tab.click("Disable").shows("Someone else has changed this account");
        assertThat(field(tab, "POST")).isChecked();
        tab.click("Disable")
                .notifies("can no longer sign in")
                .click("Save roles")
                .shows("Took the role SALES from “jane”");
        assertThat(site.rows("select role_name from inlay_user_role order by 1"))
                .containsExactly("ADMIN", "Night shift", "POST");

        tab.click("Set password")
                .hasFocusOn("New password")
                .type("a third password")
                .press("Enter")
                .shows("Changed the password of “jane”");
        tab.click("Delete").confirm("Delete").isAt("_users").follow("Changes").shows("Deleted “jane”");
        assertThat(site.rows("select username from inlay_user")).containsExactly("admin");
        assertThat(browser.received()).doesNotContain("{bcrypt}", "{noop}");
    }

    @Test
    void aUserChangesTheirOwnPasswordAndLanguageButCannotSeeTheOthers() {
        Tab tab = browser.as("sam", "SALES").open("_users").shows("Not found").open("_account");
        field(tab, "Current password").fill("guess");
        field(tab, "New password").fill(CHOSEN);
        field(tab, "New password again").fill("another");
        tab.press("Enter").shows("The two passwords differ.");
        field(tab, "New password again").fill(CHOSEN);
        tab.press("Enter").shows("This is not your current password.").hasFocusOn("Current password");
        field(tab, "Current password").fill(BrowserSite.PASSWORD);
        tab.click("Change password").notifies("Your password is changed.");

        tab.choose(field(tab, "Language and region"), "Deutsch (Schweiz)")
                .choose(field(tab, "Time zone"), "Europe/Zurich");
        tab.button("Save").click();
        tab.shows("Ihr Konto").notifies("Sprache und Zeitzone wurden gespeichert.");
        assertThat(site.rows("select name, content from inlay_preference order by 1"))
                .containsExactly("locale|de-CH", "zone|Europe/Zurich");

        site.sql("update inlay_user set password_hash = '{noop}reset by someone else'");
        tab.button("Speichern").click();
        tab.isAt("login?out");
    }

    private static Locator field(Tab tab, String label) {
        return tab.page()
                .getByLabel(label, new Page.GetByLabelOptions().setExact(true))
                .and(tab.page().locator("input"));
    }
}
