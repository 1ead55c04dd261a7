package dev.inlay.host;

import static dev.inlay.host.SecurityHost.COUNT;
import static dev.inlay.host.SecurityHost.FORM;
import static dev.inlay.host.SecurityHost.reads;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.springframework.security.config.Customizer.withDefaults;
import static org.springframework.security.core.authority.FactorGrantedAuthority.OTT_AUTHORITY;
import static org.springframework.security.core.authority.FactorGrantedAuthority.PASSWORD_AUTHORITY;

import dev.inlay.autoconfigure.HttpVisitor;
import dev.inlay.support.ApiClient;
import dev.inlay.support.H2IsEnough;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.security.authorization.AuthorizationManagerFactories.AdditionalRequiredFactorsBuilder;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.authorization.EnableMultiFactorAuthentication;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;

/** A host with {@code @EnableMultiFactorAuthentication}, which asks all but its robot for a password and a code. */
@H2IsEnough
class SecurityFactorsTest {

    private static final String CODE_PAGE = "/login?factor.type=ott&factor.reason=missing";

    @EnableMultiFactorAuthentication(authorities = {PASSWORD_AUTHORITY, OTT_AUTHORITY})
    static class TwoFactors {}

    @Import({TwoFactors.class, SecurityHost.Users.class, SecurityHost.Mailbox.class})
    static class Host {
        @Bean
        Customizer<AdditionalRequiredFactorsBuilder<Object>> notTheRobot() {
            return factors -> factors.when(signIn -> !signIn.getName().equals("robot"));
        }

        @Bean
        SecurityFilterChain chain(HttpSecurity http) {
            return http.authorizeHttpRequests(requests -> requests.requestMatchers("/admin/graphql/**")
                            .permitAll()
                            .requestMatchers("/admin/_file/**")
                            .hasAuthority("files")
                            .requestMatchers("/own/**")
                            .authenticated()
                            .anyRequest()
                            .denyAll())
                    .formLogin(withDefaults())
                    .oneTimeTokenLogin(withDefaults())
                    .build();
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

    @Test
    void aPasswordAloneOpensNoApiAndMakesNoToken() {
        host.user("ann", "ROLE_ADMIN");
        ApiClient basic = host.api().basic("ann", "secret");

        assertThat(reads(basic)).containsOnly(403);
        assertThat(basic.post("branch", "{}").is(403).detail()).contains("second factor");
        basic.post("_tokens", "{'name': 'mine'}").is(403);
        basic.get("_docs").is(403);
        assertThat(reads(host.earlierToken("ann", "ADMIN"))).containsOnly(403);
    }

    @ParameterizedTest
    @ValueSource(strings = {FORM, "/login"})
    void halfASignInOpensNoDoorAndLeadsToTheMissingFactorAndBack(String form) {
        host.user("bob", "ROLE_ADMIN");
        HttpVisitor browser = host.signedIn(form, "bob");

        assertThat(reads(host.api(browser))).containsOnly(403);
        assertThat(host.action(browser).body()).contains("sessionExpired");
        assertThat(Stream.of("/admin/", "/admin/api/_docs", "/admin/_file/branch/1/name", "/admin/_download/1", COUNT)
                        .map(browser::visit))
                .containsOnly(CODE_PAGE);

        assertThat(host.giveCode(browser, "bob")).isEqualTo(COUNT);
        assertThat(browser.visit(COUNT)).isEqualTo("0 branches");
        assertThat(reads(host.api(browser))).containsOnly(200);
        assertThat(reads(host.token(browser))).containsOnly(200);
        assertThat(host.api(browser)
                        .get(SecurityHost.at(host.api(), "_file/branch/1/name"))
                        .status())
                .as("the host's rule for this address")
                .isEqualTo(403);
    }

    @Test
    void aCodeAloneLeadsToThePassword() {
        host.user("cleo", "ROLE_ADMIN");
        HttpVisitor browser = host.browser();
        host.giveCode(browser, "cleo");

        assertThat(browser.visit(COUNT)).isEqualTo("/login?factor.type=password&factor.reason=missing");
        assertThat(browser.signIn("/login", "cleo", "secret")).isEqualTo(COUNT);
        assertThat(browser.visit(COUNT)).isEqualTo("0 branches");
    }

    @Test
    void theFactorsOfTwoUsersDoNotAddUp() {
        host.user("dora", "ROLE_ADMIN");
        host.user("eve", "ROLE_ADMIN");
        HttpVisitor browser = host.signedIn(FORM, "dora");
        host.giveCode(browser, "eve");

        assertThat(reads(host.api(browser))).containsOnly(403);
    }

    @Test
    void aPasswordAtInlaysFormIsNoFactorOnTheHostsPages() {
        host.user("finn", "ROLE_ADMIN");
        HttpVisitor browser = host.signedIn(FORM, "finn");
        host.giveCode(browser, "finn");

        assertThat(browser.visit(COUNT)).isEqualTo("0 branches");
        assertThat(browser.visit("/own/token")).startsWith("/login?factor.type=password");
    }

    @Test
    void whomTheHostExemptsNeedsOnlyAPassword() {
        host.user("robot", "ROLE_ADMIN");
        ApiClient basic = host.api().basic("robot", "secret");

        assertThat(host.signedIn(FORM, "robot").visit(COUNT)).isEqualTo("0 branches");
        assertThat(List.of(basic, host.token(basic), host.earlierToken("robot", "ADMIN")))
                .allSatisfy(client -> assertThat(reads(client)).containsOnly(200));
    }

    @Test
    void builtInAccountsAreRefusedAtStartUp() {
        assertThatThrownBy(() -> SecurityHost.start(TwoFactors.class))
                .rootCause()
                .hasMessageContaining("more than a password")
                .hasMessageContaining("inlay.login-path");
    }
}
