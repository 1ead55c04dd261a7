package dev.inlay.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Download;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.FilePayload;
import dev.inlay.Admin;
import dev.inlay.Operation;
import dev.inlay.support.Clerk;
import dev.inlay.support.Shop;
import dev.inlay.support.Shop.Customer;
import dev.inlay.support.TestSite;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class TransferIT {

    @RegisterExtension
    final TestSite site = TestSite.of(Shop.class);

    @RegisterExtension
    final BrowserSite browser = BrowserSite.of(site);

    @BeforeEach
    void stock() {
        Shop.stock(site);
        site.declare(Admin.of(Customer.class).list("name", "city").allow("AUDITOR", Operation.VIEW));
    }

    @Test
    void aFileGoesFromUploadThroughRefusalAndQuestionToItsResult() throws IOException {
        Tab tab = browser.admin().open("customer").follow("Import");
        Locator rows = tab.page().locator(".outcome .row");

        upload(tab, "%PDF-1.7").shows("This is not a CSV, XLSX or JSON file.");
        upload(tab, "name,credit\nCy,lots\nDi,1\n").shows("1 row is refused");
        assertThat(rows).containsText(new String[] {"credit “lots”: This is not a number."});
        assertThat(tab.page().getByLabel("Which encoding does the file have?")).hasCount(0);
        Assertions.assertThat(download(tab, "Download the file with reasons")).contains("Cy,lots", "Di,1");

        upload(tab, "ID;Name;Ort;Since\n1;Ann;<b>Tromsø</b>;\n;Cy;Paris;03/04/2026\n")
                .shows("What does “03/04/2026”");
        tab.click("April 3, 2026 (day first)").shows("All rows are in order");
        Locator encoding = tab.page().getByLabel("Which encoding does the file have?");
        assertThat(encoding).hasValue("Tromsø (UTF-8)");
        tab.choose(encoding, "TromsÃ¸ (windows-1252)");
        tab.shows("The file was read as windows-1252.").choose(encoding, "Tromsø (UTF-8)");
        tab.choose(tab.page().getByLabel("Ort", new Page.GetByLabelOptions().setExact(true)), "City");
        assertThat(rows).containsText(new String[] {"Oslo → <b>Tromsø</b>", "Paris"});
        Assertions.assertThat(site.rows("select id from customer")).hasSize(3);

        tab.click("Import 2 customers").shows("Imported 2 customers.");
        Assertions.assertThat(site.rows("select city, since from customer where name in ('Ann', 'Cy') order by id"))
                .containsExactly("<b>Tromsø</b>|null", "Paris|2026-04-03");

        upload(tab.click("Import another file").settle(), "name,credit\nDi,lots\nEd,some\nFay,1\nGus,-\n")
                .shows("3 rows are refused");
        tab.page().getByLabel("Correct credit in row 2").focus();
        tab.press("ControlOrMeta+a")
                .type("2")
                .press("Tab")
                .type("3")
                .press("Enter")
                .shows("1 row is refused");
        assertThat(tab.page().getByLabel("Correct credit in row 5")).isFocused();
        tab.click("Import the 3 valid rows").shows("Imported 3 customers. 1 refused row was left out.");
        Assertions.assertThat(download(tab, "Download refused rows"))
                .contains("Gus")
                .doesNotContain("Fay");
        Assertions.assertThat(site.rows("select credit from customer where name in ('Di', 'Ed', 'Fay') order by id"))
                .containsExactly("2.00", "3.00", "1.00");

        site.declare(Admin.of(Customer.class).needsApproval(Admin.attribute("credit"), "BOSS"));
        upload(tab.open("customer/_import"), "id,credit,city\n1,900,Oslo\n2,100,Bari\n")
                .shows("1 row would wait for an approval.");
        assertThat(rows).containsText(new String[] {"Needs approval", "Changed"});
        tab.click("Import 2 customers").shows("Imported 1 customer. 1 row waits for an approval");
    }

    @Test
    void aViewerExportsTheListAsItIsShownAndCannotImport() throws IOException {
        Tab tab = browser.as("audit", "AUDITOR").open("customer?q=a&sort=city");

        Assertions.assertThat(download(tab.click("Export"), "CSV"))
                .isEqualTo("ID,Name,City\n3,Amy,Bergen\n1,Ann,Oslo\n");
        assertThat(tab.page().getByLabel("Import")).hasCount(0);
        tab.open("customer/_import").shows("Not found");

        site.declare(Admin.of(Customer.class).allow("AUDITOR", Operation.VIEW).deny(Operation.EXPORT));
        tab.open("customer").shows("Ann");
        assertThat(tab.button("Views")).isVisible();
        assertThat(tab.button("Export")).hasCount(0);
    }

    private static Tab upload(Tab tab, String text) {
        tab.page()
                .locator("input[type=file]")
                .setInputFiles(new FilePayload("rows.csv", "text/csv", text.getBytes(StandardCharsets.UTF_8)));
        return tab;
    }

    private static String download(Tab tab, String button) throws IOException {
        Download download = tab.page().waitForDownload(() -> tab.button(button).click());
        return Clerk.text(Files.readAllBytes(download.path()));
    }
}
