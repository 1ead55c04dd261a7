package dev.inlay.autoconfigure;

import dev.inlay.accounts.caller.UserDirectory;
import dev.inlay.graphql.GraphQlServlet;
import dev.inlay.graphql.QueryLimits;
import dev.inlay.http.ApiBackend;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.AutoConfigureOrder;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.context.properties.source.InvalidConfigurationPropertyValueException;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.core.Ordered;
import org.springframework.util.ClassUtils;

/**
 * GraphQL: a servlet of its own below the prefix. No bean here has a type of Spring for GraphQL or of graphql-java, so
 * Boot's configuration of the host's own endpoint finds nothing of Inlay's, and Inlay's takes nothing of the host's.
 */
@AutoConfiguration(after = InlayWebAutoConfiguration.class)
@AutoConfigureOrder(Ordered.LOWEST_PRECEDENCE)
@ConditionalOnBooleanProperty("inlay.graphql.enabled")
@ConditionalOnBean(UserDirectory.class)
@Import(ApiConfiguration.class)
public final class InlayGraphQlAutoConfiguration {

    private static final String LIBRARY = "org.springframework.graphql.ExecutionGraphQlService";

    InlayGraphQlAutoConfiguration(ApplicationContext context) {
        if (!ClassUtils.isPresent(LIBRARY, context.getClassLoader())) {
            throw new InvalidConfigurationPropertyValueException(
                    "inlay.graphql.enabled",
                    true,
                    "GraphQL needs the dependency org.springframework.graphql:spring-graphql.");
        }
    }

    @Bean
    @ConditionalOnMissingBean(name = "inlayGraphQlServlet")
    ServletRegistrationBean<GraphQlServlet> inlayGraphQlServlet(
            InlayProperties properties, ObjectProvider<ApiBackend> backend, ApplicationContext messages) {
        QueryLimits limits = new QueryLimits(
                properties.graphql().maxDepth(), properties.graphql().maxCost());
        var registration = new ServletRegistrationBean<>(
                new GraphQlServlet(backend::getObject, limits, messages), properties.path() + "/graphql/*");
        registration.setName("inlay-graphql");
        return registration;
    }
}
