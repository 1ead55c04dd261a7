package dev.inlay.ui.accounts;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.Paragraph;
import dev.inlay.ui.Markup;

/** A framed part of an account's screen, with a heading that names it for screen readers too. */
public class Section extends com.vaadin.flow.component.html.Section {

    @SuppressWarnings("this-escape") // No section overrides how children are added.
    public Section(String heading, String help, Component... content) {
        setClassName("account-section");
        getElement().setAttribute("aria-label", heading);
        add(new H2(heading));
        if (!help.isEmpty()) {
            add(Markup.styled("help", new Paragraph(help)));
        }
        add(content);
    }
}
