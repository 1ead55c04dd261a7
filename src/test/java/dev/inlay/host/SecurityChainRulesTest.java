package dev.inlay.host;

import static dev.inlay.host.SecurityHost.COUNT;
import static dev.inlay.host.SecurityHost.reads;
import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.security.config.Customizer.withDefaults;

import dev.inlay.autoconfigure.HttpVisitor;
import dev.inlay.support.ApiClient;
import dev.inlay.support.H2IsEnough;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.core.annotation.Order;
import org.springframework.security.authorization.AllRequiredFactorsAuthorizationManager;
import org.springframework.security.authorization.AuthorityAuthorizationManager;
import org.springframework.security.authorization.AuthorizationManagers;
import org.springframework.security.config.annotation.authorization.EnableMultiFactorAuthentication;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.access.intercept.RequestAuthorizationContext;

/** A host whose chain asks for the factors itself, with a code that holds for an hour, and whose page is the only way in. */
@H2IsEnough
class SecurityChainRulesTest {

    private static volatile Duration later = Duration.ZERO;

    @EnableMultiFactorAuthentication(authorities = {})
    @Import({SecurityHost.Users.class, SecurityHost.Mailbox.class})
    static class Host {
        @Bean
        @Order(1)
        SecurityFilterChain tokens(HttpSecurity http) {
            return http.securityMatcher("/admin/api/_tokens/*")
                    .authorizeHttpRequests(requests -> requests.anyRequest().denyAll())
                    .build();
        }

        @Bean
        @Order(2)
        SecurityFilterChain schema(HttpSecurity http) {
            return http.securityMatcher("/admin/graphql/schema")
                    .authorizeHttpRequests(requests -> requests.anyRequest().hasRole("DEVELOPER"))
                    .build();
        }

        @Bean
        SecurityFilterChain chain(HttpSecurity http) {
            var factors = AllRequiredFactorsAuthorizationManager.<RequestAuthorizationContext>builder()
                    .requireFactor(factor -> factor.passwordAuthority())
                    .requireFactor(factor -> factor.ottAuthority().validDuration(Duration.ofHours(1)))
                    .build();
            InstantSource time = () -> Instant.now().plus(later);
            factors.setClock(time.withZone(ZoneOffset.UTC));
            return http.authorizeHttpRequests(requests -> requests.requestMatchers("/admin/api/openapi.json")
                            .hasRole("DEVELOPER")
                            .anyRequest()
                            .access(AuthorizationManagers.allOf(
                                    AuthorityAuthorizationManager.hasRole("CUSTOMER"), factors)))
                    .formLogin(withDefaults())
                    .oneTimeTokenLogin(withDefaults())
                    .build();
        }
    }

    private static SecurityHost host;

    @BeforeAll
    static void start() {
        host = SecurityHost.start(Host.class, "inlay.login-path=/login");
    }

    @AfterAll
    static void stop() {
        host.close();
    }

    @BeforeEach
    void now() {
        later = Duration.ZERO;
    }

    @Test
    void theChainsFactorsAreAskedForButNotTheRoleThatItWantsOnAllItsPages() {
        host.user("ann", "ROLE_SALES");
        HttpVisitor browser = host.signedIn("/login", "ann");

        assertThat(reads(host.api(browser))).containsOnly(403);
        assertThat(reads(host.earlierToken("ann", "SALES"))).containsOnly(403);
        assertThat(browser.visit(COUNT)).isEqualTo("/login?factor.type=ott&factor.reason=missing");

        assertThat(host.giveCode(browser, "ann")).isEqualTo(COUNT);
        assertThat(browser.visit(COUNT)).isEqualTo("0 branches");
    }

    @Test
    void aRoleThatTheChainWantsAtAnAddressOfInlaysIsAskedFor() {
        host.user("bob", "ROLE_ADMIN");
        host.user("cleo", "ROLE_ADMIN", "ROLE_DEVELOPER");

        host.api(withBothFactors("bob")).get("openapi.json").is(403);
        host.api(withBothFactors("cleo")).get("openapi.json").is(200);
    }

    @Test
    void soIsAllThatAChainWantsWhichIsForInlaysAddresses() {
        host.user("finn", "ROLE_ADMIN");
        host.user("gus", "ROLE_ADMIN", "ROLE_DEVELOPER");
        ApiClient finn = host.api(withBothFactors("finn"));
        String schema = SecurityHost.at(finn, "graphql/schema");

        finn.get(schema).is(403);
        host.api(withBothFactors("gus")).get(schema).is(200);
        finn.get("_tokens/1").is(403);
    }

    @Test
    void aFactorThatHasRunOutClosesTheScreensAndTheTokensMadeWithIt() {
        host.user("dora", "ROLE_SALES", "ROLE_CUSTOMER");
        HttpVisitor browser = withBothFactors("dora");
        ApiClient token = host.token(browser);
        later = Duration.ofMinutes(50);
        assertThat(reads(token)).containsOnly(200);

        later = Duration.ofMinutes(70);

        assertThat(reads(token)).containsOnly(403);
        assertThat(reads(host.api(browser))).containsOnly(403);
        assertThat(host.action(browser).body()).contains("sessionExpired");
        assertThat(browser.visit(COUNT)).isEqualTo("/login?factor.type=ott&factor.reason=expired");
    }

    @Test
    void httpBasicIsRefusedLikeAWrongPassword() {
        host.user("eve", "ROLE_ADMIN");

        assertThat(reads(host.api().basic("eve", "secret"))).containsOnly(401);
    }

    @Test
    void whatAnOpenPageAsksForLeadsToNoSignInAndStartsNoSession() {
        String page = SecurityHost.at(host.api(), "branch");
        List<ApiClient> scripts =
                List.of(host.api().with("Sec-Fetch-Mode", "no-cors"), host.api().with("Referer", page));

        for (String path : List.of("_part/count/branch", "_file/branch/1/name")) {
            assertThat(scripts)
                    .allSatisfy(script -> assertThat(script.get(SecurityHost.at(script, path))
                                    .is(401)
                                    .header("Set-Cookie"))
                            .isEmpty());
        }
    }

    private static HttpVisitor withBothFactors(String name) {
        HttpVisitor browser = host.signedIn("/login", name);
        host.giveCode(browser, name);
        return browser;
    }
}
