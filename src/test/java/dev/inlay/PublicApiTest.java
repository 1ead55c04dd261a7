package dev.inlay;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import com.tngtech.archunit.core.domain.JavaClass;
import dev.inlay.support.H2IsEnough;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.springframework.beans.BeanUtils;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DataObjectPropertyName;
import org.springframework.core.annotation.AnnotationUtils;
import org.springframework.core.io.ClassPathResource;

/** Holds the Java API and the properties to public-api.txt, so that nothing joins or leaves them by accident. */
@H2IsEnough
class PublicApiTest {

    private static final Set<String> PACKAGES =
            Set.of("dev.inlay", "dev.inlay.approval", "dev.inlay.test", "dev.inlay.vaadin");

    private static final List<String> OFFERED = Stream.concat(
                    signatures(),
                    properties().entrySet().stream()
                            .map(it ->
                                    it.getKey() + ": " + it.getValue().getType().getSimpleName()))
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

    @Test
    void everyTypeAndOptionHasJavadoc() throws IOException {
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        List<String> bare = new ArrayList<>();
        try (StandardJavaFileManager files = compiler.getStandardFileManager(null, null, UTF_8)) {
            List<Path> sources = types().filter(type -> !type.isMemberClass())
                    .map(type -> Path.of("src/main/java", type.getName().replace('.', '/') + ".java"))
                    .toList();
            JavacTask task = (JavacTask) compiler.getTask(
                    null, files, null, List.of("-proc:none"), null, files.getJavaFileObjectsFromPaths(sources));
            for (CompilationUnitTree source : task.parse()) {
                source.getTypeDecls()
                        .forEach(
                                type -> findBare(new TreePath(new TreePath(source), type), Trees.instance(task), bare));
            }
        }

        assertThat(bare).as("What needs a sentence of Javadoc").isEmpty();
    }

    private static void findBare(TreePath path, Trees trees, List<String> bare) {
        String modifiers = switch (path.getLeaf()) {
            case ClassTree type -> type.getModifiers().toString();
            case MethodTree method -> method.getModifiers().toString();
            default -> "private";
        };
        boolean inInterface = path.getParentPath().getLeaf().getKind() == Tree.Kind.INTERFACE;
        if ((inInterface ? modifiers.contains("private") : !modifiers.contains("public"))
                || modifiers.contains("@Override")) {
            return;
        }
        if (trees.getDocComment(path) == null) {
            bare.add(path.getCompilationUnit().getSourceFile().getName() + ": "
                    + path.getLeaf().toString().split("[{;]", 2)[0].strip());
        }
        if (path.getLeaf() instanceof ClassTree type) {
            type.getMembers().forEach(member -> findBare(new TreePath(path, member), trees, bare));
        }
    }

    private static List<String> promised() throws IOException {
        return new ClassPathResource("public-api.txt", PublicApiTest.class)
                .getContentAsString(UTF_8)
                .lines()
                .toList();
    }

    static Stream<Class<?>> types() {
        return ArchitectureTest.MAIN.stream()
                .filter(type -> PACKAGES.contains(type.getPackageName()))
                .<Class<?>>map(JavaClass::reflect)
                .filter(type -> isOpen(type.getModifiers()));
    }

    private static Stream<String> signatures() {
        return types().flatMap(PublicApiTest::signatures)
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

    /** By their names, with the parameters that they are bound to. */
    static Map<String, Parameter> properties() {
        Map<String, Parameter> found = new TreeMap<>();
        ArchitectureTest.MAIN.stream()
                .filter(type -> type.isAnnotatedWith(ConfigurationProperties.class))
                .map(JavaClass::reflect)
                .forEach(type -> collect(
                        AnnotationUtils.getAnnotation(type, ConfigurationProperties.class)
                                .prefix(),
                        type,
                        found));
        return found;
    }

    private static void collect(String prefix, Class<?> type, Map<String, Parameter> found) {
        for (Parameter part : BeanUtils.getResolvableConstructor(type).getParameters()) {
            String name = prefix + "." + DataObjectPropertyName.toDashedForm(part.getName());
            if (part.getType().isRecord()) {
                collect(name, part.getType(), found);
            } else {
                found.put(name, part);
            }
        }
    }
}
