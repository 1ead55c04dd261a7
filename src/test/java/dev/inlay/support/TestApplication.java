package dev.inlay.support;

import com.zaxxer.hikari.HikariDataSource;
import jakarta.persistence.Entity;
import java.util.Arrays;
import java.util.function.Consumer;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.Banner;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.orm.jpa.persistenceunit.PersistenceManagedTypes;

/** A running Spring Boot application with some entities, on a database of its own. */
public record TestApplication(ConfigurableApplicationContext context, TestDatabase database, Wire wire)
        implements AutoCloseable {

    @EnableAutoConfiguration
    static class Host {}

    /**
     * Starts an application without a web server.
     *
     * @param model a class whose nested classes are the entities
     * @param customizer adds configuration classes or properties, or a web server
     */
    public static TestApplication start(Class<?> model, Consumer<SpringApplicationBuilder> customizer) {
        return start(TestDatabase.create(), model, customizer);
    }

    /** On a database that may hold something already, and that is dropped with the application. */
    public static TestApplication start(
            TestDatabase database, Class<?> model, Consumer<SpringApplicationBuilder> customizer) {
        Wire wire = new Wire(database);
        SpringApplicationBuilder builder = new SpringApplicationBuilder(Host.class)
                .web(WebApplicationType.NONE)
                .bannerMode(Banner.Mode.OFF)
                .registerShutdownHook(false)
                .properties(database.properties())
                .properties(
                        "spring.config.name=none",
                        "spring.jpa.hibernate.ddl-auto=create-only",
                        "spring.jpa.properties.hibernate.hbm2ddl.halt_on_error=true",
                        // Many applications stay up together, and MySQL takes 151 connections in all.
                        "spring.datasource.hikari.minimum-idle=1",
                        // As in an application, which does not have the Jackson 2 that swagger-parser brings along.
                        "spring.jpa.properties.hibernate.type.json_format_mapper=jackson3",
                        "logging.level.root=warn",
                        "logging.level.org.flywaydb=error",
                        "logging.level.org.springframework.boot.jpa.autoconfigure=error",
                        "logging.level.org.hibernate.orm.jdbc=error")
                .initializers((GenericApplicationContext context) -> {
                    context.registerBean(PersistenceManagedTypes.class, () -> entitiesOf(model));
                    context.getBeanFactory().addBeanPostProcessor(belowThePool(wire));
                });
        customizer.accept(builder);
        try {
            return new TestApplication(builder.run(), database, wire);
        } catch (RuntimeException e) {
            database.close();
            throw e;
        }
    }

    public <T> T bean(Class<T> type) {
        return context.getBean(type);
    }

    @Override
    public void close() {
        context.close();
        database.close();
    }

    private static PersistenceManagedTypes entitiesOf(Class<?> model) {
        return PersistenceManagedTypes.of(Arrays.stream(model.getDeclaredClasses())
                .filter(type -> type.isAnnotationPresent(Entity.class))
                .map(Class::getName)
                .toArray(String[]::new));
    }

    private static BeanPostProcessor belowThePool(Wire wire) {
        return new BeanPostProcessor() {
            @Override
            public Object postProcessBeforeInitialization(Object bean, String name) {
                if (bean instanceof HikariDataSource pool) {
                    pool.setDataSource(wire);
                }
                return bean;
            }
        };
    }
}
