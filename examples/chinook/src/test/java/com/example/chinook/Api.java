package com.example.chinook;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.springframework.web.client.RestClient;
import tools.jackson.databind.JsonNode;

/** The REST API, as one user. */
final class Api {

    private final RestClient api;

    Api(String root, String user, String password) {
        this.api = RestClient.builder()
                .baseUrl(root + "/admin/api/")
                .defaultHeaders(headers -> headers.setBasicAuth(user, password))
                .build();
    }

    JsonNode get(String path) {
        return api.get().uri(path).retrieve().requiredBody(JsonNode.class);
    }

    void patch(String path, Map<String, ?> changes) {
        api.patch().uri(path).body(changes).retrieve().toBodilessEntity();
    }

    /** Imports an export of a list with all its children, and returns the report. */
    JsonNode roundTrip(String list, String format) {
        byte[] file = api.get()
                .uri("{list}/_export?children=true&format={format}", list, format)
                .retrieve()
                .requiredBody(byte[].class);
        JsonNode report =
                api.post().uri("{list}/_import", list).body(file).retrieve().requiredBody(JsonNode.class);
        assertThat(report.get("format").asString()).isEqualTo(format);
        return report;
    }
}
