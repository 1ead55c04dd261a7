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
        excludeName = {
            // Accounts and access are Inlay's, so it needs neither Boot's made-up user nor Vaadin's checks of routes.
            "org.springframework.boot.security.autoconfigure.UserDetailsServiceAutoConfiguration",
            "com.vaadin.flow.spring.SpringSecurityAutoConfiguration",
            // Its single sign-on is made from their properties, and only if those are set.
            "org.springframework.boot.security.oauth2.client.autoconfigure.OAuth2ClientAutoConfiguration",
            "org.springframework.boot.security.oauth2.client.autoconfigure.reactive.ReactiveOAuth2ClientAutoConfiguration",
            "org.springframework.boot.security.oauth2.client.autoconfigure.reactive.ReactiveOAuth2ClientWebSecurityAutoConfiguration",
            "org.springframework.boot.security.oauth2.client.autoconfigure.servlet.OAuth2ClientWebSecurityAutoConfiguration",
            // These serve an application's own code, and here would only lengthen the start.
            "org.springframework.boot.autoconfigure.aop.AopAutoConfiguration",
            "org.springframework.boot.autoconfigure.task.TaskExecutionAutoConfiguration",
            "org.springframework.boot.autoconfigure.task.TaskSchedulingAutoConfiguration",
            "org.springframework.boot.data.autoconfigure.metrics.DataRepositoryMetricsAutoConfiguration",
            "org.springframework.boot.data.autoconfigure.web.DataWebAutoConfiguration",
            "org.springframework.boot.data.jpa.autoconfigure.DataJpaRepositoriesAutoConfiguration",
            "org.springframework.boot.jdbc.autoconfigure.DataSourceTransactionManagerAutoConfiguration",
            "org.springframework.boot.jdbc.autoconfigure.JdbcClientAutoConfiguration",
            "org.springframework.boot.jdbc.autoconfigure.JdbcTemplateAutoConfiguration",
            "org.springframework.boot.micrometer.metrics.autoconfigure.MetricsAspectsAutoConfiguration",
            "org.springframework.boot.micrometer.metrics.autoconfigure.task.TaskExecutorMetricsAutoConfiguration",
            "org.springframework.boot.micrometer.observation.autoconfigure.ScheduledTasksObservationAutoConfiguration",
            "org.springframework.boot.persistence.autoconfigure.PersistenceExceptionTranslationAutoConfiguration",
            "org.springframework.boot.transaction.autoconfigure.TransactionAutoConfiguration",
            "org.springframework.boot.transaction.jta.autoconfigure.JtaAutoConfiguration"
        })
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
