package com.example.chinook;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;

/** The application as its staff meet it. */
class ChinookIT extends RepsWalkthrough {

    private static final String NANCY = "nancy@chinookcorp.com";

    @Override
    Site serve() {
        ConfigurableApplicationContext application = SpringApplication.run(
                ChinookApplication.class,
                "--server.address=127.0.0.1",
                "--server.port=0",
                "--inlay.api.enabled=true",
                "--logging.level.root=warn",
                "--spring.datasource.url=" + database.url(),
                "--chinook.password=" + PASSWORD);
        return new Site(application.getEnvironment().getProperty("local.server.port"), application);
    }

    @Test
    void theFrontPageStaysPublic() {
        assertThat(page.navigate("/").status()).isEqualTo(200);
        assertThat(page.locator("h1")).hasText("Chinook Music");
        assertThat(page.context().cookies()).isEmpty();

        page.getByText("Staff entrance").click();

        assertThat(button("Sign in")).isVisible();
    }

    /** The lines of invoices and the tracks of playlists go with their parents, which makes all eleven tables. */
    @Test
    void exportingAndImportingAgainChangesNoRow() {
        Api api = new Api(site.url(), NANCY, PASSWORD);
        Set<String> before = database.rows();

        for (String table : without(Set.copyOf(database.tables()), Set.of("InvoiceLine", "PlaylistTrack"))) {
            String list = table.replaceAll("(?<=.)(?=[A-Z])", "-").toLowerCase(Locale.ROOT);
            int rows = database.jdbc().queryForObject("select count(*) from " + table, Integer.class);
            for (String format : List.of("csv", "xlsx", "json")) {
                assertThat(api.roundTrip(list, format).get("unchanged").asInt())
                        .as("%s as %s", table, format)
                        .isEqualTo(rows);
            }
        }
        assertThat(database.rows()).isEqualTo(before);
    }

    @Test
    void aManagerSeesEveryInvoice() {
        signIn(NANCY);

        assertThat(countOf("invoice")).hasText("412 invoices");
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

    private Integer managerOf(int employee) {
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
}
