package dev.inlay.autoconfigure;

import dev.inlay.accounts.caller.UserDirectory;
import dev.inlay.http.ApiBackend;
import dev.inlay.rest.ApiServlet;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.AutoConfigureOrder;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.core.Ordered;

/** The REST API: a servlet of its own below the prefix, which the host's MVC and Jackson settings do not reach. */
@AutoConfiguration(after = InlayWebAutoConfiguration.class)
@AutoConfigureOrder(Ordered.LOWEST_PRECEDENCE)
@ConditionalOnBooleanProperty("inlay.api.enabled")
@ConditionalOnBean(UserDirectory.class)
@Import(ApiConfiguration.class)
public final class InlayApiAutoConfiguration {

    @Bean
    @ConditionalOnMissingBean(name = "inlayApiServlet")
    ServletRegistrationBean<ApiServlet> inlayApiServlet(
            InlayProperties properties, ObjectProvider<ApiBackend> api, ApplicationContext messages) {
        var registration =
                new ServletRegistrationBean<>(new ApiServlet(api::getObject, messages), properties.path() + "/api/*");
        registration.setName("inlay-api");
        return registration;
    }
}
