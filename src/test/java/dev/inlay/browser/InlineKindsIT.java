package dev.inlay.browser;

import static dev.inlay.Admin.attribute;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.assertions.PlaywrightAssertions;
import dev.inlay.Admin;
import dev.inlay.AdminBuilder;
import dev.inlay.browser.Festival.Band;
import dev.inlay.browser.Festival.Genre;
import dev.inlay.browser.Festival.Question;
import dev.inlay.support.TestSite;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class InlineKindsIT {
    @RegisterExtension
    final TestSite site = TestSite.of(Festival.class);

    @RegisterExtension
    final BrowserSite browser = BrowserSite.of(site);

    @BeforeEach
    void stock() {
        Festival.stock(site);
    }

    @Test
    void aManyToManyInlineLinksEditsCreatesAndUnlinksInOneSave() {
        site.declare(band().tabular("genres", genres -> genres.fields("name")), Admin.of(Genre.class));
        FormPage band = browser.admin().form("band/1");
        InlinePage genres = band.inline("genres");

        genres.toggleRemoval(1).link("Punk").row(2).type("name", "Post-punk");
        genres.add().type("name", "Ska");
        band.save();

        assertThat(genresOf(1)).containsExactly("Post-punk", "Ska");
        assertThat(site.rows("select name from genre order by name"))
                .containsExactly("Folk", "Post-punk", "Rock", "Ska");
    }

    @Test
    void aCollapsedInlineOpensAndLinksEachStoredRowThatHasAScreen() {
        site.declare(
                Admin.of(Festival.Band.class)
                        .exclude("phones", "photo", "rider", "riderName")
                        .tabular("songs", songs -> songs.collapsed().reorderBy(attribute("place")))
                        .stacked("genres", genres -> genres.exclude("parent"))
                        .tabular("gear", gear -> {}),
                Admin.of(Festival.Song.class),
                Admin.of(Genre.class));
        site.insert("gear (id, dtype, band_id, name)", "1, 'Amp', 1, 'Stack'");
        FormPage band = browser.admin().form("band/1");
        InlinePage songs = band.inline("songs");

        PlaywrightAssertions.assertThat(songs.area()).isHidden();
        band.area().locator("summary").click();
        songs.add();

        assertThat(band.area().locator("a.open-row").all())
                .extracting(link -> link.getAttribute("href"))
                .containsExactly("song/1", "song/2", "song/3", "genre/1");
        assertThat(band.area()
                        .locator("[data-inline=phones], [data-field=photo], [data-field=parent]")
                        .count())
                .isZero();
    }

    @Test
    void aManyToManyInlineWorksFromTheInverseSide() {
        site.declare(Admin.of(Genre.class).fields("name").tabular("bands", bands -> bands.fields("name", "city")));
        FormPage folk = browser.admin().form("genre/1");

        folk.inline("bands").toggleRemoval(1).link("Moths");
        folk.save().inline("bands").hasRows(1).row(1).holds("name", "Moths");

        assertThat(site.rows("select band_id, genre_id from band_genre")).containsExactly("2|1");
    }

    @Test
    void anEditedRowThatSomeoneElseUnlinkedIsLinkedAgainAndNotCopied() {
        site.declare(band().tabular("genres", genres -> genres.fields("name")));
        FormPage band = browser.admin().form("band/1");
        band.inline("genres").row(1).type("name", "Folk rock");
        site.sql("delete from band_genre");

        band.saveInVain().inline("genres").toggleRemoval(1);
        band.save();

        assertThat(site.rows("select id, name from genre join band_genre on genre_id = id"))
                .containsExactly("1|Folk rock");
    }

    @Test
    void aOneToOneIsAddedChangedAndRemovedInTheParentsForm() {
        site.declare(band().oneToOne(attribute("contract")));
        FormPage band = browser.admin().form("band/1");
        InlinePage contract = band.inline("contract");

        contract.add().type("fee", "100");
        band.save();
        List<String> key = site.rows("select id from contract");
        assertThat(contract.area().locator(".add-row").count()).isZero();
        contract.row(1).type("fee", "200").save();
        assertThat(site.rows("select id, band_id, fee from contract")).containsExactly(key.getFirst() + "|1|200");

        contract.toggleRemoval(1);
        band.save();
        assertThat(site.rows("select id from contract")).isEmpty();
    }

    @Test
    void embeddedValuesAreEditedAddedAndReordered() {
        site.insert("band_phone (band_id, place, label, digits)", "1, 0, 'van', '1'", "1, 1, 'home', '2'");
        site.declare(band().tabular("phones", phones -> {}));
        FormPage band = browser.admin().form("band/1");
        InlinePage phones = band.inline("phones");

        phones.row(2).type("digits", "22");
        phones.add().type("label", "agent");
        phones.drag(3, 1);
        band.save();

        assertThat(site.rows("select label, digits from band_phone order by place"))
                .containsExactly("agent|null", "van|1", "home|22");
    }

    @Test
    void rowsAreReorderedByDragAndByKeyboardAcrossPages() {
        site.insert("song (band_id, title, place)", 18, number -> "1, 'Song %d', %d".formatted(number + 3, number + 3));
        site.declare(band().tabular("songs", songs -> songs.fields("title").reorderBy(attribute("place"))));
        FormPage band = browser.admin().form("band/1");
        InlinePage songs = band.inline("songs");

        songs.drag(1, 3).row(3).holds("title", "Dusk");
        songs.handle(20).focus();
        band.tab().press("ArrowDown").hasFocusOn("Move row 21");
        songs.showsRange("21–21 of 21").row(1).holds("title", "Song 20");
        band.save();

        assertThat(site.rows("select title from song where band_id = 1 order by place"))
                .startsWith("Night", "Dawn", "Dusk", "Song 4")
                .endsWith("Song 19", "Song 21", "Song 20");
        band.tab().open("band/1/history").shows("Reordered");
        PlaywrightAssertions.assertThat(
                        band.tab().page().getByLabel("New order").locator(".place"))
                .hasText(new String[] {"Night", "Dawn", "Dusk", "Song 21", "Song 20"});
    }

    @Test
    void someoneElsesOrderIsNotReplacedUnasked() {
        site.declare(band().tabular("songs", songs -> songs.fields("title").reorderBy(attribute("place"))));
        FormPage band = browser.admin().form("band/1");
        band.inline("songs").drag(1, 2);
        site.sql("update song set place = 0 where title = 'Dawn'");

        band.saveInVain().tab().shows("Someone else reordered these rows").click("Keep my order");
        band.save();

        assertThat(site.rows("select title from song where band_id = 1 order by place"))
                .containsExactly("Night", "Dusk", "Dawn");
    }

    @Test
    void nestedRowsAreSavedWithANewParentAndShowTheirOwnErrors() {
        site.declare(band().stacked("songs", songs -> songs.fields("title").tabular("solos", solos -> {})));
        FormPage band = browser.admin().form("band/new").type("name", "Foxes");
        FormPage song = band.inline("songs").add().type("title", "Den");
        song.inline("solos").add();

        band.saveInVain();
        song.holds("title", "Den")
                .inline("solos")
                .row(1)
                .hasError("player", "required")
                .type("player", "Ida");
        band.save();

        assertThat(
                        site.rows(
                                "select name, title, player from band join song on band_id = band.id join solo on song_id = song.id"))
                .containsExactly("Foxes|Den|Ida");
    }

    @Test
    void aRowThatSomeoneElseDeletedIsPutBackWithItsOwnRows() {
        site.declare(band().stacked("songs", songs -> songs.fields("title").tabular("solos", solos -> {})));
        FormPage band = browser.admin().form("band/2");
        band.tab().click("Show solos");
        band.inline("solos").add().type("player", "Ida");
        site.sql("delete from song where band_id = 2");

        band.saveInVain().inline("songs").toggleRemoval(1);
        band.save();

        assertThat(site.rows("select band_id, title, player from song join solo on song_id = song.id"))
                .containsExactly("2|Lamp|Ida");
    }

    @Test
    void anInlineMixesSubtypesEachWithItsOwnFields() {
        site.insert("gear (id, dtype, band_id, name, watts)", "1, 'Amp', 1, 'Stack', 50");
        site.declare(band().tabular("gear", gear -> {}));
        FormPage band = browser.admin().form("band/1");

        band.holds("watts", "50").tab().click("Add guitar");
        band.inline("gear").row(2).type("name", "Red one");
        band.type("strings", "12").type("watts", "100").save();

        assertThat(site.rows("select dtype, name, strings, watts from gear order by dtype"))
                .containsExactly("Amp|Stack|null|100", "Guitar|Red one|12|null");
    }

    @Test
    void theEditorOfAValueFollowsTheChosenAttribute() {
        site.insert("question (id, name, dated)", "1, 'Members', false", "2, 'Founded', true");
        site.declare(band().tabular(
                        "facts",
                        facts -> facts.typedBy(attribute("answer"), attribute("question"), Question::answerType)));
        FormPage band = browser.admin().form("band/1");
        FormPage fact = band.inline("facts").add().pick("question", "Members").type("answer", "four");

        band.saveInVain();
        fact.hasError("answer", "whole number").pick("question", "Founded");
        assertThat(fact.field("answer").evaluate("field => field.localName")).isEqualTo("vaadin-date-picker");
        fact.type("answer", "2019-05-01").save();

        assertThat(site.rows("select question_id, answer from fact")).containsExactly("2|2019-05-01");
    }

    private static AdminBuilder<Band> band() {
        return Admin.of(Band.class).fields("name");
    }

    private List<String> genresOf(int band) {
        return site.rows("select name from genre join band_genre on genre_id = id where band_id = %d order by name"
                .formatted(band));
    }
}
