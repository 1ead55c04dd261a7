package dev.inlay.registry;

import dev.inlay.declaration.Behaviour;
import dev.inlay.declaration.PropertyName;
import dev.inlay.model.Attribute;
import dev.inlay.model.Names;
import dev.inlay.registry.resolve.DeclarationFault;
import java.util.List;
import java.util.stream.Stream;

/** The fields and inlines that a declaration leaves out of a duplicate, each named by its path from the record. */
public final class DuplicateOmissions {

    private DuplicateOmissions() {}

    /** Whether an attribute or an inline of these rows is left out, by its name or with the embedded value that has it. */
    public static boolean include(RowSource source, String name) {
        return source instanceof Inline inline
                ? include(inline.parent(), inline.name() + "." + name)
                : of(source).stream().anyMatch(omitted -> isWithin(name, omitted.path()));
    }

    public static List<PropertyName> of(RowSource resource) {
        return resource.rules().all(Behaviour.Duplicable.class).stream()
                .flatMap(duplicable -> duplicable.without().stream())
                .toList();
    }

    public static void check(Resource resource, PropertyName omitted) {
        if (omitted.fault() != null) {
            throw new DeclarationFault("%s", omitted.fault());
        }
        List<String> known = paths(resource).distinct().toList();
        if (known.stream().noneMatch(path -> isWithin(path, omitted.path()))) {
            throw new DeclarationFault(
                    "'%s' is neither an attribute nor an inline of %s or of its inlines.%s",
                    omitted.path(), resource.entity(), Names.suggestion(omitted.path(), known));
        }
    }

    /** The rows of a many-to-many are linked and not copied, so nothing can be left out of them. */
    private static Stream<String> paths(RowSource source) {
        return source.withVariants()
                .flatMap(type -> Stream.concat(
                        type.entity().attributes().stream().map(Attribute::name),
                        type.form().inlines().stream()
                                .flatMap(inline -> inline.isLinked()
                                        ? Stream.of(inline.name())
                                        : paths(inline).map(path -> inline.name() + "." + path))));
    }

    private static boolean isWithin(String path, String outer) {
        return (path + ".").startsWith(outer + ".");
    }
}
