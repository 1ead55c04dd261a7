package dev.inlay.ui.history;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.HtmlContainer;
import com.vaadin.flow.component.Text;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.DescriptionList;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import dev.inlay.Operation;
import dev.inlay.model.value.Value;
import dev.inlay.read.history.FieldChange;
import dev.inlay.read.history.InlineChange;
import dev.inlay.read.history.RowChange;
import dev.inlay.registry.Field;
import dev.inlay.registry.access.Access;
import dev.inlay.text.Messages;
import dev.inlay.ui.Links;
import dev.inlay.ui.Markup;
import dev.inlay.ui.value.Display;
import dev.inlay.ui.value.ShownValue;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Draws what happened to a row: its fields from old to new, and the rows of its inlines.
 */
public record RowChangeView(Display display, Tense tense) {

    /** Whether it has happened, would take a save back, or is asked for. */
    public enum Tense {
        DONE,
        REVERTING,
        ASKED
    }

    private static final int FIRST_ROWS = 6;
    private static final int FIRST_LINKS = 12;

    /** It leads to the record, or to its history if there is no record to open. A row that is not yet stored has neither. */
    public static Component name(Access access, RowChange row) {
        String label = Excerpts.label(row.label());
        Component link = access.registry()
                .resource(row.source().entity())
                .filter(resource ->
                        row.presence() != RowChange.Presence.UNSAVED && access.may(Operation.VIEW, resource))
                .<Component>map(resource -> new Anchor(
                        row.presence() == RowChange.Presence.LIVE
                                ? Links.record(resource, row.key())
                                : Links.history(resource, row.key()),
                        label))
                .orElseGet(() -> new Text(label));
        return name(row, link);
    }

    public static Component name(RowChange row, Component label) {
        return Markup.styled(
                "record-name", new Span(Markup.span("type", row.source().label() + " "), label));
    }

    public Span badge(RowChange.Kind kind) {
        String tone = switch (kind) {
            case ADDED, RESTORED, LINKED -> "gain";
            case DELETED, MARKED_DELETED, UNLINKED -> "loss";
            case CHANGED, MOVED -> "edit";
        };
        return Markup.span(
                "kind " + tone,
                switch (tense) {
                    case DONE -> HistoryTexts.kind(kind);
                    case REVERTING -> HistoryTexts.planned(kind);
                    case ASKED ->
                        kind == RowChange.Kind.ADDED ? Messages.text("approval.willAdd") : HistoryTexts.planned(kind);
                });
    }

    /** The parameters of an action on a row, which have one value each. */
    public Component arguments(RowChange row, List<FieldChange> given) {
        return details(new RowChange(
                row.source(), row.key(), row.label(), RowChange.Kind.ADDED, row.presence(), given, List.of(), true));
    }

    public Component details(RowChange row) {
        return details(row, row.fields());
    }

    private Component details(RowChange row, List<FieldChange> fields) {
        DescriptionList list = new DescriptionList();
        list.setClassName(isEntire(row) ? "details entire" : "details");
        fields.stream()
                .filter(FieldChange::differs)
                .forEach(change -> list.add(term(change.field().label(), field(row, change), "")));
        row.inlines().forEach(inline -> list.add(term(inline.inline().pluralLabel(), inline(inline), "rows")));
        list.setVisible(list.getComponentCount() > 0);
        return list;
    }

    /** Whether the row came or went as a whole, so that its fields have one value each. */
    private static boolean isEntire(RowChange row) {
        return row.kind() == RowChange.Kind.ADDED || row.kind() == RowChange.Kind.DELETED;
    }

    /** The one value that a field of such a row has. */
    private ShownValue only(RowChange row, FieldChange change) {
        return display.show(change.field(), row.kind() == RowChange.Kind.ADDED ? change.after() : change.before());
    }

    private static Div term(String label, Component content, String classes) {
        return Markup.div(
                "detail " + classes, new DescriptionList.Term(label), new DescriptionList.Description(content));
    }

    private Component inline(InlineChange change) {
        Div rows = new Div(new ExpandableList<>("inline-rows", change.rows(), FIRST_ROWS, this::row));
        String reordered = switch (tense) {
            case DONE -> Messages.text("history.reordered");
            case REVERTING -> Messages.text("history.willReorder");
            case ASKED -> Messages.text("approval.willReorder");
        };
        change.order()
                .ifPresent(order ->
                        rows.add(Markup.div("inline-row", Markup.span("kind edit", reordered), orders(order))));
        return rows;
    }

    /** A planned revert has the order of the save that it takes back. */
    private Component orders(InlineChange.Order order) {
        boolean reverting = tense == Tense.REVERTING;
        OrderComparison both = OrderComparison.of(order.moves(), this::name);
        return Markup.div(
                "orders",
                order(Messages.text("history.oldOrder"), reverting ? both.after() : both.before()),
                order(Messages.text("history.newOrder"), reverting ? both.before() : both.after()));
    }

    private static Component order(String title, List<String> rows) {
        Component list = new ExpandableList<>("places", rows, FIRST_ROWS, row -> Markup.div("place", new Text(row)));
        return Markup.role("group", title, Markup.div("order", Markup.span("order-name", title), list));
    }

    private String name(InlineChange.Move move) {
        Stream<String> parts = move.parts().stream()
                .filter(part -> !(part.after() instanceof Value.Empty))
                .map(part -> display.show(part.field(), part.after()).text());
        return Excerpts.label(move.parts().isEmpty() ? move.label() : parts.collect(Collectors.joining(", ")));
    }

    /** A row that goes by one of its fields does not say it twice. */
    private Component row(RowChange row) {
        Div line = Markup.div("inline-row", badge(row.kind()));
        if (!row.source().entity().isElement()) {
            line.add(Markup.span("row-name", Excerpts.label(row.label())));
        }

        List<FieldChange> fields = row.fields().stream()
                .filter(change -> !isEntire(row)
                        || row.source().entity().isElement()
                        || !only(row, change).text().equals(row.label()))
                .toList();
        line.add(details(row, fields));
        return line;
    }

    private Component field(RowChange row, FieldChange change) {
        Field field = change.field();
        if (change.secret()) {
            return Markup.span("none", Messages.text("history.secret"));
        }
        if (change.before() instanceof Value.Many removed && change.after() instanceof Value.Many added) {
            return Markup.div("links", links(field, removed, "del", "−"), links(field, added, "ins", "+"));
        }
        if (isEntire(row)) {
            return Excerpts.of(
                    List.of(only(row, change)), shown -> shown.getFirst().component());
        }
        return Excerpts.of(
                List.of(display.show(field, change.before()), display.show(field, change.after())), shown -> {
                    Span arrow = Markup.role("img", Messages.text("history.becomes"), Markup.span("arrow", "→"));
                    Component old = marked(
                            change.before() instanceof Value.Empty ? "span" : "del",
                            shown.getFirst().component());
                    return new Span(old, arrow, marked("ins", shown.getLast().component()));
                });
    }

    private Component links(Field field, Value.Many links, String tag, String sign) {
        return new ExpandableList<>(
                "links",
                links.items(),
                FIRST_LINKS,
                link -> marked(
                        tag,
                        Markup.span("sign", sign),
                        display.show(field, link).component()));
    }

    private static Component marked(String tag, Component... content) {
        return new HtmlContainer(tag, content);
    }
}
