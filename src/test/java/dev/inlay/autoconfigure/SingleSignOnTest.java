package dev.inlay.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.security.config.Customizer.withDefaults;

import dev.inlay.accounts.Accounts;
import dev.inlay.support.H2IsEnough;
import dev.inlay.support.OpenIdProvider;
import dev.inlay.support.Shop;
import dev.inlay.support.TestApplication;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.csrf.CsrfToken;

/** Other ways in which hosts set up {@code oauth2Login()} than that of the browser test. */
@H2IsEnough
class SingleSignOnTest {

    static class OwnUrls {
        @Bean
        SecurityFilterChain chain(HttpSecurity http) {
            return http.authorizeHttpRequests(requests -> requests.anyRequest().authenticated())
                    .oauth2Login(login ->
                            login.loginPage("/sso/company").authorizationEndpoint(start -> start.baseUri("/sso")))
                    .logout(logout -> logout.logoutUrl("/leave"))
                    .build();
        }
    }

    static class OnlyAClient {
        @Bean
        SecurityFilterChain chain(HttpSecurity http) {
            return http.oauth2Client(withDefaults()).build();
        }
    }

    private static OpenIdProvider provider;
    private TestApplication host;

    @BeforeAll
    static void startProvider() throws Exception {
        provider = new OpenIdProvider(Map.of("u-17", Map.of()));
    }

    @AfterAll
    static void stopProvider() {
        provider.close();
    }

    @AfterEach
    void stop() {
        if (host != null) {
            host.close();
        }
    }

    @Test
    void bootsDefaultChainLeadsToTheProviderAndThereIsNoFormAndNoAccount() {
        HttpVisitor visitor = start();

        assertThat(visitor.visit("/admin/login")).isEqualTo("/oauth2/authorization/company");
        assertThat(signIn(visitor, "/oauth2/authorization/company")).isEqualTo("/admin/login");
        assertThat(visitor.visit("/admin/login")).isEqualTo("/admin/");
        assertThat(visitor.visit("/admin/")).contains("<title>Inlay</title>");
        assertThat(host.bean(Accounts.class).isEmpty()).isTrue();

        assertThat(visitor.submit("/admin/token", "/admin/logout", "")).isEqualTo("/login?logout");
        assertThat(visitor.visit("/admin/")).isEqualTo("/oauth2/authorization/company");
    }

    @Test
    void aHostsOwnUrlsAreFollowed() {
        HttpVisitor visitor = start(OwnUrls.class);

        assertThat(visitor.visit("/admin/branch?q=north")).isEqualTo("/sso/company");
        assertThat(signIn(visitor, "/sso/company")).isEqualTo("/admin/branch?q=north");

        assertThat(visitor.submit("/admin/token", "/admin/logout", "")).isEqualTo("/");
        assertThat(visitor.visit("/admin/")).isEqualTo("/sso/company");
    }

    @Test
    void aHostThatOnlyCallsOtherServicesKeepsTheBuiltInAccounts() {
        HttpVisitor visitor = start(OnlyAClient.class);

        assertThat(visitor.signIn("/admin/login", "admin", "built-in")).isEqualTo("/admin/");
    }

    /** Goes to the provider and back, and returns where that leads. */
    private static String signIn(HttpVisitor visitor, String start) {
        return visitor.visit(visitor.visit(visitor.visit(start) + "&as=u-17"));
    }

    private HttpVisitor start(Class<?>... configuration) {
        host = TestApplication.start(
                Shop.class,
                builder -> builder.web(WebApplicationType.SERVLET)
                        .sources(configuration)
                        .sources(TokenPage.class)
                        .properties("server.port=0", "server.address=127.0.0.1", "inlay.admin.password=built-in")
                        .properties(BootSecurity.ON)
                        .properties(provider.properties("company")));
        return new HttpVisitor(host);
    }

    /** Gives the token of the sign-out form, which is otherwise only in Vaadin's own messages. */
    static class TokenPage {
        @Bean
        ServletRegistrationBean<HttpServlet> tokenPage() {
            return new ServletRegistrationBean<>(
                    new HttpServlet() {
                        @Override
                        protected void doGet(HttpServletRequest request, HttpServletResponse response)
                                throws IOException {
                            CsrfToken token = (CsrfToken) request.getAttribute(CsrfToken.class.getName());
                            response.getWriter()
                                    .write("<input name=\"_csrf\" value=\"%s\">".formatted(token.getToken()));
                        }
                    },
                    "/admin/token");
        }
    }
}
