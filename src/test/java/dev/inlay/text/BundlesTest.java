package dev.inlay.text;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.support.H2IsEnough;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.MessageFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the source and the bundles together, which no compiler does. */
@H2IsEnough
class BundlesTest {

    private static final Path BUNDLES = Path.of("src/main/resources/dev/inlay/messages");
    private static final Pattern CALL = Pattern.compile("Messages\\.text\\(\\s*(?:\"([^\"]+)\"\\s*(?=[,)]))?");
    private static final Pattern LITERAL_OR_COMMENT =
            Pattern.compile("\"(?:\\\\.|[^\"\\\\\\n])*+\"|'(?:\\\\.|[^'\\\\])'|//.*");
    private static final Pattern ARGUMENT = Pattern.compile("\\{(\\d+)");

    private record Call(String file, String key, int arguments) {}

    @ParameterizedTest
    @ValueSource(strings = {"", "_de"})
    void aLanguageHasTheKeysThatTheSourceUsesAndNoOthers(String language) throws IOException {
        List<Call> calls = calls();

        assertThat(calls)
                .isNotEmpty()
                .filteredOn(call -> call.key() == null)
                .as("keys that are no literals")
                .isEmpty();
        assertThat(differences(
                        calls.stream().map(Call::key).collect(Collectors.toSet()),
                        texts(language).keySet()))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "_de"})
    void everyTextTakesTheArgumentsThatItIsGiven(String language) throws IOException {
        Map<String, String> texts = texts(language);

        assertThat(calls())
                .filteredOn(call -> texts.containsKey(call.key())
                        && !arguments(texts.get(call.key()))
                                .equals(IntStream.range(0, call.arguments())
                                        .boxed()
                                        .toList()))
                .isEmpty();
    }

    /** To {@link MessageFormat} a single straight apostrophe starts a quotation, and vanishes. */
    @ParameterizedTest
    @ValueSource(strings = {"", "_de"})
    void everyTextIsAPatternThatLosesNothing(String language) throws IOException {
        assertThat(texts(language)).allSatisfy((key, text) -> {
            assertThat(text.replace("''", "")).as(key).isNotBlank().doesNotContain("'");
            assertThat(new MessageFormat(text, Locale.ROOT).getFormatsByArgumentIndex())
                    .as(key)
                    .hasSizeLessThanOrEqualTo(arguments(text).size());
        });
    }

    private static List<String> differences(Set<String> used, Set<String> given) {
        return Stream.concat(
                        used.stream().filter(key -> !given.contains(key)).map("missing: "::concat),
                        given.stream().filter(key -> !used.contains(key)).map("unused: "::concat))
                .toList();
    }

    private static List<Integer> arguments(String text) {
        return ARGUMENT.matcher(text)
                .results()
                .map(found -> Integer.valueOf(found.group(1)))
                .distinct()
                .sorted()
                .toList();
    }

    private static Map<String, String> texts(String language) throws IOException {
        Map<String, String> texts = new TreeMap<>();
        for (Path file : files(BUNDLES, "[a-z]+" + language + "\\.properties")) {
            String area = file.getFileName().toString().replaceFirst("[_.].*", "");
            Properties bundle = new Properties();
            try (Reader reader = Files.newBufferedReader(file)) {
                bundle.load(reader);
            }
            bundle.forEach((key, text) -> texts.put(area + "." + key, (String) text));
        }
        return texts;
    }

    private static List<Call> calls() throws IOException {
        List<Call> calls = new ArrayList<>();
        for (Path file : files(Path.of("src/main/java"), ".*\\.java")) {
            String source = Files.readString(file);
            CALL.matcher(source)
                    .results()
                    .map(call -> new Call(
                            file.getFileName().toString(),
                            call.group(1),
                            furtherArguments(source.substring(call.end()))))
                    .forEach(calls::add);
        }
        return calls;
    }

    /** Counts the commas up to the bracket that closes the call. */
    private static int furtherArguments(String rest) {
        String code = LITERAL_OR_COMMENT.matcher(rest).replaceAll("");
        int commas = 0;
        for (int i = 0, depth = 1; depth > 0; i++) {
            switch (code.charAt(i)) {
                case '(', '{' -> depth++;
                case ')', '}' -> depth--;
                case ',' -> commas += depth == 1 ? 1 : 0;
                default -> {}
            }
        }
        return commas;
    }

    private static List<Path> files(Path root, String name) throws IOException {
        try (Stream<Path> all = Files.walk(root)) {
            return all.filter(file -> file.getFileName().toString().matches(name))
                    .toList();
        }
    }
}
