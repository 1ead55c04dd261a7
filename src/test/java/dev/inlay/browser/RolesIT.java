package dev.inlay.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import dev.inlay.app.RunningSite;
import dev.inlay.app.connect.UsersDatabase;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A manager's morning on a database that has no {@code inlay.yml}. */
class RolesIT {

    private static final String PASSWORD = "quite another one";

    private static final String STORES = """
            create table store (id ${counter}, name varchar(40) not null);
            create table customer (id ${counter}, name varchar(40) not null, discount int,
                store_id int not null, foreign key (store_id) references store (id));
            create table film (id ${counter}, title varchar(40) not null);
            insert into store (name) values ('North'), ('South');
            insert into customer (name, discount, store_id) values ('Ann', 17, 1), ('Bob', 23, 2), ('Amy', 0, 1);
            """;

    @RegisterExtension
    final BrowserSite browser = BrowserSite.withoutSite();

    @Test
    void twoClerksGetOneStoreEachWithoutARestart() {
        try (UsersDatabase database = UsersDatabase.of(STORES);
                RunningSite site = database.serve("--server.shutdown=immediate")) {
            // The browser keeps the cookies of two host names apart.
            String home = "http://%%s:%s/admin/".formatted(site.port());
            Tab admin =
                    browser.tabAt(home.formatted("127.0.0.1")).open("login").signIn("admin", UsersDatabase.PASSWORD);
            makeRole(admin);
            hire(admin, "nora", "North");
            hire(admin, "sven", "South");

            Tab clerk = browser.tabAt(home.formatted("localhost")).open("login").signIn("nora", PASSWORD);
            clerk.follow("Customers").list().hasColumns("ID", "Name", "Store").hasRows("3|Amy|North", "1|Ann|North");
            clerk.follow("Add customer")
                    .form()
                    .holds("store", "North")
                    .type("name", "Cy")
                    .save();
            clerk.click("Sign out")
                    .signIn("sven", PASSWORD)
                    .follow("Customers")
                    .list()
                    .hasRows("2|Bob|South");
            FormPage open = clerk.follow("2").form().type("name", "Rob");

            admin.follow("Roles").follow("Clerk");
            admin.click("Show what this role sees")
                    .shows("3 of 4")
                    .choose(field(admin, "As user"), "sven")
                    .shows("1 of 4");
            admin.click("Close");
            field(admin, "Change: Customers").uncheck();
            // As if another administrator had let the role view films meanwhile.
            database.run("""
                    update inlay_role set stamp = 'theirs', content = replace(content, '"entities":{',
                        '"entities":{"Film":{"allow":["VIEW"],"hide":[],"lock":[]},')""");
            admin.click("Save").shows("Someone else has changed this role");
            assertThat(field(admin, "View: Films")).isChecked();
            admin.click("Save").notifies("Saved").shows("Customers: may no longer change");

            open.saveInVain();
            assertThat(database.rows("select name, store_id from customer order by id"))
                    .containsExactly("Ann|1", "Bob|2", "Amy|1", "Cy|1");

            admin.follow("sven").choose(field(admin, "Attribute “store”"), "North");
            admin.click("Save roles").shows("Changed the attribute store of “sven” from 2 to 1");
            mendRole(admin, database);
        }
    }

    private static void makeRole(Tab tab) {
        tab.follow("Roles")
                .shows("No roles yet")
                .follow("Add role")
                .hasFocusOn("Name")
                .type("Clerk");
        tab.press("Tab", "Tab", "Space", "Tab", "Space").hasFocusOn("Change: Customers");
        assertThat(field(tab, "View: Customers")).isChecked();
        field(tab, "View: Stores").check();
        tab.settle().button("All rows").first().click();
        tab.choose(field(tab, "Only rows whose"), "Store › Name");
        field(tab, "Only rows whose").fill("Store");
        tab.settle().press("Enter");
        assertThat(field(tab, "Attribute")).hasValue("store");
        tab.choose(field(tab, "Hidden fields"), "Discount").press("Escape");
        tab.shows("Stores: the role sees all of them.");
        tab.click("Limit stores").click("Save").notifies("Added “Clerk”").shows("Nobody has this role yet");
    }

    /** A save drops neither a limit nor a hidden field whose column is gone, as that may only have another name. */
    private static void mendRole(Tab tab, UsersDatabase database) {
        database.run("""
                update inlay_role set stamp = 'old',
                    content = replace(replace(content, '"path":"store"', '"path":"shop"'), 'discount', 'rebate')""");
        tab.follow("Home").shows("The role “Clerk” gives its users nothing until you mend it.");
        tab.follow("Roles").shows("This role is closed").follow("Clerk").shows("Customer no longer has “shop”");
        tab.click("Save").click("shop is the account’s “store” · 1 hidden");
        assertThat(database.rows("select stamp from inlay_role")).containsExactly("old");
        field(tab, "Only rows whose").fill("Store");
        tab.settle().press("Enter").click("Save");
        assertThat(database.rows("select stamp from inlay_role")).containsExactly("old");
        tab.choose(field(tab, "Hidden fields"), "Discount").press("Escape");
        tab.page()
                .locator("vaadin-multi-select-combo-box-chip[title='rebate (gone)'] [part=remove-button]")
                .click();
        tab.settle().click("Save").notifies("Saved").shows("hides Discount");
        assertThat(tab.page().getByText("This role is closed")).hasCount(0);
    }

    private static void hire(Tab tab, String name, String store) {
        tab.follow("Users").follow("Add user").hasFocusOn("User name").type(name);
        field(tab, "Password").fill(PASSWORD);
        field(tab, "Clerk").check();
        tab.choose(field(tab, "Attribute “store”"), store);
        tab.click("Add user").isAt("_users").shows("store: " + store);
    }

    private static Locator field(Tab tab, String label) {
        return tab.page()
                .getByLabel(label, new Page.GetByLabelOptions().setExact(true))
                .and(tab.page().locator("input"));
    }
}
