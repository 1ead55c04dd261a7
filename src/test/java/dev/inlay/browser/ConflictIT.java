package dev.inlay.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Admin;
import dev.inlay.support.Shop;
import dev.inlay.support.Shop.Invoice;
import dev.inlay.support.TestSite;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ConflictIT {

    @RegisterExtension
    final TestSite site = TestSite.of(Shop.class);

    @RegisterExtension
    final BrowserSite browser = BrowserSite.of(site);

    @Test
    void twoTabsSettleEveryContestedFieldAtOnceAndLoseNoTyping() {
        Shop.stock(site);
        site.declare(Admin.of(Invoice.class).tabular(Invoice::getLines));
        FormPage mine = browser.admin().form("invoice/1").type("reference", "N-mine");
        mine.inline("lines").row(2).type("quantity", "7").type("code", "kept");
        FormPage theirs = browser.tab().form("invoice/1").type("reference", "N-theirs");
        theirs.inline("lines").row(2).type("quantity", "5");
        theirs.save();

        Tab tab = mine.saveInVain().tab().shows("Lines, row 2");
        tab.conflicts().shows("reference", "N-1", "N-theirs", "N-mine").shows("quantity", "2", "5", "7");
        tab.conflicts()
                .choose("reference", "Theirs")
                .save()
                .shows("Choose one of the two.")
                .click("Cancel");
        mine.holds("reference", "N-mine")
                .inline("lines")
                .row(2)
                .holds("quantity", "7")
                .holds("code", "kept");
        assertThat(stored()).containsExactly("N-theirs|5|b");

        site.sql("update line set quantity = 6 where id = 2");
        tab.click("Compare the versions")
                .conflicts()
                .choose("reference", "Theirs")
                .choose("quantity", "Mine")
                .save();
        assertThat(tab.page().locator("[data-conflict]")).hasCount(1);
        tab.conflicts()
                .shows("quantity", "5", "6", "7")
                .choose("quantity", "Mine")
                .save()
                .isAt("invoice");
        assertThat(stored()).containsExactly("N-theirs|7|kept");
    }

    private List<String> stored() {
        return site.rows(
                "select reference, quantity, code from line join invoice on invoice.id = invoice_id where line.id = 2");
    }
}
