package dev.inlay.app.cache;

import dev.inlay.app.start.CannotStartException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.util.FileSystemUtils;

/**
 * A folder with a copy of the jar, the JDK's cache for it, and the file of arguments that starts the two.
 *
 * <p>JDK 25.0.3 runs a cache's classes even if the jar has changed. So jar and cache are made together in a subfolder of
 * their own, which is never written to again.
 */
public record StartCache(Path folder) {

    public static final String OPTION = "--make-cache";

    private static final int FIRST_JAVA = 25;
    private static final String SCRATCH = "training";
    private static final Pattern SUBFOLDER = Pattern.compile("inlay-\\d{13}");

    /** The system's settings that a JVM may need. Any other variable could name the user's database. */
    private static final Set<String> INHERITED = Set.of("PATH", "LD_LIBRARY_PATH", "LANG", "LC_ALL", "SystemRoot");

    public static StartCache of(List<String> arguments) {
        if (arguments.size() != 1 || !arguments.getFirst().matches(OPTION + "=.+")) {
            throw new CannotStartException(
                    "%1$s takes a folder and no other setting, as in %1$s=cache; give the settings when you start the site."
                            .formatted(OPTION));
        }
        return new StartCache(Path.of(arguments.getFirst().substring(OPTION.length() + 1))
                .toAbsolutePath()
                .normalize());
    }

    /** Has the JDK record a run of the given main class. */
    public void make(Class<?> training) {
        if (Runtime.version().feature() < FIRST_JAVA) {
            throw new CannotStartException(
                    "The cache needs Java %d or newer, and this is Java %d; start the jar without it."
                            .formatted(FIRST_JAVA, Runtime.version().feature()));
        }
        make(SourceJar.ofCache().orElseGet(SourceJar::running), training);
    }

    void make(SourceJar source, Class<?> training) {
        CountDownLatch ended = new CountDownLatch(1);
        Thread maker = Thread.currentThread();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(maker, ended)));
        try {
            Path home = Files.createDirectory(
                    Files.createDirectories(folder).resolve("inlay-" + System.currentTimeMillis()));
            System.out.println("Making the cache from a run of the demo. This takes about a minute.");
            fill(home, source, training);
            removeOlder();
        } catch (IOException e) {
            throw new CannotStartException("The cache cannot be written to %s (%s).".formatted(folder, e));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CannotStartException("The making of the cache was interrupted.");
        } finally {
            ended.countDown();
        }
        System.out.printf("Start the site with this, followed by your settings:%n%n    java \"@%s\"%n", argumentFile());
    }

    /** A JVM that is told to end would not wait for the unfinished subfolder to be deleted. */
    private static void stop(Thread maker, CountDownLatch ended) {
        try {
            if (ended.getCount() > 0) {
                maker.interrupt();
                ended.await();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private Path argumentFile() {
        return folder.resolve("start.args");
    }

    private void fill(Path home, SourceJar source, Class<?> training) throws IOException, InterruptedException {
        Path jar = home.resolve("inlay-app.jar");
        Path cache = home.resolve("inlay.aot");
        Path scratch = Files.createDirectory(home.resolve(SCRATCH));
        boolean made = false;
        try {
            Files.copy(source.path(), jar);
            run(
                    scratch,
                    // Relative, since the JVM hands it on to another in a variable that is split at spaces.
                    "-XX:AOTCacheOutput=" + cache.getFileName(),
                    // With the default heap of a very large machine, the cache would not suit a usual one.
                    "-Xmx512m",
                    // That is machine code for this processor, and an image may run on another.
                    "-XX:+UnlockDiagnosticVMOptions",
                    "-XX:-AOTAdapterCaching",
                    "-cp",
                    jar.toString(),
                    training.getName());
            Files.move(scratch.resolve(cache.getFileName()), cache);
            Stream<String> arguments = Stream.of(
                            List.of("-XX:AOTCache=" + cache), source.asOptions(), List.of("-jar", jar.toString()))
                    .flatMap(List::stream);
            Path written = Files.write(
                    scratch.resolve("arguments"),
                    arguments.map(StartCache::quoted).toList(),
                    Charset.forName(System.getProperty("native.encoding")));
            Files.move(written, argumentFile(), StandardCopyOption.ATOMIC_MOVE);
            made = true;
        } finally {
            FileSystemUtils.deleteRecursively(made ? scratch : home);
        }
    }

    private static void run(Path scratch, String... arguments) throws IOException, InterruptedException {
        Path log = scratch.resolve("log");
        List<String> command = new ArrayList<>(List.of(arguments));
        command.addFirst(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        ProcessBuilder java = new ProcessBuilder(command)
                .directory(scratch.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        java.environment().keySet().retainAll(INHERITED);
        Process child = java.start();
        try {
            if (child.waitFor() != 0) {
                Files.copy(log, System.err);
                throw new CannotStartException("The cache could not be made, for the reason above.");
            }
        } finally {
            child.descendants().forEach(ProcessHandle::destroyForcibly);
            child.destroyForcibly().onExit().join();
        }
    }

    /** The one before stays, as a site may still be running from it. What a killed run has left does not count as that. */
    void removeOlder() throws IOException {
        int kept = 0;
        try (Stream<Path> entries = Files.list(folder)) {
            for (Path home : entries.filter(entry ->
                            SUBFOLDER.matcher(entry.getFileName().toString()).matches())
                    .sorted(Comparator.reverseOrder())
                    .toList()) {
                if (Files.exists(home.resolve(SCRATCH)) || ++kept > 2) {
                    FileSystemUtils.deleteRecursively(home);
                }
            }
        }
    }

    private static String quoted(String argument) {
        return '"' + argument.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }
}
