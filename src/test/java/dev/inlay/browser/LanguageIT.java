package dev.inlay.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.RequestOptions;
import dev.inlay.Admin;
import dev.inlay.read.Row;
import dev.inlay.support.Shop;
import dev.inlay.support.Shop.Branch;
import dev.inlay.support.Shop.Customer;
import dev.inlay.support.TestSite;
import dev.inlay.ui.RegionalSettings;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class LanguageIT {

    @RegisterExtension
    final TestSite site = TestSite.of(Shop.class);

    @RegisterExtension
    final BrowserSite browser = BrowserSite.of(site);

    @BeforeEach
    void declare() {
        Shop.stock(site);
        site.declare(
                Admin.of(Customer.class).list("name", "credit", "since").filters("credit"), Admin.of(Branch.class));
    }

    @Test
    void aGermanUserTypesNumbersAndDatesTheGermanWay() {
        Tab tab = browser.admin();
        choose(RegionalSettings.LOCALE, "de-DE");
        choose(RegionalSettings.ZONE, "Asia/Tokyo");
        FormPage ann = tab.form("customer/1").holds("credit", "300,00");
        assertThat(tab.page().locator("html")).hasAttribute("lang", "de-DE");

        List<String> sent = site.wire()
                .record(() -> ann.type("credit", "12.50")
                        .type("since", "1.2.26")
                        .tab()
                        .settle());
        assertThat(sent).as("typing only reads").allMatch(sql -> sql.startsWith("select"));
        tab.press("Control+s").shows("Es wurde nichts gespeichert");
        ann.holds("credit", "12.50").hasError("credit", "Geben Sie eine Zahl ein, etwa 1.234,50.");
        ann.holds("since", "1.2.26").hasError("since", "Geben Sie ein Datum ein, etwa 31.12.2026.");
        assertThat(stored()).containsExactly("300.00", "", "");

        ann.type("credit", "1.234,50").type("since", "1.2.2026").type("seenAt", "2026-07-01", "9:00");
        tab.settle().press("Control+s").notifies("„Ann“ gespeichert.");
        ann.holds("credit", "1234,50").holds("since", "01.02.2026").holds("seenAt", "01.07.2026", "09:00");
        assertThat(stored()).containsExactly("1234.50", "2026-02-01", "2026-07-01T00:00:00Z");

        tab.open("customer").shows("1.234,50").shows("01.02.2026");
        Locator from = tab.page().locator("[data-filter=credit] input").first();
        from.fill("12.50");
        tab.press("Enter").shows("Geben Sie eine Zahl ein").isAt("customer");
        from.fill("1.000,5");
        tab.press("Enter").isAt("customer?credit__gte=1000.5");
    }

    @Test
    void plainPagesFollowTheBrowserUntilTheUserChooses() {
        site.insert("branch (id, name)", 1000, n -> "%d, 'more'".formatted(n + 2));
        assertThat(fetch(browser.tab(), "login", "de-CH,en;q=0.5")).contains("lang=\"de-CH\"", ">Anmelden<");
        assertThat(fetch(browser.tab(), "login", "fr-FR")).contains("lang=\"en\"", ">Sign in<");

        Tab tab = browser.admin();
        assertThat(fetch(tab, "_part/count/branch", "de")).contains("1.002");
        tab.open("_account");
        tab.choose(tab.page().getByLabel("Language and region"), "English (United Kingdom)");
        tab.button("Save").click();
        assertThat(tab.page().locator("html")).hasAttribute("lang", "en-GB");
        assertThat(fetch(tab, "", "de")).contains("lang=\"en-GB\"");
        assertThat(fetch(tab, "_part/count/branch", "de")).contains("1,002");
    }

    @Test
    void aPickerLinksToItsRowForTheKeyboardToo() {
        FormPage ann = browser.admin().form("customer/1").pick("branch", "south");
        Tab tab = ann.tab();
        ann.inputs("branch").focus();
        tab.press("Shift+Tab").hasFocusOn("Open “south” in a new tab");

        Page opened = tab.page().context().waitForPage(() -> tab.press("Enter"));

        assertThat(opened).hasURL(tab.home() + "branch/2");
        ann.holds("branch", "south");

        site.declare(Admin.of(Customer.class));
        FormPage bob = browser.tab().form("customer/2").holds("branch", "south");
        assertThat(bob.field("branch").locator("a")).hasCount(0);
    }

    private static String fetch(Tab tab, String path, String languages) {
        RequestOptions headers = RequestOptions.create()
                .setHeader("Accept-Language", languages)
                .setHeader("Accept", path.startsWith("_") ? "*/*" : "text/html");
        return tab.page().request().get(tab.home() + path, headers).text();
    }

    private void choose(String preference, String content) {
        site.sql("insert into inlay_preference (username, name, content) values ('admin', ?, ?)", preference, content);
    }

    private List<String> stored() {
        Row ann = site.admin().open(Customer.class, 1);
        return Stream.of("credit", "since", "seenAt")
                .map(field -> ann.value(field).text())
                .toList();
    }
}
