package com.example.chinook;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The REST API and GraphQL on MySQL. The counts are of every SELECT that the driver sends, those for the sign-in included. */
class ChinookApiIT {

    private static final String PASSWORD = "only-for-tests";

    private static ChinookDatabase database;
    private static ConfigurableApplicationContext application;

    @AutoClose
    private final HttpClient client = HttpClient.newHttpClient();

    @BeforeAll
    static void start() throws Exception {
        database = new ChinookDatabase();
        application = SpringApplication.run(
                ChinookApplication.class,
                "--server.address=127.0.0.1",
                "--server.port=0",
                "--logging.level.root=warn",
                "--spring.datasource.url=" + database.url(),
                "--spring.datasource.hikari.data-source-properties.queryInterceptors=" + Selects.class.getName(),
                "--chinook.password=" + PASSWORD);
    }

    @AfterAll
    static void stop() {
        application.close();
        database.close();
    }

    @Test
    void anInvoiceWithAThousandLinesOfDifferentTracksTakesAtMostTenSelects() throws Exception {
        String lines = IntStream.rangeClosed(1, 1000)
                .mapToObj("{\"track\": %d, \"unitPrice\": \"0.99\", \"quantity\": 2}"::formatted)
                .collect(Collectors.joining(","));

        JsonNode invoice = send("jane", "POST", "invoice", "{\"customer\": 1, \"lines\": [%s]}".formatted(lines));

        assertThat(Selects.sent()).hasSizeBetween(1, 10);
        assertThat(invoice.get("total").stringValue()).isEqualTo("1980.00");
        assertThat(database.jdbc()
                        .queryForObject(
                                "select count(distinct TrackId) from InvoiceLine where InvoiceId = ?",
                                Integer.class,
                                invoice.get("_key").stringValue()))
                .isEqualTo(1000);
    }

    @Test
    void aPageOfAHundredInvoicesWithTheirLinesTakesAtMostFive() throws Exception {
        JsonNode page = send("margaret", "GET", "invoice?expand=lines", "");

        assertThat(Selects.sent()).hasSizeBetween(1, 5);
        assertThat(page.get("results"))
                .hasSize(100)
                .allMatch(invoice -> !invoice.get("lines").isEmpty());
    }

    @Test
    void aQueryOfThreeLevelsInGraphQlTakesAtMostFive() throws Exception {
        String query =
                "{ invoices { nodes { total customer { _label } lines { quantity track { name album { _label } } } } }"
                        + " }";

        JsonNode page = call("margaret", "POST", "graphql", "{\"query\": \"%s\"}".formatted(query));

        assertThat(Selects.sent()).hasSizeBetween(1, 5);
        assertThat(page.at("/data/invoices/nodes"))
                .hasSize(100)
                .allMatch(invoice -> invoice.at("/lines/0/track/name").isString()
                        && invoice.at("/lines/0/track/album/_label").isString());
    }

    @Test
    void aPlaylistOfThousandsIsSentBackAndChangesNothing() throws Exception {
        Set<String> before = database.rows();

        JsonNode playlist = send("nancy", "GET", "playlist/1", "");

        assertThat(playlist.get("tracks")).hasSize(3290);
        assertThat(send("nancy", "PUT", "playlist/1", playlist.toString())).isEqualTo(playlist);
        assertThat(database.rows()).isEqualTo(before);
    }

    @Test
    void whatTheColumnsCannotHoldIsRefusedAsInput() throws Exception {
        JsonNode problem = send("nancy", "PATCH", "invoice/1", "{\"customer\": {\"email\": \"😀\"}}");

        assertThat(problem.get("status").intValue()).isEqualTo(400);
    }

    private JsonNode send(String name, String method, String path, String body) throws Exception {
        return call(name, method, "api/" + path, body);
    }

    private JsonNode call(String name, String method, String path, String body) throws Exception {
        String port = application.getEnvironment().getProperty("local.server.port");
        byte[] credentials = (name + "@chinookcorp.com:" + PASSWORD).getBytes(StandardCharsets.UTF_8);
        HttpRequest request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + "/admin/" + path))
                .header("Authorization", "Basic " + Base64.getEncoder().encodeToString(credentials))
                .header("Content-Type", "application/json")
                .method(method, HttpRequest.BodyPublishers.ofString(body))
                .build();
        Selects.forget();
        return JsonMapper.shared()
                .readTree(client.send(request, HttpResponse.BodyHandlers.ofString())
                        .body());
    }
}
