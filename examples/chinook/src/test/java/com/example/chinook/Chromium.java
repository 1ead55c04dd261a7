package com.example.chinook;

import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.options.ReducedMotion;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** The system's own Chromium, without a window. */
final class Chromium implements AutoCloseable {

    private static final List<String> NAMES =
            List.of("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome");

    private static final List<String> ARGUMENTS = List.of(
            "--disable-gpu",
            "--disable-quic",
            "--disable-background-networking",
            "--in-process-gpu",
            // A page lives for a second or two, which is too short for the optimising compilers to pay.
            "--js-flags=--no-maglev --no-turbofan");

    private final Playwright playwright = Playwright.create();
    private final BrowserContext profile;

    /** Its profile is in a temporary folder, since only one on disk keeps Vaadin's scripts compiled. */
    Chromium(String baseUrl) {
        profile = playwright
                .chromium()
                .launchPersistentContext(
                        Path.of(""),
                        new BrowserType.LaunchPersistentContextOptions()
                                .setExecutablePath(executable())
                                .setArgs(ARGUMENTS)
                                .setBaseURL(baseUrl)
                                // No language in particular: English texts, ISO dates and a clock of 24 hours.
                                .setLocale("zxx")
                                // Or each click would wait for a dialog or a menu to stop moving.
                                .setReducedMotion(ReducedMotion.REDUCE));
    }

    /** A page of somebody who has not signed in. */
    Page newPage() {
        profile.clearCookies();
        return profile.newPage();
    }

    @Override
    public void close() {
        playwright.close();
    }

    private static Path executable() {
        return NAMES.stream()
                .flatMap(name -> Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                        .map(folder -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("None of " + NAMES + " is on the PATH"));
    }
}
