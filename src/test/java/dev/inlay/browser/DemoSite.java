package dev.inlay.browser;

import dev.inlay.accounts.Accounts;
import dev.inlay.app.InlayApplication;
import dev.inlay.support.Shared;
import dev.inlay.support.TestDatabase;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.jdbc.core.JdbcTemplate;

/** The demo as its command line starts it. All tests share one, so none relies on what another changes. */
final class DemoSite implements BeforeEachCallback {

    private record Running(TestDatabase database, ConfigurableApplicationContext context) implements AutoCloseable {
        @Override
        public void close() {
            context.close();
            database.close();
        }
    }

    private Running running;

    @Override
    public void beforeEach(ExtensionContext context) {
        running = Shared.get(context, Running.class, DemoSite::start);
    }

    String home() {
        return "http://127.0.0.1:%s/admin/"
                .formatted(running.context().getEnvironment().getProperty("local.server.port"));
    }

    /** A blank tab, for a test that has no use for the home page. */
    Tab as(BrowserSite browser, String name) {
        return browser.signedInAt(home(), name, "demo");
    }

    /** Through the form, which leads to the home page. */
    Tab signIn(BrowserSite browser, String name) {
        return browser.tabAt(home()).open("login").signIn(name, "demo");
    }

    /** Adds an account that one test has to itself. */
    void hire(String name, String role) {
        running.context().getBean(Accounts.class).create(name, "demo", role);
    }

    /** The one value that a query gives. */
    String value(String sql) {
        return new JdbcTemplate(running.context().getBean(DataSource.class)).queryForObject(sql, String.class);
    }

    private static Running start() {
        TestDatabase database = TestDatabase.create();
        Stream<String> connection = database.properties().entrySet().stream().map(property -> "--" + property);
        Stream<String> demo = Stream.of("--inlay.demo=true", "--server.port=0", "--server.shutdown=immediate");
        return new Running(
                database, InlayApplication.run(Stream.concat(connection, demo).toArray(String[]::new)));
    }
}
