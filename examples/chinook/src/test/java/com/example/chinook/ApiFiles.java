package com.example.chinook;

import static org.assertj.core.api.Assertions.assertThat;

import org.springframework.web.client.RestClient;
import tools.jackson.databind.JsonNode;

/** Exports and imports over the API, as one user. */
final class ApiFiles {

    private final RestClient api;

    ApiFiles(String root, String user, String password) {
        this.api = RestClient.builder()
                .baseUrl(root + "/admin/api/")
                .defaultHeaders(headers -> headers.setBasicAuth(user, password))
                .build();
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
