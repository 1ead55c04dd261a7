package dev.inlay.ui.history;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.router.BeforeEnterEvent;
import dev.inlay.read.history.HistoryPage.Cursor;
import dev.inlay.text.Messages;
import dev.inlay.ui.Links;
import dev.inlay.ui.Markup;
import dev.inlay.ui.Screen;
import dev.inlay.ui.Site;
import java.util.Optional;

/** All saves that the user may see, newest first. Its filters are in the URL. */
public final class HistoryScreen extends Screen {

    public HistoryScreen(Site site) {
        super(site, "history");
    }

    @Override
    protected void show(BeforeEnterEvent event) {
        if (!site.access().hasHistory()) {
            showNotFound();
            return;
        }
        HistoryFilter.parse(site.access(), event.getLocation().getQueryParameters())
                .ifPresentOrElse(
                        this::show,
                        () -> showNotice(
                                Messages.text("history.badLink"),
                                Messages.text("history.badLinkHelp"),
                                Markup.linkButton(Links.HISTORY, Messages.text("history.showAll"))));
    }

    private void show(HistoryFilter initial) {
        setPageTitle(Messages.text("history.title"));
        Div body = Markup.div("history-scroll", timeline(initial));
        HistoryFilters filters = new HistoryFilters(site, initial, filter -> {
            EntryTimeline found = timeline(filter);
            UI.getCurrentOrThrow().getPage().getHistory().replaceState(null, filter.url());
            body.removeAll();
            body.add(found);
        });
        Div heading = Markup.div("heading", new H1(Messages.text("history.title")), filters.clearButton());
        add(Markup.div("screen-head", heading), filters, body);
    }

    private EntryTimeline timeline(HistoryFilter filter) {
        EntryTimeline.Pages pages = from ->
                site.reader().history().ofSite(site.user(), filter.query(site.zone()), from, EntryTimeline.PAGE);
        Div nothing = filter.equals(HistoryFilter.NONE)
                ? Markup.notice(Messages.text("history.none"), Messages.text("history.noneHelp"))
                : Markup.notice(Messages.text("history.noMatch"), Messages.text("history.noMatchHelp"));
        return new EntryTimeline(site, pages, pages.from(Cursor.NEWEST), nothing, Optional.empty());
    }
}
