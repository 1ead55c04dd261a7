package dev.inlay.ui;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.NativeDetails;
import dev.inlay.text.Formats;
import dev.inlay.text.Messages;

/** The end of a long list, folded away behind its length. */
public final class Overflow {

    private static final int SHOWN = 8;

    /** Folding fewer away would save no room. */
    private static final int FEWEST_FOLDED = 3;

    private Overflow() {}

    /** How many of a list's items to show before the fold. */
    public static int shown(int all) {
        return all < SHOWN + FEWEST_FOLDED ? all : SHOWN;
    }

    public static Component of(int folded, Component content) {
        return Markup.styled(
                "overflow", new NativeDetails(Messages.text("shell.more", Formats.number(folded)), content));
    }
}
