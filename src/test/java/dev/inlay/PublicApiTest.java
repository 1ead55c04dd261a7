package dev.inlay;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import dev.inlay.app.signin.ClaimRoles;
import dev.inlay.autoconfigure.InlayProperties;
import dev.inlay.support.H2IsEnough;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.boot.context.properties.bind.DataObjectPropertyName;
import org.springframework.core.io.ClassPathResource;
import org.springframework.util.ClassUtils;

/** Holds the Java API and the properties to public-api.txt, so that nothing joins or leaves them by accident. */
@H2IsEnough
class PublicApiTest {

    private static final Set<String> PACKAGES =
            Set.of("dev.inlay", "dev.inlay.approval", "dev.inlay.test", "dev.inlay.vaadin");

    private static final List<String> OFFERED = Stream.of(
                    signatures(),
                    properties("inlay", InlayProperties.class),
                    properties("inlay.sso", ClaimRoles.class),
                    properties("inlay", ClassUtils.resolveClassName("dev.inlay.app.connect.ConnectProperties", null)))
            .flatMap(Function.identity())
            .sorted()
            .toList();

    @Test
    void whatWasPromisedIsStillThere() throws IOException {
        assertThat(promised())
                .isNotEmpty()
                .filteredOn(line -> !OFFERED.contains(line))
                .isEmpty();
    }

    @Test
    void whatIsNewIsAddedToThePromise() throws IOException {
        List<String> promised = promised();

        assertThat(OFFERED).filteredOn(line -> !promised.contains(line)).isEmpty();
    }

    @Test
    void noSignatureNamesAnInternalType() {
        assertThat(OFFERED).noneMatch(line -> line.matches(".*dev\\.inlay\\.(?!approval\\.|vaadin\\.|test\\.)[a-z].*"));
    }

    private static List<String> promised() throws IOException {
        return new ClassPathResource("public-api.txt", PublicApiTest.class)
                .getContentAsString(UTF_8)
                .lines()
                .toList();
    }

    private static Stream<String> signatures() {
        return ArchitectureTest.MAIN.stream()
                .filter(type -> PACKAGES.contains(type.getPackageName()))
                .map(JavaClass::reflect)
                .filter(type -> isOpen(type.getModifiers()))
                .flatMap(PublicApiTest::signatures)
                .map(line -> line.replaceAll(
                                "public |sealed |\\b(java\\.lang|java\\.util(\\.function)?)\\.(?=[A-Z])", "")
                        .replaceAll("\\b(dev\\.inlay|org\\.springframework\\.data\\.core)\\.(?=[A-Z])", ""));
    }

    private static Stream<String> signatures(Class<?> type) {
        return Stream.of(
                        Stream.of(type.toGenericString()),
                        Stream.concat(
                                        Stream.ofNullable(type.getGenericSuperclass()),
                                        Stream.of(type.getGenericInterfaces()))
                                .filter(parent -> !parent.equals(Object.class))
                                .map(parent -> "extends " + parent.getTypeName()),
                        open(type.getDeclaredFields()).map(Field::toGenericString),
                        open(type.getDeclaredConstructors()).map(Executable::toGenericString),
                        open(type.getDeclaredMethods()).map(Executable::toGenericString))
                .flatMap(Function.identity())
                .map(line -> type.getSimpleName() + ": " + line.replace(type.getName() + ".", ""));
    }

    private static <M extends Member> Stream<M> open(M[] members) {
        return Stream.of(members).filter(member -> isOpen(member.getModifiers()) && !member.isSynthetic());
    }

    private static boolean isOpen(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }

    private static Stream<String> properties(String name, Class<?> type) {
        if (!type.isRecord()) {
            return Stream.of(name + ": " + type.getSimpleName());
        }
        return Stream.of(type.getRecordComponents())
                .flatMap(part ->
                        properties(name + "." + DataObjectPropertyName.toDashedForm(part.getName()), part.getType()));
    }
}
