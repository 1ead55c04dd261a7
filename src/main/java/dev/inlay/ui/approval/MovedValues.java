package dev.inlay.ui.approval;

import dev.inlay.User;
import dev.inlay.model.value.Key;
import dev.inlay.model.value.Value;
import dev.inlay.read.Reader;
import dev.inlay.read.Row;
import dev.inlay.read.approval.RequestView;
import dev.inlay.read.history.FieldChange;
import dev.inlay.read.history.InlineChange;
import dev.inlay.read.history.RowChange;
import dev.inlay.text.Messages;
import dev.inlay.transfer.file.Excerpt;
import dev.inlay.ui.Site;
import dev.inlay.ui.value.Display;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Says which of a request's old values its record no longer holds, and what one user reads there today. */
record MovedValues(Reader reader, User user, Display display) {

    static MovedValues of(Site site) {
        return new MovedValues(site.reader(), site.user(), Display.of(site));
    }

    /** A sentence for each such field, and none for a request that has ended. */
    List<String> in(RequestView request) {
        RowChange record = request.record();
        return request.isPending() && isStored(record)
                ? reader.find(user, request.resource(), record.key()).stream()
                        .flatMap(today -> in(record, today, ""))
                        .toList()
                : List.of();
    }

    private Stream<String> in(RowChange asked, Row today, String place) {
        return Stream.concat(
                asked.fields().stream()
                        .filter(change -> hasMoved(change, today))
                        .map(change -> sentence(change, today, place)),
                asked.inlines().stream().flatMap(inline -> in(inline, asked.key(), place)));
    }

    private Stream<String> in(InlineChange change, Key parent, String place) {
        List<RowChange> asked =
                change.rows().stream().filter(MovedValues::isStored).toList();
        if (asked.isEmpty()) {
            return Stream.empty();
        }
        Map<Key, Row> today =
                reader
                        .children(
                                user,
                                change.inline(),
                                parent,
                                asked.stream().map(RowChange::key).toList())
                        .stream()
                        .collect(Collectors.toMap(Row::key, row -> row, (first, same) -> first));
        return asked.stream()
                .flatMap(row -> Stream.ofNullable(today.get(row.key()))
                        .flatMap(now -> in(
                                row,
                                now,
                                place + change.inline().pluralLabel() + " › " + Excerpt.of(row.label()) + " › ")));
    }

    private String sentence(FieldChange change, Row today, String place) {
        String name = place + change.field().label();
        Value value = today.value(change.field().name());
        return value instanceof Value.Empty
                ? Messages.text("approval.nowEmpty", name)
                : Messages.text(
                        "approval.nowHolds",
                        name,
                        Excerpt.of(display.exactly(change.field(), value).text()));
    }

    private static boolean isStored(RowChange row) {
        return row.presence() == RowChange.Presence.LIVE
                && row.kind() != RowChange.Kind.ADDED
                && !row.source().entity().isElement();
    }

    /** A request has only the links that come and go, and those merge with anybody's. */
    private static boolean hasMoved(FieldChange change, Row today) {
        Value now = today.values().get(change.field().name());
        return now != null
                && !change.secret()
                && !(now instanceof Value.Many || now instanceof Value.Withheld)
                && !now.equals(change.before());
    }
}
