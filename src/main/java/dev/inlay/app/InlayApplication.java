package dev.inlay.app;

import dev.inlay.app.cache.SourceJar;
import dev.inlay.app.cache.StartCache;
import dev.inlay.app.connect.ProjectGenerator;
import dev.inlay.app.operations.OperationsConfiguration;
import dev.inlay.app.signin.SignOnConfiguration;
import dev.inlay.app.signin.SignOnSettings;
import dev.inlay.app.start.CannotStartException;
import dev.inlay.app.start.Preflight;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Properties;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.context.event.ApplicationEnvironmentPreparedEvent;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.event.GenericApplicationListener;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.support.PropertiesLoaderUtils;

/** Starts the site on the database that {@code spring.datasource.url} names, or else the demo on an H2 file. */
public final class InlayApplication {

    private InlayApplication() {}

    public static void main(String[] args) {
        List<String> arguments = List.of(args);
        try {
            SourceJar.ofCache().ifPresent(SourceJar::checkUnchanged);
            if (arguments.stream().anyMatch(argument -> argument.startsWith(StartCache.OPTION))) {
                StartCache.of(arguments).make(TrainingRun.class);
            } else {
                run(args);
            }
        } catch (CannotStartException e) {
            System.err.println("Inlay cannot start: " + e.getMessage());
            System.exit(1);
        }
    }

    public static ConfigurableApplicationContext run(String... args) {
        SpringApplication application = new SpringApplication();
        application.addListeners(GenericApplicationListener.forEventType(
                ApplicationEnvironmentPreparedEvent.class, InlayApplication::chooseSources));
        application.setDefaultProperties(defaults());
        application.addInitializers(new EmbeddedDemo(), new Preflight());
        return application.run(args);
    }

    /** Decides from the settings whether this run serves the site or writes it as a project. */
    private static void chooseSources(ApplicationEnvironmentPreparedEvent event) {
        SpringApplication application = event.getSpringApplication();
        boolean signOn = SignOnSettings.arePresent(event.getEnvironment());
        if (signOn) {
            // A mistake in these is told before the database is touched.
            SignOnSettings unused = SignOnSettings.read(event.getEnvironment());
        }
        if (event.getEnvironment().containsProperty("inlay.generate")) {
            application.addPrimarySources(List.of(ProjectGenerator.class));
            application.setWebApplicationType(WebApplicationType.NONE);
        } else {
            application.addPrimarySources(List.of(SiteConfiguration.class, OperationsConfiguration.class));
            if (signOn) {
                application.addPrimarySources(List.of(SignOnConfiguration.class));
            }
        }
    }

    /** Not an {@code application.properties}, which from the root of the class path would reach the library jar. */
    private static Properties defaults() {
        try {
            return PropertiesLoaderUtils.loadProperties(
                    new ClassPathResource("defaults.properties", InlayApplication.class));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
