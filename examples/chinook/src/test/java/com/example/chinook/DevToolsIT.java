package com.example.chinook;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.AriaRole;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** DevTools loads the application's classes anew at each restart, while Inlay's and Vaadin's stay. */
class DevToolsIT {

    private static final String PASSWORD = "only-for-tests";
    private static final Pattern PORT = Pattern.compile("Tomcat started on port (\\d+)");

    private final List<String> log = new ArrayList<>();

    @TempDir
    Path watched;

    @TempDir
    Path sessions;

    @Test
    void theUserStaysSignedInAndWorksOnAfterARestart() throws Exception {
        try (ChinookDatabase database = new ChinookDatabase();
                Chromium chromium = new Chromium("http://127.0.0.1")) {
            PlaywrightAssertions.setDefaultAssertionTimeout(30_000);
            Process application = start(database);
            try (BufferedReader output = application.inputReader(StandardCharsets.UTF_8)) {
                String root = awaitStart(output);
                Page page = chromium.newPage();
                page.navigate(root + "/admin/login");
                page.getByLabel("User name").fill("nancy@chinookcorp.com");
                page.getByLabel("Password").fill(PASSWORD);
                click(page, "Sign in");
                page.waitForURL(root + "/admin/");
                rename(page, root, "Before");

                page.navigate("about:blank");
                Files.writeString(watched.resolve("changed.txt"), "");
                root = awaitStart(output);

                rename(page, root, "After");
                assertThat(new Api(root, "nancy@chinookcorp.com", PASSWORD)
                                .get("genre/1")
                                .get("name")
                                .asString())
                        .isEqualTo("After");
                // Tomcat names here each session attribute that it cannot store, and each thread that was left running.
                assertThat(log)
                        .noneMatch(
                                line -> line.matches(
                                        ".* (WARN|ERROR) .* (o\\.a\\.c|org\\.apache|d\\.i|dev\\.inlay|c\\.v|com\\.vaadin)\\..*"));
            } finally {
                application.destroyForcibly().waitFor();
            }
        }
    }

    private Process start(ChinookDatabase database) throws IOException {
        return new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-XX:+UseSerialGC",
                        "-XX:MetaspaceSize=512m",
                        "-cp",
                        watched + File.pathSeparator + System.getProperty("java.class.path"),
                        ChinookApplication.class.getName(),
                        "--server.address=127.0.0.1",
                        "--server.port=0",
                        // It warns only of how long it took on a busy machine.
                        "--logging.level.org.apache.catalina.util.SessionIdGeneratorBase=error",
                        "--server.servlet.session.store-dir=" + sessions,
                        "--spring.datasource.url=" + database.url(),
                        "--chinook.password=" + PASSWORD)
                .redirectErrorStream(true)
                .start();
    }

    /** Returns the application's URL. */
    private String awaitStart(BufferedReader output) throws IOException {
        String port = "";
        for (String line = output.readLine(); line != null; line = output.readLine()) {
            log.add(line);
            Matcher listening = PORT.matcher(line);
            if (listening.find()) {
                port = listening.group(1);
            } else if (line.contains("Started ChinookApplication")) {
                return "http://127.0.0.1:" + port;
            } else if (line.contains("Application run failed") || line.contains("FAILED TO START")) {
                break;
            }
        }
        throw new IllegalStateException("The application did not start:\n" + String.join("\n", log));
    }

    private static void rename(Page page, String root, String name) {
        page.navigate(root + "/admin/genre/1");
        page.locator("[data-field='name'] input").fill(name);
        click(page, "Save");
        assertThat(page.getByText("Saved “%s”".formatted(name))).isVisible();
    }

    private static void click(Page page, String button) {
        page.getByRole(
                        AriaRole.BUTTON,
                        new Page.GetByRoleOptions().setName(button).setExact(true))
                .click();
    }
}
