package dev.inlay.ui;

import com.vaadin.flow.component.html.Span;
import dev.inlay.read.ListQuery;
import dev.inlay.registry.Resource;
import dev.inlay.text.Messages;

/**
 * The number of rows in a list. The browser fetches it in a request of its own, outside Vaadin's session lock, so that no
 * screen waits for a count over a large table.
 */
public final class RowCount extends Span {

    public RowCount() {
        setClassName("count");
    }

    public void fetch(Resource resource, ListQuery query) {
        getElement().executeJs("inlay.count(this, $0)", Links.COUNT + Links.list(resource, query));
    }

    /** For a list that is so short that its first page tells. */
    public void show(Resource resource, long rows) {
        getElement().executeJs("inlay.counted(this, $0)", text(resource, rows));
    }

    public static String text(Resource resource, long rows) {
        return Markup.number(rows) + " " + Messages.inSentence(rows == 1 ? resource.label() : resource.pluralLabel());
    }
}
