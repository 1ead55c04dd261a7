package dev.inlay.draft;

import dev.inlay.model.value.Value;
import dev.inlay.registry.Field;
import dev.inlay.registry.access.Access;
import dev.inlay.text.Messages;
import java.util.List;
import java.util.stream.Stream;

/**
 * A field that someone else has changed, and in which the user's version of the row differs.
 *
 * @param place which row of which inline, or empty for a field of the record itself
 */
public record Conflict(String place, RowDraft row, Field field, Value before, Value theirs, Value mine) {

    /** Those of a record and of all rows below it, in the order of the form. */
    public static List<Conflict> allIn(RowDraft record) {
        return in(record, "").toList();
    }

    /** A request from a list, a file or an API keeps only a digest of the old value, so {@code before} is a later one. */
    public boolean knowsBefore() {
        return !row.values().isOvertaken(field.name());
    }

    /** Where the user left this field alone, the others of its row that they changed. */
    public List<Field> editedBeside() {
        return row.source().form().fields().stream()
                .filter(other -> mine.equals(before)
                        && !row.value(other).equals(row.values().seen(other.name())))
                .toList();
    }

    /** Whether the user could give the field their value again. They never had the content of a stored file. */
    public boolean mayKeepMine(Access access) {
        return access.writes(row.source().rules(), field, false)
                && !(mine instanceof Value.Withheld || mine instanceof Value.Binary);
    }

    private static Stream<Conflict> in(RowDraft row, String place) {
        Stream<Conflict> own = row.source().form().fields().stream()
                .flatMap(field -> row.values().theirs(field.name()).stream()
                        .map(theirs -> new Conflict(
                                place, row, field, row.values().seen(field.name()), theirs, row.value(field))));
        Stream<Conflict> below = row.inlines().stream()
                .flatMap(inline -> inline.rows()
                        .filter(RowDraft::hasErrors)
                        .flatMap(child -> in(child, (place.isEmpty() ? "" : place + " › ") + name(inline, child))));
        return Stream.concat(own, below);
    }

    private static String name(InlineDraft inline, RowDraft child) {
        String rows = inline.inline().pluralLabel();
        return inline.inline().isSingle()
                ? rows
                : Messages.text("conflict.row", rows, inline.positionOf(child) + 1, landmark(child));
    }

    /** Rows of a table seldom have a title, and are known by what their first column refers to. */
    private static String landmark(RowDraft row) {
        return row.source().form().fields().stream()
                .limit(1)
                .flatMap(first -> row.values().seen(first.name()) instanceof Value.Link link
                        ? Stream.of(link.label())
                        : Stream.empty())
                .findFirst()
                .orElseGet(row::title);
    }
}
