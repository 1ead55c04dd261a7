package dev.inlay.ui.transfer;

import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.html.Div;
import dev.inlay.Operation;
import dev.inlay.read.Selection;
import dev.inlay.read.records.RecordOutline;
import dev.inlay.registry.Field;
import dev.inlay.registry.Inline;
import dev.inlay.registry.Resource;
import dev.inlay.text.Messages;
import dev.inlay.transfer.Export;
import dev.inlay.transfer.file.FileFormat;
import dev.inlay.ui.Markup;
import dev.inlay.ui.Site;
import java.util.List;
import java.util.stream.Collectors;

/** Exports a list as it is filtered, sorted and shown, or the rows that are selected in it. */
public final class ExportPanel extends Div {

    /**
     * Makes the panel for the list as it is now.
     *
     * @param selected whether the user has picked the rows
     * @param done told when a download has been started
     */
    public ExportPanel(
            Site site, Resource resource, Selection rows, boolean selected, List<Field> columns, Runnable done) {
        setClassName("menu-list export");
        List<Inline> inlines = new RecordOutline(site.access(), resource)
                .inlines().stream()
                        .filter(inline -> site.access().may(Operation.EXPORT, inline))
                        .toList();
        Checkbox everything = new Checkbox(Messages.text("transfer.export.all-fields"));
        Checkbox children = new Checkbox(Messages.text(
                "transfer.export.children",
                inlines.stream()
                        .map(inline -> Messages.inSentence(inline.pluralLabel()))
                        .collect(Collectors.joining(", "))));
        children.setVisible(!inlines.isEmpty());
        Div formats = Markup.div("formats");
        for (FileFormat format : List.of(FileFormat.XLSX, FileFormat.CSV, FileFormat.JSON)) {
            formats.add(Markup.button(name(format), () -> {
                List<String> fields = everything.getValue()
                        ? List.of()
                        : columns.stream().map(Field::apiName).toList();
                Export.Options options = new Export.Options(format, fields, children.getValue(), true);
                PendingDownloads.send(user -> site.transfers().export(user, resource, rows, options));
                done.run();
            }));
        }
        String what = selected
                ? Messages.text("transfer.export.selected")
                : rows.query().isNarrowed()
                        ? Messages.text("transfer.export.matching")
                        : Messages.text("transfer.export.all");
        add(Markup.span("field-label", what), everything, children, formats);
    }

    static String name(FileFormat format) {
        return format == FileFormat.XLSX ? Messages.text("transfer.export.excel") : format.name();
    }
}
