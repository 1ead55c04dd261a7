package dev.inlay.app.cache;

import dev.inlay.app.start.CannotStartException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.zip.ZipFile;

/**
 * The jar that a cache was made from. A cached start runs a copy, so without a look at this one an upgrade would go unnoticed.
 *
 * @param fingerprint of its entries' contents, so that copying the same jar again changes nothing
 */
public record SourceJar(Path path, String fingerprint) {

    private static final String PATH = "inlay.cached.jar";
    private static final String FINGERPRINT = "inlay.cached.fingerprint";

    /** Present if this is a cached start. */
    public static Optional<SourceJar> ofCache() {
        return Optional.ofNullable(System.getProperty(PATH))
                .map(path -> new SourceJar(Path.of(path), System.getProperty(FINGERPRINT, "")));
    }

    static SourceJar running() {
        return read(Path.of(System.getProperty("java.class.path")).toAbsolutePath())
                .orElseThrow(() -> new CannotStartException(
                        "The cache is made from the whole jar; run java -jar inlay-app.jar %s=FOLDER."
                                .formatted(StartCache.OPTION)));
    }

    /** Empty unless that is a jar with its libraries inside. */
    static Optional<SourceJar> read(Path path) {
        try (ZipFile jar = new ZipFile(path.toFile())) {
            long sum = jar.stream()
                    .mapToLong(entry -> entry.getCrc() ^ entry.getName().hashCode())
                    .reduce(0, (before, entry) -> 31 * before + entry);
            return Optional.ofNullable(jar.getEntry("META-INF/libraries.txt"))
                    .map(libraries -> new SourceJar(path, Long.toHexString(sum)));
        } catch (IOException unreadable) {
            return Optional.empty();
        }
    }

    public void checkUnchanged() {
        if (!read(path).equals(Optional.of(this))) {
            throw new CannotStartException(
                    "The cache was made from %s, which has changed or is gone; make it again with %s, or start with java -jar."
                            .formatted(path, StartCache.OPTION));
        }
    }

    List<String> asOptions() {
        return List.of("-D%s=%s".formatted(PATH, path), "-D%s=%s".formatted(FINGERPRINT, fingerprint));
    }
}
