package dev.inlay.faults;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.google.gson.JsonObject;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.FilePayload;
import dev.inlay.User;
import dev.inlay.browser.BrowserSite;
import dev.inlay.browser.FormPage;
import dev.inlay.browser.Tab;
import dev.inlay.support.Answer;
import dev.inlay.ui.Links;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** What staff see of a fault, in Chromium and through the proxy. */
class ScreensFaultIT {

    @RegisterExtension
    final Cluster cluster = new Cluster();

    @RegisterExtension
    final BrowserSite browser = BrowserSite.withoutSite();

    @Test
    void typingOutlastsARestartOfTheDatabase() throws IOException {
        MySql database = cluster.database();
        Tab tab = signIn("typist");
        FormPage customer = tab.form("customer/2").type("contact", "Typed before");

        database.server.shutDown();
        customer.type("street", "Typed during").tab().shows("could not be kept as a draft");
        tab.click("Save and continue").shows("The database cannot be reached");
        customer.holds("contact", "Typed before").holds("street", "Typed during");

        database.start();
        cluster.a().awaitHealth();
        cluster.b().awaitHealth();
        customer.save();

        Assertions.assertThat(database.texts("select concat(contact, '|', street) from customer where id = 2"))
                .containsExactly("Typed before|Typed during");
    }

    @Test
    void typingOutlastsAKilledInstance() {
        Tab tab = signIn("survivor");
        FormPage order = tab.form("sales-order/new").type("notes", "Typed before the crash");
        order.inline("lines").row(1).pick("book", "The Bridge of Dunscar").type("quantity", "3");
        order.pick("customer", "Bellweather Booksellers").tab().shows("Draft kept");
        String cookies = tab.page().context().cookies(cluster.proxy().home()).stream()
                .map(cookie -> cookie.name + "=" + cookie.value)
                .collect(Collectors.joining("; "));
        boolean atFirst = cluster.a().api().with("Cookie", cookies).get("").status() == 200;

        (atFirst ? cluster.a() : cluster.b()).jvm.kill();
        tab.button("Save").click();

        tab.shows("Your session has ended.").signIn("survivor", Cluster.PASSWORD);
        tab.notifies("Your session had ended").isAt("sales-order/new").click("Restore");
        order.save();
        Assertions.assertThat(cluster.database()
                        .texts("select total from sales_order where notes = 'Typed before the crash'"))
                .containsExactly("32.97");
        Assertions.assertThat(cluster.database().number("select count(*) from inlay_draft where username = 'survivor'"))
                .isZero();
    }

    @Test
    @SuppressWarnings("try") // The lock does its work by being held.
    void aSlowScreenSaysSoAndWorksAtTheNextTry() throws Exception {
        Tab tab = signIn("patient");

        try (AutoCloseable lock = cluster.database().hold("lock tables author write")) {
            tab.open("author/2").shows("The database took too long and was stopped.");
        }

        tab.button("Try again").click();
        assertThat(tab.form().inputs("lastName")).not().isEmpty();
    }

    @Test
    void aRoleThatIsTakenOnOneInstanceIsGoneOnBoth() {
        String name = cluster.account("leaver", "AUDITOR");
        String token = cluster.a()
                .api()
                .basic(name, Cluster.PASSWORD)
                .post("_tokens", "{'name': 'Old'}")
                .text("token");
        List<Supplier<Answer>> ways = new ArrayList<>();
        for (Instance instance : List.of(cluster.a(), cluster.b())) {
            Caller signedIn = cluster.signedInAt(instance, name);
            ways.add(() -> signedIn.get("api/customer"));
            ways.add(() -> instance.api().bearer(token).get("customer"));
            ways.add(() -> instance.api().basic(name, Cluster.PASSWORD).get("customer"));
        }
        ways.forEach(way -> way.get().is(200));

        Tab tab = signIn("manager")
                .open("_users/" + cluster.database().number("select id from inlay_user where username = ?", name));
        tab.page()
                .getByRole(AriaRole.CHECKBOX, new Page.GetByRoleOptions().setName("AUDITOR"))
                .uncheck();
        tab.click("Save roles").shows("Took the role AUDITOR");

        ways.forEach(way -> way.get().is(403));
    }

    @Test
    void filesGoUpAndDownThroughTheProxy() throws IOException {
        Tab tab = signIn("porter").open("author/" + Links.IMPORT);
        byte[] file = "firstName,lastName\nUp,Loaded\n".getBytes(StandardCharsets.UTF_8);

        tab.page().locator("input[type=file]").setInputFiles(new FilePayload("authors.csv", "text/csv", file));
        tab.click("Import 1 author")
                .shows("Imported 1 author.")
                .open("author?q=Loaded")
                .click("Export");

        Path saved = tab.page().waitForDownload(() -> tab.button("CSV").click()).path();
        Assertions.assertThat(saved).content(StandardCharsets.UTF_8).contains("Loaded");
    }

    @Test
    void aSelectionOfTooManyRowsIsRefused() {
        MySql database = cluster.database();
        Tab tab = signIn("sweeper");
        database.sql(
                "insert into author (first_name, last_name) select 'One', 'Of many' from book a, book b limit 100001");
        try {
            tab.list("author").selectAll().tab().click("Delete").shows("At most 100,000 rows can be changed at once.");
        } finally {
            Assertions.assertThat(database.sql("delete from author where last_name = 'Of many'"))
                    .isEqualTo(100_001);
        }
    }

    private Tab signIn(String name) {
        Tab tab = browser.tabAt(cluster.proxy().home());
        // The proxy's certificate was made a moment ago, by this run.
        JsonObject ignore = new JsonObject();
        ignore.addProperty("ignore", true);
        tab.page().context().newCDPSession(tab.page()).send("Security.setIgnoreCertificateErrors", ignore);
        return tab.open("_account").signIn(cluster.account(name, User.ADMIN), Cluster.PASSWORD);
    }
}
