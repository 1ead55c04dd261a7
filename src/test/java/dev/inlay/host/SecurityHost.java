package dev.inlay.host;

import static dev.inlay.Operation.VIEW;
import static org.springframework.security.core.userdetails.User.withUsername;

import dev.inlay.Admin;
import dev.inlay.autoconfigure.BootSecurity;
import dev.inlay.autoconfigure.HttpVisitor;
import dev.inlay.model.value.Digest;
import dev.inlay.support.Answer;
import dev.inlay.support.ApiClient;
import dev.inlay.support.Shop;
import dev.inlay.support.Shop.Branch;
import dev.inlay.support.TestApplication;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.security.authentication.ott.OneTimeToken;
import org.springframework.security.provisioning.InMemoryUserDetailsManager;
import org.springframework.security.web.authentication.ott.OneTimeTokenGenerationSuccessHandler;
import org.springframework.security.web.csrf.CsrfToken;

/** A running host with Boot's security and both APIs, whose users all have the password "secret". */
record SecurityHost(TestApplication application) implements AutoCloseable {

    static final String FORM = "/admin/login";
    static final String COUNT = "/admin/_part/count/branch";

    static class Users {
        @Bean
        InMemoryUserDetailsManager users() {
            return new InMemoryUserDetailsManager();
        }
    }

    /** Delivers one-time codes. */
    static class Mailbox implements OneTimeTokenGenerationSuccessHandler {
        final Map<String, String> codes = new ConcurrentHashMap<>();

        @Override
        public void handle(HttpServletRequest request, HttpServletResponse response, OneTimeToken code) {
            codes.put(code.getUsername(), code.getTokenValue());
        }
    }

    static class Site {
        @Bean
        Admin<Branch> branches() {
            return Admin.of(Branch.class).allow("SALES", VIEW).build();
        }

        /** Gives the token of the sign-out form, which is otherwise only in Vaadin's own messages. */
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
                    "/admin/token",
                    "/own/token");
        }
    }

    static SecurityHost start(Class<?> configuration, String... properties) {
        return new SecurityHost(TestApplication.start(
                Shop.class,
                builder -> builder.web(WebApplicationType.SERVLET)
                        .sources(configuration, Site.class)
                        .properties("server.port=0", "server.address=127.0.0.1", "server.shutdown=immediate")
                        .properties(BootSecurity.ON, "inlay.api.enabled=true", "inlay.graphql.enabled=true")
                        .properties(properties)));
    }

    /** Gives a user these authorities from now on. */
    void user(String name, String... authorities) {
        InMemoryUserDetailsManager users = application.bean(InMemoryUserDetailsManager.class);
        // Setting a password anew would end the user's tokens.
        String password =
                users.userExists(name) ? users.loadUserByUsername(name).getPassword() : "{noop}secret";
        users.deleteUser(name);
        users.createUser(
                withUsername(name).password(password).authorities(authorities).build());
    }

    HttpVisitor browser() {
        return new HttpVisitor(application);
    }

    HttpVisitor signedIn(String form, String name) {
        HttpVisitor browser = browser();
        browser.signIn(form, name, "secret");
        return browser;
    }

    /** Asks for a one-time code on the host's pages and gives it there. Returns where that leads. */
    String giveCode(HttpVisitor browser, String name) {
        browser.submit("/login", "/ott/generate", "username=" + name);
        return browser.submit(
                "/login/ott",
                "/login/ott",
                "token=" + application.bean(Mailbox.class).codes.get(name));
    }

    ApiClient api() {
        return new ApiClient("http://127.0.0.1:%s/admin/api/"
                .formatted(application.context().getEnvironment().getProperty("local.server.port")));
    }

    ApiClient api(HttpVisitor browser) {
        return api().with("Cookie", browser.cookies());
    }

    /** Creates a personal token with the cookie of a browser. */
    ApiClient token(HttpVisitor browser) {
        return token(
                api(browser).with("X-CSRF-TOKEN", api(browser).get("").is(200).text("csrfToken")));
    }

    ApiClient token(ApiClient owner) {
        return api().bearer(owner.post("_tokens", "{'name': 'mine'}").is(201).text("token"));
    }

    /** A token as it was stored before tokens kept their factors. */
    ApiClient earlierToken(String name, String roles) {
        String secret = "inlay_of_" + name;
        application
                .bean(JdbcTemplate.class)
                .update(
                        "insert into inlay_token (username, name, token_hash, roles, created_at, expires_at) values (?, 'old', ?, ?, ?, ?)",
                        name,
                        Digest.sha256(secret),
                        roles,
                        LocalDateTime.of(2020, 1, 1, 0, 0),
                        LocalDateTime.of(2999, 1, 1, 0, 0));
        return api().bearer(secret);
    }

    /** The statuses of a read over REST and of one over GraphQL. */
    static List<Integer> reads(ApiClient client) {
        return List.of(
                client.get("branch").status(),
                client.get(at(client, "graphql?query=%7B__typename%7D")).status());
    }

    /** What an open screen is told when it sends an action. */
    Answer action(HttpVisitor browser) {
        return api(browser).post(at(api(), "?v-r=uidl&v-uiId=0"), "{}");
    }

    /** The address of a path below the site's prefix. */
    static String at(ApiClient client, String path) {
        return client.root().replace("/api/", "/" + path);
    }

    @Override
    public void close() {
        application.close();
    }
}
