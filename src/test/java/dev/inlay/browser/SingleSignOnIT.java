package dev.inlay.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static dev.inlay.Operation.CHANGE;
import static dev.inlay.Operation.VIEW;
import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.security.config.Customizer.withDefaults;

import dev.inlay.Admin;
import dev.inlay.Scope;
import dev.inlay.User;
import dev.inlay.accounts.Accounts;
import dev.inlay.autoconfigure.BootSecurity;
import dev.inlay.support.OpenIdProvider;
import dev.inlay.support.Shop;
import dev.inlay.support.Shop.Customer;
import dev.inlay.support.TestApplication;
import dev.inlay.support.TestSite;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.authority.SimpleGrantedAuthority;
import org.springframework.security.core.authority.mapping.GrantedAuthoritiesMapper;
import org.springframework.security.oauth2.client.oidc.web.logout.OidcClientInitiatedLogoutSuccessHandler;
import org.springframework.security.oauth2.client.registration.ClientRegistrationRepository;
import org.springframework.security.oauth2.core.oidc.user.OidcUser;
import org.springframework.security.oauth2.core.oidc.user.OidcUserAuthority;
import org.springframework.security.web.SecurityFilterChain;

/** A host with {@code oauth2Login()}, and no setting of Inlay's for it. */
class SingleSignOnIT {

    private static final Map<String, Map<String, Object>> PEOPLE = Map.of(
            "u-17",
                    Map.of(
                            "name",
                            "Sam <b>Seller</b>",
                            "groups",
                            List.of("SALES"),
                            "email",
                            "ann@example.com",
                            "email_verified",
                            true),
            "u-18", Map.of("preferred_username", "newcomer"),
            "u-19", Map.of("name", "Boss", "groups", List.of("ADMIN")));

    static class Host {

        @Bean
        SecurityFilterChain chain(HttpSecurity http, ClientRegistrationRepository registrations) {
            var atTheProvider = new OidcClientInitiatedLogoutSuccessHandler(registrations);
            atTheProvider.setPostLogoutRedirectUri("{baseUrl}/admin/");
            return http.authorizeHttpRequests(requests -> requests.anyRequest().authenticated())
                    .oauth2Login(withDefaults())
                    .logout(logout -> logout.logoutSuccessHandler(atTheProvider))
                    .build();
        }

        @Bean
        GrantedAuthoritiesMapper groupsAsRoles() {
            return authorities -> authorities.stream()
                    .filter(OidcUserAuthority.class::isInstance)
                    .map(authority -> ((OidcUserAuthority) authority).getIdToken())
                    .flatMap(token -> Stream.ofNullable(token.getClaimAsStringList("groups")))
                    .flatMap(List::stream)
                    .map(group -> new SimpleGrantedAuthority("ROLE_" + group))
                    .toList();
        }

        @Bean
        Admin<Customer> customers() {
            return Admin.of(Customer.class)
                    .list("name", "city")
                    .search("email")
                    .scope(user -> Scope.is("email", verifiedEmail(user)))
                    .allow("SALES", VIEW, CHANGE)
                    .build();
        }

        static String verifiedEmail(User user) {
            return user.principal(OidcUser.class)
                    .filter(claims -> Boolean.TRUE.equals(claims.getEmailVerified()))
                    .map(OidcUser::getEmail)
                    .orElse(null);
        }
    }

    @RegisterExtension
    final BrowserSite browser = BrowserSite.of(TestSite.of(Shop.class));

    @Test
    void peopleComeInThroughTheProviderWithTheirRolesAndScopesAndLeaveAgain() throws Exception {
        try (OpenIdProvider provider = new OpenIdProvider(PEOPLE);
                TestApplication host = Server.start(
                        Shop.class,
                        builder -> builder.sources(Host.class)
                                .properties(BootSecurity.ON, "inlay.stored-roles=true")
                                .properties(provider.properties("company")))) {
            JdbcTemplate jdbc = host.bean(JdbcTemplate.class);
            jdbc.update(
                    "insert into customer (id, name, email) values (1, 'Ann', 'ann@example.com'), (2, 'Bob', 'bob@example.com')");
            Tab tab = browser.tabAt(Server.origin(host) + "/admin/");

            tab.open("customer?q=example").shows("Who are you?");
            choose(tab, "u-17")
                    .shows("Sam <b>Seller</b>")
                    .isAt("customer?q=example")
                    .list()
                    .lists("Ann");
            tab.form("customer/1").type("city", "Paris").save();
            assertThat(jdbc.queryForList("select concat(username, '|', display_name) from inlay_history", String.class))
                    .containsExactly("u-17|Sam <b>Seller</b>");

            tab.open("_account").shows("u-17").shows("Time zone");
            assertThat(tab.page().getByLabel("Current password")).hasCount(0);
            assertThat(host.bean(Accounts.class).isEmpty()).isTrue();

            browser.loseSession();
            List<String> asked = new ArrayList<>();
            tab.page().onRequest(request -> asked.add(request.url()));
            tab.page().waitForResponse(response -> response.url().contains("v-r=init"), tab.button("Save")::click);
            assertThat(asked)
                    .as("a repeated action or reload would break off the sign-in that is under way")
                    .filteredOn(url -> url.startsWith(Server.origin(host)) && !url.contains("/VAADIN/"))
                    .map(url -> URI.create(url).getPath())
                    .startsWith(
                            "/admin/",
                            "/admin/_account",
                            "/oauth2/authorization/company",
                            "/login/oauth2/code/company",
                            "/admin/_account");
            tab.notifies("Your session had ended")
                    .isAt("_account")
                    .button("Sign out")
                    .click();

            tab.shows("Who are you?").open("_roles");
            makeRole(choose(tab, "u-19"));
            tab.button("Sign out").click();

            tab.shows("Who are you?").open("customer/1");
            choose(tab, "u-18")
                    .shows("newcomer")
                    .shows("Ask an administrator for a role.")
                    .page()
                    .close();
        }
    }

    /** The screens know no accounts here. */
    private static void makeRole(Tab tab) {
        tab.shows("No roles yet").follow("Add role").hasFocusOn("Name").type("Clerk");
        tab.press("Tab", "Space").click("Show what this role sees").shows("0 of 0");
        tab.click("Close").click("Save").shows("the authority ROLE_Clerk").shows("Boss (u-19)");
    }

    private static Tab choose(Tab tab, String subject) {
        tab.page().getByText(subject).click();
        return tab;
    }
}
