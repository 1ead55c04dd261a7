package dev.inlay.read.history;

import dev.inlay.Operation;
import dev.inlay.model.value.Key;
import dev.inlay.registry.RowSource;
import java.util.List;
import java.util.stream.Stream;

/**
 * What one save did to a record or to a row of an inline.
 *
 * @param source its place, as that is for the row's own type
 * @param presence what has become of the row since
 * @param whole for a deleted row, whether it held nothing but what is shown here or would be worked out again
 */
public record RowChange(
        RowSource source,
        Key key,
        String label,
        Kind kind,
        Presence presence,
        List<FieldChange> fields,
        List<InlineChange> inlines,
        boolean whole) {

    public RowChange withKey(Key other) {
        return new RowChange(source, other, label, kind, presence, fields, inlines, whole);
    }

    /** The labels of the fields and inlines that it changes. */
    public List<String> changedParts() {
        return Stream.concat(
                        fields.stream().map(it -> it.field().label()),
                        inlines.stream().map(it -> it.inline().pluralLabel()))
                .toList();
    }

    /** The changed rows of all its inlines. */
    public Stream<RowChange> children() {
        return inlines.stream().flatMap(inline -> inline.rows().stream());
    }

    public enum Kind {
        ADDED,
        CHANGED,
        DELETED,
        MARKED_DELETED,
        RESTORED,
        LINKED,
        UNLINKED,
        /** The row came from another parent, or went to one. */
        MOVED;

        public Operation operation() {
            return switch (this) {
                case ADDED -> Operation.ADD;
                case DELETED, MARKED_DELETED -> Operation.DELETE;
                case CHANGED, RESTORED, LINKED, UNLINKED, MOVED -> Operation.CHANGE;
            };
        }
    }

    public enum Presence {
        LIVE,
        MARKED_DELETED,
        GONE,
        /** It is a part of a save that waits for an approval. */
        UNSAVED
    }
}
