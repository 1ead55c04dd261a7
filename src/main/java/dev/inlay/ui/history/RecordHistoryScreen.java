package dev.inlay.ui.history;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.RouteParameters;
import dev.inlay.model.value.Key;
import dev.inlay.read.Row;
import dev.inlay.read.history.HistoryPage;
import dev.inlay.read.history.HistoryPage.Cursor;
import dev.inlay.read.history.RowChange;
import dev.inlay.registry.Resource;
import dev.inlay.text.Messages;
import dev.inlay.ui.Links;
import dev.inlay.ui.Markup;
import dev.inlay.ui.Screen;
import dev.inlay.ui.Site;
import dev.inlay.write.Outcome;
import java.util.Optional;
import java.util.function.Consumer;

/** The saves of one record, which may have been deleted since. */
public final class RecordHistoryScreen extends Screen {

    public RecordHistoryScreen(Site site) {
        super(site, "history");
    }

    @Override
    protected void show(BeforeEnterEvent event) {
        RouteParameters route = event.getRouteParameters();
        Optional<Resource> resource = route.get(Links.RESOURCE)
                .flatMap(site::resource)
                .filter(it -> site.access().hasHistory());
        resource.flatMap(it -> route.get(Links.KEY).flatMap(it.entity().key()::parse))
                .ifPresentOrElse(key -> show(resource.orElseThrow(), key), this::showNotFound);
    }

    private void show(Resource resource, Key key) {
        EntryTimeline.Pages pages =
                from -> site.reader().history().ofRecord(site.user(), resource, key, from, EntryTimeline.PAGE);
        HistoryPage first = pages.from(Cursor.NEWEST);
        Optional<Row> live = site.reader().find(site.user(), resource, key);
        Optional<Row> stored = live.or(() -> site.reader().findDeleted(site.user(), resource, key));
        Optional<String> label = stored.map(Row::label)
                .or(() -> first.entries().stream()
                        .findFirst()
                        .map(entry -> entry.records().getFirst().label()));
        if (label.isEmpty()) {
            showNotFound();
            return;
        }
        String title = Messages.text("history.titleOf", Excerpts.label(label.get()));
        setPageTitle(title);
        Anchor back = stored.isPresent()
                ? Markup.back(Links.record(resource, key), resource.label())
                : Markup.back(Links.backTo(resource), resource.pluralLabel());
        Div heading = Markup.div("heading", new H1(title));
        if (live.isEmpty()) {
            heading.add(Markup.span("choice", HistoryTexts.kind(RowChange.Kind.DELETED)));
        }
        Div nothing = Markup.notice(Messages.text("history.none"), Messages.text("history.noneForRecord"));
        Consumer<Outcome.Saved> redraw = saved -> {
            if (saved.key().equals(key)) {
                UI.getCurrentOrThrow().refreshCurrentRoute(false);
            } else {
                Links.go(Links.history(resource, saved.key()));
            }
        };
        EntryTimeline timeline = new EntryTimeline(site, pages, first, nothing, Optional.of(redraw));
        add(Markup.div("screen-head of-record", back, heading), Markup.div("history-scroll", timeline));
    }
}
