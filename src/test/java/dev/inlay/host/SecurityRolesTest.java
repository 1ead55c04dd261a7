package dev.inlay.host;

import static dev.inlay.Operation.VIEW;
import static dev.inlay.host.SecurityHost.COUNT;
import static dev.inlay.host.SecurityHost.FORM;
import static dev.inlay.host.SecurityHost.reads;
import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.security.config.Customizer.withDefaults;
import static org.springframework.security.core.authority.FactorGrantedAuthority.PASSWORD_AUTHORITY;
import static org.springframework.security.core.userdetails.User.withUsername;

import com.nimbusds.jose.jwk.source.ImmutableSecret;
import dev.inlay.Admin;
import dev.inlay.Scope;
import dev.inlay.autoconfigure.HttpVisitor;
import dev.inlay.support.ApiClient;
import dev.inlay.support.H2IsEnough;
import dev.inlay.support.Shop.Customer;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import javax.crypto.SecretKey;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.security.access.hierarchicalroles.RoleHierarchy;
import org.springframework.security.access.hierarchicalroles.RoleHierarchyImpl;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.core.GrantedAuthorityDefaults;
import org.springframework.security.config.http.SessionCreationPolicy;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.authority.AuthorityUtils;
import org.springframework.security.core.context.SecurityContext;
import org.springframework.security.core.context.SecurityContextHolderStrategy;
import org.springframework.security.core.context.SecurityContextImpl;
import org.springframework.security.core.userdetails.UserDetails;
import org.springframework.security.oauth2.jose.jws.MacAlgorithm;
import org.springframework.security.oauth2.jwt.JwsHeader;
import org.springframework.security.oauth2.jwt.Jwt;
import org.springframework.security.oauth2.jwt.JwtClaimsSet;
import org.springframework.security.oauth2.jwt.JwtEncoderParameters;
import org.springframework.security.oauth2.jwt.NimbusJwtDecoder;
import org.springframework.security.oauth2.jwt.NimbusJwtEncoder;
import org.springframework.security.oauth2.server.resource.authentication.JwtAuthenticationToken;
import org.springframework.security.provisioning.InMemoryUserDetailsManager;
import org.springframework.security.web.SecurityFilterChain;

/** A stateless host with a hierarchy of roles, a prefix of its own, bearer tokens, and its own place for the security context. */
@H2IsEnough
class SecurityRolesTest {

    private static final SecretKey KEY = new SecretKeySpec(new byte[32], "HmacSHA256");
    private static final List<Authentication> atWork = new CopyOnWriteArrayList<>();

    static class OwnHolder implements SecurityContextHolderStrategy {
        private final ThreadLocal<SecurityContext> contexts = ThreadLocal.withInitial(SecurityContextImpl::new);

        @Override
        public void clearContext() {
            contexts.remove();
        }

        @Override
        public SecurityContext getContext() {
            return contexts.get();
        }

        @Override
        public void setContext(SecurityContext context) {
            contexts.set(context);
        }

        @Override
        public SecurityContext createEmptyContext() {
            return new SecurityContextImpl();
        }
    }

    @Import({SecurityHost.Users.class, OwnHolder.class})
    static class Host {
        @Bean
        static GrantedAuthorityDefaults prefix() {
            return new GrantedAuthorityDefaults("GROUP_");
        }

        @Bean
        static RoleHierarchy hierarchy() {
            return RoleHierarchyImpl.fromHierarchy("""
                    GROUP_OWNER > GROUP_ADMIN
                    GROUP_MANAGER > GROUP_LEAD
                    GROUP_LEAD > GROUP_SALES
                    owns:shop > GROUP_OWNER
                    """);
        }

        @Bean
        SecurityFilterChain chain(HttpSecurity http) {
            return http.authorizeHttpRequests(requests -> requests.anyRequest().hasRole("CUSTOMER"))
                    .formLogin(withDefaults())
                    .rememberMe(withDefaults())
                    .sessionManagement(sessions -> sessions.sessionCreationPolicy(SessionCreationPolicy.STATELESS))
                    .oauth2ResourceServer(server -> server.jwt(jwt -> jwt.decoder(
                                    NimbusJwtDecoder.withSecretKey(KEY).build())
                            .jwtAuthenticationConverter(token -> new JwtAuthenticationToken(
                                    token, AuthorityUtils.createAuthorityList(token.getClaimAsStringList("groups"))))))
                    .build();
        }

        @Bean
        Admin<Customer> customers(SecurityContextHolderStrategy holder) {
            return Admin.of(Customer.class)
                    .allow("SALES", VIEW)
                    .scope(user -> {
                        Stream.ofNullable(holder.getContext().getAuthentication())
                                .forEach(atWork::add);
                        return Scope.all();
                    })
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
    void anImpliedRoleCountsAtEveryDoor() {
        host.user("ann", "GROUP_MANAGER");
        ApiClient basic = host.api().basic("ann", "secret");
        HttpVisitor browser = host.signedIn(FORM, "ann");

        assertThat(browser.visit(COUNT)).isEqualTo("0 branches");
        assertThat(List.of(
                        basic,
                        host.api(browser),
                        host.token(basic),
                        host.earlierToken("ann", "MANAGER"),
                        bearer("ann", "GROUP_MANAGER")))
                .allSatisfy(client -> {
                    client.get("branch").is(200);
                    client.post("branch", "{}").is(403);
                    assertThat(client.get(SecurityHost.at(client, "graphql/schema"))
                                    .body())
                            .contains("type Branch ")
                            .doesNotContain("createBranch");
                });
    }

    @Test
    void aRememberedUserGetsASessionThoughTheHostKeepsNone() {
        host.user("finn", "GROUP_MANAGER");
        HttpVisitor browser = host.browser();
        browser.submit("/login", "/login", "username=finn&password=secret&remember-me=on");

        assertThat(browser.visit(COUNT)).isEqualTo("0 branches");
        assertThat(reads(host.api(browser))).containsOnly(200);

        browser.submit("/admin/token", "/admin/logout", "");
        assertThat(browser.visit(COUNT)).isEqualTo(FORM);
    }

    @Test
    void anotherPrefixGivesNoRole() {
        host.user("bob", "ROLE_ADMIN", "ADMIN");

        assertThat(host.signedIn(FORM, "bob").visit(COUNT)).isEqualTo("404");
        host.api().basic("bob", "secret").get("branch").is(403);
    }

    @Test
    void aTokenAndASessionKeepWhatANewRoleImpliesAndGainNothingByIt() {
        host.user("cleo", "GROUP_LEAD");
        HttpVisitor browser = host.signedIn(FORM, "cleo");
        ApiClient token = host.token(browser);

        host.user("cleo", "GROUP_MANAGER", "owns:shop");
        host.api().basic("cleo", "secret").post("customer", "{}").is(422);
        assertThat(browser.visit(COUNT)).isEqualTo("0 branches");
        token.get("branch").is(200);
        token.post("customer", "{}").is(403);

        host.user("cleo", "GROUP_GUEST");
        assertThat(browser.visit(COUNT)).isEqualTo("404");
        token.get("branch").is(403);
    }

    @Test
    void theHostsCodeFindsItsOwnPrincipalAndAuthoritiesInItsOwnHolder() {
        host.user("dora", "GROUP_LEAD", "tenant:north");
        ApiClient basic = host.api().basic("dora", "secret");

        for (ApiClient client : List.of(basic, host.token(basic), host.api(host.signedIn(FORM, "dora")))) {
            assertThat(seenDuring(client)).allSatisfy(signIn -> {
                assertThat(signIn.getPrincipal()).isInstanceOf(UserDetails.class);
                assertThat(names(signIn)).containsOnly("GROUP_LEAD", "tenant:north", PASSWORD_AUTHORITY);
            });
        }
        assertThat(seenDuring(bearer("dora", "GROUP_LEAD", "tenant:north"))).allSatisfy(signIn -> {
            assertThat(signIn.getPrincipal()).isInstanceOf(Jwt.class);
            assertThat(names(signIn)).contains("GROUP_LEAD", "tenant:north");
        });
    }

    @Test
    void aRememberedPasswordDoesNotKeepAnAuthorityThatIsGone() {
        host.user("eve", "GROUP_SALES", "tenant:north");
        ApiClient basic = host.api().basic("eve", "secret");
        basic.get("branch").is(200);
        basic.get("branch").is(200);
        InMemoryUserDetailsManager users = host.application().bean(InMemoryUserDetailsManager.class);
        users.updateUser(withUsername("eve")
                .password(users.loadUserByUsername("eve").getPassword())
                .authorities("GROUP_SALES", "tenant:south")
                .build());

        assertThat(seenDuring(basic))
                .allSatisfy(signIn ->
                        assertThat(names(signIn)).contains("tenant:south").doesNotContain("tenant:north"));
    }

    private static List<Authentication> seenDuring(ApiClient client) {
        return Stream.of("customer", SecurityHost.at(client, "graphql?query=%7Bcustomer(id:1)%7Bname%7D%7D"))
                .flatMap(path -> {
                    atWork.clear();
                    client.get(path).is(200);
                    assertThat(atWork).isNotEmpty();
                    return List.copyOf(atWork).stream();
                })
                .toList();
    }

    private static Set<String> names(Authentication signIn) {
        return AuthorityUtils.authorityListToSet(signIn.getAuthorities());
    }

    private static ApiClient bearer(String subject, String... groups) {
        return host.api()
                .bearer(new NimbusJwtEncoder(new ImmutableSecret<>(KEY))
                        .encode(JwtEncoderParameters.from(
                                JwsHeader.with(MacAlgorithm.HS256).build(),
                                JwtClaimsSet.builder()
                                        .subject(subject)
                                        .claim("groups", List.of(groups))
                                        .build()))
                        .getTokenValue());
    }
}
