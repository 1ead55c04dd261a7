package dev.inlay.support;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.read.history.FieldChange;
import dev.inlay.read.history.HistoryEntry;
import dev.inlay.read.history.HistoryPage;
import dev.inlay.read.history.HistoryPage.Cursor;
import dev.inlay.read.history.HistoryQuery;
import dev.inlay.read.history.HistoryReader;
import dev.inlay.read.history.InlineChange;
import dev.inlay.read.history.RowChange;
import dev.inlay.registry.Resource;
import dev.inlay.write.Outcome;
import dev.inlay.write.revert.Revert;
import dev.inlay.write.revert.Reverter;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The history as one visitor sees it. An entry reads like {@code CHANGED N-1 [lines: CHANGED Skis [quantity: 1 > 4]]}. */
public record Chronicle(Visitor visitor) {

    public List<String> site() {
        return site(HistoryQuery.ALL);
    }

    public List<String> site(HistoryQuery query) {
        return told(page(query, Cursor.NEWEST, 50));
    }

    public HistoryPage page(HistoryQuery query, Cursor from, int size) {
        return reader().ofSite(visitor.user(), query, from, size);
    }

    public List<String> of(Class<?> entity, Object key) {
        Resource resource = visitor.site().resource(entity);
        return told(reader().ofRecord(
                        visitor.user(),
                        resource,
                        resource.entity().key().parse(key.toString()).orElseThrow(),
                        Cursor.NEWEST,
                        50));
    }

    /** By its place among the site's entries, where the newest has 0. */
    public HistoryEntry entry(int age) {
        return page(HistoryQuery.ALL, Cursor.NEWEST, 50).entries().get(age);
    }

    /** The rows that an entry reordered, each like {@code Air 1 > 2}. */
    public List<String> moves(int age) {
        return entry(age).top().orElseThrow().inlines().stream()
                .flatMap(inline -> inline.order().stream())
                .flatMap(order -> order.moves().stream())
                .map(move -> "%s%s %d > %d"
                        .formatted(
                                move.label(),
                                move.parts().stream()
                                        .map(part -> Visitor.shown(part.after()))
                                        .collect(Collectors.joining(", ")),
                                move.from(),
                                move.to()))
                .toList();
    }

    public boolean isOffered(int age) {
        return !reverter().offered(List.of(entry(age))).isEmpty();
    }

    public Revert plan(int age) {
        return reverter().plan(entry(age).id()).orElseThrow();
    }

    /** Reverts what must be revertible, and returns what it left, each like {@code SECRET Password}. */
    public List<String> revert(int age) {
        Revert plan = plan(age);
        assertThat(plan.obstacles()).isEmpty();
        assertThat(reverter().write(plan)).isInstanceOf(Outcome.Saved.class);
        return plan.omissions().stream()
                .map(it -> it.reason() + " " + String.join("/", it.place()))
                .toList();
    }

    public List<String> obstacles(int age) {
        return plan(age).obstacles().stream()
                .map(it -> String.join("/", it.place()))
                .toList();
    }

    public Reverter reverter() {
        TestSite site = visitor.site();
        return new Reverter(site.reader(), site.writer(), site.registry().access(visitor.user()));
    }

    public static List<String> told(HistoryPage page) {
        return page.entries().stream()
                .map(entry -> entry.records().stream().map(Chronicle::told).collect(Collectors.joining(" & ")))
                .toList();
    }

    private HistoryReader reader() {
        return visitor.site().reader().history();
    }

    public static String told(RowChange row) {
        String details = Stream.concat(
                        row.fields().stream().filter(FieldChange::differs).map(Chronicle::told),
                        row.inlines().stream().map(Chronicle::told))
                .collect(Collectors.joining("; "));
        return row.kind() + " " + row.label() + (details.isEmpty() ? "" : " [" + details + "]");
    }

    private static String told(FieldChange change) {
        return change.field().name() + ": "
                + (change.secret()
                        ? "***"
                        : (Visitor.shown(change.before()) + " > " + Visitor.shown(change.after())).strip());
    }

    private static String told(InlineChange change) {
        return change.inline().name() + ": "
                + Stream.concat(
                                change.rows().stream().map(Chronicle::told),
                                change.order().map(order -> "reordered").stream())
                        .collect(Collectors.joining(", "));
    }
}
