package dev.inlay.support;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A further JVM that a test starts. */
public final class Jvm {

    /** {@code pom.xml} gives the reasons. */
    private static final List<String> CHEAP_START = List.of(
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseSerialGC",
            "-XX:MetaspaceSize=512m",
            "-XX:SweeperThreshold=100",
            "-XX:ReservedCodeCacheSize=240m",
            "-XX:+UnlockExperimentalVMOptions",
            "-XX:SymbolTableSize=1048576");

    private Jvm() {}

    public static List<String> command(String... arguments) {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        return Stream.of(List.of(java), CHEAP_START, List.of(arguments))
                .flatMap(List::stream)
                .toList();
    }
}
