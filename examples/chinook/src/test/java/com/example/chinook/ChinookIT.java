package com.example.chinook;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.AriaRole;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;

/** The application as its staff meet it: in a browser, on MySQL. No test depends on a row that another changes. */
class ChinookIT {

    private static final String PASSWORD = "only-for-tests";
    private static final String JANE = "jane@chinookcorp.com";
    private static final String NANCY = "nancy@chinookcorp.com";

    private static ChinookDatabase database;
    private static List<String> definitions;
    private static ConfigurableApplicationContext application;
    private static Chromium chromium;

    @AutoClose
    private final Page page =
            chromium.newPage("http://127.0.0.1:" + application.getEnvironment().getProperty("local.server.port"));

    @BeforeAll
    static void start() throws Exception {
        database = new ChinookDatabase();
        definitions = database.definitions();
        application = SpringApplication.run(
                ChinookApplication.class,
                "--server.address=127.0.0.1",
                "--server.port=0",
                "--inlay.api.enabled=true",
                "--logging.level.root=warn",
                "--spring.datasource.url=" + database.url(),
                "--chinook.password=" + PASSWORD);
        chromium = new Chromium();
        PlaywrightAssertions.setDefaultAssertionTimeout(30_000);
    }

    @AfterAll
    static void stop() throws Exception {
        for (AutoCloseable started : Arrays.<AutoCloseable>asList(chromium, application, database)) {
            if (started != null) {
                started.close();
            }
        }
    }

    @Test
    void theFrontPageStaysPublic() {
        assertThat(page.navigate("/").status()).isEqualTo(200);
        assertThat(page.locator("h1")).hasText("Chinook Music");
        assertThat(page.context().cookies()).isEmpty();

        page.getByText("Staff entrance").click();

        assertThat(button("Sign in")).isVisible();
    }

    @Test
    void theTablesAreLeftAsTheyWere() {
        assertThat(database.definitions()).hasSize(11).isEqualTo(definitions);
    }

    /** The lines of invoices and the tracks of playlists go with their parents, which makes all eleven tables. */
    @Test
    void exportingAndImportingAgainChangesNoRow() {
        String port = application.getEnvironment().getProperty("local.server.port");
        ApiFiles files = new ApiFiles("http://127.0.0.1:" + port, NANCY, PASSWORD);
        Set<String> before = database.rows();

        for (String table : without(Set.copyOf(database.tables()), Set.of("InvoiceLine", "PlaylistTrack"))) {
            String list = table.replaceAll("(?<=.)(?=[A-Z])", "-").toLowerCase(Locale.ROOT);
            int rows = database.jdbc().queryForObject("select count(*) from " + table, Integer.class);
            for (String format : List.of("csv", "xlsx", "json")) {
                assertThat(files.roundTrip(list, format).get("unchanged").asInt())
                        .as("%s as %s", table, format)
                        .isEqualTo(rows);
            }
        }
        assertThat(database.rows()).isEqualTo(before);
    }

    @Test
    void aRepSeesHerOwnCustomersAndTheirInvoices() {
        signIn(JANE);

        assertThat(countOf("customer")).hasText("21 customers");
        assertThat(countOf("invoice")).hasText("146 invoices");
    }

    @Test
    void aManagerSeesEveryInvoice() {
        signIn(NANCY);

        assertThat(countOf("invoice")).hasText("412 invoices");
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
        String invoice =
                "Invoice|121|1|2022-06-13 00:00:00|Av. Brigadeiro Faria Lima, 2170|São José dos Campos|SP|Brazil|12227-000|";
        assertThat(without(before, after))
                .containsExactlyInAnyOrder(
                        invoice + "3.96", "InvoiceLine|649|121|447|0.99|1", "InvoiceLine|650|121|449|0.99|1");
        assertThat(without(after, before))
                .containsExactlyInAnyOrder(
                        invoice + "7.95", "InvoiceLine|649|121|447|0.99|3", "InvoiceLine|2241|121|3|1.50|2");
    }

    @Test
    void aNewCustomerBelongsToTheRepWhoAddsThem() {
        signIn("margaret@chinookcorp.com");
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

    @Test
    void oneSaveEditsUnlinksAndLinksTracksOfALongPlaylist() {
        signIn(NANCY);
        Set<String> before = database.rows();
        page.navigate("/admin/playlist/1");
        assertThat(page.locator(".pager .count")).hasText("1–20 of 3,290");
        assertThat(cell(0, "name")).hasValue("\"40\"");

        cell(0, "unitPrice").fill("1.29");
        button("Unlink row 2").click();
        assertThat(button("Undo removal of row 2")).isVisible();
        page.getByLabel("Link existing track").fill("Occupation / Precipice");
        assertThat(choices()).hasText(new String[] {"Occupation / Precipice"});
        choices().click();
        assertThat(page.locator(".pager .count")).hasText("3,281–3,291 of 3,291");
        button("Save").click();

        assertThat(page.getByText("Saved “Music”")).isVisible();
        Set<String> after = database.rows();
        String track = "Track|3027|\"40\"|239|1|1|U2|157962|5251767|";
        assertThat(without(before, after)).containsExactlyInAnyOrder(track + "0.99", "PlaylistTrack|1|3412");
        assertThat(without(after, before)).containsExactlyInAnyOrder(track + "1.29", "PlaylistTrack|1|2820");
    }

    @Test
    void theReportingTreeUnfoldsAndAnEmployeeMovesWithinIt() {
        signIn(NANCY);
        page.navigate("/admin/employee/8");

        pick("reportsTo", "Robert King");
        button("Save").click();

        assertThat(page.getByText("Saved “Laura Callahan”")).isVisible();
        assertThat(managerOf(8)).isEqualTo(7);
        assertThat(branches()).hasText(new String[] {"Adams"});
        unfold("Adams");
        assertThat(branches()).hasCount(3);
        unfold("Mitchell");
        assertThat(branches()).hasCount(4);
        unfold("King");
        assertThat(branches()).hasText(new String[] {"Adams", "Edwards", "Mitchell", "King", "Callahan"});
    }

    @Test
    void nobodyReportsToSomeoneBelowThem() {
        signIn(NANCY);
        page.navigate("/admin/employee/1");

        pick("reportsTo", "Jane Peacock");
        button("Save").click();

        assertThat(page.locator("[data-field='reportsTo']")).containsText("cannot be placed below itself");
        assertThat(managerOf(1)).isNull();
    }

    private static Integer managerOf(int employee) {
        return database.jdbc()
                .queryForObject("select ReportsTo from Employee where EmployeeId = ?", Integer.class, employee);
    }

    private Locator branches() {
        return page.locator("vaadin-grid-tree-toggle:visible");
    }

    private void unfold(String name) {
        branches()
                .filter(new Locator.FilterOptions().setHasText(name))
                .locator("[part=toggle]")
                .click();
    }

    private void pick(String name, String choice) {
        field(name).fill(choice);
        assertThat(choices().first()).hasText(choice);
        choices().first().click();
    }

    private void signIn(String email) {
        page.navigate("/admin");
        page.getByLabel("User name").fill(email);
        page.getByLabel("Password").fill(PASSWORD);
        button("Sign in").click();
        assertThat(page.locator("vaadin-side-nav").first()).containsText("Invoices");
    }

    private Locator countOf(String list) {
        page.navigate("/admin/" + list);
        return page.locator(".list-panel .count");
    }

    private Locator button(String name) {
        return page.getByRole(
                AriaRole.BUTTON, new Page.GetByRoleOptions().setName(name).setExact(true));
    }

    private Locator field(String name) {
        return page.locator("[data-field='%s'] input".formatted(name));
    }

    private Locator cell(int row, String name) {
        return page.locator("[data-row='%d'] [data-field='%s'] input".formatted(row, name));
    }

    private Locator choices() {
        return page.getByRole(AriaRole.OPTION);
    }

    private static List<String> without(Set<String> rows, Set<String> others) {
        return rows.stream().filter(row -> !others.contains(row)).toList();
    }
}
