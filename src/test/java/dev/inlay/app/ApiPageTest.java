package dev.inlay.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.inlay.support.ApiClient;
import dev.inlay.support.Contract;
import dev.inlay.support.TestDatabase;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * Runs the shell examples of the API's page against the demo, in their order. Each must succeed, and the JSON that the
 * page shows after one must be a part of its output.
 */
class ApiPageTest {

    private static final Pattern EXAMPLE = Pattern.compile("(?ms)^```sh\n(.*?)^```\n(?:\n```json\n(.*?)^```$)?");
    private static final String END = "--end of example--";

    @Test
    void everyExampleWorksAsShown() throws Exception {
        assumeTrue(
                Stream.of("/bin/bash", "/usr/bin/curl", "/usr/bin/jq")
                        .map(Path::of)
                        .allMatch(Files::exists),
                "needs bash, curl and jq");
        List<MatchResult> examples = EXAMPLE.matcher(Files.readString(Path.of("docs/api.md")))
                .results()
                .toList();
        String script = examples.stream()
                .map(example -> example.group(1) + "echo " + END + "\n")
                .collect(Collectors.joining());

        try (TestDatabase database = TestDatabase.create();
                RunningSite site = RunningSite.on(database, "--inlay.demo=true", "--server.shutdown=immediate")) {
            String[] outputs = run(script.replace("localhost:8080", "localhost:" + site.port()))
                    .split(END + "\n", -1);

            assertThat(outputs).hasSize(examples.size() + 1).hasSizeGreaterThan(8);
            for (int i = 0; i < examples.size(); i++) {
                String shown = Objects.requireNonNullElse(examples.get(i).group(2), "");
                assertThat(outputs[i].contains("about:blank"))
                        .as("a problem: %s", outputs[i])
                        .isEqualTo(shown.contains("\"errors\""));
                if (!shown.isEmpty()) {
                    assertPart(
                            JsonMapper.shared().readTree(shown),
                            JsonMapper.shared().readTree(outputs[i]),
                            outputs[i]);
                }
            }
            assertThat(new Contract(new ApiClient("http://localhost:%d/admin/api/".formatted(site.port()))
                                    .basic("admin", "demo"))
                            .messages())
                    .isEmpty();
        }
    }

    /** A text with an ellipsis stands for any that starts the same. */
    private static void assertPart(JsonNode shown, JsonNode actual, String output) {
        if (shown.isObject()) {
            shown.forEachEntry((name, value) -> assertPart(value, actual.path(name), output));
        } else if (shown.isArray()) {
            assertThat(actual.size()).as(output).isEqualTo(shown.size());
            IntStream.range(0, shown.size()).forEach(i -> assertPart(shown.get(i), actual.get(i), output));
        } else if (shown.isString() && shown.stringValue().endsWith("…")) {
            assertThat(actual.stringValue(null))
                    .as(output)
                    .startsWith(shown.stringValue().replace("…", ""));
        } else {
            assertThat(actual.toString()).as(output).isEqualTo(shown.toString());
        }
    }

    private static String run(String script) throws IOException, InterruptedException {
        ProcessBuilder shell =
                new ProcessBuilder("/bin/bash", "-euo", "pipefail", "-c", script).redirectErrorStream(true);
        shell.environment().put("no_proxy", "*");
        Process process = shell.start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }
}
