package dev.inlay.app.cache;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatNoException;

import dev.inlay.app.start.CannotStartException;
import dev.inlay.support.H2IsEnough;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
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
