package dev.inlay;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.equivalentTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.inlay.app.demo.ColourWidget;
import dev.inlay.app.demo.SupplyWidget;
import dev.inlay.support.H2IsEnough;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hibernate.type.SqlTypes;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

@H2IsEnough
class ArchitectureTest {

    static final JavaClasses MAIN = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("dev.inlay");

    private static final String[] ADAPTERS = {"dev.inlay.ui..", "dev.inlay.rest..", "dev.inlay.graphql.."};

    /** From the top down. */
    private static final List<String[]> LAYERS = List.of(
            new String[] {"dev.inlay.app.."},
            new String[] {"dev.inlay.autoconfigure.."},
            new String[] {"dev.inlay.security.."},
            ADAPTERS,
            new String[] {"dev.inlay.javaapi.."},
            new String[] {"dev.inlay.http.."},
            new String[] {"dev.inlay.transfer.."},
            new String[] {"dev.inlay.accounts.."},
            new String[] {"dev.inlay.document.."},
            new String[] {"dev.inlay.draft.."},
            new String[] {"dev.inlay.write.."},
            new String[] {"dev.inlay.read.."},
            new String[] {"dev.inlay.registry.."},
            new String[] {
                "dev.inlay", "dev.inlay.test..", "dev.inlay.vaadin..", "dev.inlay.approval..", "dev.inlay.declaration.."
            },
            new String[] {"dev.inlay.database.."},
            new String[] {"dev.inlay.model.."},
            new String[] {"dev.inlay.hibernate.."},
            new String[] {"dev.inlay.text.."});

    @Test
    void everyClassIsInALayer() {
        noClasses().should().resideOutsideOfPackages(packagesOf(LAYERS)).check(MAIN);
    }

    /** The packages below {@code app.connect} and {@code app.demo} are described with those. */
    @Test
    void theArchitecturePageListsEachPackageWithItsEntryPointFromTheTopDown() throws IOException {
        List<String> entryPoints = Pattern.compile("(?m)^\\| `([a-z.]+)` \\| `(\\w+)` \\|")
                .matcher(Files.readString(Path.of("docs/architecture.md")))
                .results()
                .map(row -> ("dev.inlay." + row.group(1)).replace("inlay.dev.inlay", "inlay") + "." + row.group(2))
                .toList();
        List<JavaClass> listed = entryPoints.stream().map(MAIN::get).toList();

        assertThat(listed.stream().map(JavaClass::getPackageName))
                .containsExactlyInAnyOrderElementsOf(topLevel()
                        .map(JavaClass::getPackageName)
                        .filter(name -> !name.matches("dev\\.inlay\\.app\\.(connect|demo)\\..*"))
                        .collect(Collectors.toSet()));
        assertThat(listed.stream().map(ArchitectureTest::layerOf)).isSorted();
    }

    @Test
    void noClassNameIsUsedTwice() {
        assertThat(topLevel().map(JavaClass::getSimpleName)).doesNotHaveDuplicates();
    }

    @Test
    void aPackageCanBeTakenInAtAGlance() {
        assertThat(topLevel().collect(Collectors.groupingBy(JavaClass::getPackageName, Collectors.counting())))
                .allSatisfy((name, classes) -> assertThat(classes).as(name).isLessThanOrEqualTo(25));
    }

    @Test
    void importsPointDownOnly() {
        for (int i = 1; i < LAYERS.size(); i++) {
            forbid(LAYERS.get(i), packagesOf(LAYERS.subList(0, i)));
        }
    }

    @Test
    void noAdapterImportsAnother() {
        for (String adapter : ADAPTERS) {
            forbid(
                    new String[] {adapter},
                    Stream.of(ADAPTERS).filter(other -> !other.equals(adapter)).toArray(String[]::new));
        }
    }

    @Test
    void noAdapterTouchesJpa() {
        forbid(
                ADAPTERS,
                "jakarta.persistence..",
                "org.hibernate..",
                "dev.inlay.hibernate..",
                "org.springframework.orm..",
                "org.springframework.data.jpa..");
    }

    /** The runnable site's own column types extend Hibernate's, as an application's would. */
    @Test
    void hibernatesSpiAndInternalsStayInOneLayer() {
        DescribedPredicate<JavaClass> api = resideInAnyPackage(
                        "org.hibernate",
                        "org.hibernate.annotations",
                        "org.hibernate.cfg",
                        "org.hibernate.dialect",
                        "org.hibernate.exception",
                        "org.hibernate.graph",
                        "org.hibernate.jdbc",
                        "org.hibernate.query",
                        "org.hibernate.query.common",
                        "org.hibernate.query.criteria",
                        "org.hibernate.validator..")
                .or(equivalentTo(SqlTypes.class))
                .and(not(resideInAnyPackage("..spi..", "..internal..")));
        noClasses()
                .that()
                .resideOutsideOfPackages("dev.inlay.hibernate..", "dev.inlay.app.connect.values")
                .should()
                .dependOnClassesThat(resideInAnyPackage("org.hibernate..").and(not(api)))
                .check(MAIN);
        forbid(new String[] {"dev.inlay.app.connect.values"}, "org.hibernate..spi..", "org.hibernate..internal..");
    }

    @Test
    void vaadinStaysInTheScreensAndTheirWiring() {
        noClasses()
                .that()
                .resideOutsideOfPackages(
                        "dev.inlay.ui..",
                        "dev.inlay.vaadin..",
                        "dev.inlay.autoconfigure..",
                        "dev.inlay.security..",
                        "dev.inlay.app.demo.pages")
                .and()
                .doNotBelongToAnyOf(ColourWidget.class, SupplyWidget.class)
                .should()
                .dependOnClassesThat()
                .resideInAPackage("com.vaadin..")
                .check(MAIN);
    }

    @Test
    void theOptionalLibrariesOfGraphQlStayInItsAdapter() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.inlay.graphql..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("graphql..", "org.springframework.graphql..", "reactor..")
                .check(MAIN);
    }

    @Test
    void theTestKitNeedsOnlyThePublicApi() {
        noClasses()
                .that()
                .resideInAPackage("dev.inlay.test")
                .should()
                .dependOnClassesThat()
                .resideOutsideOfPackages(
                        "dev.inlay",
                        "dev.inlay.approval",
                        "dev.inlay.test",
                        "java..",
                        "org.jspecify..",
                        "org.springframework.data.core")
                .check(MAIN);
    }

    @Test
    void everyPackageIsNullMarked() {
        assertThat(MAIN.stream().map(JavaClass::getPackage).distinct())
                .isNotEmpty()
                .allMatch(inlay -> inlay.isAnnotatedWith(NullMarked.class));
    }

    private static Stream<JavaClass> topLevel() {
        return MAIN.stream()
                .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"));
    }

    private static int layerOf(JavaClass type) {
        return IntStream.range(0, LAYERS.size())
                .filter(layer -> resideInAnyPackage(LAYERS.get(layer)).test(type))
                .findFirst()
                .orElseThrow();
    }

    /** A layer need not have any classes. */
    private static void forbid(String[] users, String... used) {
        noClasses()
                .that()
                .resideInAnyPackage(users)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(used)
                .allowEmptyShould(true)
                .check(MAIN);
    }

    private static String[] packagesOf(List<String[]> layers) {
        return layers.stream().flatMap(Stream::of).toArray(String[]::new);
    }
}
