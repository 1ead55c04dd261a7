package dev.inlay.read.history;

import dev.inlay.model.value.Key;
import dev.inlay.read.approval.ProposedRow;
import dev.inlay.registry.Inline;
import dev.inlay.registry.RowSource;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A row of a held save, in the place that today's declarations have for it. */
final class PlacedRow {

    private final ProposalDescriber.Asked asked;
    private final RowSource place;
    private final ProposedRow row;
    private final Optional<Key> key;
    private final Optional<PlacedRow> parent;
    private final RowSource source;
    private final Map<Inline, List<PlacedRow>> children = new LinkedHashMap<>();

    private PlacedRow(
            ProposalDescriber.Asked asked,
            RowSource place,
            RowSource source,
            ProposedRow row,
            Optional<Key> key,
            Optional<PlacedRow> parent) {
        this.asked = asked;
        this.place = place;
        this.source = source;
        this.row = row;
        this.key = key;
        this.parent = parent;
    }

    /** Empty if the declarations no longer have its type or cannot read its key. A row below may be left out likewise. */
    static Optional<PlacedRow> of(
            ProposalDescriber.Asked asked,
            RowSource place,
            ProposedRow row,
            Optional<String> key,
            Optional<PlacedRow> parent) {
        Optional<Key> parsed = key.flatMap(place.entity().key()::parse);
        Optional<PlacedRow> placed = place.withVariants()
                .filter(type -> type.entity().name().equals(row.entity()) && parsed.isPresent() == key.isPresent())
                .findFirst()
                .map(type -> new PlacedRow(asked, place, type, row, parsed, parent));
        placed.ifPresent(own -> row.inlines()
                .forEach((name, rows) -> own.source
                        .form()
                        .inline(name)
                        .ifPresent(inline -> own.children.put(
                                inline,
                                rows.stream()
                                        .flatMap(child -> of(asked, inline, child, child.key(), placed).stream())
                                        .toList()))));
        return placed;
    }

    ProposalDescriber.Asked asked() {
        return asked;
    }

    RowSource place() {
        return place;
    }

    /** The place as it is for the row's own type. */
    RowSource source() {
        return source;
    }

    ProposedRow row() {
        return row;
    }

    /** Empty for a row that is not stored, and for an embedded value. */
    Optional<Key> key() {
        return key;
    }

    Optional<PlacedRow> parent() {
        return parent;
    }

    Map<Inline, List<PlacedRow>> children() {
        return children;
    }

    Stream<PlacedRow> tree() {
        return Stream.concat(
                Stream.of(this),
                children.values().stream().flatMap(List::stream).flatMap(PlacedRow::tree));
    }

    /** The text that an attribute would get, if the save sets it to anything. */
    Optional<String> after(String attribute) {
        return Optional.ofNullable(row.values().get(attribute)).flatMap(ProposedRow.NewValue::after);
    }
}
