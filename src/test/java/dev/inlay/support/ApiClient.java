package dev.inlay.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import tools.jackson.databind.JsonNode;

/** Calls the REST API. JSON that is given as text may have single quotes, and a URL may have what needs encoding. */
public record ApiClient(String root, Map<String, String> headers, Optional<Supplier<Contract>> contract) {

    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    public ApiClient(String root) {
        this(root, Map.of("Content-Type", "application/json"), Optional.empty());
    }

    public ApiClient with(String header, String value) {
        Map<String, String> more = new HashMap<>(headers);
        more.put(header, value);
        return new ApiClient(root, more, contract);
    }

    public ApiClient basic(String name, String password) {
        byte[] pair = (name + ":" + password).getBytes(StandardCharsets.UTF_8);
        return with("Authorization", "Basic " + Base64.getEncoder().encodeToString(pair));
    }

    public ApiClient bearer(String token) {
        return with("Authorization", "Bearer " + token);
    }

    public ApiClient checkedBy(Supplier<Contract> document) {
        return new ApiClient(root, headers, Optional.of(document));
    }

    public Answer get(String path) {
        return send("GET", path, HttpRequest.BodyPublishers.noBody());
    }

    public Answer delete(String path) {
        return send("DELETE", path, HttpRequest.BodyPublishers.noBody());
    }

    public Answer post(String path, Object json) {
        return send("POST", path, json);
    }

    public Answer patch(String path, Object json) {
        return send("PATCH", path, json);
    }

    public Answer put(String path, Object json) {
        return send("PUT", path, json);
    }

    /** One member of every row of a list, from page to page. */
    public List<String> walk(String path, String member) {
        List<String> all = new ArrayList<>();
        for (String next = path; next != null; ) {
            Answer page = get(next).is(200);
            all.addAll(page.texts("results/" + member));
            next = page.json().get("next").stringValue(null);
            assertThat(all).as("a list that ends").hasSizeLessThan(20_000);
        }
        return all;
    }

    public Answer send(String method, String path, Object body) {
        String url = path.startsWith("http") ? path : root + path.replace(" ", "%20");
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(url))
                .method(
                        method,
                        switch (body) {
                            case HttpRequest.BodyPublisher given -> given;
                            case byte[] bytes -> HttpRequest.BodyPublishers.ofByteArray(bytes);
                            case JsonNode json -> HttpRequest.BodyPublishers.ofString(json.toString());
                            default ->
                                HttpRequest.BodyPublishers.ofString(
                                        body.toString().replace('\'', '"'));
                        });
        headers.forEach(request::header);
        try {
            Answer answer = new Answer(HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString()));
            contract.ifPresent(document -> document.get().check(answer));
            return answer;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }
}
