package com.example.chinook;

import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.UUID;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/** A copy of Chinook for these tests alone, on the server that the system property {@code inlay.test.database} names. */
final class ChinookDatabase implements AutoCloseable {

    private static final Path LOADER = Path.of("../../bench/chinook/load");

    private final String name = "chinook_test_" + UUID.randomUUID().toString().replace("-", "");
    private final String url;
    private final JdbcTemplate jdbc;

    ChinookDatabase() throws IOException, InterruptedException {
        String server = Objects.requireNonNull(
                System.getProperty("inlay.test.database"),
                "Name a server, as in -Dinlay.test.database=jdbc:mysql://127.0.0.1:3306/");
        url = server.replaceFirst("/?(\\?|$)", "/" + name + "$1");
        jdbc = new JdbcTemplate(new DriverManagerDataSource(url, "root", ""));
        load(URI.create(server.substring("jdbc:".length())));
    }

    String url() {
        return url;
    }

    /** The names of Chinook's own tables. */
    List<String> tables() {
        return jdbc.queryForList("show tables", String.class).stream()
                .filter(table -> !table.startsWith("inlay_"))
                .toList();
    }

    List<String> definitions() {
        return tables().stream()
                .map(table -> jdbc.queryForObject("show create table " + table, (row, number) -> row.getString(2)))
                .map(definition -> definition.replaceFirst(" AUTO_INCREMENT=\\d+", ""))
                .toList();
    }

    /** Every row of every table, each like {@code Genre|1|Rock}. */
    Set<String> rows() {
        Set<String> rows = new HashSet<>();
        for (String table : tables()) {
            rows.addAll(jdbc.query("select * from " + table, (row, number) -> {
                StringJoiner values = new StringJoiner("|").add(table);
                for (int i = 1; i <= row.getMetaData().getColumnCount(); i++) {
                    values.add(row.getString(i));
                }
                return values.toString();
            }));
        }
        return rows;
    }

    JdbcTemplate jdbc() {
        return jdbc;
    }

    @Override
    public void close() {
        jdbc.execute("drop database " + name);
    }

    private void load(URI server) throws IOException, InterruptedException {
        ProcessBuilder loader = new ProcessBuilder(LOADER.toString(), name).redirectErrorStream(true);
        int port = server.getPort() < 0 ? 3306 : server.getPort();
        loader.environment().put("MYSQL_ARGS", "--protocol=tcp -h%s -P%d -uroot".formatted(server.getHost(), port));
        Process process = loader.start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (process.waitFor() != 0) {
            throw new IllegalStateException("Chinook was not loaded: " + output);
        }
    }
}
