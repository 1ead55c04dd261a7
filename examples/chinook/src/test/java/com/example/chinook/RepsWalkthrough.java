package com.example.chinook;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.AriaRole;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/**
 * What a support rep finds in a browser, whether Java or a file declares the site. No test depends on a row that another
 * changes.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class RepsWalkthrough {

    static final String PASSWORD = "only-for-tests";
    static final String JANE = "jane@chinookcorp.com";
    static final String MARGARET = "margaret@chinookcorp.com";

    record Site(String port, AutoCloseable server) {
        String url() {
            return "http://127.0.0.1:" + port;
        }
    }

    ChinookDatabase database;
    Site site;
    Page page;
    private List<String> definitions;
    private Chromium chromium;

    abstract Site serve() throws Exception;

    @BeforeAll
    void start() throws Exception {
        database = new ChinookDatabase();
        definitions = database.definitions();
        site = serve();
        chromium = new Chromium(site.url());
        PlaywrightAssertions.setDefaultAssertionTimeout(30_000);
    }

    @AfterAll
    void stop() throws Exception {
        for (AutoCloseable started : Arrays.asList(chromium, site == null ? null : site.server(), database)) {
            if (started != null) {
                started.close();
            }
        }
    }

    @BeforeEach
    void openPage() {
        page = chromium.newPage();
    }

    @AfterEach
    void closePage() {
        page.close();
    }

    @Test
    void theTablesAreLeftAsTheyWere() {
        assertThat(database.definitions()).hasSize(11).isEqualTo(definitions);
    }

    @Test
    void aRepSeesHerOwnCustomersAndTheirInvoices() {
        signIn(JANE);

        assertThat(countOf("customer")).hasText("21 customers");
        assertThat(countOf("invoice")).hasText("146 invoices");
    }

    @Test
    void aRepCannotOpenAnotherRepsCustomerOrTheirInvoice() {
        signIn(JANE);

        for (String ofLeonieKoehler : List.of("/admin/customer/2", "/admin/invoice/1")) {
            page.navigate(ofLeonieKoehler);
            assertThat(page.locator("body")).containsText("Not found");
            assertThat(page.content()).doesNotContain("Köhler", "Stuttgart");
        }
    }

    @Test
    void aRepCannotPickAnotherRepsCustomer() {
        signIn(JANE);
        page.navigate("/admin/invoice/121");

        // The search ignores accents, so it would also find Luis Rojas, whose rep is Steve.
        field("customer").fill("Luis");

        assertThat(choices()).hasText(new String[] {"Luís Gonçalves", "+ Add customer…"});
    }

    @Test
    void oneSaveChangesALineAddsOneAndRemovesOne() {
        signIn(JANE);
        Set<String> before = database.rows();
        page.navigate("/admin/invoice/121");

        cell(0, "quantity").fill("3");
        button("Remove row 2").click();
        assertThat(button("Undo removal of row 2")).isVisible();
        button("Add invoice line").click();
        cell(4, "track").fill("Fast As a Shark");
        assertThat(choices()).hasText(new String[] {"Fast As a Shark"});
        choices().click();
        cell(4, "unitPrice").fill("1.50");
        cell(4, "quantity").fill("2");
        assertThat(database.rows()).isEqualTo(before);
        button("Save").click();

        assertThat(page.getByText("Saved “")).isVisible();
        Set<String> after = database.rows();
        String invoice = "Invoice|121|1|2022-06-13 00:00:00|Av. Brigadeiro Faria Lima, 2170|São José dos"
                + " Campos|SP|Brazil|12227-000|";
        assertThat(without(before, after))
                .containsExactlyInAnyOrder(
                        invoice + "3.96", "InvoiceLine|649|121|447|0.99|1", "InvoiceLine|650|121|449|0.99|1");
        assertThat(without(after, before))
                .containsExactlyInAnyOrder(
                        invoice + "7.95", "InvoiceLine|649|121|447|0.99|3", "InvoiceLine|2241|121|3|1.50|2");
    }

    @Test
    void aNewCustomerBelongsToTheRepWhoAddsThem() {
        signIn(MARGARET);
        page.navigate("/admin/customer");
        page.locator(".list-tools").getByText("Add customer").click();

        field("firstName").fill("Maren");
        field("lastName").fill("Quillfeather");
        field("email").fill("maren@example.com");
        button("Save").click();

        assertThat(page.getByText("Saved “Maren Quillfeather”")).isVisible();
        assertThat(database.jdbc()
                        .queryForList(
                                "select SupportRepId from Customer where LastName = 'Quillfeather'", Integer.class))
                .containsExactly(4);
    }

    void pick(String name, String choice) {
        field(name).fill(choice);
        assertThat(choices().first()).hasText(choice);
        choices().first().click();
    }

    void signIn(String email) {
        page.navigate("/admin");
        page.getByLabel("User name").fill(email);
        page.getByLabel("Password").fill(PASSWORD);
        button("Sign in").click();
        assertThat(page.locator("vaadin-side-nav").first()).containsText("Invoices");
    }

    Locator countOf(String list) {
        page.navigate("/admin/" + list);
        return page.locator(".list-panel .count");
    }

    Locator button(String name) {
        return page.getByRole(
                AriaRole.BUTTON, new Page.GetByRoleOptions().setName(name).setExact(true));
    }

    Locator field(String name) {
        return page.locator("[data-field='%s'] input".formatted(name));
    }

    Locator cell(int row, String name) {
        return page.locator("[data-row='%d'] [data-field='%s'] input".formatted(row, name));
    }

    Locator choices() {
        return page.getByRole(AriaRole.OPTION);
    }

    static List<String> without(Set<String> rows, Set<String> others) {
        return rows.stream().filter(row -> !others.contains(row)).toList();
    }
}
