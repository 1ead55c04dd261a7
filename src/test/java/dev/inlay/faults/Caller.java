package dev.inlay.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.support.Answer;
import dev.inlay.support.ApiClient;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.CookieManager;
import java.net.InetAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.net.ssl.SSLContext;

/** A browser without scripts at one address. It keeps cookies and follows no redirect. Paths start at the home page. */
final class Caller {

    private static final Pattern TOKEN = Pattern.compile("name=\"_csrf\" value=\"([^\"]+)\"");

    private final CookieManager cookies = new CookieManager();
    private final String home;
    private final HttpClient http;

    Caller(String home, int address, SSLContext trust) {
        this.home = home;
        try {
            this.http = HttpClient.newBuilder()
                    .version(HttpClient.Version.HTTP_1_1)
                    .localAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, (byte) address}))
                    .sslContext(trust)
                    .cookieHandler(cookies)
                    .build();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Caller signIn(String name) {
        assertThat(tryPassword(name, Cluster.PASSWORD)).isEqualTo(home);
        return this;
    }

    /** Sends the sign-in form, and returns where that leads. The headers are names and values by turns. */
    String tryPassword(String name, String password, String... headers) {
        String token = TOKEN.matcher(get("login").is(200).body())
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
        String form = "username=%s&password=%s&_csrf=%s".formatted(name, password, token);
        return send(request("login", headers)
                        .header("Content-Type", "application/x-www-form-urlencoded")
                        .POST(HttpRequest.BodyPublishers.ofString(form)))
                .is(302)
                .header("Location");
    }

    Answer get(String path, String... headers) {
        return send(request(path, headers));
    }

    /** Posts JSON, which may have single quotes, with the name and password of an account. */
    Answer post(String name, String path, String json) {
        return send(request(path)
                .header(
                        "Authorization",
                        new ApiClient("")
                                .basic(name, Cluster.PASSWORD)
                                .headers()
                                .get("Authorization"))
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(json.replace('\'', '"'))));
    }

    String cookie() {
        return cookies.getCookieStore().getCookies().stream()
                .map(cookie -> cookie.getName() + "=" + cookie.getValue())
                .collect(Collectors.joining("; "));
    }

    private HttpRequest.Builder request(String path, String... headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(path.startsWith("http") ? path : home + path));
        return headers.length == 0 ? request : request.headers(headers);
    }

    private Answer send(HttpRequest.Builder request) {
        return new Answer(http.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString())
                .join());
    }
}
