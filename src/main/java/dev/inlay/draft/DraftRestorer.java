package dev.inlay.draft;

import dev.inlay.Operation;
import dev.inlay.model.value.Key;
import dev.inlay.registry.Inline;
import dev.inlay.registry.Resource;
import dev.inlay.registry.RowSource;
import dev.inlay.write.Change;
import dev.inlay.write.pipeline.RowOrderPlanner;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;

/** Makes a draft again from its change. It notes and leaves out what is gone, or is no longer the user's to edit. */
record DraftRestorer(Drafts drafts, List<String> dropped) {

    Optional<RowDraft> record(Resource resource, Change change) {
        Optional<RowDraft> record = switch (change) {
            case Change.Create create ->
                Optional.of(create).filter(it -> mayViewOriginal(resource, it)).map(it -> created(resource, it));
            case Change.Update update -> drafts.open(resource, update.key());
            default -> throw new IllegalArgumentException("A draft adds or edits its record");
        };
        record.ifPresent(row -> restore(row, change));
        return record;
    }

    /** A duplicate holds the values of its original. */
    private boolean mayViewOriginal(Resource resource, Change.Create create) {
        return create.template()
                .map(key -> drafts.reader()
                        .find(drafts.access().user(), resource, key)
                        .isPresent())
                .orElse(true);
    }

    private RowDraft created(RowSource place, Change.Create create) {
        RowSource source = place.as(create.type().orElse(place.entity()));
        RowDraft row = RowDraft.restored(
                source, create.id().orElseGet(UUID::randomUUID), writable(source, create.values(), true));
        row.copyOf(create.template());
        return row;
    }

    private void restore(RowDraft row, Change change) {
        if ((change instanceof Change.Link link ? link.update() : change) instanceof Change.Update update) {
            row.restore(writable(row.source(), update.edits(), false), update.seen());
        } else if (change instanceof Change.Delete delete) {
            row.restore(Map.of(), delete.seen());
            row.setRemoved(true);
        }
        change.children()
                .forEach((name, changes) -> row.source()
                        .form()
                        .inline(name)
                        .filter(inline -> drafts.access().may(Operation.VIEW, inline))
                        .ifPresentOrElse(
                                inline -> restore(row.inline(inline), changes), () -> drop(row.source(), "." + name)));
    }

    private void restore(InlineDraft draft, List<Change> changes) {
        Inline inline = draft.inline();
        Map<Change.Place, RowDraft> rows = open(draft, changes);
        for (int i = 0; i < changes.size(); i++) {
            Change change = changes.get(i);
            if (change instanceof Change.Create create) {
                rows.put(new Change.Created(i), created(inline, create));
            }
            Change.Place place =
                    key(change).<Change.Place>map(Change.Stored::new).orElse(new Change.Created(i));
            RowDraft row = rows.get(place);
            if (row != null) {
                if (row.parent().isEmpty()) {
                    draft.add(row, drafts);
                }
                restore(row, change);
            } else if (!(change instanceof Change.Delete)) {
                key(change).ifPresent(key -> drop(inline, " " + key));
            }
        }
        for (Change change : changes) {
            if (change instanceof Change.Reorder(List<Change.Place> order, List<Key> seen)) {
                List<RowDraft> moved = order.stream()
                        .flatMap(place -> Stream.ofNullable(rows.get(place)))
                        .toList();
                draft.restoreOrder(RowOrderPlanner.permuted(draft.rows().toList(), moved), seen);
            }
        }
        draft.turnTo(0, drafts);
    }

    /** The stored rows that some changes may name. Only if the first page will not do are the others read. */
    private Map<Change.Place, RowDraft> open(InlineDraft draft, List<Change> changes) {
        if (draft.parent().isNew()) {
            draft.openWith(List.of());
        }
        draft.open(drafts);
        List<Key> firstPage = draft.rows().map(RowDraft::key).toList();
        if (changes.stream()
                .anyMatch(change -> change instanceof Change.Reorder
                        || key(change).filter(key -> !firstPage.contains(key)).isPresent())) {
            draft.between(0, Integer.MAX_VALUE, drafts);
        }
        List<Key> links = changes.stream()
                .filter(Change.Link.class::isInstance)
                .flatMap(link -> key(link).stream())
                .toList();
        Map<Change.Place, RowDraft> rows = new HashMap<>();
        Stream.concat(
                        draft.rows(),
                        links.isEmpty() ? Stream.empty() : drafts.stored().toLink(draft.inline(), links).stream())
                .forEach(row -> rows.putIfAbsent(new Change.Stored(row.key()), row));
        return rows;
    }

    private <V> Map<String, V> writable(RowSource source, Map<String, V> byField, boolean creating) {
        Map<String, V> kept = new LinkedHashMap<>();
        byField.forEach((name, value) -> source.form()
                .field(name)
                .filter(field -> drafts.access().writes(source.rules(), field, creating))
                .ifPresentOrElse(field -> kept.put(name, value), () -> drop(source, "." + name)));
        return kept;
    }

    private void drop(RowSource source, String part) {
        dropped.add(source.entity().name() + part);
    }

    private static Optional<Key> key(Change change) {
        return switch (change) {
            case Change.Update update -> Optional.of(update.key());
            case Change.Link link -> key(link.update());
            case Change.Delete delete -> Optional.of(delete.key());
            default -> Optional.empty();
        };
    }
}
