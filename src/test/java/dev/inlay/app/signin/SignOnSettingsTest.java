package dev.inlay.app.signin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.inlay.app.start.CannotStartException;
import dev.inlay.support.H2IsEnough;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.core.env.SystemEnvironmentPropertySource;
import org.springframework.mock.env.MockEnvironment;
import org.springframework.security.core.GrantedAuthority;
import org.springframework.security.oauth2.core.oidc.OidcIdToken;
import org.springframework.security.oauth2.core.oidc.user.OidcUserAuthority;

/** None of these asks a provider. */
@H2IsEnough
class SignOnSettingsTest {

    private static final String CLIENT = "spring.security.oauth2.client.";
    private static final String ISSUER = "http://127.0.0.1/never-asked";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            registration.company.client-id                |                    | set spring.security.oauth2.client.registration.company.client-id
            registration.other.client-id                  | second             | takes one registration
            registration.company.scope                    | email              | add openid to
            registration.company.authorization-grant-type | client_credentials | People sign in with the grant
            registration.company.redirect-uri             | {baseUrl}/back     | must lead back to /admin/login/oauth2/code/company
            registration.company.provider                 | compnay            | set spring.security.oauth2.client.provider.compnay.issuer-uri
            provider.company.issuer-uri                   | no-url             | address is not known
            inlay.sso.claim                               |                    | Nobody would have a role
            inlay.sso.roles.ROLE_ADMIN                    | Admins             | named without ROLE_
            inlay.sso.roles.ADMIN                         | CN=A,OU=B          | give it whole as inlay.sso.roles.ADMIN[0]
            resourceserver.jwt.issuer-uri                 | http://127.0.0.1/x | set spring.security.oauth2.resourceserver.jwt.audiences
            resourceserver.jwt.audiences                  | inlay              | would take ID tokens
            inlay.sso.roles.Store clerk                   | Shop               | write inlay.sso.roles[Store clerk]
            inlay.sso.roles.Verkäufer[0]                  | Shop               | write inlay.sso.roles[Verkäufer]
            inlay.login-path                              | /login             | remove inlay.login-path
            """)
    void aMistakeStopsTheStart(String name, String value, String sentence) {
        MockEnvironment environment = usual().withProperty(prefixOf(name) + name, value == null ? "" : value);

        assertThatThrownBy(() -> SignOnSettings.read(environment))
                .isInstanceOf(CannotStartException.class)
                .hasMessageContaining(sentence);
    }

    @Test
    void halfTheSettingsDoNotLeaveTheFormOpen() {
        assertThat(SignOnSettings.arePresent(new MockEnvironment().withProperty("inlay.title", "Shop")))
                .isFalse();
        for (String name : List.of("inlay.sso.claim", CLIENT + "provider.company.issuer-uri")) {
            MockEnvironment environment = new MockEnvironment().withProperty(name, ISSUER);

            assertThat(SignOnSettings.arePresent(environment)).isTrue();
            assertThatThrownBy(() -> SignOnSettings.read(environment)).hasMessageContaining("needs a client");
        }
    }

    @Test
    void tokensComeFromTheSameProviderOnly() {
        String jwt = "spring.security.oauth2.resourceserver.jwt.";
        MockEnvironment environment =
                usual().withProperty(jwt + "audiences", "inlay-api").withProperty(jwt + "issuer-uri", ISSUER);

        assertThat(SignOnSettings.read(usual()).audiences()).isEmpty();
        assertThat(SignOnSettings.read(environment).audiences()).containsExactly("inlay-api");
        assertThatThrownBy(() -> SignOnSettings.read(environment.withProperty(jwt + "issuer-uri", ISSUER + "/other")))
                .hasMessageContaining("remove " + jwt + "issuer-uri");
    }

    @Test
    void bootsUsualWayBackIsTakenToo() {
        assertThat(SignOnSettings.read(usual()).callback()).isEqualTo("/admin/login/oauth2/code/*");
        MockEnvironment boots = usual().withProperty(
                        CLIENT + "registration.company.redirect-uri", "{baseUrl}/login/oauth2/code/{registrationId}");
        assertThat(SignOnSettings.read(boots).callback()).isEqualTo("/login/oauth2/code/*");
    }

    @Test
    void variablesOfTheEnvironmentWillDo() {
        Map<String, Object> variables = Map.of(
                "SPRING_SECURITY_OAUTH2_CLIENT_PROVIDER_COMPANY_ISSUERURI", ISSUER,
                "SPRING_SECURITY_OAUTH2_CLIENT_REGISTRATION_COMPANY_CLIENT_ID", "inlay",
                "INLAY_SSO_CLAIM", "groups",
                "INLAY_SSO_ROLES_STORE_CLERK", "Shop North,Shop South",
                "INLAY_SSO_ROLES_ADMIN_0", "CN=A,OU=B");
        MockEnvironment environment = new MockEnvironment() {
            @Override
            public Map<String, Object> getSystemEnvironment() {
                return variables;
            }
        }.withProperty("inlay.sso.roles.buyer", "Purchasing");
        environment.getPropertySources().addLast(new SystemEnvironmentPropertySource("systemEnvironment", variables));

        assertThat(SignOnSettings.arePresent(environment)).isTrue();
        assertThat(SignOnSettings.read(environment).roles().roles())
                .isEqualTo(Map.of(
                        "STORE_CLERK",
                        List.of("Shop North", "Shop South"),
                        "ADMIN",
                        List.of("CN=A,OU=B"),
                        "buyer",
                        List.of("Purchasing")));
    }

    @Test
    void aClaimMayBeNestedOrHaveDotsInItsName() {
        List<String> sales = List.of("SALES");

        assertThat(roles("realm_access.roles", Map.of("realm_access", Map.of("roles", sales))))
                .containsExactly("ROLE_SALES");
        assertThat(roles("https://example.com/roles", Map.of("https://example.com/roles", sales)))
                .containsExactly("ROLE_SALES");
        assertThat(roles(
                        "resource_access.my.site.roles",
                        Map.of(
                                "resource_access",
                                Map.of("my.site", Map.of("roles", sales), "other", Map.of("roles", "ADMIN")))))
                .containsExactly("ROLE_SALES");
        assertThat(roles("groups", Map.of("groups", "Not ADMIN"))).containsExactly("ROLE_Not ADMIN");
        assertThat(roles("groups", Map.of("groups", Map.of("ADMIN", false), "roles", sales)))
                .isEmpty();
    }

    @Test
    void anAddressThatIsNotVerifiedIsNobodysName() {
        assertThat(roles("groups", Map.of("groups", "ADMIN", "email_verified", true)))
                .hasSize(1);
        assertThat(roles("groups", Map.of("groups", "ADMIN", "email_verified", false)))
                .isEmpty();
    }

    private static List<String> roles(String claim, Map<String, Object> claims) {
        Map<String, Object> all = new HashMap<>(claims);
        all.put("email", "ann@example.com");
        var user = new OidcUserAuthority(new OidcIdToken("token", null, null, all), null, "email");
        return new ClaimRoles(claim, Map.of())
                .mapAuthorities(List.of(user)).stream()
                        .map(GrantedAuthority::getAuthority)
                        .toList();
    }

    private static String prefixOf(String name) {
        return name.startsWith("inlay") ? "" : name.startsWith("resourceserver") ? "spring.security.oauth2." : CLIENT;
    }

    private static MockEnvironment usual() {
        return new MockEnvironment()
                .withProperty(CLIENT + "provider.company.issuer-uri", ISSUER)
                .withProperty(CLIENT + "registration.company.client-id", "inlay")
                .withProperty("inlay.sso.claim", "groups");
    }
}
