package dev.inlay.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.User;
import dev.inlay.accounts.caller.PersonalTokens;
import dev.inlay.accounts.caller.UserDirectory;
import dev.inlay.support.Answer;
import dev.inlay.support.ApiClient;
import dev.inlay.support.GraphClient;
import dev.inlay.support.H2IsEnough;
import dev.inlay.support.Jvm;
import dev.inlay.support.Shop;
import dev.inlay.support.TestApplication;
import java.io.File;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.graphql.autoconfigure.GraphQlSourceBuilderCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.graphql.data.method.annotation.QueryMapping;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.stereotype.Controller;

/** GraphQL, and no REST API, inside a host that has a context path and a GraphQL endpoint of its own from Spring Boot. */
@H2IsEnough
class GraphQlGuestTest {

    static class Host {
        @Bean
        GraphQlSourceBuilderCustomizer schema() {
            return builder -> builder.schemaResources(
                    new ByteArrayResource("type Query { branch: String }".getBytes(StandardCharsets.UTF_8)));
        }
    }

    @Controller
    static class Greeter {
        @QueryMapping
        String branch() {
            return "the host's";
        }
    }

    /** Runs in a process that lacks the optional libraries. */
    static class WithoutLibraries {
        public static void main(String[] arguments) {
            try (TestApplication plain = start("inlay.api.enabled=true")) {
                System.out.println("REST "
                        + at(plain, "/back/office/api/")
                                .basic("admin", "built-in")
                                .get("branch")
                                .status());
            }
            start("inlay.graphql.enabled=true").close();
        }

        static TestApplication start(String property, Class<?>... sources) {
            return TestApplication.start(
                    Shop.class,
                    builder -> builder.web(WebApplicationType.SERVLET)
                            .sources(GoodGuestTest.Declarations.class)
                            .sources(sources)
                            .properties("server.port=0", "server.address=127.0.0.1", "server.shutdown=immediate")
                            .properties("server.servlet.context-path=/shop", "inlay.path=/back/office")
                            .properties("inlay.admin.password=built-in", property));
        }

        static ApiClient at(TestApplication application, String path) {
            return new ApiClient("http://127.0.0.1:%s/shop%s"
                    .formatted(application.context().getEnvironment().getProperty("local.server.port"), path));
        }
    }

    private static TestApplication host;
    private static ApiClient nobody;

    @BeforeAll
    static void start() {
        host = WithoutLibraries.start("inlay.graphql.enabled=true", Host.class, Greeter.class);
        nobody = WithoutLibraries.at(host, "/back/office/graphql");
    }

    @AfterAll
    static void stop() {
        host.close();
    }

    @Test
    void eachEndpointHasItsOwnSchemaAndTheHostsStaysOpen() {
        GraphClient theirs = new GraphClient(WithoutLibraries.at(host, "/graphql"));

        assertThat(theirs.ask("{ branch }").first().stringValue()).isEqualTo("the host's");
        assertThat(theirs.fields("Query")).containsExactly("branch");
        assertThat(new GraphClient(nobody).ask("{ __typename }").refusal()).startsWith("UNAUTHORIZED");
        assertThat(new GraphClient(admin()).write("createBranch(input: {name: 'north'})", "name"))
                .isEqualTo("{'name':'north'}");
    }

    @Test
    void aPasswordGetsNoSessionAndAPersonalTokenWorksWithoutTheRestApi() {
        Answer answer = new GraphClient(admin()).ask("{ __typename }").answer();
        UserDirectory directory = host.bean(UserDirectory.class);
        User owner = directory
                .current(directory
                        .authentication()
                        .authenticate(UsernamePasswordAuthenticationToken.unauthenticated("admin", "built-in")))
                .orElseThrow();
        String token = host.bean(PersonalTokens.class)
                .issue(owner, List.of(), "mine", 1)
                .secret();

        assertThat(answer.header("Set-Cookie")).isEmpty();
        assertThat(answer.header("X-Content-Type-Options")).isEqualTo("nosniff");
        assertThat(host.context().containsBean("inlayApiServlet")).isFalse();
        assertThat(new GraphClient(nobody.bearer(token))
                        .ask("{ currentUser { name } }")
                        .texts("name"))
                .containsExactly("admin");
    }

    @Test
    void aCookiePostsOnlyWithTheCsrfTokenAndAnotherSiteNotAtAll() {
        HttpVisitor browser = new HttpVisitor(host);
        browser.signIn("/shop/back/office/login", "admin", "built-in");
        ApiClient cookie = nobody.with("Cookie", browser.cookies());
        String token = cookie.get("?query=%7BcurrentUser%7BcsrfToken%7D%7D").text("data/currentUser/csrfToken");

        assertThat(new GraphClient(cookie)
                        .ask("mutation { createBranch(input: {}) { id } }")
                        .refusal())
                .startsWith("FORBIDDEN");
        new GraphClient(cookie.with("X-CSRF-TOKEN", token)).write("createBranch(input: {})", "id");
        admin().with("Sec-Fetch-Site", "cross-site")
                .post("", "{'query': '{ __typename }'}")
                .is(403);
        admin().with("Content-Type", "application/x-www-form-urlencoded")
                .post("", "query=%zz")
                .is(415);
    }

    @Test
    void aHostWithoutTheLibrariesStartsAndIsToldWhatGraphQlNeeds() throws Exception {
        String classPath = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .filter(entry -> !entry.matches(
                        ".*(graphql|dataloader|reactor|reactive-streams|context-propagation)[^/\\\\]*\\.jar"))
                .collect(Collectors.joining(File.pathSeparator));
        Process child = new ProcessBuilder(Jvm.command("-cp", classPath, WithoutLibraries.class.getName()))
                .redirectErrorStream(true)
                .start();

        assertThat(new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .containsSubsequence(
                        "REST 200",
                        "APPLICATION FAILED TO START",
                        "needs the dependency org.springframework.graphql:spring-graphql");
    }

    private static ApiClient admin() {
        return nobody.basic("admin", "built-in");
    }
}
