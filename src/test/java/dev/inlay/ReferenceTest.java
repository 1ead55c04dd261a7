package dev.inlay;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.app.connect.SettingsKeys;
import dev.inlay.support.H2IsEnough;
import java.io.IOException;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * Holds docs/reference.md to the code, in both directions. A comment above each table says what its names belong to, as in
 * {@code <!-- Checked: FieldOptions -->}, and the code in a row's first cell gives the names.
 */
@H2IsEnough
class ReferenceTest {

    private static final Pattern COMMENT = Pattern.compile("<!-- Checked:(?: (properties|yml))? ?(\\S*) -->");
    private static final Pattern NAME = Pattern.compile("`([\\w.*-]+)[^`]*`");
    private static final Pattern LOOKED_UP = Pattern.compile("Property\\((?:name = )?\"(inlay\\.[\\w.-]+)\"");

    /** The kind is {@code properties}, {@code yml}, or empty for Java. */
    private record Entry(String kind, String owner, String name, String row) {
        String fullName() {
            return owner.isEmpty() ? name : owner + "." + name;
        }
    }

    private final List<Entry> entries = entries();

    ReferenceTest() throws IOException {}

    @Test
    void itHasEveryJavaOptionAndNoOther() {
        assertThat(differences("", PublicApiTest.types().flatMap(ReferenceTest::options)))
                .isEmpty();
    }

    @Test
    void itHasEveryPropertyAndNoOther() throws IOException {
        List<String> names = new ArrayList<>(PublicApiTest.properties().keySet());
        for (Path source : DocsTest.files(".java", "src/main/java/dev/inlay/app")) {
            LOOKED_UP.matcher(Files.readString(source)).results().forEach(found -> names.add(found.group(1)));
        }

        assertThat(differences("properties", names.stream())).isEmpty();
    }

    @Test
    void itHasEveryKeyOfInlayYmlAndNoOther(@TempDir Path folder) throws Exception {
        assertThat(differences("yml", SettingsKeys.all(folder).stream())).isEmpty();
    }

    @Test
    void aPropertyHasTheDefaultOfTheCode() {
        Map<String, Parameter> properties = PublicApiTest.properties();

        assertThat(entries)
                .filteredOn(entry -> properties.containsKey(entry.name()))
                .isNotEmpty()
                .allSatisfy(entry -> Stream.ofNullable(
                                properties.get(entry.name()).getAnnotation(DefaultValue.class))
                        .map(DefaultValue::value)
                        .flatMap(Stream::of)
                        .filter(value -> !value.isEmpty())
                        .forEach(value -> assertThat(entry.row().split("\\|", -1)[3])
                                .as(entry.name())
                                .contains("`" + value + "`")));
    }

    @Test
    void everyLineLinksToASection() {
        assertThat(entries)
                .extracting(Entry::row)
                .allMatch(row -> row.matches("\\| \\[`[^|]+`]\\([\\w.-]*#[\\w-]+\\) \\|.*"));
    }

    private List<String> differences(String kind, Stream<String> offered) {
        Set<String> real = offered.collect(Collectors.toCollection(TreeSet::new));
        List<Entry> listed =
                entries.stream().filter(entry -> entry.kind().equals(kind)).toList();
        Set<String> names = listed.stream().map(Entry::fullName).collect(Collectors.toSet());
        return Stream.concat(
                        real.stream().filter(name -> !names.contains(name)).map(name -> lineFor(kind, name, listed)),
                        listed.stream()
                                .filter(entry -> !real.contains(entry.fullName()))
                                .map(entry -> "%nThe code has no %s. Take it out of docs/reference.md:%n%s%n"
                                        .formatted(entry.fullName(), entry.row())))
                .toList();
    }

    /** In the table whose comment names most of it. */
    private static String lineFor(String kind, String name, List<Entry> listed) {
        String owner = listed.stream()
                .map(Entry::owner)
                .filter(it -> name.startsWith(it + "."))
                .max(Comparator.comparingInt(String::length))
                .orElse("");
        return "%nAdd this to docs/reference.md, in a table below <!-- %s -->:%n| [`%s`](PAGE.md#SECTION) | WHAT IT DOES | DEFAULT |%n"
                .formatted(
                        String.join(" ", "Checked:", kind, owner)
                                .replaceAll(" +", " ")
                                .strip(),
                        owner.isEmpty() ? name : name.substring(owner.length() + 1));
    }

    /** Its constants and methods, less those that it only overrides, and its constructor if it is an exception. */
    private static Stream<String> options(Class<?> type) {
        Set<String> inherited = Stream.concat(Stream.of(type.getInterfaces()), Stream.of(Object.class))
                .flatMap(parent -> Stream.of(parent.getMethods()))
                .map(Method::getName)
                .collect(Collectors.toSet());
        Stream<String> members = Stream.<Member>concat(
                        Stream.of(type.getDeclaredFields()),
                        Stream.of(type.isEnum() ? new Method[0] : type.getDeclaredMethods()))
                .filter(member -> Modifier.isPublic(member.getModifiers()) && !member.isSynthetic())
                .filter(member -> !inherited.contains(member.getName()))
                .map(member -> type.getSimpleName() + "." + member.getName());
        return Stream.concat(
                members,
                Stream.of(type).filter(Exception.class::isAssignableFrom).map(Class::getSimpleName));
    }

    private static List<Entry> entries() throws IOException {
        List<Entry> entries = new ArrayList<>();
        String[] tables = Files.readString(Path.of("docs/reference.md")).split("(?=<!-- )", -1);
        for (String table : tables) {
            Matcher comment = COMMENT.matcher(table);
            if (comment.lookingAt()) {
                String kind = Objects.requireNonNullElse(comment.group(1), "");
                table.lines()
                        .forEach(row -> NAME.matcher(row.startsWith("|") ? row.split("\\|", -1)[1] : "")
                                .results()
                                .forEach(name -> entries.add(new Entry(kind, comment.group(2), name.group(1), row))));
            }
        }
        return entries;
    }
}
