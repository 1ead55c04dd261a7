package dev.inlay.write;

import dev.inlay.model.Key;
import dev.inlay.read.Expansion;
import dev.inlay.read.ListQuery;
import dev.inlay.read.Reader;
import dev.inlay.read.Row;
import dev.inlay.read.RowTree;
import dev.inlay.read.history.InlineChange;
import dev.inlay.read.history.RowChange;
import dev.inlay.registry.Access;
import dev.inlay.registry.Inline;
import dev.inlay.registry.Resource;
import dev.inlay.registry.RowSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** A record and the rows of its inlines as they are now, to compare with what a save left. */
final class PresentRows {

    /** For a caller that does not want the database asked. */
    static final PresentRows UNKNOWN = new PresentRows();

    private record Place(RowSource source, Key key) {}

    private final Map<Place, Row> rows = new HashMap<>();
    private final Map<Place, List<Row>> families = new HashMap<>();

    private PresentRows() {}

    static PresentRows of(Reader reader, Access access, RowChange record) {
        PresentRows present = new PresentRows();
        if (record.presence() == RowChange.Presence.LIVE) {
            Resource resource =
                    access.registry().resource(record.source().entity()).orElseThrow();
            Expansion needed = record.kind() == RowChange.Kind.ADDED
                    ? Expansion.record(access, resource)
                    : touched(access, record);
            reader.records()
                    .of(access.user(), resource, List.of(record.key()), needed, Integer.MAX_VALUE)
                    .forEach(present::collect);
        }
        return present;
    }

    /** Empty if it is not known. */
    Optional<Row> row(RowChange row) {
        return Optional.ofNullable(rows.get(new Place(row.source(), row.key())));
    }

    /** Empty if they are not known. */
    Optional<List<Row>> rows(Inline inline, Key parent) {
        return Optional.ofNullable(families.get(new Place(inline, parent)));
    }

    private static Expansion touched(Access access, RowChange record) {
        return new Expansion(
                Set.of(),
                record.inlines().stream()
                        .map(InlineChange::inline)
                        .collect(Collectors.toMap(Inline::name, inline -> Expansion.record(access, inline))),
                ListQuery.ALL);
    }

    private void collect(RowTree tree) {
        rows.put(new Place(tree.source(), tree.row().key()), tree.row());
        tree.lists()
                .forEach((name, below) -> tree.source().form().inline(name).ifPresent(inline -> {
                    families.put(
                            new Place(inline, tree.row().key()),
                            below.stream().map(RowTree::row).toList());
                    below.forEach(this::collect);
                }));
    }
}
