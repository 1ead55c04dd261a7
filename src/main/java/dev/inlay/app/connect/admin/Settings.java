package dev.inlay.app.connect.admin;

import dev.inlay.app.connect.mapping.Entity;
import dev.inlay.app.connect.mapping.Mapping;
import dev.inlay.app.connect.mapping.Property;
import dev.inlay.app.connect.schema.DatabaseSchema;
import dev.inlay.app.connect.schema.Table;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What {@code inlay.yml} says. */
public record Settings(Map<String, Entry> byTable, List<SiteLink> links) {

    public static final Settings NONE = new Settings(Map.of(), List.of());

    /**
     * One table's entry.
     *
     * @param hiddenColumns those that Inlay should know nothing of
     * @param key the columns that tell the rows of a view apart
     * @param inlines absent where they are left to be guessed
     */
    public record Entry(
            boolean hidden,
            List<String> hiddenColumns,
            List<String> key,
            Optional<List<Inline>> inlines,
            List<Option> options,
            Set<Convention> turnedOff) {

        static final Entry NONE = new Entry(false, List.of(), List.of(), Optional.empty(), List.of(), Set.of());

        boolean replaces(Option guess) {
            return options.stream()
                    .anyMatch(option -> (option instanceof Option.Paths given && guess instanceof Option.Paths guessed)
                            ? given.use() == guessed.use()
                            : option.getClass() == guess.getClass());
        }

        /** The paths of the children that it asks for by name, as inlines or in a sum. */
        Stream<String> namedChildren() {
            return Stream.concat(inlines.orElse(List.of()).stream().map(Inline::path), summed());
        }

        Stream<String> summed() {
            return all(Option.Sum.class).map(Option.Sum::rows);
        }

        <O extends Option> Stream<O> all(Class<O> kind) {
            return options.stream().filter(kind::isInstance).map(kind::cast);
        }

        /** The options of single fields apply in an inline as well. */
        boolean asksForScreens() {
            return inlines.isPresent() || !options.stream().allMatch(Option.Field.class::isInstance);
        }

        boolean placesField(String path) {
            return options.stream().anyMatch(option -> switch (option) {
                case Option.Fieldset fieldset -> fieldset.paths().contains(path);
                case Option.Paths paths ->
                    paths.use() == Option.Use.FIELDS && paths.paths().contains(path);
                default -> false;
            });
        }

        boolean excludes(String path) {
            return all(Option.Paths.class)
                    .anyMatch(paths ->
                            paths.use() == Option.Use.EXCLUDE && paths.paths().contains(path));
        }

        /** Absent where the entry does not say. */
        Optional<Boolean> isSecret(String path) {
            return all(Option.Field.class)
                    .filter(field -> field.path().equals(path))
                    .flatMap(field -> field.traits().stream())
                    .map(Trait::kind)
                    .filter(EnumSet.of(Trait.Kind.SECRET, Trait.Kind.ENCODED, Trait.Kind.NOT_SECRET)::contains)
                    .map(kind -> kind != Trait.Kind.NOT_SECRET)
                    .findFirst();
        }
    }

    public record Inline(String path, Optional<Option.Style> style, List<Option> options) {}

    /** The schema as Inlay should see it. The mapping is the one without settings. */
    public DatabaseSchema applyTo(DatabaseSchema schema, Mapping mapping) {
        return schema.with(schema.tables().stream()
                .map(table -> hasSecretKey(mapping.byTable().get(table.name()))
                        ? table.withoutKey(Table.Kind.SECRET_KEY)
                        : table)
                .map(table -> {
                    Entry entry = byTable.getOrDefault(table.name(), Entry.NONE);
                    return (entry.key().isEmpty() ? table : table.withKey(entry.key()))
                            .with(table.columns().stream()
                                    .filter(column -> !entry.hiddenColumns().contains(column.name()))
                                    .toList());
                })
                .toList());
    }

    Entry of(Entity entity) {
        return byTable.getOrDefault(entity.table().name(), Entry.NONE);
    }

    boolean isSecret(Entity entity, Property.Plain plain) {
        return of(entity).isSecret(plain.name().java()).orElseGet(() -> entity.looksSecret(plain));
    }

    private boolean hasSecretKey(@Nullable Entity entity) {
        return entity != null
                && entity.all(Property.Plain.class).anyMatch(plain -> plain.inKey() && isSecret(entity, plain));
    }

    static boolean arrangesFields(Option option) {
        return option instanceof Option.Fieldset
                || (option instanceof Option.Paths paths
                        && EnumSet.of(Option.Use.FIELDS, Option.Use.EXCLUDE).contains(paths.use()));
    }
}
