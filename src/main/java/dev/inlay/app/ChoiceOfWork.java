package dev.inlay.app;

import dev.inlay.app.connect.Generation;
import dev.inlay.app.operations.Operations;
import java.util.List;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.context.event.ApplicationEnvironmentPreparedEvent;
import org.springframework.context.ApplicationListener;

/** Decides from the settings whether this run serves the site or writes it as sources. */
final class ChoiceOfWork implements ApplicationListener<ApplicationEnvironmentPreparedEvent> {

    @Override
    public void onApplicationEvent(ApplicationEnvironmentPreparedEvent event) {
        SpringApplication application = event.getSpringApplication();
        if (event.getEnvironment().containsProperty("inlay.generate")) {
            application.addPrimarySources(List.of(Generation.class));
            application.setWebApplicationType(WebApplicationType.NONE);
        } else {
            application.addPrimarySources(List.of(Site.class, Operations.class));
        }
    }
}
