package dev.inlay.ui.value;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.AnchorTarget;
import dev.inlay.ui.Markup;

/**
 * A value as the screens show it.
 *
 * @param style a class name for the style sheets
 * @param href where the value links to, or empty
 * @param external whether that link leaves the site
 */
public record Shown(String text, String style, String href, boolean external) {

    Shown(String text, String style) {
        this(text, style, "", false);
    }

    public Shown linkedTo(String url) {
        return new Shown(text, style, url, false);
    }

    public Component component() {
        if (href.isEmpty()) {
            return Markup.span("value " + style, text);
        }
        Anchor link = new Anchor(href, text);
        link.setClassName("value " + style);
        if (external) {
            link.setTarget(AnchorTarget.BLANK);
            link.getElement().setAttribute("rel", "noopener noreferrer");
        }
        return link;
    }
}
