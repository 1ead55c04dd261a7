package dev.inlay.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.options.AriaRole;

/** The dialog with the versions of the fields that two people have changed. */
public record ConflictsPage(Tab tab) {

    public ConflictsPage shows(String field, String before, String theirs, String mine) {
        assertThat(contested(field).locator(".value")).hasText(new String[] {before, theirs, mine});
        return this;
    }

    /** Chooses "Theirs" or "Mine". */
    public ConflictsPage choose(String field, String side) {
        contested(field)
                .getByRole(AriaRole.RADIO, new Locator.GetByRoleOptions().setName(side))
                .press("Space");
        tab.settle();
        return this;
    }

    public Tab save() {
        return tab.click("Save my choice");
    }

    private Locator contested(String field) {
        return tab.page().locator("[data-conflict='%s']".formatted(field));
    }
}
