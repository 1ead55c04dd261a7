package dev.inlay.ui.history;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import dev.inlay.text.Messages;
import dev.inlay.ui.Markup;
import java.util.List;
import java.util.function.Function;

/** A list that draws its first few items, and more on request, since a save can have thousands of rows. */
public final class ExpandableList<T> extends Div {

    private static final int FURTHER = 100;

    private final List<T> items;
    private final Function<T, Component> draw;

    public ExpandableList(String classes, List<T> items, int first, Function<T, Component> draw) {
        this.items = items;
        this.draw = draw;
        setClassName(classes);
        // A button in place of one last item would save nothing.
        show(0, items.size() == first + 1 ? first + 1 : first);
    }

    static Button more(String text, Runnable action) {
        return Markup.styled("quiet more", Markup.button(text, action));
    }

    private void show(int from, int count) {
        int until = Math.min(items.size(), from + count);
        items.subList(from, until).forEach(item -> add(draw.apply(item)));
        int left = items.size() - until;
        if (left > 0) {
            add(more(
                    left <= FURTHER
                            ? Messages.text("history.more", left)
                            : Messages.text("history.moreOf", FURTHER, left),
                    () -> {
                        remove(getComponentAt(until));
                        show(until, FURTHER);
                        EntryTimeline.focus(getComponentAt(until));
                    }));
        }
    }
}
