package dev.inlay.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.security.config.Customizer.withDefaults;
import static org.springframework.security.core.userdetails.User.withUsername;

import dev.inlay.Admin;
import dev.inlay.User;
import dev.inlay.accounts.Accounts;
import dev.inlay.support.H2IsEnough;
import dev.inlay.support.Shop;
import dev.inlay.support.Shop.Branch;
import dev.inlay.support.TestApplication;
import dev.inlay.support.TestDatabase;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.core.io.DefaultResourceLoader;
import org.springframework.core.io.ResourceLoader;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configuration.EnableWebSecurity;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.provisioning.InMemoryUserDetailsManager;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** Adding Inlay leaves the host's own URLs as they were. */
@H2IsEnough
class GoodGuestTest {
    private static final String LOGIN = "/admin/login";
    private static final String BRANCHES = "/admin/_part/count/branch";

    /** Boot makes up no user for a host that has these classes, and they are here only for the tests of single sign-on. */
    private static final ResourceLoader WITHOUT_OAUTH2 =
            new DefaultResourceLoader(new FilteredClassLoader("org.springframework.security.oauth2"));

    @RestController
    static class Pages {
        @RequestMapping({"/", "/private", "/administration"})
        String visitor(HttpServletRequest request) {
            return "Hello " + Objects.requireNonNullElse(request.getRemoteUser(), "stranger");
        }

        @RequestMapping("/basket")
        Object basket(HttpServletRequest request) {
            Optional.ofNullable(request.getParameter("add"))
                    .ifPresent(item -> request.getSession().setAttribute("basket", item));
            return request.getSession().getAttribute("basket");
        }
    }

    static class Declarations {
        @Bean
        Admin<Branch> branches() {
            return Admin.of(Branch.class).build();
        }
    }

    static class OwnChain {
        @Bean
        SecurityFilterChain chain(HttpSecurity http) {
            return http.authorizeHttpRequests(requests -> requests.requestMatchers("/")
                            .permitAll()
                            .anyRequest()
                            .authenticated())
                    .formLogin(withDefaults())
                    .build();
        }
    }

    @EnableWebSecurity
    static class PlainSecurity {}

    static class OwnUsers {
        @Bean
        UserDetailsService users() {
            return new InMemoryUserDetailsManager(
                    withUsername("hilda")
                            .password("{noop}hers")
                            .roles(User.ADMIN)
                            .build(),
                    withUsername("carl").password("{noop}his").roles("CUSTOMER").build());
        }
    }

    private TestApplication host;

    @AfterEach
    void stop() {
        if (host != null) {
            host.close();
        }
    }

    @Test
    void aHostWithoutSecurityStaysOpenAndFreeOfSecurityHeaders() {
        HttpVisitor visitor = start(List.of(Declarations.class), "inlay.api.enabled=true");

        assertThat(visitor.visit("/admin/api/branch")).isEqualTo("401");
        assertThat(visitor.visit("/administration")).isEqualTo("Hello stranger");
        assertThat(visitor.post("/private", "no=token").body()).isEqualTo("Hello stranger");
        assertThat(visitor.visit("/private;which=the-firewall-refuses")).isEqualTo("Hello stranger");
        assertThat(visitor.get("/").headers().map()).containsOnlyKeys("content-length", "content-type", "date");
        assertThat(visitor.visit("/admin")).isEqualTo(LOGIN);
        assertThat(visitor.visit(BRANCHES)).isEqualTo(LOGIN);
        assertThat(visitor.get(LOGIN).headers().firstValue("X-Frame-Options")).contains("DENY");

        visitor.signIn(LOGIN, "admin", "built-in");
        assertThat(visitor.visit(BRANCHES)).isEqualTo("0 branches");
        assertThat(visitor.visit("/private")).isEqualTo("Hello stranger");
    }

    @Test
    void anApiThatIsOffSaysHowToTurnItOn() {
        HttpVisitor visitor = start(List.of(Declarations.class));

        assertThat(visitor.visit("/admin/api/branch")).isEqualTo("404");
        assertThat(visitor.get("/admin/api").body()).contains("inlay.api.enabled=true");
        assertThat(visitor.post("/admin/graphql", "no=token").body()).contains("inlay.graphql.enabled=true");
    }

    @Test
    void aHostsOwnChainStaysClosedEvenToABuiltInAccount() {
        HttpVisitor visitor = start(List.of(Declarations.class, OwnChain.class), BootSecurity.ON);

        assertThat(visitor.signIn(LOGIN, "admin", "built-in")).isEqualTo("/admin/");
        assertThat(visitor.visit(BRANCHES)).isEqualTo("0 branches");
        assertThat(visitor.visit("/")).isEqualTo("Hello stranger");
        assertThat(visitor.visit("/private")).isEqualTo("/login");
        assertThat(visitor.signIn("/login", "admin", "built-in")).isEqualTo("/login?error");
    }

    @Test
    void bootsDefaultChainStaysClosed() {
        HttpVisitor visitor = start(List.of(Declarations.class), BootSecurity.ON);

        assertThat(host.bean(UserDetailsService.class)
                        .loadUserByUsername("user")
                        .isEnabled())
                .isTrue();

        assertThat(visitor.visit("/")).isEqualTo("/login");
        assertThat(visitor.signIn(LOGIN, "admin", "built-in")).isEqualTo("/admin/");
        assertThat(visitor.visit(BRANCHES)).isEqualTo("0 branches");
        assertThat(visitor.visit("/")).isEqualTo("/login");
    }

    @Test
    void springSecuritysOwnDefaultChainStaysClosed() {
        HttpVisitor visitor = start(List.of(Declarations.class, PlainSecurity.class, OwnUsers.class), BootSecurity.ON);

        assertThat(visitor.visit("/private")).isEqualTo("/login");
        assertThat(visitor.visit(BRANCHES)).isEqualTo(LOGIN);
    }

    @Test
    @ExtendWith(OutputCaptureExtension.class)
    void theHostsUsersReplaceTheBuiltInAccounts(CapturedOutput output) {
        HttpVisitor visitor = start(List.of(Declarations.class, OwnChain.class, OwnUsers.class), BootSecurity.ON);

        assertThat(output).contains("inlay.admin.password has no effect");
        assertThat(visitor.signIn(LOGIN, "admin", "built-in")).isEqualTo(LOGIN + "?wrong");
        assertThat(host.bean(Accounts.class).isEmpty()).isTrue();
        assertThat(visitor.signIn(LOGIN, "hilda", "hers")).isEqualTo("/admin/");
        assertThat(visitor.visit(BRANCHES)).isEqualTo("0 branches");
        assertThat(visitor.visit("/private"))
                .as("a password alone does not open the host")
                .isEqualTo("/login");

        HttpVisitor atTheHostsForm = new HttpVisitor(host);
        atTheHostsForm.signIn("/login", "hilda", "hers");
        assertThat(atTheHostsForm.visit(BRANCHES)).isEqualTo("0 branches");

        HttpVisitor withoutARole = new HttpVisitor(host);
        withoutARole.signIn("/login", "carl", "his");
        assertThat(withoutARole.visit(BRANCHES)).isEqualTo("404");
    }

    @Test
    void signingOutOfABuiltInAccountLeavesTheHostsSession() {
        HttpVisitor visitor = start(List.of(Declarations.class));
        visitor.visit("/basket?add=tea");
        visitor.signIn(LOGIN, "admin", "built-in");

        assertThat(visitor.submit(LOGIN, "/admin/logout", "")).isEqualTo(LOGIN + "?out");

        assertThat(visitor.visit(BRANCHES)).isEqualTo(LOGIN);
        assertThat(visitor.visit("/basket")).isEqualTo("tea");
    }

    @Test
    void theHostsSignInPageCanBeTheOnlyWayIn() {
        HttpVisitor visitor = start(
                List.of(Declarations.class, OwnChain.class, OwnUsers.class),
                BootSecurity.ON,
                "inlay.login-path=/login");

        assertThat(visitor.visit(LOGIN)).isEqualTo("/login");
        assertThat(visitor.submit("/login", LOGIN, "username=hilda&password=hers"))
                .isEqualTo("/login");
        assertThat(visitor.visit(BRANCHES)).isEqualTo("/login");

        assertThat(visitor.signIn("/login", "hilda", "hers")).isEqualTo(BRANCHES);
        assertThat(visitor.visit(BRANCHES)).isEqualTo("0 branches");
    }

    @Test
    void switchedOffItHasNoPagesAndNoTables() {
        HttpVisitor visitor = start(List.of(Declarations.class), "inlay.enabled=false");

        assertThat(visitor.visit("/")).isEqualTo("Hello stranger");
        assertThat(visitor.visit(LOGIN)).isEqualTo("404");
        assertThat(host.bean(JdbcTemplate.class)
                        .queryForList(TestDatabase.vendor().showTables())
                        .toString())
                .containsIgnoringCase("branch")
                .doesNotContainIgnoringCase("inlay_user");
    }

    @Test
    void withoutDeclarationsItStartsAndOffersNoEntity() {
        HttpVisitor visitor = start(List.of());

        assertThat(visitor.signIn(LOGIN, "admin", "built-in")).isEqualTo("/admin/");
        assertThat(visitor.get("/admin/api/openapi.json").body())
                .as("the API is off unless asked for")
                .doesNotContain("3.1.0");
        assertThat(visitor.visit("/admin/")).contains("<title>Inlay</title>").containsOnlyOnce("aura.css");
        assertThat(Thread.getAllStackTraces().keySet())
                .noneMatch(thread -> thread.getName().startsWith("Atmosphere"));
        assertThat(visitor.visit(BRANCHES)).isEqualTo("404");
        assertThat(visitor.visit("/")).isEqualTo("Hello stranger");
    }

    private HttpVisitor start(List<Class<?>> configuration, String... properties) {
        host = TestApplication.start(
                Shop.class,
                builder -> builder.web(WebApplicationType.SERVLET)
                        .resourceLoader(WITHOUT_OAUTH2)
                        .sources(Pages.class)
                        .sources(configuration.toArray(Class<?>[]::new))
                        .properties("server.port=0", "server.address=127.0.0.1", "inlay.admin.password=built-in")
                        .properties("logging.level.org.springframework.boot.security=error")
                        .properties(properties));
        return new HttpVisitor(host);
    }
}
