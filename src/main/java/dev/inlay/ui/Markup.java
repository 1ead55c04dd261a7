package dev.inlay.ui;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Span;
import dev.inlay.text.Formats;

/** Short ways to write the plain elements that the style sheets shape. Text is always set as text, never as HTML. */
public final class Markup {

    private Markup() {}

    public static Div div(String classes, Component... children) {
        Div div = new Div(children);
        div.setClassName(classes);
        return div;
    }

    public static Span span(String classes, String text) {
        Span span = new Span(text);
        span.setClassName(classes);
        return span;
    }

    /** One of the icons in {@code icons.css}. */
    public static Span icon(String name) {
        Span icon = span("icon icon-" + name, "");
        icon.getElement().setAttribute("aria-hidden", "true");
        return icon;
    }

    public static Button button(String text, Runnable action) {
        return new Button(text, click -> action.run());
    }

    public static Button iconButton(String icon, String name, Runnable action) {
        Button button = new Button(icon(icon), click -> action.run());
        button.addClassName("quiet");
        button.setAriaLabel(name);
        button.getElement().setAttribute("title", name);
        return button;
    }

    /** A link that looks like a button, so that it can still be opened in a new tab. */
    public static Anchor linkButton(String classes, String href, Component... content) {
        Anchor link = new Anchor(href, content);
        link.setClassName("button " + classes);
        return link;
    }

    /** What a screen shows in place of its content. */
    public static Div notice(String heading, String text, Component... actions) {
        return notice(new H2(heading), text, actions);
    }

    static Div notice(Component heading, String text, Component... actions) {
        Div notice = div("notice", heading, new Paragraph(text), div("actions", actions));
        notice.getElement().setAttribute("role", "status");
        return notice;
    }

    public static String number(long number) {
        return Formats.number(number);
    }
}
