package dev.inlay.ui.history;

import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.ListItem;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.UnorderedList;
import dev.inlay.read.history.HistoryEntry;
import dev.inlay.read.history.HistoryPage;
import dev.inlay.read.history.HistoryPage.Cursor;
import dev.inlay.read.history.HistoryQuery;
import dev.inlay.read.history.RowChange;
import dev.inlay.text.Formats;
import dev.inlay.text.Messages;
import dev.inlay.ui.Links;
import dev.inlay.ui.Markup;
import dev.inlay.ui.Site;
import dev.inlay.ui.value.Display;
import java.time.LocalDateTime;

/** The latest saves that the user may see, one to a line. It fetches them after the page around it has been drawn. */
public final class RecentActivity extends Div {

    private static final int SAVES = 8;

    private final Site site;

    public RecentActivity(Site site) {
        this.site = site;
        setClassName("recent-activity");
        getElement().setAttribute("aria-busy", "true");
        getElement().executeJs("return true").then(drawn -> load());
    }

    private void load() {
        getElement().removeAttribute("aria-busy");
        HistoryPage page = site.reader().history().ofSite(site.user(), HistoryQuery.ALL, Cursor.NEWEST, SAVES);
        if (page.entries().isEmpty()) {
            add(new Paragraph(
                    page.older().isEmpty() ? Messages.text("history.noneHelp") : Messages.text("history.notYetFound")));
        } else {
            add(new UnorderedList(page.entries().stream().map(this::line).toArray(ListItem[]::new)));
        }
        if (!page.entries().isEmpty() || page.older().isPresent()) {
            add(new Anchor(Links.HISTORY, Messages.text("history.all")));
        }
    }

    private ListItem line(HistoryEntry entry) {
        RowChange record = entry.records().getFirst();
        HistoryEntry.Stamp stamp = entry.stamp();
        String what = stamp.action().isEmpty() ? changed(record) : Messages.label(stamp.action());
        if (!stamp.approver().isEmpty()) {
            what = (what.isEmpty() ? "" : what + ", ") + Messages.text("approval.inHistory", stamp.approver());
        }
        return new ListItem(
                new RowChangeView(Display.of(site), RowChangeView.Tense.DONE).badge(record.kind()),
                Markup.div("what", RowChangeView.name(site.access(), record), Markup.span("note", what)),
                Markup.div(
                        "stamp",
                        EntryView.author(stamp),
                        Markup.span("when", Formats.dateTime(LocalDateTime.ofInstant(stamp.time(), site.zone())))));
    }

    private static String changed(RowChange record) {
        return record.kind() == RowChange.Kind.CHANGED ? String.join(", ", record.changedParts()) : "";
    }
}
