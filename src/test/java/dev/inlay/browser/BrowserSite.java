package dev.inlay.browser;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.APIResponse;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.FormData;
import com.microsoft.playwright.options.RequestOptions;
import dev.inlay.User;
import dev.inlay.support.Shared;
import dev.inlay.support.TestSite;
import dev.inlay.vaadin.ValueWidget;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Pattern;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * Shows a {@link TestSite} in a real browser. Each test begins signed out, and fails on any error in the console:
 *
 * {@snippet :
 * @RegisterExtension
 * final TestSite site = TestSite.of(Shop.class);
 *
 * @RegisterExtension
 * final BrowserSite browser = BrowserSite.of(site);
 *
 * site.declare(Admin.of(Branch.class));
 * browser.admin().form("branch/new").type("name", "North").save();
 * }
 *
 * <p>Without a browser the tests are skipped, or fail if {@code inlay.test.browser} is {@code required}. A test that
 * fails leaves screenshots in {@code target/screenshots}.
 */
public final class BrowserSite implements ExecutionCondition, BeforeEachCallback, AfterEachCallback {
    /** That of every account. */
    public static final String PASSWORD = "open sesame";

    private static final String MISSING =
            "No Chrome or Chromium was found. Install one, or set -Dinlay.test.chrome=PATH.";
    private static final Pattern TOKEN = Pattern.compile("name=\"_csrf\" value=\"([^\"]+)\"");
    private static final AtomicBoolean warned = new AtomicBoolean();

    private final TestSite site;
    private final List<String> errors = new ArrayList<>();
    private Chromium chromium;
    private BrowserContext profile;
    private Server server;
    private String home;

    private BrowserSite(TestSite site) {
        this.site = site;
    }

    public static BrowserSite of(TestSite site) {
        return new BrowserSite(site);
    }

    /** For a test that starts a site itself, and opens it with {@link #tabAt}. */
    public static BrowserSite withoutSite() {
        return new BrowserSite(null);
    }

    @Override
    public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
        if (Chromium.find().isPresent() || "required".equals(System.getProperty("inlay.test.browser"))) {
            return ConditionEvaluationResult.enabled("A browser is there, or is required.");
        }
        if (!warned.getAndSet(true)) {
            System.err.printf("%n%1$s%n  THE BROWSER TESTS ARE SKIPPED%n  %2$s%n%1$s%n%n", "!".repeat(88), MISSING);
        }
        return ConditionEvaluationResult.disabled(MISSING);
    }

    @Override
    public void beforeEach(ExtensionContext context) {
        Path executable = Chromium.find().orElseThrow(() -> new AssertionError(MISSING));
        server = Shared.get(context, Server.class, Server::new);
        chromium = Shared.get(context, Chromium.class, () -> new Chromium(executable));
        profile = chromium.profile();
        server.responses().clear();
        server.widgets().clear();
        server.keepDrafts(false);
    }

    @Override
    public void afterEach(ExtensionContext context) {
        if (profile == null) {
            return;
        }
        try {
            if (context.getExecutionException().isPresent()) {
                photograph(context.getRequiredTestMethod().getName());
            }
        } finally {
            leave();
        }
        assertThat(errors).as("errors in the browser's console").isEmpty();
    }

    public Tab admin() {
        return as("admin", User.ADMIN);
    }

    /** A tab of a new account that is signed in already. */
    public Tab as(String name, String... roles) {
        account(name, roles);
        return signedInAt(home(), name, PASSWORD);
    }

    /** A blank tab of a user who has signed in without loading a page. */
    Tab signedInAt(String url, String name, String password) {
        String login = url + "login";
        String token = TOKEN.matcher(profile.request().get(login).text())
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
        FormData form = FormData.create()
                .set("username", name)
                .set("password", password)
                .set("_csrf", token);
        APIResponse answer = profile.request()
                .post(login, RequestOptions.create().setForm(form).setMaxRedirects(0));
        assertThat(answer.headers()).containsEntry("location", url);
        return tabAt(url);
    }

    public void account(String name, String... roles) {
        home();
        site.sql(
                "insert into inlay_user (username, password_hash, enabled) values (?, ?, true)",
                name,
                "{noop}" + PASSWORD);
        for (String role : roles) {
            site.sql(
                    "insert into inlay_user_role (user_id, role_name) select id, ? from inlay_user where username = ?",
                    role,
                    name);
        }
    }

    /** One more tab, of whoever is signed in. */
    public Tab tab() {
        return tabAt(home());
    }

    /** A tab for a site that the test has started itself. */
    public Tab tabAt(String url) {
        Page page = profile.newPage();
        page.onPageError(errors::add);
        page.onConsoleMessage(message -> {
            if (message.type().equals("error")) {
                errors.add(message.text() + " at " + message.location());
            }
        });
        return new Tab(page, url);
    }

    /** As if the application had this bean. */
    public void use(ValueWidget<?> widget) {
        server.widgets().add(widget);
    }

    /** A real site always does. Here it is off otherwise, as a draft's statements would come between those that tests count. */
    public void keepDrafts() {
        server.keepDrafts(true);
    }

    /** For a test that cuts the line: forgets the requests that the console has reported as failed so far. */
    public void excuseFailedRequests() {
        errors.removeIf(error -> error.startsWith("Failed to load resource"));
    }

    /** Makes way for another user. A tab that stayed open might still be loading something, and would fail to. */
    public void leave() {
        chromium.tabs().forEach(Page::close);
        loseSession();
    }

    public void loseSession() {
        profile.clearCookies();
    }

    /** All that the server has sent in this test, static files aside. */
    public String received() {
        return String.join("\n", server.responses());
    }

    private String home() {
        if (home == null) {
            home = server.show(site);
            chromium.keepOpen(home + "VAADIN/inlay/icon.svg");
        }
        return home;
    }

    private void photograph(String test) {
        List<Page> pages = chromium.tabs();
        for (int i = 0; i < pages.size(); i++) {
            Path file = Path.of("target", "screenshots", "%s-%d.png".formatted(test, i + 1));
            pages.get(i).screenshot(new Page.ScreenshotOptions().setPath(file));
        }
    }
}
