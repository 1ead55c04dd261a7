package dev.inlay.autoconfigure;

import java.util.regex.Pattern;
import org.springframework.boot.autoconfigure.AutoConfigurationImportFilter;
import org.springframework.boot.autoconfigure.AutoConfigurationMetadata;
import org.springframework.context.EnvironmentAware;
import org.springframework.core.env.Environment;

/** Actuator and Micrometer are optional dependencies, so the hosts in these tests must run without them. */
public final class SiteOnly implements AutoConfigurationImportFilter, EnvironmentAware {

    private static final Pattern OPTIONAL = Pattern.compile(
            ".*\\.(actuate|health|micrometer|metrics|observation)\\..*|.*(Observation|Metrics)AutoConfiguration");

    private boolean site;

    @Override
    public void setEnvironment(Environment environment) {
        site = environment.containsProperty("inlay.data-directory");
    }

    @Override
    public boolean[] match(String[] classes, AutoConfigurationMetadata metadata) {
        boolean[] kept = new boolean[classes.length];
        for (int i = 0; i < classes.length; i++) {
            kept[i] = site || !OPTIONAL.matcher(String.valueOf(classes[i])).matches();
        }
        return kept;
    }
}
