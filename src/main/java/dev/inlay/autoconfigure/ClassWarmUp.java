package dev.inlay.autoconfigure;

import com.vaadin.flow.dom.Element;
import com.vaadin.flow.internal.StateTree;
import dev.inlay.accounts.Accounts;
import dev.inlay.document.DocumentStore;
import dev.inlay.draft.Drafts;
import dev.inlay.http.CallerServlet;
import dev.inlay.read.Reader;
import dev.inlay.registry.Registry;
import dev.inlay.rest.ApiServlet;
import dev.inlay.ui.Shell;
import dev.inlay.write.Writer;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jsoup.Jsoup;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.context.ApplicationListener;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import org.springframework.core.io.support.ResourcePatternResolver;

/**
 * Once the application is ready, loads and verifies the classes that its first requests would wait for. It initialises
 * none, so no code of theirs runs, and none of the application's.
 */
final class ClassWarmUp implements ApplicationListener<ApplicationReadyEvent> {

    private static final Logger log = LoggerFactory.getLogger(ClassWarmUp.class);
    private static final String SUFFIX = ".class";
    private static final AtomicBoolean begun = new AtomicBoolean();

    @Override
    public void onApplicationEvent(ApplicationReadyEvent event) {
        if (!begun.getAndSet(true)) {
            Thread.ofPlatform().name("inlay-warm-up").daemon().start(() -> load(event.getApplicationContext()));
        }
    }

    private static void load(ConfigurableApplicationContext context) {
        // Each stands for its package and those below, in the order in which a first visit needs them.
        List<Class<?>> entryPoints = List.of(
                Accounts.class,
                Registry.class,
                Reader.class,
                Jsoup.class,
                StateTree.class,
                Element.class,
                Shell.class,
                CallerServlet.class,
                ApiServlet.class,
                Drafts.class,
                DocumentStore.class,
                Writer.class);
        // One for all, as it remembers the entries of a jar.
        ResourcePatternResolver resources = new PathMatchingResourcePatternResolver();
        try {
            for (Class<?> entryPoint : entryPoints) {
                for (String name : namesAround(entryPoint, resources)) {
                    if (!context.isActive()) {
                        return;
                    }
                    link(name, entryPoint.getClassLoader());
                }
            }
        } catch (IOException | RuntimeException e) {
            log.debug("The remaining classes are loaded when they are needed", e);
        }
    }

    static List<String> namesAround(Class<?> entryPoint, ResourcePatternResolver resources) throws IOException {
        String file = entryPoint.getSimpleName() + SUFFIX;
        String url = String.valueOf(entryPoint.getResource(file));
        String folder = url.substring(0, url.length() - file.length());
        String path = "/" + entryPoint.getPackageName().replace('.', '/') + "/";
        List<String> names = new ArrayList<>();
        for (Resource found : resources.getResources(folder + "**/*" + SUFFIX)) {
            String address = found.getURL().toString();
            names.add(address.substring(address.lastIndexOf(path) + 1, address.length() - SUFFIX.length())
                    .replace('/', '.'));
        }
        return names;
    }

    private static void link(String name, ClassLoader loader) {
        try {
            // Asking for its members is the one way to have a class verified and not initialised.
            var unused = Class.forName(name, false, loader).getDeclaredConstructors();
        } catch (ClassNotFoundException | LinkageError e) {
            log.trace("{} needs a library that the application does not have", name, e);
        }
    }
}
