package dev.inlay.ui.history;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.Paragraph;
import dev.inlay.read.history.HistoryEntry;
import dev.inlay.read.history.HistoryPage;
import dev.inlay.read.history.HistoryPage.Cursor;
import dev.inlay.text.Messages;
import dev.inlay.ui.Markup;
import dev.inlay.ui.Site;
import dev.inlay.write.Outcome;
import dev.inlay.write.revert.Reverter;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** Entries under the headings of their days, with a button that fetches older ones. */
final class EntryTimeline extends Div {

    static final int PAGE = 25;

    interface Pages {
        HistoryPage from(Cursor cursor);
    }

    private final Site site;
    private final Pages pages;
    private final Component nothing;
    /** Present on a record's own history, whose screen has more to redraw after a revert than this. */
    private final Optional<Consumer<Outcome.Saved>> onRevert;

    private final Div end = Markup.div("timeline-end");
    private Optional<LocalDate> day = Optional.empty();

    EntryTimeline(
            Site site, Pages pages, HistoryPage first, Component nothing, Optional<Consumer<Outcome.Saved>> onRevert) {
        this.site = site;
        this.pages = pages;
        this.nothing = nothing;
        this.onRevert = onRevert;
        setClassName("timeline");
        append(first);
    }

    /** Returns the first thing that it added. */
    private Component append(HistoryPage page) {
        end.removeFromParent();
        List<EntryView> added = new ArrayList<>();
        Set<String> revertible = new Reverter(site.reader(), site.writer(), site.access()).offered(page.entries());
        for (HistoryEntry entry : page.entries()) {
            LocalDate saved = LocalDate.ofInstant(entry.stamp().time(), site.zone());
            if (!day.equals(Optional.of(saved))) {
                day = Optional.of(saved);
                add(new H2(HistoryTexts.day(saved)));
            }
            added.add(new EntryView(
                    site,
                    entry,
                    onRevert.isEmpty(),
                    revertible.contains(entry.id()),
                    onRevert.orElse(done -> restart())));
            add(added.getLast());
        }
        end.removeAll();
        if (page.older().isPresent()) {
            if (added.isEmpty()) {
                end.add(new Paragraph(Messages.text("history.notYetFound")));
            }
            end.add(Markup.button(
                    Messages.text("history.older"),
                    () -> focus(append(pages.from(page.older().get())))));
        } else {
            end.add(day.isEmpty() ? nothing : new Paragraph(Messages.text("history.end")));
        }
        add(end);
        return added.isEmpty() ? end : added.getFirst();
    }

    private void restart() {
        HistoryPage first = pages.from(Cursor.NEWEST);
        removeAll();
        day = Optional.empty();
        focus(append(first));
    }

    /** The button that had the focus is gone, so the keyboard goes on from what it brought. */
    static void focus(Component component) {
        component.getElement().setAttribute("tabindex", "-1").executeJs("this.focus()");
    }
}
