package dev.inlay.support;

import dev.inlay.Action.Command;
import dev.inlay.Admin;
import dev.inlay.Inlay;
import dev.inlay.autoconfigure.InlayProperties;
import dev.inlay.read.Reader;
import dev.inlay.read.limit.DatabaseGate;
import dev.inlay.registry.Registry;
import dev.inlay.transfer.Transfers;
import dev.inlay.write.Writer;
import java.time.Clock;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import org.springframework.beans.BeanInstantiationException;
import org.springframework.beans.factory.BeanCreationException;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.source.MapConfigurationPropertySource;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.context.annotation.ContextAnnotationAutowireCandidateResolver;

/**
 * The beans that depend on the declarations, made again from the auto-configuration's own definitions. They live in a child
 * of a running application, whose database and model they share, and so cost next to nothing.
 */
final class DeclaredBeans {

    private static final List<Class<?>> TYPES =
            List.of(Registry.class, Reader.class, Writer.class, Transfers.class, Inlay.class);

    /** By name, as it is null where stored roles are off. */
    private static final String ROLES = "inlayRoles";

    private final ConfigurableListableBeanFactory application;
    private final DefaultListableBeanFactory child;

    DeclaredBeans(TestApplication running, DatabaseGate gate) {
        application = running.context().getBeanFactory();
        child = new DefaultListableBeanFactory(application);
        child.setAutowireCandidateResolver(new ContextAnnotationAutowireCandidateResolver());
        child.registerResolvableDependency(BeanFactory.class, child);
        child.registerResolvableDependency(ApplicationEventPublisher.class, running.context());
        TYPES.stream()
                .map(this::nameOf)
                .forEach(name -> child.registerBeanDefinition(name, application.getBeanDefinition(name)));
        if (application.containsBeanDefinition(ROLES)) {
            child.registerBeanDefinition(ROLES, application.getBeanDefinition(ROLES));
        }
        child.registerSingleton(nameOf(DatabaseGate.class), gate);
        child.registerSingleton("clock", Clock.fixed(TestSite.NOW, ZoneOffset.UTC));
    }

    DeclaredBeans with(List<Command> commands) {
        for (int i = 0; i < commands.size(); i++) {
            child.registerSingleton("command" + (i + 1), commands.get(i));
        }
        return this;
    }

    /** Properties, if there are any, replace all of the application's {@code inlay.*}. */
    BeanFactory start(Map<String, Admin<?>> admins, Map<String, String> properties) {
        admins.forEach(child::registerSingleton);
        if (!properties.isEmpty()) {
            child.registerSingleton(
                    nameOf(InlayProperties.class),
                    new Binder(new MapConfigurationPropertySource(properties))
                            .bindOrCreate("inlay", InlayProperties.class));
        }
        try {
            TYPES.forEach(child::getBean);
            if (child.containsBeanDefinition(ROLES)) {
                child.getBean(ROLES);
            }
        } catch (BeanCreationException e) {
            throw e.getCause() instanceof BeanInstantiationException failed
                            && failed.getCause() instanceof RuntimeException own
                    ? own
                    : e;
        }
        return child;
    }

    private String nameOf(Class<?> type) {
        return application.getBeanNamesForType(type)[0];
    }
}
