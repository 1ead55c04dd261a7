package dev.inlay.app.connect.source;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One source file while it is written: it shortens the names that it can, and knows what that takes importing. */
final class JavaFile {

    private static final int WIDTH = 120;

    private final String packageName;
    private final Map<String, String> bySimpleName = new HashMap<>();
    private final Set<String> imports = new TreeSet<>();
    private final Set<String> staticImports = new TreeSet<>();

    /** The neighbours are the classes of its package, which hide all others of their names. */
    JavaFile(String packageName, Collection<String> neighbours) {
        this.packageName = packageName;
        neighbours.forEach(name -> bySimpleName.put(name, packageName + "." + name));
    }

    String type(Class<?> type) {
        return type.isArray() ? type.getSimpleName() : type(type.getPackageName(), type.getSimpleName());
    }

    String type(String home, String simpleName) {
        String qualified = home + "." + simpleName;
        if (!bySimpleName.computeIfAbsent(simpleName, free -> qualified).equals(qualified)) {
            return qualified;
        }
        if (!home.equals(packageName) && !home.equals("java.lang")) {
            imports.add("import %s;\n".formatted(qualified));
        }
        return simpleName;
    }

    String member(Class<?> owner, String name) {
        staticImports.add("import static %s.%s;\n".formatted(owner.getName(), name));
        return name;
    }

    String with(String body) {
        return Stream.of(
                        "package %s;\n".formatted(packageName),
                        String.join("", staticImports),
                        String.join("", imports),
                        body)
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining("\n"));
    }

    static String literal(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        text.codePoints()
                .forEach(c -> quoted.append(
                        switch (c) {
                            case '"', '\\' -> "\\" + Character.toString(c);
                            case '\n' -> "\\n";
                            default -> c < ' ' ? "\\%03o".formatted(c) : Character.toString(c);
                        }));
        return quoted.append('"').toString();
    }

    /** On one line if that fits at this indentation, and otherwise with a line for each argument. */
    static String call(String start, List<String> arguments, int indentation) {
        String line = "%s(%s)".formatted(start, String.join(", ", arguments));
        return line.length() + indentation <= WIDTH && !line.contains("\n")
                ? line
                : "%s(\n%s)"
                        .formatted(
                                start, String.join(",\n", arguments).indent(8).stripTrailing());
    }

    static String comment(String text) {
        String safe =
                text.strip().replaceAll("\\s+", " ").replace("*/", "*&#47;").replace("\\", "&#92;");
        return safe.isEmpty() ? "" : "/** %s */\n".formatted(safe);
    }

    static String indented(String lines) {
        return lines.replaceAll("(?m)^(?=.)", "    ");
    }
}
