package dev.inlay.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Locator;

/** The fields of a record, or of one row of an inline. */
public record FormPage(Tab tab, Locator area) {

    /** A row's own fields come before those of its inlines. */
    public Locator field(String name) {
        return area.locator("[data-field='%s']".formatted(name)).first();
    }

    public Locator inputs(String field) {
        return field(field).locator("input, textarea");
    }

    /** Replaces a field's text. A date with a time takes two. */
    public FormPage type(String field, String... texts) {
        for (int i = 0; i < texts.length; i++) {
            inputs(field).nth(i).fill(texts[i]);
            inputs(field).nth(i).blur();
        }
        return this;
    }

    public FormPage pick(String field, String choice) {
        tab.choose(inputs(field), choice);
        return this;
    }

    public FormPage holds(String field, String... texts) {
        for (int i = 0; i < texts.length; i++) {
            assertThat(inputs(field).nth(i)).hasValue(texts[i]);
        }
        return this;
    }

    public FormPage hasError(String field, String message) {
        assertThat(field(field).locator("> [slot=error-message], > .field-error"))
                .containsText(message);
        return this;
    }

    public InlinePage inline(String name) {
        return new InlinePage(tab, area.locator("[data-inline='%s']".formatted(name)));
    }

    /** Saves what must be accepted, and stays on the form. */
    public FormPage save() {
        tab.click("Save and continue").notifies("Saved “");
        return this;
    }

    /** Saves what must be refused. */
    public FormPage saveInVain() {
        tab.click("Save").shows("Nothing was saved");
        return this;
    }
}
