package dev.inlay.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.User;
import dev.inlay.support.Answer;
import dev.inlay.support.ApiClient;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ProxyFaultIT {

    @RegisterExtension
    final Cluster cluster = new Cluster();

    @Test
    void twoInstancesThatStartedTogetherSetTheDatabaseUpOnce() throws IOException {
        MySql database = cluster.database();

        assertThat(database.texts("select version from inlay_schema_history"))
                .isNotEmpty()
                .doesNotHaveDuplicates();
        assertThat(database.texts("select name from branch")).containsExactlyInAnyOrder("North", "South");
        assertThat(database.number("select count(*) from inlay_secret")).isOne();
    }

    @Test
    void eachClientStaysWithItsInstance() {
        String name = cluster.account("loyal", "AUDITOR");

        for (Instance instance : List.of(cluster.a(), cluster.b())) {
            Caller caller = cluster.signedInAt(instance, name);
            for (int i = 0; i < 5; i++) {
                assertThat(caller.get("api/").text("user")).isEqualTo(name);
            }
        }
    }

    @Test
    void aCursorAndATokenFromOneInstanceWorkOnTheOtherUntilTheTokenIsRevoked() {
        String name = cluster.account("scripted", "AUDITOR");
        ApiClient owner = cluster.a().api().basic(name, Cluster.PASSWORD);
        Answer created = owner.post("_tokens", "{'name': 'Nightly'}");
        ApiClient onA = cluster.a().api().bearer(created.text("token"));
        ApiClient onB = cluster.b().api().bearer(created.text("token"));

        String next = onA.get("book?sort=id&limit=2").text("next").replace(onA.root(), "");
        assertThat(onB.get(next).texts("results/_key")).containsExactly("3", "4");

        owner.delete("_tokens/" + created.text("_key")).is(204);
        onA.get("book").is(401);
        onB.get("book").is(401);
    }

    @Test
    void everyUrlThatTheSiteGivesLeadsToTheProxy() {
        String home = cluster.proxy().home();
        String name = cluster.account("linked", User.ADMIN);
        Caller caller = cluster.from(101);
        String[] spoofed = {
            "X-Forwarded-Host", "elsewhere.invalid", "X-Forwarded-Proto", "http", "X-Forwarded-Port", "1"
        };

        assertThat(caller.get("book", spoofed).header("Location")).isEqualTo(home + "login");
        caller.signIn(name);

        assertThat(caller.get("api/book?limit=1", spoofed).text("next")).startsWith(home + "api/book?");
        assertThat(caller.post(name, "api/author", "{'firstName': 'Ada', 'lastName': 'Proxied'}")
                        .is(201)
                        .header("Location"))
                .startsWith(home + "api/author/");
        assertThat(URI.create(home).resolve(caller.get("api/openapi.json").text("servers/url")))
                .hasToString(home + "api");
        assertThat(caller.get("api/book/1").text("cover/url")).startsWith(home);
        caller.get(cluster.proxy().origin() + Instance.CONTEXT + "/actuator/health")
                .is(404);
    }

    @Test
    void wrongPasswordsPauseTheClientsAddressAndNotTheProxys() {
        String name = cluster.account("guessed", "AUDITOR");
        Caller guesser = cluster.signedInAt(cluster.a(), name);

        for (int i = 0; i < 5; i++) {
            assertThat(guesser.tryPassword(name, "wrong", "X-Forwarded-For", "203.0.113." + i))
                    .endsWith("login?wrong");
        }

        assertThat(guesser.tryPassword(name, Cluster.PASSWORD)).endsWith("login?throttled");
        // As the proxy would send it for another client of the same instance.
        cluster.a()
                .api()
                .with("X-Forwarded-For", "203.0.113.9")
                .basic(name, Cluster.PASSWORD)
                .get("")
                .is(200);
    }

    @Test
    void responsesHaveSecurityHeadersAndTheCookieItsFlags() {
        Caller caller = cluster.from(102);
        Answer login = caller.get("login");
        caller.signIn(cluster.account("guarded", "AUDITOR"));
        Answer screen = caller.get("book", "Accept", "text/html").is(200);

        assertThat(login.header("Set-Cookie")).contains("Path=/office;", "Secure", "HttpOnly", "SameSite=Lax");
        assertThat(List.of(
                        login,
                        screen,
                        caller.get("api/book"),
                        caller.get("api/nothing"),
                        caller.get("api/_docs"),
                        caller.get("VAADIN/inlay/inlay.js")))
                .allSatisfy(answer -> {
                    assertThat(answer.header("Content-Security-Policy"))
                            .contains("default-src", "frame-ancestors 'none'");
                    assertThat(answer.header("Strict-Transport-Security")).isEqualTo("max-age=31536000");
                    assertThat(answer.header("X-Frame-Options")).isEqualTo("DENY");
                    assertThat(answer.header("X-Content-Type-Options")).isEqualTo("nosniff");
                    assertThat(answer.header("Referrer-Policy")).isEqualTo("same-origin");
                });
        assertThat(screen.header("Content-Security-Policy"))
                .containsPattern("script-src 'self' 'nonce-[\\w-]+' 'unsafe-eval'$")
                .isNotEqualTo(caller.get("book", "Accept", "text/html").header("Content-Security-Policy"));
        assertThat(new ApiClient(cluster.a().home()).get("login").header("Strict-Transport-Security"))
                .as("over plain HTTP")
                .isEmpty();
    }

    @Test
    void healthIsOpenWithoutDetailsAndMetricsNeedTheirToken() {
        Instance b = cluster.b();
        String saves = "inlay_writes_seconds_count{outcome=\"done\"}";
        double before = b.metric(saves);

        b.api()
                .basic(cluster.account("counted", User.ADMIN), Cluster.PASSWORD)
                .patch("author/1", "{'firstName': 'Counted'}")
                .is(200);

        assertThat(b.metric(saves)).isEqualTo(before + 1);
        assertThat(b.actuator().get("health").json().propertyNames()).containsOnly("status", "groups");
        b.actuator().get("prometheus").is(401);
        b.actuator().bearer("guess").get("prometheus").is(401);
        b.actuator().bearer(Instance.METRICS_TOKEN).get("env").is(404);
    }
}
