package dev.inlay.host;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Admin;
import dev.inlay.RefusedException;
import dev.inlay.browser.BrowserSite;
import dev.inlay.browser.Server;
import dev.inlay.browser.Tab;
import dev.inlay.support.ApiClient;
import dev.inlay.support.Shop;
import dev.inlay.support.Shop.Branch;
import dev.inlay.support.TestApplication;
import dev.inlay.ui.server.ScreenStates;
import jakarta.persistence.EntityManager;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpSession;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.orm.jpa.support.OpenEntityManagerInViewFilter;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** A host on virtual threads, with an entity manager open around every request, Inlay's included. */
class VirtualThreadsAndOpenInViewIT {

    private static final Set<Boolean> virtual = ConcurrentHashMap.newKeySet();
    private static final Set<String> detached = ConcurrentHashMap.newKeySet();

    @RestController
    static class Host {
        @Bean
        Admin<Branch> branches() {
            return Admin.of(Branch.class)
                    .list("name")
                    .beforeSave((branch, user) -> {
                        if (branch.name.equals("Nowhere")) {
                            throw new RefusedException("There is no such place.");
                        }
                    })
                    .build();
        }

        @Bean
        FilterRegistrationBean<Filter> openInView() {
            var registration = new FilterRegistrationBean<Filter>(new OpenEntityManagerInViewFilter());
            registration.setOrder(-200);
            return registration;
        }

        /** Leaves changes in the request's entity manager that the host never means to store. */
        @Bean
        Filter untidy(ObjectProvider<EntityManager> entities) {
            return (request, response, rest) -> {
                EntityManager inView = entities.getObject();
                virtual.add(Thread.currentThread().isVirtual());
                List<Branch> loaded =
                        inView.createQuery("from Branch", Branch.class).getResultList();
                loaded.forEach(branch -> branch.name = "Scribble");
                rest.doFilter(request, response);
                if (!loaded.stream().allMatch(inView::contains)) {
                    detached.add(request.toString());
                }
            };
        }

        @GetMapping("/leave")
        String leave(HttpSession session) {
            session.invalidate();
            return "Goodbye";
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
                        .properties("spring.threads.virtual.enabled=true")
                        .properties("inlay.admin.password=chosen", "inlay.api.enabled=true"));
    }

    @AfterAll
    static void stop() {
        host.close();
    }

    @BeforeEach
    void empty() {
        host.bean(JdbcTemplate.class).update("delete from branch");
    }

    @Test
    void theScreensShowAndStoreOnlyTheirOwnChanges() throws IOException {
        Tab tab = signIn();
        tab.form().type("name", "Nowhere").tab().click("Save").shows("There is no such place.");
        tab.form().type("name", "East").tab().click("Save").list().lists("East");

        assertThat(HostScreens.importAndExport(tab, "West")).contains("East", "West");
        tab.follow("East").form().holds("name", "East").type("name", "North").save();

        assertThat(stored()).containsExactly("North", "West");
        assertThat(virtual).containsExactly(true);
        assertThat(detached).isEmpty();
    }

    @Test
    void soDoesTheApi() {
        ApiClient api = new ApiClient(Server.origin(host) + "/admin/api").basic("admin", "chosen");
        String east = api.post("/branch", "{'name': 'East'}").row().get("_key").asString();
        api.post("/branch", "{'name': 'West'}").is(201);

        assertThat(api.patch("/branch/" + east, "{'name': 'Nowhere'}").body()).contains("There is no such place.");
        assertThat(api.get("/branch/" + east).row().get("name").asString()).isEqualTo("East");
        api.patch("/branch/" + east, "{'name': 'North'}").is(200);

        assertThat(stored()).containsExactly("North", "West");
        assertThat(detached).isEmpty();
    }

    @Test
    void aSessionThatTheHostEndsFreesItsScreensAtOnce() {
        Tab tab = signIn();
        int before = OpenScreens.count(host.bean(ScreenStates.class));

        assertThat(tab.page().request().get(Server.origin(host) + "/leave").text())
                .isEqualTo("Goodbye");

        assertThat(OpenScreens.count(host.bean(ScreenStates.class))).isEqualTo(before - 1);
    }

    private Tab signIn() {
        return browser.tabAt(Server.origin(host) + "/admin/").open("branch/new").signIn("admin", "chosen");
    }

    private static List<String> stored() {
        return host.bean(JdbcTemplate.class).queryForList("select name from branch order by name", String.class);
    }
}
