package dev.inlay.ui.accounts;

import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.Paragraph;

/** A framed part of an account's screen, with a heading that names it for screen readers too. */
public class Section extends com.vaadin.flow.component.html.Section {

    @SuppressWarnings("this-escape") // No section overrides how children are added.
    public Section(String heading, String help) {
        setClassName("account-section");
        getElement().setAttribute("aria-label", heading);
        add(new H2(heading));
        if (!help.isEmpty()) {
            Paragraph text = new Paragraph(help);
            text.setClassName("help");
            add(text);
        }
    }
}
