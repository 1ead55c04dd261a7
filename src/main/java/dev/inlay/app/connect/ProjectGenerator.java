package dev.inlay.app.connect;

import dev.inlay.app.connect.schema.DatabaseSchema;
import dev.inlay.app.connect.source.Project;
import dev.inlay.app.signin.SignOnSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import javax.lang.model.SourceVersion;
import org.apache.commons.io.file.PathUtils;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.ApplicationRunner;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.diagnostics.FailureAnalyzedException;
import org.springframework.boot.hibernate.autoconfigure.HibernateJpaAutoConfiguration;
import org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.Environment;

/** What runs in place of the site when {@code inlay.generate} is set. It only reads the database, and then ends. */
@Configuration(proxyBeanMethods = false)
@ImportAutoConfiguration({DataSourceAutoConfiguration.class, HibernateJpaAutoConfiguration.class})
@Import(ConnectConfiguration.class)
public final class ProjectGenerator {

    /** The settings that the project takes along. */
    private static final List<String> CARRIED = List.of(
            "spring.datasource.url",
            "spring.datasource.username",
            "spring.datasource.hikari.connection-timeout",
            "spring.datasource.hikari.validation-timeout",
            "spring.datasource.hikari.data-source-properties.rewriteBatchedStatements",
            "server.compression.enabled",
            "server.forward-headers-strategy",
            "server.servlet.session.cookie.same-site",
            "server.servlet.session.tracking-modes",
            "inlay.api.enabled",
            "inlay.graphql.enabled",
            "inlay.path",
            "inlay.title",
            "inlay.accent",
            "inlay.read-only");

    @Bean
    ApplicationRunner generate(
            ObjectProvider<ConnectedDatabase> connected,
            ConnectProperties connect,
            ConfigurableEnvironment environment) {
        return arguments -> {
            ConnectedDatabase database = connected.getIfAvailable(() -> {
                throw new FailureAnalyzedException(
                        "There is no database to generate sources from.", "Name one with spring.datasource.url.");
            });
            Path folder = Path.of(Objects.requireNonNull(connect.generate()));
            Project project = new Project(
                    packageName(connect, database.schema()),
                    database.persistence().mapping(),
                    database.declarations(),
                    database.links(),
                    carried(environment),
                    SignOnSettings.arePresent(environment)
                            ? Optional.of(SignOnSettings.read(environment))
                            : Optional.empty());
            try {
                checkIsNew(folder);
                project.writeTo(folder);
            } catch (IOException | InvalidPathException e) {
                throw new FailureAnalyzedException(
                        "Inlay cannot write to '%s': %s".formatted(folder, e),
                        "Name a folder that you may write to, in a UTF-8 locale.");
            }
            System.out.printf(
                    "%n  The site is now a Maven project in %s. Start it there with: mvn spring-boot:run%n%n", folder);
        };
    }

    private static void checkIsNew(Path folder) throws IOException {
        if (Files.exists(folder) && !PathUtils.isEmptyDirectory(folder)) {
            throw new FailureAnalyzedException(
                    "The folder '%s' is not empty, and Inlay overwrites nothing.".formatted(folder.toAbsolutePath()),
                    "Name a new or empty folder in inlay.generate.");
        }
    }

    private static String packageName(ConnectProperties connect, DatabaseSchema schema) {
        String named = "com.example." + schema.name().toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "");
        String name = Objects.requireNonNullElse(
                connect.generatePackage(), SourceVersion.isName(named) ? named : "com.example.site");
        if (!SourceVersion.isName(name)) {
            throw new FailureAnalyzedException(
                    "'%s' is not the name of a Java package.".formatted(name),
                    "Set inlay.generate-package to one such as com.example.shop.");
        }
        return name;
    }

    private static Map<String, String> carried(Environment environment) {
        Map<String, String> settings = new LinkedHashMap<>();
        CARRIED.forEach(name ->
                Optional.ofNullable(environment.getProperty(name)).ifPresent(value -> settings.put(name, value)));
        settings.computeIfPresent(
                "spring.datasource.url",
                (name, url) -> url.replaceAll("(?i)(?<=[?&;])\\w*password\\d?=[^&;]*[&;]?|(?<=//)[^/?]*@", ""));
        return settings;
    }
}
