package dev.inlay.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Locator;

/** An inline, tabular or stacked. Rows are counted from 1 on the page that is showing. */
public record InlinePage(Tab tab, Locator area) {

    public Locator rows() {
        return area.locator("> .table > table > tbody > [data-row], > .stack > [data-row]");
    }

    public FormPage row(int number) {
        return new FormPage(tab, rows().nth(number - 1));
    }

    /** Adds a row, and returns it. */
    public FormPage add() {
        area.locator("> .inline-foot .add-row").click();
        tab.settle();
        return new FormPage(tab, rows().last());
    }

    /** Marks a row for removal, or takes the mark back. */
    public InlinePage toggleRemoval(int number) {
        row(number).area().locator(".remove-row").first().click();
        tab.settle();
        return this;
    }

    public InlinePage link(String choice) {
        tab.choose(area.locator("> .inline-foot .link-row input"), choice);
        return this;
    }

    public Locator handle(int number) {
        return row(number).area().locator(".handle").first();
    }

    /** Drags a row to the place of another. */
    public InlinePage drag(int number, int to) {
        handle(number).dragTo(handle(to));
        tab.settle();
        return this;
    }

    public InlinePage hasRows(int count) {
        assertThat(rows()).hasCount(count);
        return this;
    }

    /** Expects the pager's text, such as {@code 1–20 of 45}. */
    public InlinePage showsRange(String range) {
        assertThat(area.locator("> .inline-foot .pager .count")).hasText(range);
        return this;
    }
}
