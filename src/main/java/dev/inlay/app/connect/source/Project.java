package dev.inlay.app.connect.source;

import com.palantir.javapoet.JavaFile;
import com.palantir.javapoet.TypeSpec;
import dev.inlay.app.connect.admin.Declaration;
import dev.inlay.app.connect.admin.SiteLink;
import dev.inlay.app.connect.mapping.ClassPlan;
import dev.inlay.app.connect.mapping.Entity;
import dev.inlay.app.connect.mapping.Mapping;
import dev.inlay.app.connect.values.Lenient;
import dev.inlay.app.signin.SignOnSettings;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.text.StringEscapeUtils;
import org.springframework.boot.SpringBootVersion;
import org.springframework.core.io.ClassPathResource;

/**
 * The files of a generated project.
 *
 * @param properties what goes into its {@code application.properties}
 */
public record Project(
        String packageName,
        Mapping mapping,
        List<Declaration> declarations,
        List<SiteLink> links,
        Map<String, String> properties,
        Optional<SignOnSettings> signOn) {

    private static final String SIGN_ON_DEPENDENCY = """
                <dependency>
                  <groupId>org.springframework.boot</groupId>
                  <artifactId>spring-boot-starter-security-oauth2-client</artifactId>
                </dependency>
            """;

    public void writeTo(Path folder) throws IOException {
        for (Map.Entry<String, String> file : files().entrySet()) {
            Path path = folder.resolve(file.getKey());
            Files.createDirectories(path.getParent());
            Files.writeString(path, file.getValue(), StandardOpenOption.CREATE_NEW);
        }
    }

    private Map<String, String> files() throws IOException {
        String model = packageName + ".model";
        String admin = packageName + ".admin";
        String values = packageName + ".values";
        Map<String, String> files = new LinkedHashMap<>();
        // An entity that is called Character hides the class of java.lang in its whole package.
        String[] entities = mapping.entities().stream().map(Entity::className).toArray(String[]::new);
        for (ClassPlan plan : mapping.classes()) {
            TypeSpec.Builder type = new EntitySource(model, values, plan).type();
            files.put(path(model, plan.name()), source(model, type.alwaysQualify(entities)));
        }
        for (Declaration declaration : declarations) {
            String name = declaration.entity().className() + "Admin";
            AdminSource source = new AdminSource(values, new Getters(mapping, model, declaration.entity()));
            files.put(path(admin, name), source(admin, source.type(name, declaration.options())));
        }
        if (!links.isEmpty()) {
            files.put(path(admin, LinksSource.CLASS_NAME), source(admin, new LinksSource(links).type()));
        }
        files.put(path(packageName, "Application"), resource("Application.java.template"));
        for (String shared : List.of(
                "AsText",
                "ColumnChoices",
                "CounterCache",
                "Identifiers",
                "Lenient",
                "PasswordHashes",
                "Times",
                "package-info")) {
            files.put(
                    path(values, shared),
                    resource("/dev/inlay/app/connect/values/%s.java".formatted(shared))
                            .replace(Lenient.class.getPackageName(), values));
        }
        if (signOn.isPresent()) {
            files.put(
                    path(packageName, "ClaimRoles"),
                    resource("/dev/inlay/app/signin/ClaimRoles.java")
                            .replace(SignOnSettings.class.getPackageName(), packageName));
            files.put(
                    path(packageName, "SingleSignOn"),
                    resource("SingleSignOn.java.template")
                            .replace("{{prefix}}", signOn.get().prefix())
                            .replace("{{start}}", signOn.get().start())
                            .replace("{{registration}}", signOn.get().id())
                            .replace("{{callback}}", signOn.get().callback()));
        }
        files.put(
                "src/main/resources/application.properties", resource("application.properties.template") + settings());
        files.put(
                "pom.xml",
                resource("pom.xml.template").replace("{{signOn}}", signOn.isPresent() ? SIGN_ON_DEPENDENCY : ""));
        return files;
    }

    private String resource(String name) throws IOException {
        List<String> driver = switch (mapping.vendor()) {
            case MYSQL -> List.of("com.mysql", "mysql-connector-j");
            case MARIADB -> List.of("org.mariadb.jdbc", "mariadb-java-client");
            case POSTGRESQL -> List.of("org.postgresql", "postgresql");
            case H2 -> List.of("com.h2database", "h2");
        };
        return new ClassPathResource(name, Project.class)
                .getContentAsString(StandardCharsets.UTF_8)
                .replace("{{package}}", packageName)
                .replace("{{boot}}", SpringBootVersion.getVersion())
                .replace("{{driver.group}}", driver.getFirst())
                .replace("{{driver.artifact}}", driver.getLast());
    }

    /** Spring Boot reads such a file as Latin-1. */
    private String settings() {
        Stream<Map.Entry<String, String>> hibernate = mapping.hibernateSettings().entrySet().stream()
                .map(it -> Map.entry("spring.jpa.properties." + it.getKey(), it.getValue()));
        return Stream.of(
                        properties.entrySet().stream(),
                        signOn.stream().flatMap(it -> it.asProperties().entrySet().stream()),
                        hibernate)
                .flatMap(all -> all)
                .map(it -> "%s=%s\n"
                        .formatted(
                                StringEscapeUtils.escapeJava(it.getKey()).replaceAll("[ :=]", "\\\\$0"),
                                StringEscapeUtils.escapeJava(it.getValue())))
                .collect(Collectors.joining());
    }

    private static String source(String packageName, TypeSpec.Builder type) {
        return JavaFile.builder(packageName, type.build())
                .indent("    ")
                .skipJavaLangImports(true)
                .build()
                .toString();
    }

    private static String path(String packageName, String className) {
        return "src/main/java/%s/%s.java".formatted(packageName.replace('.', '/'), className);
    }
}
