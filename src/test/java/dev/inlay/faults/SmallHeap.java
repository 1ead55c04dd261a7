package dev.inlay.faults;

import dev.inlay.User;
import dev.inlay.support.ApiClient;
import dev.inlay.support.GraphClient;
import dev.inlay.support.Jvm;
import dev.inlay.support.Shared;
import dev.inlay.support.TestDatabase;
import dev.inlay.support.Vendor;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.security.NoSuchAlgorithmException;
import java.util.List;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.util.SerializationUtils;

/**
 * The {@link SmallHeapHost} in a JVM that has 384 MB of heap, and ends if that is not enough. All tests share it and its
 * rows, so each makes its own, in SQL where it can. It uses the MySQL of the {@link Cluster}, or the one that
 * {@code inlay.test.database} names.
 */
final class SmallHeap implements BeforeEachCallback, AfterEachCallback {

    private record Server(Child jvm, int port, String url, Optional<TestDatabase> own) implements AutoCloseable {

        @Override
        public void close() {
            jvm.kill();
            own.ifPresent(TestDatabase::close);
        }
    }

    private Server server;

    @Override
    public void beforeEach(ExtensionContext context) throws IOException {
        Optional<Cluster> cluster =
                TestDatabase.vendor() == Vendor.MYSQL ? Optional.empty() : Optional.of(new Cluster());
        if (cluster.isPresent()) {
            cluster.get().beforeEach(context);
        }
        server = Shared.get(context, Server.class, () -> create(cluster));
        server.jvm().start();
        server.jvm().awaitReady(() -> new ApiClient(home()).get("login").status() == 200);
    }

    /** An application that has run out of memory gives no answer. */
    @Override
    public void afterEach(ExtensionContext context) {
        admin().get("").is(200);
    }

    int port() {
        return server.port();
    }

    String home() {
        return "http://127.0.0.1:%d/admin/".formatted(port());
    }

    JdbcTemplate jdbc() {
        return new JdbcTemplate(new DriverManagerDataSource(server.url(), "root", ""));
    }

    /** Inserts rows, with values in SQL that may use {@code n}, which counts them from 1. */
    void insert(String tableAndColumns, int count, String values) {
        jdbc().update("""
                insert /*+ set_var(cte_max_recursion_depth = 1M) */ into %s
                with recursive numbers (n) as (select 1 union all select n + 1 from numbers where n < %d)
                select %s from numbers""".formatted(tableAndColumns, count, values));
    }

    ApiClient admin() {
        return as("first");
    }

    /** An administrator of this name. */
    ApiClient as(String name) {
        return new ApiClient(home() + "api/").basic(account(name), Cluster.PASSWORD);
    }

    GraphClient graphQl() {
        return new GraphClient(new ApiClient(home() + "graphql", admin().headers(), Optional.empty()));
    }

    /** For the plain pages and files of the screens. */
    Caller signedIn() throws NoSuchAlgorithmException {
        return new Caller(home(), 1, SSLContext.getDefault()).signIn(account("first"));
    }

    /** What a call of the Java API returns, as text, or the kind and the message of its refusal. */
    String java(SmallHeapHost.JavaCall call) {
        return new ApiClient("http://127.0.0.1:%d/".formatted(port()))
                .post("java", SerializationUtils.serialize(call))
                .is(200)
                .body();
    }

    private String account(String name) {
        String insert = "insert ignore into inlay_user (username, password_hash, enabled) values (?, ?, true)";
        if (jdbc().update(insert, name, "{noop}" + Cluster.PASSWORD) > 0) {
            jdbc().update(
                            "insert into inlay_user_role select id, ? from inlay_user where username = ?",
                            User.ADMIN,
                            name);
        }
        return name;
    }

    private static Server create(Optional<Cluster> cluster) {
        Optional<TestDatabase> own = cluster.isEmpty() ? Optional.of(TestDatabase.create()) : Optional.empty();
        String url = own.map(TestDatabase::url).orElseGet(() -> {
            MySql shared = cluster.orElseThrow().database();
            shared.sql("create database small_heap character set utf8mb4");
            return shared.url().replace("/site", "/small_heap");
        });
        int port = Child.freePort();
        List<String> command = Jvm.command(
                "-Xmx384m",
                "-Xms384m",
                "-XX:+ExitOnOutOfMemoryError",
                "-cp",
                System.getProperty("java.class.path"),
                SmallHeapHost.class.getName(),
                "--spring.config.name=none",
                "--inlay.api.enabled=true",
                "--inlay.graphql.enabled=true",
                "--server.port=" + port,
                "--server.address=127.0.0.1",
                "--spring.datasource.url=" + url + "?rewriteBatchedStatements=true",
                "--spring.datasource.username=root",
                "--spring.jpa.hibernate.ddl-auto=update");
        try {
            Child jvm = new Child("small-heap", command, Path.of(System.getProperty("java.io.tmpdir")));
            Runtime.getRuntime().addShutdownHook(new Thread(jvm::kill));
            return new Server(jvm, port, url, own);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
