package dev.inlay.registry;

import dev.inlay.model.value.Key;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The file field of one row, as a URL names it. Whether the user may view it is for the read path to say. */
public record FilePlace(RowSource source, Key key, Field field) {

    /** Those that a {@linkplain RowSource#place() place}, a key and a field could mean, of which subtypes can make several. */
    public static Stream<FilePlace> all(Registry registry, String place, String key, Predicate<Field> named) {
        return sources(registry, place)
                .flatMap(source -> source.entity().key().parse(key).stream()
                        .flatMap(parsed -> source.fieldsAndColumns()
                                .filter(named)
                                .limit(1)
                                .map(field -> new FilePlace(source, parsed, field))));
    }

    private static Stream<RowSource> sources(Registry registry, String dotted) {
        List<String> names = List.of(dotted.split("\\.", -1));
        List<RowSource> sources = registry.resource(names.getFirst()).stream()
                .flatMap(RowSource::withVariants)
                .toList();
        for (String name : names.subList(1, names.size())) {
            sources = sources.stream()
                    .flatMap(source -> source.form().inline(name).stream())
                    .flatMap(RowSource::withVariants)
                    .toList();
        }
        return sources.stream().filter(source -> !source.entity().isElement());
    }
}
