package dev.inlay.app;

import dev.inlay.app.connect.ConnectConfiguration;
import dev.inlay.app.demo.setup.Demo;
import dev.inlay.app.demo.setup.DemoData;
import dev.inlay.app.demo.setup.DemoUsers;
import dev.inlay.autoconfigure.InlayProperties;
import dev.inlay.ui.starter.StarterConfiguration;
import java.net.InetAddress;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.security.autoconfigure.UserDetailsServiceAutoConfiguration;
import org.springframework.boot.web.server.ConfigurableWebServerFactory;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.core.env.Environment;
import org.springframework.web.servlet.config.annotation.ViewControllerRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** The beans of the runnable site. Nothing is found by a scan, so the demo is there only when it is asked for. */
@Configuration(proxyBeanMethods = false)
@EnableAutoConfiguration(
        // Accounts and access are Inlay's, so it needs neither Boot's made-up user nor Vaadin's checks of routes.
        exclude = UserDetailsServiceAutoConfiguration.class,
        excludeName = "com.vaadin.flow.spring.SpringSecurityAutoConfiguration")
@Import({StarterConfiguration.class, Demo.class, ConnectConfiguration.class, DemoUsers.class, StartUpNotice.class})
final class SiteConfiguration {

    /** Keeps a site that has the demo's published passwords off the network, unless {@code server.address} says otherwise. */
    @Bean
    WebServerFactoryCustomizer<ConfigurableWebServerFactory> loopbackGuard(
            Environment environment, DemoUsers users, ObjectProvider<DemoData> data) {
        // The server is made before other beans, and on a first start the users come with the data.
        data.getIfAvailable();
        return server -> {
            if (environment.getProperty("server.address", "").isBlank()
                    && !users.logins().isEmpty()) {
                server.setAddress(InetAddress.getLoopbackAddress());
            }
        };
    }

    @Bean
    WebMvcConfigurer rootRedirect(InlayProperties inlay) {
        return new WebMvcConfigurer() {
            @Override
            public void addViewControllers(ViewControllerRegistry registry) {
                registry.addRedirectViewController("/", inlay.path());
            }
        };
    }
}
