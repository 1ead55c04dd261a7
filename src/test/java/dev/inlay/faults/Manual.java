package dev.inlay.faults;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** The page on deployment, whose examples the tests run as they stand. */
final class Manual {

    private Manual() {}

    static String block(String language) throws IOException {
        return Pattern.compile("(?ms)^```" + language + "$(.*?)^```$")
                .matcher(Files.readString(Path.of("docs/deployment.md")))
                .results()
                .findFirst()
                .orElseThrow()
                .group(1)
                .strip();
    }
}
