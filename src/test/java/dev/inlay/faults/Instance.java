package dev.inlay.faults;

import dev.inlay.app.InlayApplication;
import dev.inlay.support.ApiClient;
import dev.inlay.support.Jvm;
import java.io.IOException;
import java.nio.file.Path;

/** The runnable site with the demo, in a JVM of its own that has 256 MB of heap and ends if that is not enough. */
final class Instance {

    static final String CONTEXT = "/office";
    static final String METRICS_TOKEN = "for-the-scraper";

    final Child jvm;
    final int port = Child.freePort();

    Instance(String name, Database database, String timeout, Path folder) throws IOException {
        jvm = new Child(
                name,
                Jvm.command(
                        "-Xmx256m",
                        "-XX:+ExitOnOutOfMemoryError",
                        "-Djava.io.tmpdir=" + folder,
                        "-cp",
                        System.getProperty("java.class.path"),
                        InlayApplication.class.getName(),
                        "--server.port=" + port,
                        "--server.address=127.0.0.1",
                        "--server.servlet.context-path=" + CONTEXT,
                        "--spring.datasource.url=" + database.url(),
                        "--spring.datasource.username=root",
                        "--inlay.demo=true",
                        "--inlay.database.timeout=" + timeout,
                        "--inlay.metrics-token=" + METRICS_TOKEN),
                folder);
    }

    void awaitHealth() throws IOException {
        jvm.awaitReady(() -> actuator().get("health").status() == 200);
    }

    String home() {
        return "http://127.0.0.1:%d%s/admin/".formatted(port, CONTEXT);
    }

    ApiClient api() {
        return new ApiClient(home() + "api/");
    }

    ApiClient actuator() {
        return new ApiClient("http://127.0.0.1:%d%s/actuator/".formatted(port, CONTEXT));
    }

    /** The value of one line of the metrics. */
    double metric(String name) {
        return actuator()
                .bearer(METRICS_TOKEN)
                .get("prometheus")
                .is(200)
                .body()
                .lines()
                .filter(line -> line.startsWith(name + " "))
                .mapToDouble(line -> Double.parseDouble(line.substring(name.length())))
                .findFirst()
                .orElseThrow();
    }
}
