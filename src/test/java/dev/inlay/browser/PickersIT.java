package dev.inlay.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static dev.inlay.Admin.attribute;
import static dev.inlay.Operation.CHANGE;
import static dev.inlay.Operation.VIEW;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import dev.inlay.Admin;
import dev.inlay.browser.Festival.Band;
import dev.inlay.browser.Festival.Genre;
import dev.inlay.browser.Festival.Slot;
import dev.inlay.browser.Festival.Song;
import dev.inlay.support.TestSite;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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
    void aMultiSelectWithThousandsOfRowsDrawsFewAndWritesOnlyTheDifference() {
        site.insert("genre (id, name)", 3_000, number -> "%d, 'Style %04d'".formatted(number + 10, number));
        site.sql("insert into band_genre (band_id, genre_id) select 1, id from genre where id > 10");
        site.declare(Admin.of(Band.class).fields("name", "genres"));
        FormPage band = browser.admin().form("band/1");

        assertThat(band.field("genres")
                        .locator("vaadin-multi-select-combo-box-chip")
                        .count())
                .isLessThan(20);
        band.pick("genres", "Rock").tab().press("Escape");
        List<String> sent = site.wire().record(band::save);

        assertThat(sent)
                .filteredOn(sql -> sql.matches("(insert into|delete from) band_genre.*"))
                .hasSize(1);
        assertThat(site.rows("select count(*) from band_genre")).containsExactly("3002");
    }

    @ParameterizedTest
    @CsvSource({
        "genre/1, [data-field=parent]",
        "band/1, [data-field=genres]",
        "band, [data-filter=genres]",
        "genre/2, [data-row] [data-field=genres]"
    })
    void aPickerFetchesMoreAsItIsScrolled(String screen, String picker) {
        site.insert("genre (name)", 120, "'Genre %03d'"::formatted);
        site.insert("band_genre (band_id, genre_id)", "2, 2");
        site.declare(
                Admin.of(Band.class).fields("genres").filters("genres"),
                Admin.of(Genre.class).fields("parent").tabular("bands", bands -> bands.fields("genres")));
        Tab tab = browser.admin().open(screen);

        tab.page().locator(picker + " [part~=toggle-button]").first().click();
        assertThat(tab.choices().first()).isVisible();
        assertThat(browser.received()).contains("Genre 001").doesNotContain("Genre 120");

        Locator scroller =
                tab.page().locator(":is(vaadin-combo-box-scroller, vaadin-multi-select-combo-box-scroller):visible");
        tab.page().waitForCondition(() -> {
            scroller.evaluate("list => list.scrollTop = list.scrollHeight");
            return tab.choices().allTextContents().contains("Genre 120");
        });
    }

    @Test
    void takingTheirValuesKeepsBothOfTwoDependentFields() {
        site.insert("slot (id, band_id, opener_id)", "1, null, null");
        site.declare(Admin.of(Slot.class)
                .fields("band", "opener")
                .choices(attribute("opener"), attribute("band"), attribute("band")));
        FormPage slot = browser.admin().form("slot/1").pick("band", "Owls").pick("opener", "Dusk");
        site.sql("update slot set band_id = 2, opener_id = 4");

        ConflictsPage conflicts = slot.tab().click("Save and continue").conflicts();
        conflicts.choose("opener", "Theirs").choose("band", "Theirs").save().notifies("nothing to save");

        slot.holds("band", "Moths").holds("opener", "Lamp");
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
    void thePickerKeepsItsValueIfNothingIsAddedAfterAll() {
        site.declare(Admin.of(Genre.class).fields("name", "parent"));
        FormPage punk = browser.admin().form("genre/3");

        punk.inputs("parent").fill("Jazz");
        assertThat(punk.tab().choices()).hasCount(0);
        punk.tab().settle().offerToAdd().click();
        punk.tab().click("Cancel");

        punk.holds("parent", "Rock").tab().hasFocusOn("Parent").click("Save").notifies("nothing to save");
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
    void aRowAddedFromADependentPickerStartsOutMatching() {
        site.declare(
                Admin.of(Song.class),
                Admin.of(Slot.class)
                        .fields("band", "opener")
                        .choices(attribute("opener"), attribute("band"), attribute("band")));
        FormPage slot = browser.admin().form("slot/new").pick("band", "Moths");

        slot.inputs("opener").fill("Flame");
        assertThat(slot.tab().choices()).hasCount(0);
        slot.tab().settle().offerToAdd().click();
        slot.tab().click("Add song").notifies("Added");
        slot.holds("opener", "Flame").save();

        assertThat(site.rows("select song.band_id, title from slot join song on song.id = opener_id"))
                .containsExactly("2|Flame");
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
