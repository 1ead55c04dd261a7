package dev.inlay.ui.history;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Article;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import dev.inlay.read.history.HistoryEntry;
import dev.inlay.read.history.RowChange;
import dev.inlay.text.Formats;
import dev.inlay.text.Messages;
import dev.inlay.ui.Markup;
import dev.inlay.ui.Site;
import dev.inlay.ui.value.Display;
import dev.inlay.write.Outcome;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** One save: when and by whom, what it did to each record, and the way to take it back. */
final class EntryView extends Article {

    private static final int FIRST_RECORDS = 4;

    /** @param named whether the screen has not said already which record this is about */
    EntryView(Site site, HistoryEntry entry, boolean named, boolean revertible, Consumer<Outcome.Saved> onRevert) {
        setClassName("entry");
        HistoryEntry.Stamp stamp = entry.stamp();
        LocalDateTime time = LocalDateTime.ofInstant(stamp.time(), site.zone());
        Span clock = Markup.span("when", Formats.time(time.toLocalTime().truncatedTo(ChronoUnit.MINUTES)));
        clock.setTitle(Formats.date(time.toLocalDate()) + " "
                + Formats.time(time.toLocalTime().truncatedTo(ChronoUnit.SECONDS)));
        RowChangeView changes = new RowChangeView(Display.of(site), RowChangeView.Tense.DONE);
        RowChange first = entry.records().getFirst();
        Div records = new ExpandableList<>("records", entry.records(), FIRST_RECORDS, record -> {
            Div head = Markup.div("change-head", changes.badge(record.kind()));
            if (named) {
                head.add(RowChangeView.name(site.access(), record));
            }
            if (record.equals(first)) {
                head.add(notes(stamp));
            }
            return Markup.div("change", head, changes.details(record));
        });
        add(Markup.div("stamp", clock, author(stamp)), records);
        if (revertible) {
            String id = entry.id();
            Button revert = new Button(
                    Messages.text("history.revert"),
                    Markup.icon("undo"),
                    click -> new RevertDialog(site, id, onRevert).open());
            revert.addClassNames("quiet", "revert");
            revert.setAriaLabel(
                    Messages.text("history.revertOf", Excerpts.label(first.label()), Formats.dateTime(time)));
            add(revert);
        }
    }

    /** People choose their display names themselves, so the account's own name is never far. */
    static Component author(HistoryEntry.Stamp stamp) {
        Anchor author = new Anchor(HistoryFilter.by(stamp.username()).url(), stamp.displayName());
        author.setClassName("who");
        author.setTitle(Messages.text("history.savesOf", stamp.username()));
        return author;
    }

    private static List<Component> notes(HistoryEntry.Stamp stamp) {
        List<Component> notes = new ArrayList<>();
        if (!stamp.action().isEmpty()) {
            notes.add(Markup.span("note", Messages.text("history.byAction", Messages.label(stamp.action()))));
        }
        if (!stamp.approver().isEmpty()) {
            notes.add(Markup.span("note", Messages.text("approval.inHistory", stamp.approver())));
        }
        if (stamp.reverting()) {
            notes.add(Markup.span("note", Messages.text("history.reverting")));
        }
        if (stamp.reverted()) {
            notes.add(Markup.span("note", Messages.text("history.reverted")));
        }
        return notes;
    }
}
