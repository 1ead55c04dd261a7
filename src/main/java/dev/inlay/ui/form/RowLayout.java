package dev.inlay.ui.form;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.NativeDetails;
import com.vaadin.flow.component.html.Section;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.tabs.Tab;
import com.vaadin.flow.component.tabs.Tabs;
import dev.inlay.draft.InlineDraft;
import dev.inlay.draft.RowDraft;
import dev.inlay.registry.Field;
import dev.inlay.registry.FieldState;
import dev.inlay.registry.Form;
import dev.inlay.registry.Inline;
import dev.inlay.text.Messages;
import dev.inlay.ui.Markup;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;

/** Arranges the fieldsets and inlines of one row, in tabs and collapsed where the form says so. */
record RowLayout(RowDraft row, Fields fields) {

    /** A fieldset or an inline, with the names of what it holds. */
    private record Part(String tab, List<String> names, Component component, BooleanSupplier isShown) {}

    private record Page(String label, Tab tab, Div panel, List<Part> parts) {}

    List<Component> of(Predicate<Field> wanted) {
        Form form = row.source().form();
        List<Part> parts = new ArrayList<>();
        form.fieldsets().forEach(fieldset -> fieldset(fieldset, wanted).ifPresent(parts::add));
        InlineEditor.offered(row, fields).forEach(inline -> parts.add(inline(inline)));
        List<Component> components = new ArrayList<>(components(in("", parts)));
        List<Page> pages = form.tabs().stream()
                .filter(tab -> !in(tab, parts).isEmpty())
                .map(tab -> page(tab, in(tab, parts)))
                .toList();
        if (!pages.isEmpty()) {
            components.add(tabs(pages));
        }
        return components;
    }

    private Optional<Part> fieldset(Form.Fieldset fieldset, Predicate<Field> wanted) {
        List<Field> own = fieldset.fields().stream().filter(wanted).toList();
        Div grid = fields.grid(row, own);
        if (grid.getComponentCount() == 0) {
            return Optional.empty();
        }
        Section section = new Section(grid);
        section.setClassName("fieldset");
        List<String> names = own.stream().map(Field::name).toList();
        if (!fieldset.heading().isEmpty() && !fieldset.collapsed()) {
            section.addComponentAsFirst(new H2(Messages.label(fieldset.heading())));
        }
        return Optional.of(part(
                fieldset.tab(),
                names,
                fieldset.collapsed() ? collapsible(Messages.label(fieldset.heading()), names, section) : section,
                () -> grid.getChildren().anyMatch(Component::isVisible)));
    }

    private Part inline(Inline inline) {
        List<String> names = List.of(inline.name());
        BooleanSupplier isShown = () -> row.outlook().state(inline.name()) != FieldState.HIDDEN;
        Component editor = editor(inline, isShown);
        return inline.section().collapsed()
                ? part(inline.tab(), names, collapsible(inline.pluralLabel(), names, editor), isShown)
                : new Part(inline.tab(), names, editor, isShown);
    }

    /** It is drawn anew when a condition opens or closes it. */
    private Component editor(Inline inline, BooleanSupplier isShown) {
        InlineDraft draft = row.inline(inline);
        boolean open = row.outlook().state(inline.name()).takesInput();
        InlineEditor editor = InlineEditor.of(draft, fields);
        fields.live().drawing(row);
        return following(editor, () -> {
            editor.setVisible(isShown.getAsBoolean());
            if (open != row.outlook().state(inline.name()).takesInput() || !draft.equals(row.inline(inline))) {
                LiveForm.replace(editor, editor(inline, isShown));
            }
        });
    }

    private Part part(String tab, List<String> names, Component component, BooleanSupplier isShown) {
        return new Part(tab, names, following(component, () -> component.setVisible(isShown.getAsBoolean())), isShown);
    }

    private Component collapsible(String heading, List<String> names, Component content) {
        NativeDetails details = new NativeDetails(Markup.div("section-head", new H2(heading), mark(names)), content);
        details.setClassName("section");
        details.setOpen(row.unfolded().isOpen(names.getFirst()) || hasProblem(names));
        details.addToggleListener(toggle -> row.unfolded().setOpen(names.getFirst(), toggle.isOpened()));
        return details;
    }

    private Page page(String label, List<Part> parts) {
        Tab tab = new Tab(new Span(Messages.label(label)), mark(names(parts)));
        Div panel = Markup.div("tab-panel", components(parts).toArray(Component[]::new));
        panel.setId("panel-" + UUID.randomUUID());
        panel.getElement().setAttribute("role", "tabpanel").setAttribute("aria-label", Messages.label(label));
        tab.getElement().setAttribute("aria-controls", panel.getId().orElseThrow());
        return new Page(label, tab, panel, parts);
    }

    /** A refused save draws the form anew, which then turns to the first problem. */
    private Component tabs(List<Page> pages) {
        Tabs bar = new Tabs(pages.stream().map(Page::tab).toArray(Tab[]::new));
        bar.getElement().executeJs("inlay.plainTabs(this)");
        Div all = Markup.div("tabs", bar);
        pages.forEach(page -> all.add(page.panel()));
        pages.stream()
                .filter(page -> hasProblem(names(page.parts())))
                .findFirst()
                .ifPresent(page -> row.unfolded().turnTo(page.label()));
        Runnable arrange = () -> {
            pages.forEach(page -> page.tab()
                    .setVisible(
                            page.parts().stream().anyMatch(it -> it.isShown().getAsBoolean())));
            List<Page> shown =
                    pages.stream().filter(page -> page.tab().isVisible()).toList();
            Optional<Page> front = shown.stream()
                    .filter(page -> page.label().equals(row.unfolded().tab()))
                    .findFirst()
                    .or(() -> shown.stream().findFirst());
            front.ifPresent(page -> bar.setSelectedTab(page.tab()));
            pages.forEach(
                    page -> page.panel().setVisible(front.filter(page::equals).isPresent()));
            all.setVisible(front.isPresent());
        };
        bar.addSelectedChangeListener(change -> {
            if (change.isFromClient() && bar.getSelectedIndex() >= 0) {
                row.unfolded().turnTo(pages.get(bar.getSelectedIndex()).label());
                arrange.run();
            }
        });
        return following(all, arrange);
    }

    private Component mark(List<String> names) {
        Span mark = Markup.span("problem-mark", "!");
        mark.getElement().setAttribute("role", "img").setAttribute("aria-label", Messages.text("form.hasProblem"));
        return following(mark, () -> mark.setVisible(hasProblem(names)));
    }

    private boolean hasProblem(List<String> names) {
        return names.stream().anyMatch(row::hasProblem);
    }

    private static Component following(Component component, Runnable refresh) {
        refresh.run();
        return LiveForm.refreshedBy(refresh, component);
    }

    private static List<Part> in(String tab, List<Part> parts) {
        return parts.stream().filter(part -> part.tab().equals(tab)).toList();
    }

    private static List<Component> components(List<Part> parts) {
        return parts.stream().map(Part::component).toList();
    }

    private static List<String> names(List<Part> parts) {
        return parts.stream().flatMap(part -> part.names().stream()).toList();
    }
}
