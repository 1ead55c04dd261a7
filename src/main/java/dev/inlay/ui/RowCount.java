package dev.inlay.ui;

import dev.inlay.registry.Resource;
import dev.inlay.text.Formats;
import dev.inlay.text.Messages;
import java.util.List;
import org.jsoup.nodes.TextNode;

/** The number of rows in a list, which no screen waits for. */
public final class RowCount extends PartView {

    /** As the argument, asks for the number without its noun. */
    public static final String BARE = "bare";

    public static final Part PART = new Part("count", RowCount::render);

    public RowCount() {
        super(PART, "count");
    }

    /** For a list that is so short that its first page tells. */
    public void show(Resource resource, long rows) {
        say(text(resource, rows));
    }

    public static String text(Resource resource, long rows) {
        return Formats.number(rows) + " " + Messages.inSentence(rows == 1 ? resource.label() : resource.pluralLabel());
    }

    private static List<TextNode> render(Part.Request request) {
        long rows = request.site().reader().count(request.user(), request.resource(), request.query());
        return List.of(
                new TextNode(request.argument().equals(BARE) ? Formats.number(rows) : text(request.resource(), rows)));
    }
}
