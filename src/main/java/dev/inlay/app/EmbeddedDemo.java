package dev.inlay.app;

import java.nio.file.Path;
import java.util.Map;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MapPropertySource;
import org.springframework.util.StringUtils;

/** Turns a start that names no database into the demo on an H2 file. */
final class EmbeddedDemo implements ApplicationContextInitializer<ConfigurableApplicationContext> {

    @Override
    public void initialize(ConfigurableApplicationContext context) {
        ConfigurableEnvironment environment = context.getEnvironment();
        if (StringUtils.hasText(environment.getProperty("spring.datasource.url"))) {
            return;
        }
        Path file = Path.of(environment.getRequiredProperty("inlay.data-directory"), "demo");
        // The pool closes the database, after the last request; and a commit reaches the file at once.
        String url = "jdbc:h2:file:%s;DB_CLOSE_ON_EXIT=FALSE;WRITE_DELAY=0".formatted(file.toAbsolutePath());
        environment
                .getPropertySources()
                .addFirst(new MapPropertySource("embedded", Map.of("spring.datasource.url", url)));
        environment
                .getPropertySources()
                .addLast(new MapPropertySource("demo", Map.of("spring.datasource.username", "sa", "inlay.demo", true)));
    }
}
