package dev.inlay.host;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Admin;
import dev.inlay.autoconfigure.HttpVisitor;
import dev.inlay.autoconfigure.SiteOnly;
import dev.inlay.browser.BrowserSite;
import dev.inlay.browser.FormPage;
import dev.inlay.browser.Server;
import dev.inlay.browser.Tab;
import dev.inlay.support.Shop;
import dev.inlay.support.Shop.Branch;
import dev.inlay.support.TestApplication;
import dev.inlay.ui.server.ScreenStates;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** A host that keeps its sessions in the database, where a session lasts 30 minutes. */
class SpringSessionIT {

    private static final AtomicReference<Instant> now = new AtomicReference<>(Instant.EPOCH);

    @RestController
    static class Host {
        @Bean
        Admin<Branch> branches() {
            return Admin.of(Branch.class).list("name").build();
        }

        @Bean
        ScreenStates states() {
            return new ScreenStates(now::get);
        }

        @GetMapping("/new-id")
        String newId(HttpServletRequest request) {
            return request.changeSessionId();
        }
    }

    private static TestApplication host;

    @RegisterExtension
    final BrowserSite browser = BrowserSite.withoutSite();

    @BeforeAll
    static void start() {
        host = Server.start(
                Shop.class,
                builder -> builder.sources(Host.class)
                        .properties(SiteOnly.SPRING_SESSION, "spring.session.jdbc.initialize-schema=always")
                        .properties("inlay.admin.password=chosen"));
    }

    @AfterAll
    static void stop() {
        host.close();
    }

    @BeforeEach
    void letEarlierSessionsEnd() {
        pass(Duration.ofHours(1));
    }

    @Test
    void theScreensWorkUntilTheSignOutWhichFreesThem() throws IOException {
        Tab tab = signIn("branch/new");
        assertThat(jdbc().queryForList("select ATTRIBUTE_NAME from SPRING_SESSION_ATTRIBUTES", String.class))
                .contains("com.vaadin.flow.server.VaadinSession.inlay");

        tab.form().type("name", "East").tab().click("Save").isAt("branch");
        tab.list().search("east").lists("East");
        assertThat(HostScreens.importAndExport(tab, "West")).contains("East", "West");
        assertThat(inMemory()).isOne();

        tab.button("Sign out").click();
        tab.isAt("login?out");
        assertThat(inMemory()).isZero();
        tab.open("branch").signIn("admin", "chosen").shows("West");
    }

    @Test
    void aLostSessionLeadsThroughTheSignInAndBackAndLeavesNothingBehind() {
        Tab tab = signIn("branch/new");
        jdbc().update("delete from SPRING_SESSION");
        pass(Duration.ofMinutes(31));

        tab.button("Save").click();

        tab.signIn("admin", "chosen").isAt("branch/new").form().type("name", "North");
        tab.click("Save").shows("North");
        assertThat(inMemory()).isOne();
    }

    @Test
    void aFormInUseOutlastsTheTimeoutAndANewSessionId() {
        Tab tab = signIn("branch/new");
        FormPage form = tab.form().type("name", "South");
        // Or that request could come while the cookies are someone else's.
        tab.shows("Draft kept");
        pass(Duration.ofMinutes(20));
        browser.tabAt(tab.home()).open("branch").page().close();
        pass(Duration.ofMinutes(20));
        assertThat(tab.page().request().get(Server.origin(host) + "/new-id").ok())
                .isTrue();

        var mine = tab.page().context().cookies();
        browser.loseSession();
        signIn("branch").page().close();
        tab.page().context().addCookies(mine);

        form.tab().click("Save").isAt("branch").shows("South");
        assertThat(inMemory()).isEqualTo(2);
    }

    /** As after a restart, or at another instance: the session is there, and its screens are not. */
    @Test
    void aSessionWithoutItsScreensGetsNewOnesAndStaysSignedIn() {
        Tab tab = signIn("branch/new");
        var mine = tab.page().context().cookies();
        pass(Duration.ofMinutes(31));
        browser.loseSession();
        signIn("branch").page().close();
        tab.page().context().addCookies(mine);
        assertThat(inMemory()).isOne();

        tab.page().evaluate("window.stale = true");
        tab.button("Save").click();

        tab.page().waitForFunction("!window.stale");
        tab.shows("Save")
                .settle()
                .form()
                .type("name", "Centre")
                .tab()
                .click("Save")
                .shows("Centre");
    }

    @Test
    void anotherUserWhoSignsInToTheSessionDoesNotGetItsScreens() {
        jdbc().update("insert into inlay_user (username, password_hash, enabled) values ('bob', '{noop}his', true)");
        HttpVisitor visitor = new HttpVisitor(host);
        visitor.signIn("/admin/login", "admin", "chosen");
        visitor.get("/admin/?v-r=init&location=branch");
        String firstTab = "/admin/?v-r=heartbeat&v-uiId=0";

        visitor.signIn("/admin/login", "admin", "chosen");
        assertThat(visitor.post(firstTab, "").statusCode()).isEqualTo(200);

        visitor.signIn("/admin/login", "bob", "his");
        assertThat(visitor.post(firstTab, "").statusCode()).isEqualTo(403);
    }

    @Test
    void tabsThatClosedWithoutAWordDoNotPileUp() {
        HttpVisitor visitor = new HttpVisitor(host);
        visitor.signIn("/admin/login", "admin", "chosen");
        for (int tab = 0; tab < 45; tab++) {
            visitor.get("/admin/?v-r=init&location=branch");
        }

        assertThat(IntStream.range(0, 45)
                        .filter(tab -> visitor.post("/admin/?v-r=heartbeat&v-uiId=" + tab, "")
                                        .statusCode()
                                == 200))
                .hasSize(40)
                .contains(44);
    }

    @Test
    void noPublicAddressLeadsToTheScreens() {
        int before = inMemory();

        assertThat(List.of("build", "aura", "inlay", "brand"))
                .map(folder ->
                        new HttpVisitor(host).get("/admin/VAADIN/" + folder).statusCode())
                .containsOnly(404);
        assertThat(inMemory()).isEqualTo(before);
    }

    private Tab signIn(String path) {
        return browser.tabAt(Server.origin(host) + "/admin/").open(path).signIn("admin", "chosen");
    }

    private static void pass(Duration time) {
        now.updateAndGet(before -> before.plus(time));
    }

    private static int inMemory() {
        return OpenScreens.count(host.bean(ScreenStates.class));
    }

    private static JdbcTemplate jdbc() {
        return host.bean(JdbcTemplate.class);
    }
}
