package com.example.chinook;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The runnable jar on Chinook, with nothing but the database's URL. */
class WithoutSettingsIT {

    private record Edit(String table, String list, String field, Object value) {}

    private static final List<Edit> EDITS = List.of(
            new Edit("Album", "album", "title", "Other"),
            new Edit("Artist", "artist", "name", "Other"),
            new Edit("Customer", "customer", "supportRep", 4),
            new Edit("Employee", "employee", "hireDate", "2020-02-02T00:00:00"),
            new Edit("Genre", "genre", "name", "Other"),
            new Edit("Invoice", "invoice", "total", "9.99"),
            new Edit("InvoiceLine", "invoice-line", "quantity", 7),
            new Edit("MediaType", "media-type", "name", "Other"),
            new Edit("Playlist", "playlist", "name", "Other"),
            new Edit("Track", "track", "milliseconds", 1000));

    @Test
    void everyTableCanBeBrowsedAndEdited(@TempDir Path folder) throws Exception {
        try (ChinookDatabase database = new ChinookDatabase();
                InlayJar jar = new InlayJar(database, RepsWalkthrough.PASSWORD, folder)) {
            Api api = new Api("http://127.0.0.1:" + jar.port(), "admin", RepsWalkthrough.PASSWORD);
            Set<String> before = database.rows();

            for (Edit edit : EDITS) {
                assertThat(api.get(edit.list() + "?count=true").get("count").asInt())
                        .isEqualTo(
                                database.jdbc().queryForObject("select count(*) from " + edit.table(), Integer.class));
                api.patch(edit.list() + "/1", Map.of(edit.field(), edit.value()));
            }
            api.patch("playlist/2", Map.of("tracks", List.of(1)));

            Set<String> changed = new HashSet<>(database.rows());
            changed.removeAll(before);
            assertThat(changed)
                    .map(row -> row.substring(0, row.indexOf('|')))
                    .containsExactlyInAnyOrderElementsOf(database.tables());
        }
    }
}
