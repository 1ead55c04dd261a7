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
    private static final Pattern FILE_BLOCK = Pattern.compile("(?ms)^```(?:java|sql|xml|properties)$(.*?)^```$");
    private static final Pattern LINE_END = Pattern.compile("\\R");
    private static final Pattern OMISSION = Pattern.compile("// …");
    private static final Pattern RELATIVE_LINK = Pattern.compile("]\\((?!\\w+:)([^)#]*)(?:#([^)]+))?\\)");
    private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.+)$");

    private static final Path TUTORIAL = Path.of("docs/tutorial.md");

    @Test
    void everyJavaBlockIsQuotedFromASource() throws IOException {
        List<String> sources = files(".java", "src", "examples").stream()
                .map(source -> squeezed(read(source)))
                .toList();
        List<String> blocks = pages().stream()
                .filter(page -> !page.equals(TUTORIAL))
                .flatMap(page -> JAVA_BLOCK.matcher(read(page)).results())
                .map(block -> block.group(1))
                .toList();

        assertThat(blocks).isNotEmpty();
        assertThat(blocks)
                .filteredOn(block -> sources.stream().noneMatch(source -> quotes(block, OMISSION, source)))
                .isEmpty();
    }

    /** A file grows from step to step, so any of its lines may still be missing from a block. */
    @Test
    void everyBlockOfTheTutorialIsAPartOfItsProject() throws IOException {
        List<String> sources = files("", "examples/claims/pom.xml", "examples/claims/src").stream()
                .map(source -> squeezed(read(source)))
                .toList();

        assertThat(tutorialBlocks())
                .isNotEmpty()
                .filteredOn(block -> sources.stream().noneMatch(source -> quotes(block, LINE_END, source)))
                .isEmpty();
    }

    @Test
    void theTutorialShowsEveryLineOfItsProject() throws IOException {
        String shown = squeezed(String.join("", tutorialBlocks()));

        assertThat(files("", "examples/claims/src").stream()
                        .filter(source -> !source.endsWith("package-info.java"))
                        .flatMap(source -> read(source).lines()))
                .isNotEmpty()
                .filteredOn(line -> !shown.contains(squeezed(line)))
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

    private static List<String> tutorialBlocks() {
        return FILE_BLOCK
                .matcher(read(TUTORIAL))
                .results()
                .map(block -> block.group(1))
                .toList();
    }

    /** Whether the pieces between the gaps occur in the source, in their order. */
    private static boolean quotes(String block, Pattern gap, String source) {
        int from = 0;
        for (String piece : gap.splitAsStream(block).map(DocsTest::squeezed).toList()) {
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
                all.filter(file -> Files.isRegularFile(file) && file.toString().endsWith(extension))
                        .forEach(found::add);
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
