package dev.inlay.draft;

import dev.inlay.Operation;
import dev.inlay.model.value.Key;
import dev.inlay.read.Reader;
import dev.inlay.read.Row;
import dev.inlay.read.Slice;
import dev.inlay.registry.Inline;
import dev.inlay.registry.Resource;
import dev.inlay.registry.RowSource;
import dev.inlay.registry.access.Access;
import dev.inlay.write.Seen;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;

/** Reads stored rows into drafts, each with what a later write needs to find other people's changes. */
record StoredRows(Reader reader, Access access) {

    /** Beyond this many rows below one page, the history alone tells what has changed among them. */
    private static final int MOST_DIGESTED = 2000;

    Optional<RowDraft> record(Resource resource, Key key) {
        Seen known = Seen.NOTHING.asOf(lastSave(resource, key));
        return reader.find(access.user(), resource, key).map(row -> RowDraft.of(resource, row, known));
    }

    Optional<RowDraft> trashed(Resource resource, Key key) {
        return reader.findDeleted(access.user(), resource, key).map(row -> RowDraft.trashed(resource, row));
    }

    List<RowDraft> toLink(Inline inline, List<Key> keys) {
        return reader.findToLink(access.user(), inline, keys).stream()
                .map(row -> RowDraft.toLink(inline, row))
                .toList();
    }

    List<RowDraft> page(InlineDraft draft, Slice slice) {
        return drafts(
                draft,
                reader.children(access.user(), draft.inline(), draft.parent().key(), slice));
    }

    List<RowDraft> page(InlineDraft draft, List<Key> keys) {
        return drafts(
                draft,
                reader.children(access.user(), draft.inline(), draft.parent().key(), keys));
    }

    List<Key> keys(InlineDraft draft) {
        return reader.childKeys(access.user(), draft.inline(), draft.parent().key());
    }

    int count(InlineDraft draft) {
        return Math.toIntExact(reader.countChildren(
                access.user(), draft.inline(), draft.parent().key()));
    }

    void lookAgain(RowDraft draft) {
        Seen known = Seen.NOTHING.asOf(lastSave(draft));
        find(draft).ifPresent(row -> {
            draft.refresh(row);
            draft.know(known.withRowsBelow(
                    Optional.ofNullable(rowsBelow(draft.source(), List.of(row)).get(row.key()))));
        });
    }

    Optional<Row> find(RowDraft draft) {
        return reader.find(access.user(), draft.source(), draft.key());
    }

    /** For a record that is about to be deleted. A form does not read all its rows before that. */
    Optional<String> allRowsBelow(RowDraft record) {
        return Optional.ofNullable(reader.selections()
                .rowsBelow(
                        access.user(), record.source(), record.stored().stream().toList(), Integer.MAX_VALUE)
                .get(record.key()));
    }

    private List<RowDraft> drafts(InlineDraft draft, List<Row> rows) {
        Map<Key, String> below = rowsBelow(draft.inline(), rows);
        Seen parent = Seen.NOTHING.asOf(draft.parent().known().lastSave());
        return rows.stream()
                .map(row -> RowDraft.of(
                        draft.inline(), row, parent.withRowsBelow(Optional.ofNullable(below.get(row.key())))))
                .toList();
    }

    private Map<Key, String> rowsBelow(RowSource source, List<Row> rows) {
        return source instanceof Inline inline && !inline.isLinked() && access.may(Operation.DELETE, inline)
                ? reader.selections().rowsBelow(access.user(), inline, rows, MOST_DIGESTED)
                : Map.of();
    }

    private OptionalLong lastSave(RowDraft draft) {
        return draft.source() instanceof Resource top
                ? lastSave(access.registry().resource(top.entity()).orElseThrow(), draft.key())
                : draft.parent()
                        .filter(parent -> !parent.isNew())
                        .map(this::lastSave)
                        .orElse(OptionalLong.empty());
    }

    /** It is read before the row, so that no save can fall between the two unnoticed. */
    private OptionalLong lastSave(Resource resource, Key key) {
        boolean writes = access.mayChangeOrAct(resource) || access.may(Operation.DELETE, resource);
        boolean needed = !resource.actions().isEmpty()
                || resource.withVariants()
                        .anyMatch(type -> !type.form().inlines().isEmpty());
        return writes && needed
                ? OptionalLong.of(reader.history().latest(access.user(), resource, key))
                : OptionalLong.empty();
    }
}
