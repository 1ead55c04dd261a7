package dev.inlay.draft;

import java.util.HashSet;
import java.util.Set;

/** The tab and the collapsed sections that the user has opened in the form of one row. They stay open across a save. */
public final class UnfoldedParts {

    private final Set<String> sections = new HashSet<>(0);
    private String tab = "";

    /** Empty until the user has chosen one. */
    public String tab() {
        return tab;
    }

    public void turnTo(String label) {
        tab = label;
    }

    public boolean isOpen(String section) {
        return sections.contains(section);
    }

    public void setOpen(String section, boolean open) {
        if (open) {
            sections.add(section);
        } else {
            sections.remove(section);
        }
    }

    void copy(UnfoldedParts earlier) {
        sections.addAll(earlier.sections);
        tab = earlier.tab;
    }
}
