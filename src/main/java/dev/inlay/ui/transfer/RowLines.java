package dev.inlay.ui.transfer;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.HtmlContainer;
import com.vaadin.flow.component.Text;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import dev.inlay.model.value.Value;
import dev.inlay.registry.Field;
import dev.inlay.registry.Resource;
import dev.inlay.text.Messages;
import dev.inlay.transfer.ImportReport;
import dev.inlay.transfer.file.Excerpt;
import dev.inlay.ui.Links;
import dev.inlay.ui.Markup;
import dev.inlay.ui.value.Display;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * Shows one row of a report: its values, old and new, or the reasons against it.
 *
 * @param stored whether the new rows exist by now, and so can be opened
 */
record RowLines(Display display, Resource resource, boolean stored, CorrectionFields corrections) {

    /** Of a row with a thousand children, the first tell whether the file was understood. */
    private static final int MOST_LINES = 12;

    static String name(ImportReport.Fate fate) {
        return switch (fate) {
            case CREATED -> Messages.text("transfer.fate.created");
            case CHANGED -> Messages.text("transfer.fate.changed");
            case UNCHANGED -> Messages.text("transfer.fate.unchanged");
            case HELD -> Messages.text("transfer.fate.held");
            case REFUSED -> Messages.text("transfer.fate.refused");
        };
    }

    Component of(ImportReport.Row row) {
        List<Supplier<Component>> lines = new ArrayList<>();
        row.faults().forEach(fault -> lines.add(() -> fault(row, fault)));
        if (row.faults().isEmpty()) {
            row.differences().stream()
                    .collect(Collectors.groupingBy(
                            ImportReport.Difference::place, LinkedHashMap::new, Collectors.toList()))
                    .forEach((place, differences) -> lines.add(() -> differences(place, differences)));
        }
        Div details = Markup.div("details");
        lines.stream().limit(MOST_LINES).map(Supplier::get).forEach(details::add);
        if (lines.size() > MOST_LINES) {
            details.add(Markup.span("count", Messages.text("transfer.import.and-more", lines.size() - MOST_LINES)));
        }
        Div item = Markup.div(
                "row",
                Markup.span("count", Messages.text("transfer.import.row", row.number())),
                Markup.span("choice " + row.fate().name().toLowerCase(Locale.ROOT), name(row.fate())),
                label(row),
                details);
        item.getElement().setAttribute("role", "listitem");
        return item;
    }

    /** A new row's label may have a number in it that it gets only when it is stored. */
    private Component label(ImportReport.Row row) {
        if (stored && row.key().isPresent()) {
            return Markup.styled(
                    "label", new Anchor(Links.record(resource, row.key().get()), row.label()));
        }
        return Markup.span("label", row.fate() == ImportReport.Fate.CREATED ? "" : row.label());
    }

    private Component fault(ImportReport.Row row, ImportReport.Fault fault) {
        String where = fault.row() == row.number() ? "" : Messages.text("transfer.import.row", fault.row()) + " · ";
        Div line = Markup.div("fault", new Span(where + fault.describe()));
        corrections.of(fault).ifPresent(line::add);
        return line;
    }

    private Component differences(String place, List<ImportReport.Difference> differences) {
        Div line = Markup.div("values");
        if (!place.isEmpty()) {
            line.add(Markup.span("place", place));
        }
        for (ImportReport.Difference difference : differences) {
            String label = difference.field().map(Field::label).orElse(Messages.text("transfer.import.linked"));
            Span pair = Markup.span("difference", "");
            pair.add(Markup.span("field-label", label), new Text(" "));
            difference.before().ifPresent(before -> {
                HtmlContainer old = new HtmlContainer(before.text().isBlank() ? "span" : "del");
                old.setText(text(difference, before));
                pair.add(old, new Text(" → "));
            });
            pair.add(new Text(text(difference, difference.after())));
            difference
                    .given()
                    .map(given -> Messages.text("transfer.import.given", text(difference, given)))
                    .ifPresent(given -> pair.add(new Text(" "), Markup.span("count", given)));
            line.add(pair);
        }
        return line;
    }

    private String text(ImportReport.Difference difference, Value value) {
        return Excerpt.of(difference
                .field()
                .map(field -> display.show(field, value).text())
                .orElseGet(value::text));
    }
}
