package dev.inlay.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The demo's forms follow what is typed, before anything is saved. */
class LiveFormIT {

    @RegisterExtension
    final DemoSite demo = new DemoSite();

    @RegisterExtension
    final BrowserSite browser = BrowserSite.withoutSite();

    @Test
    void anOrderIsPricedAndSummedAsItIsTyped() {
        Tab tab = demo.as(browser, "admin");
        FormPage order = tab.form("sales-order/new");
        assertThat(order.field("total")).containsText("0.00");
        FormPage line = order.inline("lines").row(1).pick("book", "The Bridge of Dunscar");
        line.holds("unitPrice", "10.99");
        assertThat(order.field("total")).containsText("10.99");

        line.inputs("quantity").selectText();
        tab.type("3");
        assertThat(line.field("amount")).hasText("32.97 EUR");
        tab.press("Tab").type("10");
        assertThat(order.field("total")).containsText("30.00");
        assertThat(line.inputs("unitPrice")).isFocused();

        FormPage second = order.inline("lines").add();
        assertThat(order.field("total")).containsText("30.00");
        String other = demo.value("select title from book where id = 2");
        second.pick("book", other).type("quantity", "0").hasError("quantity", "greater than 0");
        second.type("quantity", "2").type("unitPrice", "1.25");
        line.pick("book", other).holds("unitPrice", demo.value("select list_price from book where id = 2"));
        line.type("unitPrice", "4");
        assertThat(order.field("total")).containsText("14.50");
        assertThat(tab.page().locator(".running-total .value")).hasText("14.50 EUR");
        order.pick("currency", "CHF");
        assertThat(tab.page().locator(".running-total .value")).hasText("14.50 CHF");
        assertThat(line.field("unitPrice").locator(".unit")).hasText("CHF");
        assertThat(tab.page().locator(".running-total")).isInViewport();

        order.pick("customer", "Bellweather Booksellers").save();
        Assertions.assertThat(demo.value("select total from sales_order where id = (select max(id) from sales_order)"))
                .isEqualTo("14.50");
    }

    @Test
    void aPercentageIsTypedAsItIsShownAndAWidgetDrawsAComputedValue() {
        Tab tab = demo.as(browser, "admin");

        FormPage book = tab.form("book/3");
        assertThat(book.field("supply").locator("meter")).isVisible();
        book.holds("vatRate", "7.0").type("vatRate", "5.5 %").save();

        Assertions.assertThat(demo.value("select vat_rate from book where id = 3"))
                .isEqualTo("0.055");
    }

    @Test
    void aFieldFollowsItsConditionAndATabShowsWhereTheProblemIs() {
        Tab tab = demo.as(browser, "admin");
        String id = demo.value("select min(id) from sales_order where status = 'CONFIRMED'");
        FormPage order = tab.form("sales-order/" + id);
        tab(tab, "Shipments").click();
        FormPage shipment = order.inline("shipments").add().type("instructions", "Ring twice");

        shipment.pick("carrier", "Post");
        assertThat(shipment.field("instructions")).isHidden();
        shipment.pick("carrier", "Freight").holds("instructions", "Ring twice").type("instructions", "");
        shipment.hasError("instructions", "required");
        tab(tab, "Lines").click();
        assertThat(tab(tab, "Shipments").getByLabel("Has a problem")).isVisible();
        assertThat(shipment.area()).isHidden();

        order.saveInVain();
        tab.hasFocusOn("Instructions").type("Forklift needed");
        assertThat(tab(tab, "Shipments").getByLabel("Has a problem")).isHidden();
        order.save();
        shipment.holds("instructions", "Forklift needed");
    }

    @Test
    void aCollapsedSectionOpensForItsProblem() {
        Tab tab = demo.as(browser, "admin");
        FormPage book = tab.form("book/4");
        assertThat(book.field("isbn")).isHidden();

        Locator heading = tab.page().locator("summary", new Page.LocatorOptions().setHasText("Edition"));
        heading.click();
        book.type("isbn", "");
        heading.click();
        assertThat(heading.getByLabel("Has a problem")).isVisible();

        book.saveInVain().hasError("isbn", "required");
        tab.hasFocusOn("ISBN");
    }

    private static Locator tab(Tab tab, String name) {
        return tab.page().getByRole(AriaRole.TAB, new Page.GetByRoleOptions().setName(name));
    }
}
