package dev.inlay.app.connect.source;

import dev.inlay.app.connect.mapping.ClassPlan;
import dev.inlay.app.connect.mapping.ClassPlan.Member;
import dev.inlay.app.connect.mapping.JavaType;
import dev.inlay.app.connect.mapping.Tag;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.util.StringUtils;

/** The source of one entity. */
record EntitySource(JavaFile file, String valuesPackage, ClassPlan plan) {

    String text() {
        Stream<String> fields = plan.members().stream().map(this::field);
        Stream<String> methods = plan.members().stream().flatMap(this::accessors);
        String members = Stream.of(key(), fields, methods).flatMap(all -> all).collect(Collectors.joining("\n"));
        return file.with("%s%spublic class %s {\n\n%s}\n"
                .formatted(
                        JavaFile.comment(plan.comment()),
                        tags(plan.tags(), 0),
                        plan.name(),
                        JavaFile.indented(members)));
    }

    private Stream<String> key() {
        List<String> parts = plan.key().stream()
                .map(part -> type(part.type()) + " " + part.name())
                .toList();
        return parts.isEmpty()
                ? Stream.empty()
                : Stream.of(JavaFile.call("public record " + ClassPlan.KEY, parts, 32)
                        + " implements %s {}\n".formatted(file.type(Serializable.class)));
    }

    private String field(Member member) {
        String start = member.type() instanceof JavaType.Many many
                ? " = new %s<>()"
                        .formatted(file.type(many.collection() == Set.class ? LinkedHashSet.class : ArrayList.class))
                : "";
        return "%s%sprivate %s %s%s;\n"
                .formatted(
                        JavaFile.comment(member.comment()),
                        tags(member.tags(), 4),
                        type(member.type()),
                        member.name(),
                        start);
    }

    private Stream<String> accessors(Member member) {
        String name = member.name();
        String type = type(member.type());
        String getter = "public %s get%s() {\n    return %s;\n}\n".formatted(type, StringUtils.capitalize(name), name);
        String setter = "public void set%s(%s %s) {\n    this.%s = %s;\n}\n"
                .formatted(StringUtils.capitalize(name), type, name, name, name);
        return member.settable() ? Stream.of(getter, setter) : Stream.of(getter);
    }

    private String type(JavaType type) {
        return switch (type) {
            case JavaType.Known(Class<?> known) -> file.type(known);
            case JavaType.Planned(String name) -> name.replace('$', '.');
            case JavaType.Many(Class<?> collection, JavaType.Planned element) ->
                "%s<%s>".formatted(file.type(collection), type(element));
        };
    }

    private String tags(List<Tag> tags, int indentation) {
        return tags.stream().map(tag -> tag(tag, indentation) + "\n").collect(Collectors.joining());
    }

    private String tag(Tag tag, int indentation) {
        String name = "@" + file.type(tag.type());
        List<String> values = tag.values().entrySet().stream()
                .map(entry -> (entry.getKey().equals("value") ? "" : entry.getKey() + " = ") + value(entry.getValue()))
                .toList();
        return values.isEmpty() ? name : JavaFile.call(name, values, indentation);
    }

    private String value(Object value) {
        return switch (value) {
            case String text -> JavaFile.literal(text);
            case Long number when number.intValue() != number -> number + "L";
            case Enum<?> constant -> file.type(constant.getDeclaringClass()) + "." + constant.name();
            case Tag.Constant constant -> file.type(constant.owner()) + "." + constant.name();
            case JavaType.Planned type -> type(type) + ".class";
            case Class<?> copied ->
                "%s.%s.class"
                        .formatted(
                                file.type(
                                        valuesPackage,
                                        copied.getEnclosingClass().getSimpleName()),
                                copied.getSimpleName());
            case Tag tag -> tag(tag, 0);
            case List<?> one when one.size() == 1 -> value(one.getFirst());
            case List<?> several ->
                "{\n%s\n}"
                        .formatted(JavaFile.indented(
                                several.stream().map(this::value).collect(Collectors.joining(",\n"))));
            default -> value.toString();
        };
    }
}
