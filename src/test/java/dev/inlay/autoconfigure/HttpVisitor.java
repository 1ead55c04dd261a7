package dev.inlay.autoconfigure;

import dev.inlay.support.TestApplication;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.CookieManager;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Asks a test application for pages as a browser would, with cookies, but follows no redirect. */
public final class HttpVisitor {
    private static final Pattern TOKEN = Pattern.compile("name=\"_csrf\"[^>]* value=\"([^\"]+)\"");

    private final CookieManager cookies = new CookieManager();
    private final HttpClient client =
            HttpClient.newBuilder().cookieHandler(cookies).build();
    private final String origin;

    public HttpVisitor(TestApplication application) {
        this(application.context().getEnvironment().getRequiredProperty("local.server.port", int.class));
    }

    public HttpVisitor(int port) {
        origin = "http://127.0.0.1:" + port;
    }

    public HttpResponse<String> get(String path) {
        return send(request(path));
    }

    public HttpResponse<String> post(String path, String form) {
        return send(request(path)
                .header("Content-Type", "application/x-www-form-urlencoded")
                .POST(HttpRequest.BodyPublishers.ofString(form)));
    }

    /** As a browser does when it is closed. */
    public void dropSessionCookie() {
        cookies.getCookieStore().getCookies().stream()
                .filter(cookie -> cookie.getName().equals("JSESSIONID"))
                .toList()
                .forEach(cookie -> cookies.getCookieStore().remove(null, cookie));
    }

    /** As the header would have them. */
    public String cookies() {
        return cookies.getCookieStore().getCookies().stream()
                .map(cookie -> cookie.getName() + "=" + cookie.getValue())
                .collect(Collectors.joining("; "));
    }

    /** The body of a page, the path that it redirects to, or else its status. */
    public String visit(String path) {
        return outcome(get(path));
    }

    /** Sends a sign-in form, and returns where that leads. */
    public String signIn(String path, String name, String password) {
        return submit(path, path, "username=%s&password=%s".formatted(name, password));
    }

    /** Posts a form with the CSRF token of a page. */
    public String submit(String page, String path, String form) {
        String token = TOKEN.matcher(get(page).body())
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
        return outcome(post(path, form + "&_csrf=" + token));
    }

    private String outcome(HttpResponse<String> response) {
        return response.headers()
                .firstValue("Location")
                .map(location -> location.replace(origin, ""))
                .orElse(response.statusCode() == 200 ? response.body() : Integer.toString(response.statusCode()));
    }

    private HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create(origin).resolve(path)).header("Accept", "text/html");
    }

    private HttpResponse<String> send(HttpRequest.Builder request) {
        try {
            return client.send(request.build(), HttpResponse.BodyHandlers.ofString());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }
}
