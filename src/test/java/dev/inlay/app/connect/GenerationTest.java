package dev.inlay.app.connect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatException;

import dev.inlay.accounts.Accounts;
import dev.inlay.app.RunningSite;
import dev.inlay.app.signin.ClaimRoles;
import dev.inlay.autoconfigure.BootSecurity;
import dev.inlay.autoconfigure.HttpVisitor;
import dev.inlay.registry.Registry;
import dev.inlay.registry.Resource;
import dev.inlay.support.ApiClient;
import dev.inlay.support.EnoughOn;
import dev.inlay.support.H2IsEnough;
import dev.inlay.support.OpenIdProvider;
import dev.inlay.support.Vendor;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.io.DefaultResourceLoader;

@ExtendWith(OutputCaptureExtension.class)
@EnoughOn(Vendor.POSTGRESQL)
class GenerationTest {

    @TempDir
    Path folder;

    @Test
    void theSourcesCompileAndGiveTheSameSite() throws Exception {
        try (UsersDatabase database = UsersDatabase.awkward()) {
            List<String> tables = database.tables();
            database.serve(
                            UsersDatabase.AWKWARD_SETTINGS,
                            "--inlay.generate=" + folder,
                            "--inlay.generate-package=com.example.odd")
                    .close();
            assertThat(database.tables()).as("generating adds no table").isEqualTo(tables);

            Map<String, String> expected;
            try (RunningSite connected = database.serve(UsersDatabase.AWKWARD_SETTINGS)) {
                connected.bean(Accounts.class).create("b-1", UsersDatabase.PASSWORD, "SELLER");
                expected = allThatItShows(connected);
            }
            try (URLClassLoader classes = compile();
                    RunningSite generated = start(classes)) {
                assertThat(allThatItShows(generated))
                        .containsExactlyInAnyOrderEntriesOf(expected)
                        .hasSizeGreaterThan(100);
                String sale = "{'soldBy': 1, 'orderLines': [{'lineNo': 1, 'price': '1.25', 'quantity': 3}]}";
                assertThat(UsersDatabase.api(generated.port(), "b-1")
                                .post("sale", sale)
                                .is(201)
                                .text("total"))
                        .isEqualTo("3.75");
            }
        }
    }

    @Test
    @H2IsEnough
    void theSourcesFollowTheConventionsOfFrameworks() throws Exception {
        try (UsersDatabase database = UsersDatabase.ofFrameworks()) {
            database.serve(
                            UsersDatabase.FRAMEWORK_SETTINGS,
                            "--inlay.generate=" + folder,
                            "--inlay.generate-package=com.example.odd")
                    .close();

            try (URLClassLoader classes = compile();
                    RunningSite generated = start(classes)) {
                ApiClient admin = UsersDatabase.api(generated.port(), "admin");
                admin.post("articles", "{'title': 'Stamped'}").is(201);
                assertThat(admin.post("quotes", "{'lineItems': [{}]}").is(201).text("lineItemsCount"))
                        .isEqualTo("1");
                admin.patch("bills/1", "{'charges': [{'_key': '2', '_delete': true}]}")
                        .is(200);
                assertThat(database.rows("select total, (select count(*) from charges) from bills"))
                        .containsExactly("10.00|3");
                admin.post("shop-gadget", "{'name': 'Made'}").is(201);
                admin.post("shop-gadget", "{'id': '1001', 'name': 'Bad'}").is(422);
                admin.post("shop-gadget", "{'id': '0a1b2c3d-0000-4000-8000-00000000000f', 'name': 'Typed'}")
                        .is(201);
                assertThat(admin.get("articles/1").text("createdAt")).isEqualTo("2026-01-01T12:00:00Z");
                assertThat(admin.get("rental/1").text("_label")).isEqualTo("Rental 1 · Alien, Norway");
            }
        }
    }

    @Test
    @H2IsEnough
    void singleSignOnGoesAlongWithoutItsSecret() throws Exception {
        try (UsersDatabase database = UsersDatabase.of("create table note (id int primary key);");
                OpenIdProvider provider = new OpenIdProvider(Map.of("u-17", Map.of("groups", "Inlay Admins")))) {
            Stream<String> settings = Stream.of(
                    "inlay.sso.claim=groups",
                    "inlay.sso.roles.ADMIN=Inlay Admins",
                    "inlay.sso.roles[Späte Schicht]=Owls",
                    "inlay.generate=" + folder,
                    "inlay.generate-package=com.example.odd");
            database.serve(Stream.concat(Stream.of(provider.properties("company")), settings)
                            .map("--"::concat)
                            .toArray(String[]::new))
                    .close();
            assertThat(folder.resolve("src/main/resources/application.properties"))
                    .content()
                    .doesNotContain("secret");
            assertThat(folder.resolve("pom.xml")).content().contains("oauth2-client");

            try (URLClassLoader classes = compile();
                    RunningSite generated = start(
                            classes,
                            "--" + BootSecurity.ON,
                            "--spring.security.oauth2.client.registration.company.client-secret=set")) {
                assertThat(ClaimRoles.of(generated.bean(ConfigurableEnvironment.class))
                                .roles())
                        .containsEntry("Späte Schicht", List.of("Owls"));
                HttpVisitor visitor = new HttpVisitor(generated.port());
                String back = visitor.visit(visitor.visit(visitor.visit("/admin/")) + "&as=u-17");

                assertThat(back).startsWith("/admin/login/oauth2/code/company?");
                assertThat(visitor.visit(back)).isEqualTo("/admin/");
                assertThat(visitor.get("/admin/api/note").statusCode()).isEqualTo(200);
                UsersDatabase.api(generated.port(), "admin").get("note").is(401);
            }
        }
    }

    @Test
    @H2IsEnough
    void aFolderWithFilesInItIsLeftAlone(CapturedOutput output) throws IOException {
        Path own = Files.writeString(folder.resolve("pom.xml"), "mine");

        try (UsersDatabase database = UsersDatabase.of("create table note (id int primary key);")) {
            assertThatException()
                    .isThrownBy(
                            () -> database.serve("--inlay.generate=" + folder).close());
        }

        assertThat(output)
                .contains("is not empty, and Inlay overwrites nothing")
                .doesNotContain("\tat ");
        assertThat(own).hasContent("mine");
    }

    /** The descriptions of the APIs, and each list with its records, for an administrator and for a user with a scope. */
    private static Map<String, String> allThatItShows(RunningSite site) {
        Map<String, String> shown = new TreeMap<>();
        for (String user : List.of("admin", "b-1")) {
            ApiClient api = UsersDatabase.api(site.port(), user);
            String schema = "http://localhost:%s/admin/graphql/schema".formatted(site.port());
            shown.put(user + " GraphQL", api.get(schema).is(200).body());
            List<String> paths = new ArrayList<>(List.of("openapi.json", "_commands/handbook", "_commands/payroll"));
            for (Resource resource : site.bean(Registry.class).resources()) {
                paths.add(resource.name());
                shown.put("menu and printouts of " + resource, resource.menu() + " " + resource.printouts());
                if (api.get(resource.name()).status() == 200) {
                    api.walk(resource.name(), "_key").forEach(key -> paths.add(resource.name() + "/" + key));
                }
            }
            paths.forEach(path ->
                    shown.put(user + " " + path, api.get(path).body().replace(":" + site.port(), "")));
        }
        return shown;
    }

    private URLClassLoader compile() throws IOException {
        Path classes = Files.createDirectory(folder.resolve("classes"));
        List<String> arguments = new ArrayList<>(List.of(
                "-d",
                classes.toString(),
                "-cp",
                System.getProperty("java.class.path"),
                "-encoding",
                "UTF-8",
                "-proc:none",
                "-parameters",
                "-Xlint:all,-path,-classfile,-serial",
                "-Werror"));
        try (Stream<Path> files = Files.walk(folder.resolve("src/main/java"))) {
            files.filter(Files::isRegularFile).forEach(file -> arguments.add(file.toString()));
        }
        ByteArrayOutputStream said = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler().run(null, said, said, arguments.toArray(String[]::new));
        assertThat(status).as(said.toString(StandardCharsets.UTF_8)).isZero();
        return new URLClassLoader(
                new URL[] {classes.toUri().toURL()}, getClass().getClassLoader());
    }

    private RunningSite start(ClassLoader classes, String... more) throws ClassNotFoundException {
        ClassLoader before = Thread.currentThread().getContextClassLoader();
        Thread.currentThread().setContextClassLoader(classes);
        try {
            return new RunningSite(new SpringApplication(
                            new DefaultResourceLoader(classes), classes.loadClass("com.example.odd.Application"))
                    .run(Stream.concat(
                                    Stream.of(more),
                                    Stream.of(
                                            "--server.port=0",
                                            "--logging.level.root=warn",
                                            "--inlay.admin.password=" + UsersDatabase.PASSWORD,
                                            "--spring.config.additional-location="
                                                    + folder.resolve("src/main/resources/application.properties")
                                                            .toUri()))
                            .toArray(String[]::new)));
        } finally {
            Thread.currentThread().setContextClassLoader(before);
        }
    }
}
