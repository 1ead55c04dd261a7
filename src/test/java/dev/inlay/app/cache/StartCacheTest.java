package dev.inlay.app.cache;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.awaitility.Awaitility.await;

import dev.inlay.app.start.CannotStartException;
import dev.inlay.support.H2IsEnough;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Making a cache takes the packaged jar, so that is left to the job {@code jars} of {@code .ci/run}. */
@H2IsEnough
class StartCacheTest {

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"--make-cache", "--make-cache=", "--make-cache here", "--make-cache=here --server.port=1"})
    void theCommandTakesAFolderAndNothingElse(String line) {
        assertThatExceptionOfType(CannotStartException.class)
                .isThrownBy(() -> StartCache.of(List.of(line.split(" "))))
                .withMessageContaining("--make-cache=cache");
    }

    @Test
    void withoutTheWholeJarNothingIsWritten() {
        assertThatExceptionOfType(CannotStartException.class)
                .isThrownBy(() -> new StartCache(folder.resolve("cache")).make(Object.class));
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aCacheIsRefusedOnceItsJarHasOtherContentOrIsGone() throws IOException {
        SourceJar source = SourceJar.read(jar(1)).orElseThrow();

        jar(1);
        assertThatNoException().isThrownBy(source::checkUnchanged);
        jar(2);
        assertRefused(source);
        Files.writeString(source.path(), "half a download");
        assertRefused(source);
        Files.delete(source.path());
        assertRefused(source);
    }

    @Test
    void aRunThatIsToldToEndLeavesNeitherAFolderNorAProcess() throws Exception {
        Path cache = folder.resolve("cache");
        Process maker = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        Maker.class.getName(),
                        cache.toString(),
                        endlessJar().toString())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile())
                .start();
        try {
            await().atMost(Duration.ofMinutes(1))
                    .until(() -> maker.children().findAny().isPresent());
            ProcessHandle child = maker.children().findAny().orElseThrow();

            maker.destroy();

            assertThat(maker.waitFor(1, TimeUnit.MINUTES)).isTrue();
            assertThat(child.isAlive()).isFalse();
            assertThat(cache).isEmptyDirectory();
        } finally {
            maker.descendants().forEach(ProcessHandle::destroyForcibly);
            maker.destroyForcibly();
        }
    }

    @Test
    void whatAKilledRunHasLeftIsRemovedInPlaceOfTheCacheBefore() throws IOException {
        for (String subfolder : List.of("1", "2", "3/training", "4")) {
            Files.createDirectories(folder.resolve("inlay-100000000000" + subfolder));
        }

        new StartCache(folder).removeOlder();

        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("inlay-1000000000002", "inlay-1000000000004");
    }

    static final class Maker {
        public static void main(String[] arguments) {
            new StartCache(Path.of(arguments[0]))
                    .make(SourceJar.read(Path.of(arguments[1])).orElseThrow(), Endless.class);
        }
    }

    static final class Endless {
        public static void main(String[] arguments) throws InterruptedException {
            Thread.sleep(Duration.ofMinutes(2));
        }
    }

    private Path endlessJar() throws IOException {
        Path jar = folder.resolve("endless.jar");
        String file = Endless.class.getName().replace('.', '/') + ".class";
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar));
                InputStream code = Endless.class.getResourceAsStream("/" + file)) {
            out.putNextEntry(new ZipEntry("META-INF/libraries.txt"));
            out.putNextEntry(new ZipEntry(file));
            code.transferTo(out);
        }
        return jar;
    }

    private static void assertRefused(SourceJar source) {
        assertThatExceptionOfType(CannotStartException.class)
                .isThrownBy(source::checkUnchanged)
                .withMessageContainingAll(source.path().toString(), "--make-cache");
    }

    private Path jar(int content) throws IOException {
        Path jar = folder.resolve("inlay-app.jar");
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
            out.putNextEntry(new ZipEntry("META-INF/libraries.txt"));
            out.putNextEntry(new ZipEntry("Some.class"));
            out.write(content);
        }
        return jar;
    }
}
