package com.example.chinook;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The runnable jar that the root project has packaged, in a process of its own. */
final class InlayJar implements AutoCloseable {

    private static final Pattern RUNNING = Pattern.compile("Inlay is running at http://[^/]+:(\\d+)");

    private final Process process;
    private final String port;

    /** It takes the {@code inlay.yml} of the folder that it is started in. */
    InlayJar(ChinookDatabase database, String password, Path folder) throws IOException {
        List<String> command = List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-XX:MetaspaceSize=512m",
                "-jar",
                Path.of("../../target/inlay-app.jar").toAbsolutePath().toString(),
                "--server.address=127.0.0.1",
                "--server.port=0",
                "--spring.datasource.url=" + database.url(),
                "--spring.datasource.username=root",
                "--inlay.admin.password=" + password);
        process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        BufferedReader output = process.inputReader(StandardCharsets.UTF_8);
        port = awaitPort(output);
        Thread.ofVirtual().start(() -> output.lines().forEach(System.out::println));
    }

    String port() {
        return port;
    }

    @Override
    public void close() {
        process.toHandle().destroyForcibly();
        process.onExit().join();
    }

    private static String awaitPort(BufferedReader output) throws IOException {
        StringBuilder said = new StringBuilder();
        for (String line = output.readLine(); line != null; line = output.readLine()) {
            Matcher running = RUNNING.matcher(line);
            if (running.find()) {
                return running.group(1);
            }
            said.append(line).append('\n');
        }
        throw new IllegalStateException("The jar did not start:\n" + said);
    }
}
