package dev.inlay.browser;

import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.ReducedMotion;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The one browser of a test run. The system property {@code inlay.test.chrome} names its executable where that is in no
 * usual place, and {@code inlay.test.patience} the seconds after which a wait fails.
 */
final class Chromium implements AutoCloseable {
    /** Far from UTC and with daylight saving, so that an instant shown in the server's zone stands out. */
    private static final String ZONE = "America/New_York";

    /** The tag for no language in particular, which gets English texts, ISO dates and a clock of 24 hours. */
    private static final String LOCALE = "zxx";

    private static final double PATIENCE_MILLIS = 1000.0 * Integer.getInteger("inlay.test.patience", 60);
    /** The headless shell comes first: it draws the same pages without the cost of a window around them. */
    private static final List<String> NAMES = List.of(
            "chromium-headless-shell",
            "chrome-headless-shell",
            "chromium",
            "chromium-browser",
            "google-chrome",
            "google-chrome-stable",
            "chrome",
            "chrome.exe");

    private static final List<String> PLACES = List.of(
            "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
            "/Applications/Chromium.app/Contents/MacOS/Chromium",
            "/opt/google/chrome/chrome",
            "/snap/bin/chromium",
            "C:/Program Files/Google/Chrome/Application/chrome.exe",
            "C:/Program Files (x86)/Google/Chrome/Application/chrome.exe");

    private static final List<String> ARGUMENTS = List.of(
            "--disable-gpu",
            "--disable-quic",
            "--disable-background-networking",
            "--process-per-site",
            "--in-process-gpu",
            "--enable-features=NetworkServiceInProcess2",
            // A page lives for a second or two, which is too short for the optimising compilers to pay.
            "--js-flags=--no-maglev --no-turbofan --no-flush-bytecode"
                    // Garbage is collected seldom, and at one go.
                    + " --min-semi-space-size=64 --initial-old-space-size=512 --no-incremental-marking"
                    + " --single-threaded-gc --no-memory-reducer");

    private final Playwright playwright =
            Playwright.create(new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
    private final BrowserContext profile;
    private final Page keeper;

    Chromium(Path executable) {
        // Only a profile on disk keeps compiled scripts. With no path, Playwright makes a folder and removes it again.
        profile = playwright
                .chromium()
                .launchPersistentContext(
                        Path.of(""),
                        new BrowserType.LaunchPersistentContextOptions()
                                .setExecutablePath(executable)
                                .setArgs(ARGUMENTS)
                                .setLocale(LOCALE)
                                .setTimezoneId(ZONE)
                                // Or each click would wait for a dialog or a menu to stop moving.
                                .setReducedMotion(ReducedMotion.REDUCE)
                                .setViewportSize(1280, 800));
        profile.setDefaultTimeout(PATIENCE_MILLIS);
        PlaywrightAssertions.setDefaultAssertionTimeout(PATIENCE_MILLIS);
        profile.addInitScript(Tab.NOTE_NOTIFICATIONS);
        keeper = profile.pages().getFirst();
    }

    static Optional<Path> find() {
        String chosen = System.getProperty("inlay.test.chrome", "");
        Stream<File> onPath = NAMES.stream()
                .flatMap(name -> Pattern.compile(File.pathSeparator)
                        .splitAsStream(System.getenv().getOrDefault("PATH", ""))
                        .map(folder -> new File(folder, name)));
        return (chosen.isEmpty() ? Stream.concat(onPath, PLACES.stream().map(File::new)) : Stream.of(new File(chosen)))
                .filter(file -> file.isFile() && file.canExecute())
                .map(File::toPath)
                .findFirst();
    }

    /** All tests share its cache, as fetching and compiling Vaadin's scripts would be most of each test. */
    BrowserContext profile() {
        return profile;
    }

    /**
     * Keeps a tab of a site open between tests. Without it Chromium would start a new window and a new renderer for
     * each test, which is a third of their work.
     */
    void keepOpen(String url) {
        if (!keeper.url().equals(url)) {
            keeper.navigate(url);
        }
    }

    /** Those that tests have opened. */
    List<Page> tabs() {
        return profile.pages().stream().filter(page -> !page.equals(keeper)).toList();
    }

    @Override
    public void close() {
        playwright.close();
    }
}
