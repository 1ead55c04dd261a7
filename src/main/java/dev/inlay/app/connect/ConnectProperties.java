package dev.inlay.app.connect;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;

/**
 * The settings of a site that is built from a database's tables.
 *
 * @param config The file that corrects the guesses. If unset, inlay.yml in the working directory, if there is one.
 * @param generate A new folder. If set, the site is written there as a Java project, and not served.
 * @param generatePackage The package of that project. If unset, it is named after the database.
 */
@ConfigurationProperties("inlay")
record ConnectProperties(
        @Nullable String config,
        @Nullable String generate,
        @Nullable String generatePackage) {

    Optional<Path> settingsFile() {
        return config != null
                ? Optional.of(Path.of(config))
                : Stream.of("inlay.yml", "inlay.yaml")
                        .map(Path::of)
                        .filter(Files::exists)
                        .findFirst();
    }
}
