package dev.inlay.host;

import static dev.inlay.host.SecurityHost.COUNT;
import static dev.inlay.host.SecurityHost.FORM;
import static dev.inlay.host.SecurityHost.reads;
import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.security.config.Customizer.withDefaults;
import static org.springframework.security.core.userdetails.User.withUsername;

import dev.inlay.autoconfigure.HttpVisitor;
import dev.inlay.support.ApiClient;
import dev.inlay.support.H2IsEnough;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.context.event.EventListener;
import org.springframework.security.authentication.event.LogoutSuccessEvent;
import org.springframework.security.config.ObjectPostProcessor;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.core.GrantedAuthorityDefaults;
import org.springframework.security.core.session.SessionInformation;
import org.springframework.security.core.session.SessionRegistry;
import org.springframework.security.core.session.SessionRegistryImpl;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.authentication.session.ConcurrentSessionControlAuthenticationStrategy;
import org.springframework.security.web.session.HttpSessionEventPublisher;

/** A host that allows each user one session, remembers users, and has no prefix for its roles. */
@H2IsEnough
class SecuritySessionsTest {

    private static final List<String> signedOut = new CopyOnWriteArrayList<>();
    private static ConcurrentSessionControlAuthenticationStrategy limit;

    @Import({SecurityHost.Users.class, SessionRegistryImpl.class, HttpSessionEventPublisher.class})
    static class Host {
        @Bean
        static GrantedAuthorityDefaults noPrefix() {
            return new GrantedAuthorityDefaults("");
        }

        @Bean
        SecurityFilterChain chain(HttpSecurity http) {
            return http.authorizeHttpRequests(requests -> requests.requestMatchers("/admin/_history")
                            .fullyAuthenticated()
                            .anyRequest()
                            .authenticated())
                    .formLogin(withDefaults())
                    .rememberMe(withDefaults())
                    .logout(logout -> logout.logoutUrl("/leave"))
                    .sessionManagement(sessions -> sessions.withObjectPostProcessor(
                                    new ObjectPostProcessor<ConcurrentSessionControlAuthenticationStrategy>() {
                                        @Override
                                        public <O extends ConcurrentSessionControlAuthenticationStrategy> O postProcess(
                                                O made) {
                                            limit = made;
                                            return made;
                                        }
                                    })
                            .maximumSessions(1)
                            .expiredUrl("/expired"))
                    .build();
        }

        @EventListener
        void note(LogoutSuccessEvent event) {
            signedOut.add(event.getAuthentication().getName());
        }
    }

    private static SecurityHost host;

    @BeforeAll
    static void start() {
        host = SecurityHost.start(Host.class);
    }

    @AfterAll
    static void stop() {
        host.close();
    }

    @BeforeEach
    void theNewerSessionWins() {
        limit.setExceptionIfMaximumExceeded(false);
        signedOut.clear();
    }

    @ParameterizedTest
    @ValueSource(strings = {FORM, "/login"})
    void aSecondSignInEndsTheFirstAtEveryDoor(String form) {
        host.user("ann", "ADMIN");
        HttpVisitor page = host.signedIn(form, "ann");
        assertThat(page.visit(COUNT)).isEqualTo("0 branches");
        HttpVisitor screen = host.signedIn(FORM, "ann");
        HttpVisitor script = host.signedIn(form, "ann");
        HttpVisitor last = host.signedIn("/login", "ann");

        assertThat(page.visit(COUNT)).isEqualTo("/expired");
        assertThat(page.visit(COUNT)).isEqualTo(FORM);
        assertThat(host.action(screen).body()).contains("sessionExpired");
        assertThat(screen.visit(COUNT)).isEqualTo(FORM);
        assertThat(reads(host.api(script))).containsOnly(401);
        assertThat(last.visit(COUNT)).isEqualTo("0 branches");
    }

    @Test
    void signingOutEverywhereReachesInlaysFormAndLeavesTheTokens() {
        host.user("bob", "ADMIN");
        HttpVisitor browser = host.signedIn(FORM, "bob");
        ApiClient token = host.token(browser);

        expire("bob");

        host.api(browser).get(SecurityHost.at(token, "graphql/schema")).is(401);
        assertThat(reads(token)).containsOnly(200);
    }

    @Test
    void aSessionDoesNotEscapeItsExpiryBySigningInAsAnother() {
        host.user("ida", "ADMIN");
        host.user("jo", "GUEST");
        HttpVisitor browser = host.signedIn("/login", "ida");
        browser.signIn(FORM, "jo", "secret");

        expire("ida");

        assertThat(browser.visit(COUNT)).isEqualTo("404");
        assertThat(browser.visit("/own/token")).isEqualTo("/login");
    }

    @Test
    void whereTheOlderSessionWinsInlaysFormRefusesUntilThatIsSignedOut() {
        limit.setExceptionIfMaximumExceeded(true);
        host.user("cleo", "ADMIN");
        HttpVisitor first = host.browser();
        first.visit(FORM);
        String asStranger = first.cookies();
        first.signIn(FORM, "cleo", "secret");
        assertThat(first.cookies()).isNotEqualTo(asStranger);
        HttpVisitor second = host.browser();

        assertThat(second.visit(second.signIn(FORM, "cleo", "secret"))).contains("You are signed in elsewhere.");
        assertThat(second.visit(COUNT)).isEqualTo(FORM);
        assertThat(second.signIn("/login", "cleo", "secret")).isEqualTo("/login?error");

        first.submit("/admin/token", "/admin/logout", "");
        assertThat(second.signIn(FORM, "cleo", "secret")).isEqualTo(COUNT);
    }

    @Test
    void aRememberedUserComesInWhereTheHostWouldLetThemAndUntilTheySignOut() {
        HttpVisitor browser = remembered("dora");
        browser.dropSessionCookie();

        assertThat(browser.visit(COUNT)).isEqualTo("0 branches");
        assertThat(browser.visit("/admin/_history")).isEqualTo("/login");

        assertThat(browser.submit("/admin/token", "/admin/logout", "")).isEqualTo(FORM + "?out");
        assertThat(browser.cookies()).doesNotContain("remember-me");
        assertThat(browser.visit(COUNT)).isEqualTo(FORM);
        assertThat(signedOut).containsExactly("dora");
    }

    @Test
    void aRememberedUserWhoSignsInAgainReturnsToThePageThatAskedForIt() {
        HttpVisitor browser = remembered("eve");
        browser.dropSessionCookie();
        browser.visit("/admin/_history");

        assertThat(browser.signIn("/login", "eve", "secret")).isEqualTo("/admin/_history");
        assertThat(browser.visit("/admin/_history")).contains("<title>Inlay</title>");
    }

    @Test
    void anExpiredSessionLosesItsRememberMeCookieAtAnyDoor() {
        HttpVisitor script = remembered("finn");
        HttpVisitor screen = remembered("gus");
        expire("finn");
        expire("gus");

        assertThat(List.of(host.api(script).get("branch").is(401), host.action(screen)))
                .allSatisfy(answer -> assertThat(answer.header("Set-Cookie")).startsWith("remember-me=;"));
        assertThat(signedOut).containsExactly("finn", "gus");
    }

    @ParameterizedTest
    @ValueSource(strings = {"SALES", "ROLE_SALES"})
    void withoutAPrefixEachAuthorityIsARole(String authority) {
        host.user("hal", authority);
        ApiClient basic = host.api().basic("hal", "secret");

        assertThat(host.signedIn(FORM, "hal").visit(COUNT)).isEqualTo("0 branches");
        assertThat(reads(basic)).containsOnly(200);
        assertThat(reads(host.token(basic))).containsOnly(200);
        host.token(basic).post("branch", "{}").is(403);
    }

    private static HttpVisitor remembered(String name) {
        host.user(name, "ADMIN");
        HttpVisitor browser = host.browser();
        browser.submit("/login", "/login", "username=%s&password=secret&remember-me=on".formatted(name));
        assertThat(browser.cookies()).contains("remember-me");
        return browser;
    }

    private static void expire(String name) {
        host.application()
                .bean(SessionRegistry.class)
                .getAllSessions(withUsername(name).password("").build(), false)
                .forEach(SessionInformation::expireNow);
    }
}
