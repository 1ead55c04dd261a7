package dev.inlay.faults;

import dev.inlay.support.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.springframework.util.FileSystemUtils;

/**
 * Two instances of the demo on one MySQL, behind nginx, all on loopback. The tests of a run share them, and whatever one
 * test has stopped is started again for the next.
 */
final class Cluster implements BeforeEachCallback {

    /** That of every account, the demo's own included. */
    static final String PASSWORD = "demo";

    private static final String MISSING = "The fault tests need Linux, nginx, openssl, and what .ci/mysql8 needs.";

    private record Servers(Path folder, MySql database, Instance a, Instance b, Nginx proxy) implements AutoCloseable {

        static Servers create() {
            try {
                Path folder = Files.createTempDirectory("inlay-faults");
                MySql database = new MySql(folder);
                Instance a = new Instance("a", database, folder);
                Instance b = new Instance("b", database, folder);
                Servers servers = new Servers(folder, database, a, b, new Nginx(a, b, folder));
                Runtime.getRuntime().addShutdownHook(new Thread(servers::kill));
                return servers;
            } catch (Exception e) {
                throw new IllegalStateException(MISSING, e);
            }
        }

        /** The first time, both instances meet an empty database at the same moment. */
        void start() throws IOException {
            database.start();
            a.jvm.start();
            b.jvm.start();
            proxy.start();
            a.awaitHealth();
            b.awaitHealth();
        }

        void kill() {
            List.of(proxy.server, a.jvm, b.jvm, database.server).forEach(Child::kill);
        }

        @Override
        public void close() throws IOException {
            kill();
            FileSystemUtils.deleteRecursively(folder);
        }
    }

    private Servers servers;

    @Override
    public void beforeEach(ExtensionContext context) throws IOException {
        servers = Shared.get(context, Servers.class, Servers::create);
        servers.start();
    }

    MySql database() {
        return servers.database();
    }

    Instance a() {
        return servers.a();
    }

    Instance b() {
        return servers.b();
    }

    Nginx proxy() {
        return servers.proxy();
    }

    /** Adds an account, with a password that costs nothing to check. */
    String account(String name, String role) {
        database()
                .sql(
                        "insert into inlay_user (username, password_hash, enabled) values (?, ?, true)",
                        name,
                        "{noop}" + PASSWORD);
        database().sql("insert into inlay_user_role select id, ? from inlay_user where username = ?", role, name);
        return name;
    }

    /** One who comes through the proxy from 127.0.0.N. */
    Caller from(int n) {
        return new Caller(proxy().home(), n, proxy().trust);
    }

    /** One who has signed in through the proxy, from an address that it sends to this instance. */
    Caller signedInAt(Instance instance, String name) {
        return IntStream.range(2, 100)
                .mapToObj(n -> from(n).signIn(name))
                .filter(caller ->
                        instance.api().with("Cookie", caller.cookie()).get("").status() == 200)
                .findFirst()
                .orElseThrow();
    }
}
