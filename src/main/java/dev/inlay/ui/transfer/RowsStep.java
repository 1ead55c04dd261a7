package dev.inlay.ui.transfer;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Text;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.ListItem;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.UnorderedList;
import dev.inlay.registry.Resource;
import dev.inlay.text.Formats;
import dev.inlay.text.Messages;
import dev.inlay.transfer.ImportReport;
import dev.inlay.transfer.ImportReport.Fate;
import dev.inlay.ui.Markup;
import dev.inlay.ui.RowCount;
import dev.inlay.ui.Site;
import dev.inlay.ui.value.Display;
import dev.inlay.write.Problem;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The verdict on a file, and what becomes of each of its rows. */
final class RowsStep extends Div {

    private static final int PAGE = 50;

    private final ImportReport report;
    private final RowLines lines;
    private final Map<Fate, NativeButton> chips = new EnumMap<>(Fate.class);
    private final Div list = Markup.div("rows");
    private final Button more = Markup.button(Messages.text("transfer.import.more"), this::showMore);
    private Optional<Fate> only;
    private List<ImportReport.Row> rows = List.of();

    RowsStep(Site site, Resource resource, ImportReport report, CorrectionFields corrections) {
        this.report = report;
        this.lines =
                new RowLines(Display.of(site), resource, report.state() == ImportReport.State.IMPORTED, corrections);
        this.only = Optional.of(Fate.REFUSED).filter(refused -> report.count(refused) > 0);
        setClassName("fieldset outcome");
        Paragraph verdict = new Paragraph(verdict(resource) + held());
        verdict.addClassNames("verdict", report.state().name().toLowerCase(Locale.ROOT));
        verdict.getElement().setAttribute("tabindex", "-1");
        boolean imported = report.state() == ImportReport.State.IMPORTED;
        String title = imported ? Messages.text("transfer.import.result") : Messages.text("transfer.import.preview");
        add(new H2(title), verdict);
        report.failures().forEach(failure -> add(Markup.div("field-error", new Text(failure.message()))));
        if (corrections.areOffered()) {
            add(Markup.span("count", Messages.text("transfer.import.correct-here")));
        }
        if (!report.notes().isEmpty()) {
            UnorderedList notes =
                    new UnorderedList(report.notes().stream().map(ListItem::new).toArray(ListItem[]::new));
            notes.setClassName("notes");
            add(notes);
        }
        if (!report.rows().isEmpty()) {
            list.getElement().setAttribute("role", "list");
            Div group = Markup.div("chip-group");
            report.fates().map(this::chip).forEach(group::add);
            add(group, list, more);
            show();
        }
    }

    private String verdict(Resource resource) {
        int written = report.count(Fate.CREATED) + report.count(Fate.CHANGED);
        int refused = report.count(Fate.REFUSED);
        if (report.failures().stream().anyMatch(Problem::mayBeStored)) {
            return Messages.text("form.mayBeSaved");
        }
        return switch (report.state()) {
            case IMPORTED ->
                refused > 0
                        ? Messages.text("transfer.verdict.imported-valid", RowCount.text(resource, written), refused)
                        : Messages.text("transfer.verdict.imported", RowCount.text(resource, written));
            case OUTDATED -> Messages.text("transfer.verdict.outdated");
            case REFUSED ->
                refused > 0
                        ? Messages.text("transfer.verdict.refused", refused)
                        : Messages.text("transfer.verdict.failed");
            case CANCELLED, ASKING -> Messages.text("transfer.verdict.cancelled");
            case READY ->
                written + report.count(Fate.HELD) > 0
                        ? Messages.text("transfer.verdict.ready")
                        : report.rows().isEmpty()
                                ? Messages.text("transfer.verdict.no-rows")
                                : Messages.text("transfer.verdict.same");
        };
    }

    private String held() {
        int held = report.count(Fate.HELD);
        if (held == 0) {
            return "";
        }
        return " "
                + (report.state() == ImportReport.State.IMPORTED
                        ? Messages.text("transfer.verdict.held", held)
                        : Messages.text("transfer.verdict.would-hold", held));
    }

    private Component chip(Fate fate) {
        NativeButton chip = new NativeButton();
        chip.add(new Text(RowLines.name(fate) + " "), Markup.span("count", Formats.number(report.count(fate))));
        chip.setClassName("chip");
        chip.setEnabled(report.count(fate) > 0);
        chip.addClickListener(click -> {
            only = only.equals(Optional.of(fate)) ? Optional.empty() : Optional.of(fate);
            show();
        });
        chips.put(fate, chip);
        return chip;
    }

    /** With no chip pressed, all rows but those that stay as they are. */
    private void show() {
        chips.forEach((fate, chip) ->
                chip.getElement().setAttribute("aria-pressed", Boolean.toString(only.equals(Optional.of(fate)))));
        rows = only.map(report::rows)
                .orElseGet(() -> report.rows().stream()
                        .filter(row -> row.fate() != Fate.UNCHANGED)
                        .toList());
        list.removeAll();
        list.setVisible(!rows.isEmpty());
        showMore();
    }

    private void showMore() {
        rows.stream().skip(list.getComponentCount()).limit(PAGE).map(lines::of).forEach(list::add);
        more.setVisible(list.getComponentCount() < rows.size());
    }
}
