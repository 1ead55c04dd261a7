package dev.inlay.browser;

import dev.inlay.accounts.Accounts;
import dev.inlay.accounts.Preferences;
import dev.inlay.accounts.caller.UserDirectory;
import dev.inlay.database.Tenant;
import dev.inlay.support.CheapHashes;
import dev.inlay.support.TestApplication;
import dev.inlay.support.TestSite;
import dev.inlay.ui.Site;
import dev.inlay.ui.Widgets;
import dev.inlay.ui.page.Extensions;
import dev.inlay.vaadin.ValueWidget;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import javax.sql.DataSource;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Scope;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.jdbc.datasource.DelegatingDataSource;
import org.springframework.web.util.ContentCachingResponseWrapper;

/** The one web application of a test run. It shows the entities, declarations and accounts of the test at hand. */
public final class Server implements AutoCloseable {

    static class Wiring {
        @Bean
        UserDirectory directory(Server server) {
            return UserDirectory.of(CheapHashes.in(new Accounts(server.accounts, Clock.systemUTC())));
        }

        @Bean
        @Scope("prototype")
        Site site(Server server, UserDirectory directory) {
            TestSite shown = server.shown;
            return new Site(
                    "Inlay",
                    shown.registry(),
                    shown.reader(),
                    shown.writer(),
                    shown.transfers(),
                    directory,
                    Preferences.in(server.accounts, () -> Tenant.NONE),
                    new Widgets(List.copyOf(server.widgets)),
                    Extensions.NONE,
                    shown.roles(),
                    Optional.empty(),
                    Optional.of(shown.draftStore()).filter(store -> server.keepsDrafts));
        }

        @Bean
        Filter recorder(Server server) {
            return (request, response, chain) -> {
                if (((HttpServletRequest) request).getRequestURI().contains("/VAADIN/")) {
                    chain.doFilter(request, response);
                    return;
                }
                var copy = new ContentCachingResponseWrapper((HttpServletResponse) response);
                chain.doFilter(request, copy);
                server.responses.add(new String(copy.getContentAsByteArray(), StandardCharsets.UTF_8));
                copy.copyBodyToResponse();
            };
        }
    }

    private final DelegatingDataSource accounts = new DelegatingDataSource();
    private final Queue<String> responses = new ConcurrentLinkedQueue<>();
    private final Queue<ValueWidget<?>> widgets = new ConcurrentLinkedQueue<>();
    private volatile TestSite shown;
    private volatile boolean keepsDrafts;
    private TestApplication application;

    public static TestApplication start(Class<?> model, Consumer<SpringApplicationBuilder> more) {
        return TestApplication.start(
                model,
                builder -> more.accept(builder.web(WebApplicationType.SERVLET)
                        .properties("server.port=0", "server.address=127.0.0.1", "server.shutdown=immediate")));
    }

    public static String origin(TestApplication application) {
        return "http://127.0.0.1:" + application.context().getEnvironment().getProperty("local.server.port");
    }

    /** Returns the URL of the site's home page. */
    String show(TestSite site) {
        shown = site;
        accounts.setTargetDataSource(site.application().bean(DataSource.class));
        if (application == null) {
            application = start(
                    Server.class,
                    builder -> builder.sources(Wiring.class)
                            .initializers((GenericApplicationContext context) ->
                                    context.getBeanFactory().registerSingleton("server", this)));
        }
        return origin(application) + "/admin/";
    }

    /** The bodies of all responses but those with static files. */
    Queue<String> responses() {
        return responses;
    }

    void keepDrafts(boolean keep) {
        keepsDrafts = keep;
    }

    Queue<ValueWidget<?>> widgets() {
        return widgets;
    }

    @Override
    public void close() {
        if (application != null) {
            application.close();
        }
    }
}
