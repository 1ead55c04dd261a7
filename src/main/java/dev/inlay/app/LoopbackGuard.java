package dev.inlay.app;

import dev.inlay.app.demo.setup.DemoData;
import dev.inlay.app.demo.setup.DemoUsers;
import java.net.InetAddress;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.web.server.ConfigurableWebServerFactory;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;
import org.springframework.core.env.Environment;
import org.springframework.util.StringUtils;

/** Keeps a site that has the demo's published passwords off the network, unless {@code server.address} says otherwise. */
final class LoopbackGuard implements WebServerFactoryCustomizer<ConfigurableWebServerFactory> {

    private final Environment environment;
    private final DemoUsers users;

    LoopbackGuard(Environment environment, DemoUsers users, ObjectProvider<DemoData> data) {
        this.environment = environment;
        this.users = users;
        // The server is made before other beans, and on a first start the users come with the data.
        data.getIfAvailable();
    }

    @Override
    public void customize(ConfigurableWebServerFactory server) {
        if (!StringUtils.hasText(environment.getProperty("server.address"))
                && !users.logins().isEmpty()) {
            server.setAddress(InetAddress.getLoopbackAddress());
        }
    }
}
