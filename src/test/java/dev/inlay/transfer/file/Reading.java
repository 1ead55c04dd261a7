package dev.inlay.transfer.file;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Reads files that should have the columns name, city, amount and day. */
final class Reading {

    private Reading() {}

    static Content read(byte[] file, String... answers) {
        Answers given = Answers.NONE;
        for (int i = 0; i < answers.length; i += 2) {
            given = given.with(answers[i], answers[i + 1]);
        }
        return Content.read(file, Reading::isHeading, given, FileLimits.DEFAULT);
    }

    static Content read(String text, String... answers) {
        return read(text.getBytes(StandardCharsets.UTF_8), answers);
    }

    static boolean isHeading(String text) {
        return Set.of("name", "city", "amount", "day").contains(Words.fold(text));
    }

    /** The rows of data, each as its texts with bars between them. */
    static List<String> rows(Content content) {
        return ((Content.Table) content)
                .lines().stream()
                        .map(line -> line.cells().stream().map(Cell::text).collect(Collectors.joining("|")))
                        .toList();
    }
}
