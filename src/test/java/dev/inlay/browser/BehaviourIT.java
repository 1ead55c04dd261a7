package dev.inlay.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static dev.inlay.Admin.attribute;
import static dev.inlay.Operation.CHANGE;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.options.AriaRole;
import com.vaadin.flow.component.AbstractField;
import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.html.Span;
import dev.inlay.Action;
import dev.inlay.Admin;
import dev.inlay.Scope;
import dev.inlay.browser.Festival.Band;
import dev.inlay.browser.Festival.Gear;
import dev.inlay.browser.Festival.Genre;
import dev.inlay.browser.Festival.Rating;
import dev.inlay.browser.Festival.Stage;
import dev.inlay.support.TestSite;
import dev.inlay.vaadin.ValueWidget;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class BehaviourIT {
    @RegisterExtension
    final TestSite site = TestSite.of(Festival.class);

    @RegisterExtension
    final BrowserSite browser = BrowserSite.of(site);

    @BeforeEach
    void stock() {
        Festival.stock(site);
    }

    @Test
    void aTreeUnfoldsIsSearchedFlatAndRefusesACircle() {
        site.declare(Admin.of(Genre.class).fields("name", "parent").list("name").sort("name"));
        Tab tab = browser.admin();
        ListPage genres = tab.list("genre").lists("Folk", "Rock").counts("3 genres");

        tab.page()
                .locator("vaadin-grid-tree-toggle:not([leaf]):visible [part=toggle]")
                .click();
        genres.lists("Folk", "Rock", "Punk")
                .search("pun")
                .lists("Punk")
                .search("")
                .lists("Folk", "Rock");

        tab.follow("Rock").form().pick("parent", "Punk").saveInVain().hasError("parent", "below itself");
    }

    @Test
    void aWaitingChangeIsMarkedInATreeAndAWaitingRestoreLeavesItsRowDeleted() {
        site.sql("update band set deleted = true where id = 1");
        site.declare(
                Admin.of(Genre.class)
                        .fields("name", "parent")
                        .list("name")
                        .sort("name")
                        .needsApproval(CHANGE, "BOSS"),
                Admin.of(Band.class)
                        .fields("name")
                        .softDelete(attribute("deleted"))
                        .needsApproval(CHANGE, "BOSS"));
        Tab tab = browser.admin().open("band/1").click("Restore").notifies("waits for approval");

        tab.shows("you asked to restore this record").follow("Show request").shows("Waiting");
        assertThat(site.rows("select id from band where deleted")).containsExactly("1");

        tab.follow("Genres").follow("Rock").form().type("name", "Roll");
        tab.click("Save").notifies("waits for approval").list().lists("Folk", "Rock");
        Locator marked = tab.page().locator("vaadin-grid-tree-toggle:has(.pending-mark):visible");
        assertThat(marked).hasText("Rock");
        assertThat(marked.getByRole(AriaRole.IMG)).hasAccessibleName("A change waits for approval");
    }

    @Test
    void aSoftlyDeletedRowLeavesTheListAndIsRestoredFromTheDeletedOnes() {
        site.declare(
                Admin.of(Band.class).fields("name").list("name").filters("name").softDelete(attribute("deleted")));
        Tab tab = browser.admin();

        tab.open("band/1")
                .click("Delete")
                .shows("This can be undone from the list of deleted bands.")
                .confirm("Delete")
                .list()
                .lists("Moths");
        tab.page().getByLabel("Deleted").check();
        tab.isAt("band?_deleted=true").list().lists("Owls");
        tab.follow("Owls").click("Restore").notifies("Restored").form().holds("name", "Owls");

        assertThat(site.rows("select name from band where deleted")).isEmpty();
    }

    @Test
    void aDuplicateStartsAsACopyWithItsRowsAndLinks() {
        site.declare(Admin.of(Band.class)
                .fields("name")
                .tabular("songs", songs -> songs.fields("title").reorderBy(attribute("place")))
                .tabular("genres", genres -> genres.fields("name"))
                .duplicable());
        FormPage copy = browser.admin()
                .open("band/1")
                .follow("Duplicate")
                .isAt("band/new?from=1")
                .form();

        copy.holds("name", "Owls")
                .type("name", "Owls II")
                .inline("songs")
                .hasRows(3)
                .toggleRemoval(2);
        copy.save();

        assertThat(site.rows("select title from song where band_id > 2 order by place"))
                .containsExactly("Dusk", "Dawn");
        assertThat(site.rows("select genre_id from band_genre")).containsExactly("1", "1");
        assertThat(site.rows("select count(*) from song where band_id = 1")).containsExactly("3");
    }

    @Test
    void anActionIsOfferedWhileItAppliesAndWaitsForUnsavedWork() {
        site.declare(Admin.of(Band.class)
                .fields("name", "city")
                .action(Action.<Band>of("Send on tour", (band, user) -> band.city = "Ghent")
                        .when(Scope.is("city", "Leeds"))));
        FormPage band = browser.admin().form("band/1");
        Locator button = band.tab().button("Send on tour");
        assertThat(button).hasCount(0);

        band.type("city", "Leeds")
                .save()
                .type("name", "Barn owls")
                .tab()
                .click("Send on tour")
                .shows("Save first");
        band.save().tab().click("Send on tour").notifies("Saved");

        band.holds("city", "Ghent").holds("name", "Barn owls");
        assertThat(button).hasCount(0);
    }

    @Test
    void addingAsksForTheSubtypeAndTheListShowsIt() {
        site.declare(Admin.of(Gear.class).fields("name").list("name"));
        Tab tab = browser.admin().open("gear/new").shows("What kind of gear?").follow("Amp");

        FormPage amp = tab.form().type("name", "Stack").type("watts", "50");
        assertThat(amp.field("strings")).hasCount(0);
        amp.save().holds("watts", "50");

        tab.list("gear").hasRows("Stack|Amp");
    }

    @Test
    void anyKeySurvivesTheUrlAndIsEditableOnlyOnCreate() {
        site.declare(Admin.of(Stage.class));
        Tab tab = browser.admin();

        tab.form("stage/new")
                .type("site", "a/b, 50%;?#")
                .type("code", "..\\ü~")
                .type("name", "Main")
                .save();

        FormPage stage = tab.reload().form().holds("name", "Main");
        assertThat(stage.field("site")).containsText("a/b, 50%;?#");
        assertThat(stage.inputs("site")).hasCount(0);
        tab.open("stage").follow("Main").form().type("name", "Tent").save();
        assertThat(site.rows("select site, code, name from stage")).containsExactly("a/b, 50%;?#|..\\ü~|Tent");
    }

    @Test
    void aWidgetShowsAndEditsItsType() {
        site.sql("update band set rating = 2 where id = 1");
        site.declare(Admin.of(Band.class).fields("name", "rating").list("name", "rating"));
        browser.use(new StarsWidget());
        Tab tab = browser.admin();

        tab.list("band").hasRows("Moths|—", "Owls|**");
        tab.form("band/1").holds("rating", "**").pick("rating", "***").save();

        assertThat(site.rows("select rating from band where id = 1")).containsExactly("3");
    }

    private static final class StarsWidget implements ValueWidget<Rating> {
        @Override
        public Class<Rating> type() {
            return Rating.class;
        }

        @Override
        public Component render(Rating rating) {
            return new Span("*".repeat(rating.stars()));
        }

        @Override
        public AbstractField<?, Rating> editor() {
            ComboBox<Rating> input = new ComboBox<>();
            input.setItems(new Rating(1), new Rating(2), new Rating(3));
            input.setItemLabelGenerator(rating -> "*".repeat(rating.stars()));
            return input;
        }
    }
}
