package dev.inlay.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static dev.inlay.Admin.attribute;
import static dev.inlay.Operation.CHANGE;
import static dev.inlay.Operation.VIEW;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Admin;
import dev.inlay.browser.Festival.Band;
import dev.inlay.browser.Festival.Genre;
import dev.inlay.browser.Festival.Slot;
import dev.inlay.support.TestSite;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class PickersIT {
    @RegisterExtension
    final TestSite site = TestSite.of(Festival.class);

    @RegisterExtension
    final BrowserSite browser = BrowserSite.of(site);

    @BeforeEach
    void stock() {
        Festival.stock(site);
    }

    @Test
    void aMultiSelectSearchesLinksAndUnlinksAndItsListFiltersByIt() {
        site.declare(Admin.of(Band.class)
                .fields("name", "genres")
                .list("name", "genres")
                .filters("genres"));
        Tab tab = browser.admin();
        FormPage band = tab.form("band/1");

        band.pick("genres", "Rock").pick("genres", "Punk").tab().press("Escape");
        band.field("genres")
                .locator("vaadin-multi-select-combo-box-chip[title=Folk] [part=remove-button]")
                .click();
        band.save();

        assertThat(site.rows("select genre_id from band_genre order by 1")).containsExactly("2", "3");
        tab.list("band").choose("genres", "Punk").hasRows("Owls|Punk, Rock");
    }

    @Test
    void aMissingRowIsAddedFromThePickerWithoutLosingTheForm() {
        site.declare(Admin.of(Genre.class).fields("name", "parent"));
        FormPage punk = browser.admin().form("genre/3").type("name", "Bebop");
        Tab tab = punk.tab();

        punk.inputs("parent").fill("Jazz");
        assertThat(tab.choices()).hasCount(0);
        tab.settle().offerToAdd().click();
        FormPage dialog = new FormPage(tab, tab.page().locator(".add-dialog .record-body"));
        dialog.holds("name", "Jazz").type("name", "");
        tab.click("Add genre");
        dialog.hasError("name", "required").type("name", "Jazz");
        tab.click("Add genre").notifies("Added “Jazz”");
        assertThat(dialog.area()).hasCount(0);
        punk.holds("parent", "Jazz").holds("name", "Bebop").save();

        assertThat(site.rows("select g.name, p.name from genre g join genre p on p.id = g.parent_id"))
                .containsExactly("Bebop|Jazz");
    }

    @Test
    void addingIsNotOfferedToThoseWhoMayNot() {
        site.declare(Admin.of(Genre.class).fields("name", "parent").allow("CLERK", VIEW, CHANGE));
        FormPage punk = browser.as("cleo", "CLERK").form("genre/3");

        punk.inputs("parent").fill("Fo");

        assertThat(punk.tab().choices()).hasText(new String[] {"Folk"});
        assertThat(punk.tab().offerToAdd()).hasCount(0);
    }

    @Test
    void aDependentPickerFollowsTheOtherField() {
        site.declare(Admin.of(Slot.class)
                .fields("band", "opener")
                .choices(attribute("opener"), attribute("band"), attribute("band")));
        FormPage slot = browser.admin().form("slot/new").pick("band", "Owls").pick("opener", "Dusk");

        slot.pick("band", "Moths").holds("opener", "").inputs("opener").click();

        assertThat(slot.tab().choices()).hasText(new String[] {"Lamp"});
        slot.pick("opener", "Lamp").save();
        assertThat(site.rows("select band_id, opener_id from slot")).containsExactly("2|4");
    }

    @Test
    void aReferenceToOneOfSeveralTypesIsPickedByTypeAndThenByRow() {
        site.declare(Admin.of(Slot.class).fields("topic").list("id", "topic"));
        Tab tab = browser.admin();
        FormPage slot = tab.form("slot/new");

        tab.choose(slot.inputs("topic").first(), "Genre")
                .choose(slot.inputs("topic").last(), "Punk");
        slot.save().holds("topic", "Genre", "Punk");

        assertThat(site.rows("select topic_type, topic_id from slot")).containsExactly("genre|3");
        tab.open("slot").shows("Punk");
    }
}
