package dev.inlay.ui;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.HasElement;
import com.vaadin.flow.component.HasStyle;
import com.vaadin.flow.component.Text;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.data.value.ValueChangeMode;

/** Short ways to write the plain elements that the style sheets shape. Text is always set as text, never as HTML. */
public final class Markup {

    private Markup() {}

    public static <C extends HasStyle> C styled(String classes, C component) {
        component.setClassName(classes);
        return component;
    }

    /** Tells screen readers what a component is. */
    public static <C extends HasElement> C role(String role, C component) {
        component.getElement().setAttribute("role", role);
        return component;
    }

    /** The same for one whose content does not name it. */
    public static <C extends HasElement> C role(String role, String name, C component) {
        component.getElement().setAttribute("aria-label", name);
        return role(role, component);
    }

    /** Names a control that shows only an icon, for screen readers and under the pointer. */
    public static <C extends HasElement> C named(String name, C control) {
        control.getElement().setAttribute("aria-label", name).setAttribute("title", name);
        return control;
    }

    public static Div div(String classes, Component... children) {
        return styled(classes, new Div(children));
    }

    public static Span span(String classes, String text) {
        return styled(classes, new Span(text));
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

    public static Button primaryButton(String text, Runnable action) {
        Button button = button(text, action);
        button.addThemeName("primary");
        return button;
    }

    public static Button quietButton(String text, Runnable action) {
        return styled("quiet", button(text, action));
    }

    /** For what deletes, or leads to a mistake. */
    public static Button dangerButton(String text, Runnable action) {
        Button button = quietButton(text, action);
        button.addThemeName("error");
        return button;
    }

    public static Button iconButton(String icon, String name, Runnable action) {
        return named(name, styled("quiet", new Button(icon(icon), click -> action.run())));
    }

    /** A link that looks like a button, so that it can still be opened in a new tab. */
    public static Anchor linkButton(String classes, String href, Component... content) {
        return styled("button " + classes, new Anchor(href, content));
    }

    public static Anchor linkButton(String href, String text) {
        return linkButton("", href, new Text(text));
    }

    /** The link above a screen's heading. */
    public static Anchor back(String href, String text) {
        return styled("back", new Anchor(href, icon("previous"), new Text(text)));
    }

    /** The search box above a list, which reports its text once the typing pauses. */
    public static TextField searchBox(String name, String text) {
        TextField search = styled("search", new TextField());
        search.setAriaLabel(name);
        search.setPlaceholder(name);
        search.setPrefixComponent(icon("search"));
        search.setClearButtonVisible(true);
        search.setValue(text);
        search.setValueChangeMode(ValueChangeMode.LAZY);
        return search;
    }

    /** What a screen shows in place of its content. */
    public static Div notice(String heading, String text, Component... actions) {
        return notice(new H2(heading), text, actions);
    }

    static Div notice(Component heading, String text, Component... actions) {
        return role("status", div("notice", heading, new Paragraph(text), div("actions", actions)));
    }
}
