package dev.inlay.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import dev.inlay.Admin;
import dev.inlay.AdminBuilder;
import dev.inlay.InlineBuilder;
import dev.inlay.support.Shop;
import dev.inlay.support.Shop.Invoice;
import dev.inlay.support.Shop.Line;
import dev.inlay.support.Shop.Parcel;
import dev.inlay.support.TestSite;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InlinesIT {
    @RegisterExtension
    final TestSite site = TestSite.of(Shop.class);

    @RegisterExtension
    final BrowserSite browser = BrowserSite.of(site);

    @BeforeEach
    void stock() {
        Shop.stock(site);
        declare("tabular");
    }

    @ParameterizedTest
    @ValueSource(strings = {"tabular", "stacked"})
    void rowsAreEditedRemovedRestoredAndAddedWithTheKeyboardAlone(String style) {
        declare(style);
        Tab tab = browser.admin().open("invoice/1");

        tabTo(tab, "[data-row='0'] [data-field=quantity] input").type("5");
        tabTo(tab, "[data-row='0'] .remove-row").press("Enter").hasFocusOn("Undo removal of row 1");
        tab.press("Space").hasFocusOn("Remove row 1");
        tabTo(tab, "[data-row='1'] .remove-row").press("Enter").hasFocusOn("Undo removal of row 2");
        tabTo(tab, ".add-row").press("Enter").type("wa");
        assertThat(tab.choices()).hasText(new String[] {"Wax"});
        tab.press("ArrowDown", "Enter", "Tab").type("9").press("Control+s").notifies("Saved");

        assertThat(lines()).containsExactly("1|5|a", "3|9|null");
    }

    @ParameterizedTest
    @ValueSource(strings = {"tabular", "stacked"})
    void anErrorOnAnotherPageIsShownOnItsRowAndAllTypingIsKept(String style) {
        declare(style);
        grow(45);
        FormPage invoice = browser.admin().form("invoice/1").type("reference", "N-9");
        InlinePage lines = invoice.inline("lines");
        lines.row(2).type("quantity", "0").type("code", "typed").tab().click("Last page");
        lines.row(5).type("quantity", "44");

        invoice.saveInVain().holds("reference", "N-9");

        lines.row(2).hasError("quantity", "1").holds("quantity", "0").holds("code", "typed");
        assertThat(lines()).doesNotContain("1|44|null");
        lines.row(2).type("quantity", "3").tab().click("Last page");
        lines.row(5).holds("quantity", "44").save();
        assertThat(lines()).hasSize(45).contains("2|3|typed").endsWith("1|44|null");
    }

    @Test
    void aNewParentSavesWithARowThatKeepsItsDefaults() {
        FormPage invoice = browser.admin().form("invoice/new").type("reference", "N-2");

        invoice.inline("lines").add().holds("quantity", "1").save();

        assertThat(site.rows(
                        "select quantity from line l join invoice i on i.id = l.invoice_id where reference = 'N-2'"))
                .containsExactly("1");
    }

    @Test
    void allRowsCanBeRemovedAndAreNotValidated() {
        FormPage invoice = browser.admin().form("invoice/1");
        invoice.inline("lines").row(1).type("quantity", "nonsense");

        invoice.inline("lines").toggleRemoval(1).toggleRemoval(2);
        invoice.save().tab().shows("No lines.");

        assertThat(lines()).isEmpty();
    }

    @Test
    void theLimitsOnRowsAreExplained() {
        site.declare(Admin.of(Invoice.class)
                .tabular(Invoice::getLines, lines -> lines.atLeast(2).atMost(2)));
        FormPage invoice = browser.admin().form("invoice/1");
        assertThat(invoice.tab().button("Add line")).isDisabled();

        invoice.inline("lines").toggleRemoval(1);

        invoice.saveInVain().tab().shows("There must be at least 2");
        assertThat(lines()).hasSize(2);
    }

    @Test
    void aRowThatWasDeletedMeanwhileIsReportedAndCanBeAddedAnew() {
        FormPage invoice = browser.admin().form("invoice/1");
        invoice.inline("lines").row(2).type("quantity", "8");
        site.sql("delete from line where id = 2");

        invoice.saveInVain().tab().shows("This line is no longer there.").click("Undo removal of row 2");
        invoice.save();

        assertThat(lines()).containsExactly("1|1|a", "2|8|b");
    }

    @Test
    void aNestedInlineOpensWhenAskedAndSavesWithTheRest() {
        site.declare(Admin.of(Invoice.class)
                .stacked(Invoice::getLines, lines -> lines.tabular(Parcel.class, parcels -> {})));
        FormPage invoice = browser.admin().form("invoice/2");
        invoice.tab().click("Show parcels").click("Add parcel");
        FormPage line = invoice.inline("lines").row(1);

        invoice.saveInVain();
        line.hasError("label", "required").type("label", "Box").save().holds("label", "Box");

        assertThat(site.rows("select line_id, label from parcel")).containsExactly("3|Box");
    }

    @Test
    void aThousandRowsDrawOnePageWithTheStatementsOfTwenty() {
        Tab tab = browser.admin().open("parcel");
        grow(20);
        List<String> few =
                site.wire().record(() -> tab.form("invoice/1").inline("lines").hasRows(20));
        grow(1000);
        List<String> many = site.wire()
                .record(() -> tab.form("invoice/1").inline("lines").hasRows(20).showsRange("1–20 of 1,000"));

        assertThat(many).hasSameSizeAs(few).hasSizeBetween(1, 12);
        tab.form().inline("lines").add().holds("quantity", "1");
        tab.form().inline("lines").hasRows(1).showsRange("1,001–1,001 of 1,001");
    }

    @Test
    void aListTakesAFewStatementsHoweverLongItIs() {
        Tab tab = browser.admin();
        IntFunction<List<String>> opening = rows -> {
            site.sql("delete from invoice where id > 2");
            site.insert("invoice (id, reference, customer_id)", rows - 2, n -> "%d, 'X', 1".formatted(n + 2));
            return site.wire()
                    .record(() -> tab.list("invoice")
                            .counts(String.format(Locale.ENGLISH, "%,d invoices", rows))
                            .tab()
                            .settle());
        };

        // The first page after signing in also reads the user's preferences.
        tab.open("invoice");
        List<String> short20 = opening.apply(20);
        List<String> long200 = opening.apply(200);
        List<String> long1000 = opening.apply(1000);

        assertThat(long1000).hasSameSizeAs(long200).hasSizeBetween(1, 5);
        assertThat(short20).hasSizeBetween(1, long1000.size());
    }

    @Test
    void aPickerAsksForItsChoicesOnlyWhenItIsOpened() {
        FormPage invoice = browser.admin().form("invoice/1");

        List<String> focusing = site.wire().record(() -> {
            invoice.inputs("product").focus();
            invoice.tab().press("Tab");
        });
        assertThat(focusing).isEmpty();
        assertThat(browser.received()).contains("Skis").doesNotContain("Wax");

        invoice.inputs("product").click();
        assertThat(invoice.tab().choices()).hasText(new String[] {"Olives", "Skis", "Wax"});
    }

    private void declare(String style) {
        Consumer<InlineBuilder<Line>> fields = lines -> lines.fields("product", "quantity", "code");
        AdminBuilder<Invoice> invoices = Admin.of(Invoice.class).list("reference", "customer");
        site.declare(
                style.equals("tabular")
                        ? invoices.tabular(Invoice::getLines, fields)
                        : invoices.stacked(Invoice::getLines, fields));
    }

    private void grow(int rows) {
        site.sql("delete from line where id > 3");
        site.insert("line (id, invoice_id, product_id, quantity)", rows - 2, n -> "%d, 1, 1, 1".formatted(n + 3));
    }

    private List<String> lines() {
        return site.rows("select product_id, quantity, code from line where invoice_id = 1 order by id");
    }

    private static Tab tabTo(Tab tab, String selector) {
        Locator focused = tab.page().locator(selector + ":focus");
        for (int presses = 0; presses < 40 && focused.count() == 0; presses++) {
            tab.page().keyboard().press("Tab");
        }
        assertThat(focused).hasCount(1);
        return tab;
    }
}
