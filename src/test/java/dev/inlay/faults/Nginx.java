package dev.inlay.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;

/** nginx with the configuration that the manual shows. Only its addresses and its certificate are the test's. */
final class Nginx {

    final Child server;
    final SSLContext trust;

    private final int port = Child.freePort();

    Nginx(Instance first, Instance second, Path folder) throws Exception {
        String site = Manual.block("nginx")
                .replace("10.0.0.11:8080", "127.0.0.1:" + first.port)
                .replace("10.0.0.12:8080", "127.0.0.1:" + second.port)
                .replace("listen 443", "listen 127.0.0.1:" + port)
                .replace("/etc/ssl/inlay", folder.toString());
        assertThat(site.replace("127.0.0.1", ""))
                .as("all addresses are replaced")
                .doesNotContainPattern("(\\d+\\.){3}|listen \\d");
        String temporary = Stream.of("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
                .map(use -> "%s_temp_path %s;".formatted(use, folder.resolve(use)))
                .collect(Collectors.joining("\n"));
        Path configuration = Files.writeString(folder.resolve("nginx.conf"), """
            daemon off;
            master_process off;
            pid %s/nginx.pid;
            error_log stderr;
            events {}
            http {
            access_log off;
            %s
            %s
            }
            """.formatted(folder, temporary, site));
        trust = trusting(certificate(folder));
        server = new Child(
                "nginx",
                List.of(find().orElseThrow().toString(), "-e", "stderr", "-c", configuration.toString()),
                folder);
    }

    static Optional<Path> find() {
        return Pattern.compile(":")
                .splitAsStream(System.getenv("PATH") + ":/usr/sbin")
                .map(folder -> Path.of(folder, "nginx"))
                .filter(Files::isExecutable)
                .findFirst();
    }

    void start() throws IOException {
        server.start();
        server.awaitReady(() -> {
            new Socket(InetAddress.getLoopbackAddress(), port).close();
            return true;
        });
    }

    String origin() {
        return "https://127.0.0.1:" + port;
    }

    String home() {
        return origin() + Instance.CONTEXT + "/admin/";
    }

    private static Path certificate(Path folder) throws IOException, InterruptedException {
        String command = "openssl req -x509 -newkey rsa:2048 -nodes -days 1 -subj /CN=127.0.0.1"
                + " -addext subjectAltName=IP:127.0.0.1 -keyout site.key -out site.crt";
        Process openssl = new ProcessBuilder(command.split(" ", -1))
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(openssl.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(openssl.waitFor()).as(output).isZero();
        return folder.resolve("site.crt");
    }

    private static SSLContext trusting(Path certificate) throws IOException, GeneralSecurityException {
        KeyStore known = KeyStore.getInstance(KeyStore.getDefaultType());
        known.load(null, null);
        try (InputStream in = Files.newInputStream(certificate)) {
            known.setCertificateEntry(
                    "site", CertificateFactory.getInstance("X.509").generateCertificate(in));
        }
        TrustManagerFactory managers = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        managers.init(known);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(null, managers.getTrustManagers(), null);
        return context;
    }
}
