package dev.inlay;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.support.H2IsEnough;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Keeps the manual true: its Java is compiled code, and its links lead somewhere. */
@H2IsEnough
class DocsTest {

    private static final Pattern JAVA_BLOCK = Pattern.compile("(?ms)^```java$(.*?)^```$");
    private static final Pattern OMISSION = Pattern.compile("// …");
    private static final Pattern RELATIVE_LINK = Pattern.compile("]\\((?!\\w+:)([^)#]*)(?:#([^)]+))?\\)");
    private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.+)$");

    @Test
    void everyJavaBlockIsQuotedFromASource() throws IOException {
        List<String> sources = files(".java", "src", "examples").stream()
                .map(source -> squeezed(read(source)))
                .toList();
        List<String> blocks = pages().stream()
                .flatMap(page -> JAVA_BLOCK.matcher(read(page)).results())
                .map(block -> block.group(1))
                .toList();

        assertThat(blocks).isNotEmpty();
        assertThat(blocks)
                .filteredOn(block -> sources.stream().noneMatch(source -> quotes(block, source)))
                .isEmpty();
    }

    @Test
    void everyRelativeLinkLeadsToAFileAndItsHeading() throws IOException {
        List<String> broken = pages().stream()
                .flatMap(page -> RELATIVE_LINK
                        .matcher(read(page))
                        .results()
                        .filter(link -> !resolves(page, link.group(1), link.group(2)))
                        .map(link -> page + ": " + link.group()))
                .toList();

        assertThat(broken).isEmpty();
    }

    @Test
    void theReadmeLinksToEveryPage() throws IOException {
        assertThat(read(Path.of("README.md")))
                .contains(files(".md", "docs").stream()
                        .map(page -> "(docs/" + page.getFileName() + ")")
                        .toList());
    }

    /** Whether the pieces between the omissions occur in the source, in their order. */
    private static boolean quotes(String block, String source) {
        int from = 0;
        for (String piece :
                OMISSION.splitAsStream(block).map(DocsTest::squeezed).toList()) {
            int at = source.indexOf(piece, from);
            if (at < 0) {
                return false;
            }
            from = at + piece.length();
        }
        return true;
    }

    private static boolean resolves(Path page, String file, String anchor) {
        Path target = file.isEmpty() ? page : page.resolveSibling(file);
        return Files.exists(target)
                && (anchor == null
                        || HEADING.matcher(read(target))
                                .results()
                                .map(heading -> heading.group(1)
                                        .toLowerCase(Locale.ROOT)
                                        .replaceAll("[^\\w -]", "")
                                        .replace(' ', '-'))
                                .anyMatch(anchor::equals));
    }

    private static List<Path> pages() throws IOException {
        return files(".md", "README.md", "CHANGELOG.md", "CONTRIBUTING.md", "docs", "bench", "examples");
    }

    static List<Path> files(String extension, String... roots) throws IOException {
        List<Path> found = new ArrayList<>();
        for (String root : roots) {
            try (Stream<Path> all = Files.walk(Path.of(root))) {
                all.filter(file -> file.toString().endsWith(extension)).forEach(found::add);
            }
        }
        return found;
    }

    private static String squeezed(String code) {
        return code.replaceAll("\\s+", "");
    }

    private static String read(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
