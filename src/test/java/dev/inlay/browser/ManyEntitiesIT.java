package dev.inlay.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Locator;
import dev.inlay.Admin;
import dev.inlay.AdminBuilder;
import dev.inlay.Operation;
import dev.inlay.support.TestSite;
import jakarta.persistence.Entity;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ManyEntitiesIT {

    @RegisterExtension
    final TestSite site = TestSite.of(Zoo.class);

    @RegisterExtension
    final BrowserSite browser = BrowserSite.of(site);

    private final List<String> asked = new CopyOnWriteArrayList<>();

    @BeforeEach
    void declare() {
        site.insert("warden (id, name)", "1, 'Zoe'");
        site.insert("zebra (id, name, warden_id)", "1, 'Zora', 1");
        site.declare(Stream.of(Zoo.class.getDeclaredClasses())
                .filter(type -> type.isAnnotationPresent(Entity.class))
                .map(type -> Admin.of(type).allow("GUIDE", Operation.VIEW))
                .toArray(AdminBuilder<?>[]::new));
    }

    @Test
    void theNavigationIsFilteredByNameAndTheHomePageCountsOnlyWhatIsInSight() {
        Tab tab = watched(browser.admin());
        tab.page().setViewportSize(900, 400);
        tab.open("").shows("0 ants");
        Assertions.assertThat(asked).contains("count/ant").doesNotContain("count/zebra");

        tab.page().locator(".entities .sieve input").fill("zeb");
        tab.shows("1 zebra");

        Locator filter = tab.page().locator(".navigation .sieve input");
        filter.fill("unicorn");
        assertThat(tab.page().locator(".navigation [role=status]")).hasText("Nothing was found.");
        filter.fill("WA");
        assertThat(tab.page().locator("vaadin-side-nav-item:visible"))
                .containsText(new String[] {"Wardens", "Wasps", "History", "Users"});
        filter.press("Enter");
        tab.isAt("warden");
    }

    @Test
    void theSearchAsksSomeEntitiesAndTheRestOnRequest() {
        Tab tab = watched(browser.admin()).open("ant");

        tab.press("Control+k").type("z").shows("Zoe").shows("Choose with the arrow keys");
        Assertions.assertThat(asked)
                .filteredOn(part -> part.startsWith("hits/"))
                .hasSize(12);

        tab.page().getByText("Search the other 13 kinds of record").click();
        assertThat(results(tab)).hasText(new String[] {"Zoe", "Zora"});

        tab.page().locator("#search input").fill("zebra zo");
        assertThat(results(tab)).hasText(new String[] {"Zora"});
        tab.press("Enter").isAt("zebra/1");

        tab.press("Control+k").type("zor");
        assertThat(results(tab)).hasText(new String[] {"Zora"});
    }

    @Test
    void longListsOfRelatedRecordsAndOfRightsAreFolded() {
        Tab tab = watched(browser.admin()).open("warden/1");
        assertThat(tab.page().locator(".related .count:visible")).hasCount(8);
        Assertions.assertThat(asked).hasSize(8);

        tab.page().getByText("16 more").click();
        assertThat(tab.page().locator(".related .chip").last()).hasText("Zebras1");

        tab.open("_users/new")
                .shows("View, export: Ants, Bats")
                .page()
                .getByText("17 more")
                .click();
        tab.shows("Yaks, Zebras");
    }

    private Tab watched(Tab tab) {
        tab.page().onRequest(request -> {
            if (request.url().matches(".*/(count|hits)/.*")) {
                asked.add(request.url().replaceFirst(".*/((count|hits)/[^?]*).*", "$1"));
            }
        });
        return tab;
    }

    private static Locator results(Tab tab) {
        return tab.page().locator("[role=listbox] [role=option] .name");
    }
}
