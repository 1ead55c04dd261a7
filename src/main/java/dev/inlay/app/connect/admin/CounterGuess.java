package dev.inlay.app.connect.admin;

import static dev.inlay.app.connect.schema.Framework.RAILS;

import dev.inlay.app.connect.mapping.Entity;
import dev.inlay.app.connect.mapping.Mapping;
import dev.inlay.app.connect.mapping.Property.Children;
import dev.inlay.app.connect.mapping.Property.Plain;
import dev.inlay.app.connect.schema.Samples;
import dev.inlay.model.Nouns;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds the counter caches of Rails, which keeps the number of a record's {@code lines} in {@code lines_count}. But
 * {@code seats_count} may be how many there is room for, so the stored numbers must agree.
 */
record CounterGuess(Conventions conventions, Mapping mapping, Samples samples, Predicate<Entity> deletesSoftly) {

    /** One that Inlay can keep too. Applications differ on whether rows that are deleted softly count. */
    Optional<Option.Count> kept(Entity parent, Children rows) {
        return candidates(parent)
                .filter(count -> isNamedAfter(count, rows) && count.type().javaType() == Integer.class)
                .filter(count -> !deletesSoftly.test(mapping.target(rows)) && agrees(parent, count, rows))
                .findFirst()
                .map(count -> new Option.Count(count.name().java(), rows.name().java()));
    }

    /** All of them, whoever keeps them. */
    Stream<Plain> all(Entity parent) {
        return candidates(parent)
                .filter(count -> parent.all(Children.class)
                        .filter(rows -> isNamedAfter(count, rows))
                        .findFirst()
                        .map(rows -> agrees(parent, count, rows))
                        .orElseGet(() -> countsRowsWithoutForeignKey(parent, count)));
    }

    private Stream<Plain> candidates(Entity parent) {
        return parent.all(Plain.class)
                .filter(count -> conventions.shows(RAILS) && conventions.holds(Convention.COUNTERS, parent.table()))
                .filter(count -> Conventions.name(count.column()).endsWith("_count"))
                .filter(count ->
                        List.of(Integer.class, Long.class).contains(count.type().javaType()))
                .filter(count -> parent.isWritable() && count.isUpdatable());
    }

    private static boolean isNamedAfter(Plain count, Children rows) {
        return !rows.isSingle() && count.name().java().equals(rows.name().java() + "Count");
    }

    private boolean agrees(Entity parent, Plain count, Children rows) {
        Entity child = mapping.target(rows);
        return samples.mostlyCounts(
                parent.table(), count.column(), child.table(), rows.back().key(), deletesSoftly.test(child));
    }

    /** Such rows name their parent in a polymorphic pair, or in a column that no constraint checks. */
    private boolean countsRowsWithoutForeignKey(Entity parent, Plain count) {
        String counted = Conventions.name(count.column()).replaceFirst("_count$", "");
        Set<String> columns = mapping.entities().stream()
                .filter(child -> child.table().name().equalsIgnoreCase(counted))
                .flatMap(child -> child.table().columns().stream())
                .map(Conventions::name)
                .collect(Collectors.toSet());
        return columns.stream()
                .filter(name -> name.endsWith("_id"))
                .map(name -> name.replaceFirst("_id$", ""))
                .anyMatch(owner -> columns.contains(owner + "_type")
                        || Nouns.plural(owner).equalsIgnoreCase(parent.table().name()));
    }
}
