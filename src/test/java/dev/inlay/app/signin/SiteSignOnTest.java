package dev.inlay.app.signin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.User;
import dev.inlay.accounts.Accounts;
import dev.inlay.accounts.caller.PersonalTokens;
import dev.inlay.accounts.caller.UserDirectory;
import dev.inlay.accounts.roles.RoleAdministration;
import dev.inlay.accounts.roles.RoleStore;
import dev.inlay.accounts.roles.StoredRole;
import dev.inlay.app.RunningSite;
import dev.inlay.app.connect.UsersDatabase;
import dev.inlay.autoconfigure.HttpVisitor;
import dev.inlay.database.Tenants;
import dev.inlay.registry.Registry;
import dev.inlay.support.Answer;
import dev.inlay.support.ApiClient;
import dev.inlay.support.H2IsEnough;
import dev.inlay.support.OpenIdProvider;
import dev.inlay.support.Role;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

/** The runnable site on a connected database, with nothing but properties. */
@H2IsEnough
@ExtendWith(OutputCaptureExtension.class)
class SiteSignOnTest {

    private static final String START = "/admin/login/oauth2/start/company";

    @AutoClose
    static OpenIdProvider provider;

    @AutoClose
    static UsersDatabase database;

    @AutoClose
    static RunningSite site;

    final HttpVisitor visitor = new HttpVisitor(site.port());

    @BeforeAll
    static void startWhileTheProviderIsDown(@TempDir Path folder) throws Exception {
        Date longAgo = Date.from(Instant.now().minus(Duration.ofHours(13)));
        provider = new OpenIdProvider(Map.of(
                "boss", Map.of("login", "boss", "groups", List.of("Everyone", "Inlay Admins")),
                "clerk", Map.of("login", "cleo", OpenIdProvider.USER_INFO, Map.of("groups", "CN=Shop,OU=Groups")),
                "admin", Map.of("login", "admin", "groups", List.of("Everyone", "ADMIN")),
                "temp", Map.of("login", "cleo", "groups", "Temps", "desk", 1, "floor", 2),
                "nameless", Map.of("groups", "Inlay Admins"),
                "late", Map.of("login", "late", "groups", "Inlay Admins", "iat", longAgo)));
        database = UsersDatabase.of("""
                create table note (id int primary key, owner varchar(20));
                insert into note values (1, 'cleo'), (2, 'boss');""");
        Path yaml =
                Files.writeString(folder.resolve("inlay.yml"), "tables: {note: {scope: owner, allow: {CLERK: view}}}");
        provider.setDown(true);
        site = database.serve(Stream.concat(
                        Stream.of(provider.properties("company")),
                        Stream.of(
                                "inlay.config=" + yaml,
                                "spring.security.oauth2.client.provider.company.user-name-attribute=login",
                                "spring.security.oauth2.resourceserver.jwt.audiences=inlay-api",
                                "inlay.sso.claim=groups",
                                "inlay.sso.roles.ADMIN=Inlay Admins",
                                "inlay.sso.roles.CLERKS=Nobody",
                                "inlay.sso.roles[Temp staff]=Temps",
                                "inlay.sso.roles.CLERK[0]=CN=Shop,OU=Groups"))
                .map("--"::concat)
                .toArray(String[]::new));

        HttpVisitor early = new HttpVisitor(site.port());
        assertThat(early.visit(early.visit("/admin/"))).isEqualTo("/admin/login?unreachable");
        assertThat(early.visit("/admin/login?unreachable")).contains("cannot be reached");
        new ApiClient(origin()).get("/actuator/health").is(200);
        new ApiClient(origin())
                .bearer(provider.jwt("boss", Map.of("aud", "inlay-api")))
                .get("/admin/api/note")
                .is(503);
        provider.setDown(false);
    }

    @Test
    void aRoleThatNothingHasIsNamedAtStartUp(CapturedOutput output) {
        assertThat(output.getAll().lines().filter(line -> line.contains("inlay.sso.roles names")))
                .hasSize(2)
                .anyMatch(line -> line.contains("'CLERKS'") && line.endsWith("Did you mean 'CLERK'?"))
                .anyMatch(line -> line.contains("'Temp staff'"));
    }

    @Test
    void aGroupGivesItsRoleAndALinkLeadsBackToItsPage() {
        assertThat(visitor.visit("/admin/note?q=boss")).isEqualTo(START);
        assertThat(signIn("boss")).isEqualTo("/admin/note?q=boss");

        assertThat(visitor.visit("/admin/note")).contains("<title>Inlay</title>");
        assertThat(api().walk("note", "_key")).containsExactlyInAnyOrder("1", "2");
        assertThat(visitor.visit("/admin/login?expired")).isEqualTo("/admin/");
    }

    @Test
    void aSingleTextInTheUserInfoDoesSoTooAndScopesHold() {
        assertThat(signIn("clerk")).isEqualTo("/admin/");

        assertThat(api().walk("note", "_key")).containsExactly("1");
    }

    @Test
    void aGroupGivesAStoredRoleAndAClaimItsAttribute() {
        RoleAdministration roles =
                site.bean(RoleStore.class).administration(site.bean(UserDirectory.class), User.of("boss", User.ADMIN));
        Class<?> note = site.bean(Registry.class)
                .resource("note")
                .orElseThrow()
                .entity()
                .javaType();
        signIn("temp");
        api().get("note").is(403);

        StoredRole temp = roles.create(
                "Temp staff", Role.role().all(note).where("id", "desk").definition());
        assertThat(api().walk("note", "_key")).containsExactly("1");

        roles.save(temp, Role.role().all(note).where("id", "floor").definition());
        assertThat(api().walk("note", "_key"))
                .as("the file's scope still holds")
                .isEmpty();
    }

    @Test
    void whoeverIsInNoNamedGroupGetsNoSessionAndCanComeAsSomeoneElse() {
        assertThat(signIn("admin")).isEqualTo("/admin/login?roleless");

        api().get("note").is(401);
        assertThat(visitor.visit("/admin/")).isEqualTo(START);
        assertThat(visitor.visit("/admin/login?roleless")).contains("has no access", START + "?anew");
        assertThat(visitor.visit(visitor.visit(START + "?anew"))).contains("Who are you?");
    }

    @Test
    void noAccountPasswordOrEarlierTokenOpensAnything() {
        Accounts accounts = site.bean(Accounts.class);
        assertThat(accounts.isEmpty()).as("in spite of inlay.admin.password").isTrue();
        accounts.create("admin", UsersDatabase.PASSWORD, User.ADMIN);
        User owner = User.of("admin", User.ADMIN)
                .withPrincipal(accounts.find("admin").orElseThrow());
        String token = new PersonalTokens(
                        site.bean(DataSource.class),
                        site.bean(Tenants.class)::current,
                        UserDirectory.of(accounts),
                        Clock.systemUTC(),
                        9)
                .issue(owner, List.of(), "From before", 9)
                .secret();

        for (ApiClient api : List.of(api(), api().basic("admin", UsersDatabase.PASSWORD), api().bearer(token))) {
            api.get("note").is(401);
            api.with("Content-Type", "application/json")
                    .post(origin() + "/admin/graphql", "{'query': '{__typename}'}")
                    .is(401);
        }
        assertThat(visitor.visit("/admin/login")).contains("Sign in").doesNotContain("<input");
        visitor.post("/admin/login", "username=admin&password=" + UsersDatabase.PASSWORD);
        assertThat(visitor.visit("/admin/")).isEqualTo(START);

        signIn("boss");
        Answer refusal = api().with("X-CSRF-TOKEN", csrfToken()).post("_tokens", "{'name': 'Script'}");
        assertThat(refusal.status()).isBetween(403, 404);
        assertThat(database.rows("select name from inlay_token")).containsExactly("From before");
    }

    @Test
    void aScriptComesInWithATokenThatTheProviderMadeForTheApis() throws Exception {
        Map<String, Object> forApis = Map.of("aud", "inlay-api");
        ApiClient boss = api().bearer(provider.jwt("boss", forApis));
        String clerk = provider.jwt("clerk", Map.of("aud", "inlay-api", "groups", "CN=Shop,OU=Groups"));

        assertThat(boss.walk("note", "_key")).hasSize(2);
        assertThat(boss.get("note").header("Set-Cookie")).isNullOrEmpty();
        boss.with("Content-Type", "application/json")
                .post(origin() + "/admin/graphql", "{'query': '{__typename}'}")
                .is(200);
        assertThat(boss.get(origin() + "/admin/note").header("Location")).endsWith(START);
        assertThat(boss.post("_tokens", "{'name': 'Script'}").status()).isBetween(403, 404);
        assertThat(api().bearer(clerk).walk("note", "_key")).containsExactly("1");
        for (String unfit : List.of(
                provider.jwt("boss", Map.of()),
                provider.jwt("boss", Map.of("aud", "inlay-api", "iss", "http://127.0.0.1/another")),
                provider.jwt(
                        "late",
                        Map.of(
                                "aud",
                                "inlay-api",
                                "exp",
                                Date.from(Instant.now().minusSeconds(600)))),
                provider.jwt("admin", forApis),
                provider.jwt("nameless", forApis),
                clerk.substring(0, clerk.lastIndexOf('.') + 1) + "AAAA")) {
            api().bearer(unfit).get("note").is(401);
        }
    }

    @Test
    void aSignInThatIsCancelledStaleOrBrokenOffEndsOnAPageThatSaysSo() {
        String back = visitor.visit(visitor.visit(START) + "&as=boss");
        assertThat(visitor.visit(back.replaceFirst("code=[^&]+", "error=access_denied")))
                .isEqualTo("/admin/login?refused");
        assertThat(visitor.visit(back)).isEqualTo("/admin/login?expired");

        back = visitor.visit(visitor.visit(START) + "&as=boss");
        assertThat(visitor.visit(back.replaceFirst("code=[^&]+", "error=invalid_scope")))
                .isEqualTo("/admin/login?failed");
        assertThat(signIn("nameless")).isEqualTo("/admin/login?failed");

        api().get("note").is(401);
    }

    @Test
    void whileTheProviderIsDownSessionsGoOnAndNoneBegins() {
        signIn("boss");
        HttpVisitor other = new HttpVisitor(site.port());
        provider.setDown(true);
        try {
            api().get("note").is(200);
            assertThat(other.visit(other.visit(other.visit(START) + "&as=boss")))
                    .isEqualTo("/admin/login?unreachable");
        } finally {
            provider.setDown(false);
        }
    }

    @Test
    void signingOutEndsTheProvidersSessionToo() {
        signIn("boss");
        // A form's token is masked with as many random bytes as it has, and these may be zeros.
        String token = csrfToken();
        String masked = Base64.getUrlEncoder().encodeToString(("\0".repeat(token.length()) + token).getBytes(UTF_8));
        ApiClient before = api();

        String provider = visitor.post("/admin/logout", "_csrf=" + masked)
                .headers()
                .firstValue("Location")
                .orElseThrow();

        assertThat(provider).contains("id_token_hint=");
        assertThat(visitor.visit(provider)).isEqualTo("/admin/login");
        before.get("note").is(401);
        assertThat(visitor.visit(visitor.visit(START))).contains("Who are you?");
    }

    @Test
    void aSignInLastsTwelveHoursAtMost() {
        assertThat(signIn("late")).isEqualTo("/admin/");

        api().get("note").is(401);
    }

    @Test
    void behindAProxyTheWayBackIsThePublicAddressBelowThePrefix() {
        Answer answer = api().with("X-Forwarded-Proto", "https")
                .with("X-Forwarded-Host", "office.example")
                .get(origin() + START);

        assertThat(answer.header("Location"))
                .contains("redirect_uri=https://office.example/admin/login/oauth2/code/company");
        assertThat(answer.header("Strict-Transport-Security")).doesNotContain("includeSubDomains");
    }

    /** Goes to the provider and back, and returns where that leads. */
    private String signIn(String subject) {
        return visitor.visit(visitor.visit(visitor.visit(START) + "&as=" + subject));
    }

    private String csrfToken() {
        return api().get("").text("csrfToken");
    }

    private ApiClient api() {
        return new ApiClient(origin() + "/admin/api/").with("Cookie", visitor.cookies());
    }

    private static String origin() {
        return "http://127.0.0.1:" + site.port();
    }
}
