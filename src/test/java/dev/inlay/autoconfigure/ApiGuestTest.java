package dev.inlay.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;

import com.nimbusds.jose.jwk.source.ImmutableSecret;
import dev.inlay.support.Answer;
import dev.inlay.support.ApiClient;
import dev.inlay.support.H2IsEnough;
import dev.inlay.support.Shop;
import dev.inlay.support.TestApplication;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import java.nio.charset.StandardCharsets;
import java.util.List;
import javax.crypto.SecretKey;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.WebApplicationType;
import org.springframework.context.annotation.Bean;
import org.springframework.security.authentication.TestingAuthenticationToken;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.oauth2.jose.jws.MacAlgorithm;
import org.springframework.security.oauth2.jwt.JwsHeader;
import org.springframework.security.oauth2.jwt.JwtClaimsSet;
import org.springframework.security.oauth2.jwt.JwtEncoderParameters;
import org.springframework.security.oauth2.jwt.NimbusJwtDecoder;
import org.springframework.security.oauth2.jwt.NimbusJwtEncoder;
import org.springframework.security.oauth2.server.resource.authentication.JwtAuthenticationConverter;
import org.springframework.security.oauth2.server.resource.authentication.JwtGrantedAuthoritiesConverter;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.access.IpAddressAuthorizationManager;

/** The API inside a host that has a context path, JWTs, and ways of its own with JSON. */
@H2IsEnough
class ApiGuestTest {

    private static final SecretKey KEY = new SecretKeySpec(new byte[32], "HmacSHA256");
    private static final String API = "/shop/back/office/api/";
    private static final String LOGIN = "/shop/back/office/login";

    static class Host {
        @Bean
        Filter ownTokens() {
            return (request, response, chain) -> {
                if ("Token of-old".equals(((HttpServletRequest) request).getHeader("Authorization"))) {
                    SecurityContextHolder.getContext()
                            .setAuthentication(new TestingAuthenticationToken("robot", "", "ROLE_ADMIN"));
                }
                chain.doFilter(request, response);
            };
        }

        @Bean
        SecurityFilterChain office(HttpSecurity http) {
            return http.securityMatcher("/back/**")
                    .authorizeHttpRequests(
                            requests -> requests.requestMatchers(request -> request.getHeader("Outside") != null)
                                    .access(IpAddressAuthorizationManager.hasIpAddress("192.0.2.0/24"))
                                    .anyRequest()
                                    .authenticated())
                    .build();
        }

        @Bean
        SecurityFilterChain chain(HttpSecurity http) {
            JwtGrantedAuthoritiesConverter roles = new JwtGrantedAuthoritiesConverter();
            roles.setAuthoritiesClaimName("groups");
            roles.setAuthorityPrefix("ROLE_");
            JwtAuthenticationConverter converter = new JwtAuthenticationConverter();
            converter.setJwtGrantedAuthoritiesConverter(roles);
            return http.securityMatcher("/v1/**")
                    .authorizeHttpRequests(requests -> requests.anyRequest().authenticated())
                    .oauth2ResourceServer(server -> server.jwt(jwt -> jwt.decoder(
                                    NimbusJwtDecoder.withSecretKey(KEY).build())
                            .jwtAuthenticationConverter(converter)))
                    .build();
        }
    }

    private static TestApplication host;
    private static ApiClient nobody;

    @BeforeAll
    static void start() {
        host = TestApplication.start(
                Shop.class,
                builder -> builder.web(WebApplicationType.SERVLET)
                        .sources(Host.class, GoodGuestTest.Declarations.class)
                        .properties("server.port=0", "server.address=127.0.0.1", "server.shutdown=immediate")
                        .properties("server.servlet.context-path=/shop", "inlay.path=/back/office")
                        .properties(
                                "spring.jackson.default-property-inclusion=non_null",
                                "spring.jackson.serialization.indent-output=true")
                        .properties("inlay.api.enabled=true", "inlay.api.max-rows=5", "inlay.admin.password=built-in"));
        nobody = new ApiClient(
                "http://127.0.0.1:" + host.context().getEnvironment().getProperty("local.server.port") + API);
    }

    @AfterAll
    static void stop() {
        host.close();
    }

    @Test
    void aStrangerGetsAProblemAndAPasswordGetsNoSession() {
        assertThat(List.of("", "branch", "openapi.json", "nothing"))
                .allSatisfy(path -> assertThat(nobody.get(path).errors()).containsExactly("401"));

        Answer created = admin().post("branch", "{}").is(201);

        assertThat(created.header("Location")).startsWith(nobody.root() + "branch/");
        assertThat(created.header("Set-Cookie")).isEmpty();
        assertThat(created.header("X-Content-Type-Options")).isEqualTo("nosniff");
        assertThat(created.body()).endsWith(",\"name\":null}");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/office//api/", "//office/api/", "/office/./api/", "/office/x/../api/", "/office/%61pi/"})
    void anAddressThatIsNotPlainIsRefused(String end) {
        String address = nobody.root().replace("/office/api/", end) + "branch";

        assertThat(admin().get(address).is(400).body()).startsWith("Write the address without doubled slashes");
    }

    @Test
    void theHostsJwtCountsWithTheRolesThatTheHostGivesIt() {
        nobody.bearer(jwt(KEY, "hilda", "ADMIN")).post("branch", "{}").is(201);

        ApiClient namesake = nobody.bearer(jwt(KEY, "admin", "GUEST"));
        namesake.get("branch").is(403);
        namesake.post("_tokens", "{'name': 'mine'}").is(403);
        namesake.get("_tokens").is(403);

        String forged =
                jwt(new SecretKeySpec("x".repeat(32).getBytes(StandardCharsets.UTF_8), "HmacSHA256"), "hilda", "ADMIN");
        assertThat(List.of(forged, "no token"))
                .allSatisfy(token ->
                        assertThat(nobody.bearer(token).get("branch").errors()).containsExactly("401"));
    }

    @Test
    void whomTheHostsOwnServletFilterAuthenticatesIsACallerToo() {
        assertThat(nobody.with("Authorization", "Token of-old").get("").text("user"))
                .isEqualTo("robot");
        nobody.with("Authorization", "Token other").get("").is(401);
    }

    @Test
    void aRuleOnWhereARequestComesFromHoldsForBuiltInAccounts() {
        HttpVisitor browser = new HttpVisitor(host);
        browser.signIn(LOGIN, "admin", "built-in");
        ApiClient cookie = nobody.with("Cookie", browser.cookies());
        String screen = nobody.root().replace("/api/", "/_part/count/branch");

        cookie.get(screen).is(200);
        cookie.with("Outside", "yes").get(screen).is(403);
        admin().with("Outside", "yes").get("branch").is(403);
    }

    @Test
    void aPersonalTokenOpensTheApiAndNothingElse() {
        ApiClient program =
                nobody.bearer(admin().post("_tokens", "{'name': 'mine'}").text("token"));

        program.get("branch?limit=1").is(200);
        program.get("../branch").is(400);
        program.get(nobody.root().replace("/api/", "/branch")).is(302);
        program.get(nobody.root().replace("back/office/api/", "v1/things")).is(401);
    }

    @Test
    void aCookieReadsButWritesOnlyWithTheCsrfToken() {
        HttpVisitor browser = new HttpVisitor(host);
        assertThat(browser.visit(API + "_docs")).isEqualTo(LOGIN);
        assertThat(browser.signIn(LOGIN, "admin", "built-in")).isEqualTo(API + "_docs");
        ApiClient cookie = nobody.with("Cookie", browser.cookies());

        cookie.get("branch?limit=1").is(200);
        cookie.post("branch", "{}").is(403);
        cookie.with("X-CSRF-TOKEN", "guess").post("branch", "{}").is(403);
        cookie.bearer("anything").post("branch", "{}").is(401);
        cookie.with("X-CSRF-TOKEN", cookie.get("").text("csrfToken"))
                .post("branch", "{}")
                .is(201);
    }

    @Test
    void anotherSiteCannotWriteWithThePasswordThatABrowserRemembers() {
        admin().with("Sec-Fetch-Site", "cross-site").post("branch", "{}").is(403);
        admin().with("Origin", "http://elsewhere.example").post("branch", "{}").is(403);
        admin().with("Origin", nobody.root().replace(API, ""))
                .post("branch", "{}")
                .is(201);
    }

    @Test
    void theHostsFormFilterNeverSeesABodyAndTheLimitsAreAsSet() {
        admin().with("Content-Type", "application/x-www-form-urlencoded")
                .put("branch/1", "%zz")
                .is(415);
        admin().post("branch", "[{}, {}, {}, {}, {}, {}]").is(413);
    }

    @Test
    void swaggerUiIsServedBelowThePrefixAndNotAtTheHostsWebjars() {
        HttpVisitor visitor = new HttpVisitor(host);

        assertThat(visitor.visit(API + "_docs/swagger-ui-bundle.js")).contains("SwaggerUIBundle");
        assertThat(getClass().getResource("/META-INF/resources/webjars/swagger-ui"))
                .isNull();
        assertThat(admin().get("_docs").is(200).header("Content-Security-Policy"))
                .startsWith("default-src 'self'");
    }

    private static ApiClient admin() {
        return nobody.basic("admin", "built-in");
    }

    private static String jwt(SecretKey key, String subject, String group) {
        return new NimbusJwtEncoder(new ImmutableSecret<>(key))
                .encode(JwtEncoderParameters.from(
                        JwsHeader.with(MacAlgorithm.HS256).build(),
                        JwtClaimsSet.builder()
                                .subject(subject)
                                .claim("groups", List.of(group))
                                .build()))
                .getTokenValue();
    }
}
