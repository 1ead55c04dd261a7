package dev.inlay.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Admin;
import dev.inlay.support.Shop;
import dev.inlay.support.Shop.Branch;
import dev.inlay.support.TestApplication;
import dev.inlay.support.TestSite;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.springframework.context.annotation.Bean;

class PrefixIT {
    static class Declarations {
        @Bean
        Admin<Branch> branches() {
            return Admin.of(Branch.class).build();
        }
    }

    @RegisterExtension
    final TestSite site = TestSite.of(Shop.class);

    @RegisterExtension
    final BrowserSite browser = BrowserSite.of(site);

    @Test
    void everythingComesFromBelowThePrefixAndTheContextPath() {
        try (TestApplication host = Server.start(
                Shop.class,
                builder -> builder.sources(Declarations.class)
                        .properties(
                                "server.servlet.context-path=/shop",
                                "inlay.path=/back/office",
                                "inlay.admin.password=chosen"))) {
            String home = Server.origin(host) + "/shop/back/office/";
            Tab tab = browser.tabAt(home);
            List<String> requested = new ArrayList<>();
            tab.page().onRequest(request -> requested.add(request.url()));

            tab.open("branch/new").isAt("login").signIn("admin", "chosen").isAt("branch/new");
            tab.form()
                    .type("name", "East")
                    .tab()
                    .click("Save")
                    .isAt("branch")
                    .list()
                    .search("ea")
                    .lists("East");
            tab.isAt("branch?q=ea").follow("Home").isAt("").shows("1 branch");
            assertThat(requested).filteredOn(url -> !url.startsWith(home)).isEmpty();
            assertThat(requested).anyMatch(url -> url.endsWith("aura.css")).anyMatch(url -> url.endsWith(".woff2"));

            tab.page().navigate(Server.origin(host) + "/shop/back/office");
            tab.shows("1 branch")
                    .follow("Branches")
                    .isAt("branch")
                    .button("Sign out")
                    .click();
            tab.isAt("login?out").page().close();
        }
    }
}
