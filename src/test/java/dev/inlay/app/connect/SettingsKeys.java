package dev.inlay.app.connect;

import dev.inlay.app.connect.admin.SettingsFile;
import dev.inlay.app.connect.mapping.Mapping;
import dev.inlay.app.connect.schema.SchemaReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.boot.diagnostics.FailureAnalyzedException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;

/** Finds the keys of {@code inlay.yml} by giving its reader a wrong one at each place, and noting what it offers instead. */
public final class SettingsKeys {

    private static final Pattern OFFER = Pattern.compile("'zzzzzz' (?:here\\. The options are|is not one of) (.+)\\.");

    private SettingsKeys() {}

    /** As dotted paths, with a star for a name of the user's. Keys that several places share are given for the shortest. */
    public static List<String> all(Path folder) throws IOException, SQLException {
        Mapping mapping = oneTable();
        List<String> found = new ArrayList<>();
        Set<List<String>> seen = new HashSet<>();
        Queue<String> places = new PriorityQueue<>(
                Comparator.comparingInt(SettingsKeys::depth).thenComparing(Comparator.naturalOrder()));
        places.add("");
        while (!places.isEmpty()) {
            String place = places.remove();
            List<String> keys = offeredAt(place, mapping, folder.resolve("inlay.yml"));
            if (seen.add(keys)) {
                keys.forEach(key -> {
                    found.add(place + key);
                    places.addAll(List.of(place + key + ".", place + key + ".*."));
                });
            }
        }
        return found;
    }

    private static List<String> offeredAt(String place, Mapping mapping, Path file) throws IOException {
        String opening = place.replace("*", "thing").replace(".", ": {");
        Files.writeString(file, "{" + opening + "zzzzzz: 1" + "}".repeat(depth(place)));
        SettingsFile settings = new SettingsFile(file);
        settings.readColumns(mapping);
        settings.read(mapping);
        try {
            settings.refuseIfFaulty(List.of());
            return List.of();
        } catch (FailureAnalyzedException refusal) {
            return OFFER.matcher(refusal.getMessage())
                    .results()
                    .flatMap(offer -> Stream.of(offer.group(1).split(", ")))
                    .toList();
        }
    }

    private static int depth(String place) {
        return place.split("\\.", -1).length;
    }

    private static Mapping oneTable() throws SQLException {
        try (SingleConnectionDataSource database = new SingleConnectionDataSource("jdbc:h2:mem:", true)) {
            new JdbcTemplate(database).execute("create table thing (id int primary key, thing int)");
            return Mapping.of(SchemaReader.of(database).read());
        }
    }
}
