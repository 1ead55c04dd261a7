package dev.inlay.app.connect.source;

import dev.inlay.Admin;
import dev.inlay.app.connect.mapping.Entity;
import dev.inlay.app.connect.mapping.Mapping;
import dev.inlay.app.connect.mapping.Property;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.data.core.TypedPropertyPath;
import org.springframework.util.StringUtils;

/** Writes the paths from one entity as getter references, which the compiler checks. */
record Getters(JavaFile file, Mapping mapping, String modelPackage, Entity entity) {

    /** From the getter of any other, such as {@code getEMail}, JavaBeans would read another name. */
    private static final Pattern REGULAR = Pattern.compile("[a-z]([a-z\\d][a-zA-Z\\d]*)?");

    String type() {
        return file.type(modelPackage, entity.className());
    }

    Getters at(String path) {
        return new Getters(
                file, mapping, modelPackage, mapping.reached(entity, path).orElseThrow());
    }

    String of(String path) {
        List<String> steps = List.of(path.split("\\."));
        if (!isRegular(path) || (steps.size() > 1 && !leadsToOne(steps))) {
            return "%s(%s)".formatted(file.member(Admin.class, "attribute"), JavaFile.literal(path));
        }
        String getter = "%s::get%s".formatted(type(), StringUtils.capitalize(steps.getFirst()));
        if (steps.size() == 1) {
            return getter;
        }
        StringBuilder chain =
                new StringBuilder("%s(%s)".formatted(file.member(TypedPropertyPath.class, "path"), getter));
        for (int i = 1; i < steps.size(); i++) {
            chain.append(".then(%s)"
                    .formatted(at(String.join(".", steps.subList(0, i))).of(steps.get(i))));
        }
        return chain.toString();
    }

    /** For an option whose other arguments take their types from the path's. */
    String typed(String path, Supplier<String> valueType) {
        return isRegular(path)
                ? of(path)
                : "%s.<%s, %s>attribute(%s)"
                        .formatted(file.type(Admin.class), type(), valueType.get(), JavaFile.literal(path));
    }

    static String call(String row, String field) {
        return "%s.get%s()".formatted(row, StringUtils.capitalize(field));
    }

    private static boolean isRegular(String path) {
        return Stream.of(path.split("\\.")).allMatch(REGULAR.asMatchPredicate());
    }

    private boolean leadsToOne(List<String> steps) {
        return steps.size() == 1
                || (entity.relation(steps.getFirst()).orElse(null) instanceof Property.Reference
                        && at(steps.getFirst()).leadsToOne(steps.subList(1, steps.size())));
    }
}
