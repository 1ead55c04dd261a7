package dev.inlay.app;

import dev.inlay.support.TestDatabase;
import java.io.IOException;
import java.net.InetAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Optional;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.springframework.boot.tomcat.TomcatWebServer;
import org.springframework.boot.web.server.context.WebServerApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.jdbc.core.JdbcTemplate;

/** The runnable site, started as its command line would start it, on a free port. */
public record RunningSite(ConfigurableApplicationContext context) implements AutoCloseable {

    static RunningSite start(String... arguments) {
        return new RunningSite(InlayApplication.run(Stream.concat(Stream.of("--server.port=0"), Stream.of(arguments))
                .toArray(String[]::new)));
    }

    public static RunningSite on(TestDatabase database, String... arguments) {
        Stream<String> connection = database.properties().entrySet().stream().map(property -> "--" + property);
        return start(Stream.concat(connection, Stream.of(arguments)).toArray(String[]::new));
    }

    public <T> T bean(Class<T> type) {
        return context.getBean(type);
    }

    JdbcTemplate jdbc() {
        return new JdbcTemplate(bean(DataSource.class));
    }

    long count(String rows) {
        return jdbc().queryForObject("select count(*) from " + rows, Long.class);
    }

    public int port() {
        return server().getPort();
    }

    /** The one address that the server listens on, or none if it listens on all. */
    Optional<InetAddress> address() {
        return Optional.ofNullable(
                (InetAddress) server().getTomcat().getConnector().getProperty("address"));
    }

    HttpResponse<String> get(String path) throws IOException, InterruptedException {
        try (HttpClient client = HttpClient.newHttpClient()) {
            URI uri = URI.create("http://localhost:" + port() + path);
            return client.send(HttpRequest.newBuilder(uri).build(), HttpResponse.BodyHandlers.ofString());
        }
    }

    @Override
    public void close() {
        context.close();
    }

    private TomcatWebServer server() {
        return (TomcatWebServer) ((WebServerApplicationContext) context).getWebServer();
    }
}
