package dev.inlay.ui.list;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.data.value.ValueChangeMode;
import dev.inlay.read.query.ListQuery;
import dev.inlay.registry.Resource;
import dev.inlay.text.Messages;
import dev.inlay.ui.Feedback;
import dev.inlay.ui.Links;
import dev.inlay.ui.Markup;
import dev.inlay.ui.Site;
import java.text.Collator;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;

/** A user's own named views of a list: its search, filters, order and columns. */
record SavedViews(Site site, Resource resource, Supplier<ListQuery> query, ColumnChoice columns) {

    private static final int LONGEST_NAME = 60;
    private static final int LONGEST_URL = 4000;
    private static final int MOST_VIEWS = 50;

    /** Stored as two lines: the list's parameters, and its hidden columns. */
    private record View(String name, String parameters, String hiddenColumns) {}

    Component menu() {
        return new Menu("bookmark", Messages.text("list.views"), menu -> {
            Div list = Markup.div("menu-list");
            TextField name = new TextField(Messages.text("list.viewName"));
            Runnable save = () -> save(name, menu);
            name.addClassName("editor");
            name.setManualValidation(true);
            name.setMaxLength(LONGEST_NAME);
            name.setValueChangeMode(ValueChangeMode.EAGER);
            name.addKeyDownListener(com.vaadin.flow.component.Key.ENTER, enter -> save.run());
            views().forEach(view -> list.add(line(view, menu, name)));
            if (list.getComponentCount() == 0) {
                list.add(Markup.span("help", Messages.text("list.viewsHelp")));
            }
            return Markup.div(
                    "views", list, Markup.div("new-view", name, Markup.button(Messages.text("list.saveView"), save)));
        });
    }

    private Component line(View view, Menu menu, TextField next) {
        String url = Links.list(resource) + view.parameters();
        NativeButton open = new NativeButton(view.name(), click -> {
            menu.close();
            columns.restore(view.hiddenColumns());
            if (!url.equals(current())) {
                Links.go(url);
            }
        });
        open.setClassName("view");
        boolean showing = url.equals(current()) && view.hiddenColumns().equals(columns.text());
        open.getElement().setAttribute("aria-current", Boolean.toString(showing));
        Div line = Markup.div("saved-view", open);
        line.add(Markup.iconButton("trash", Messages.text("list.deleteView", view.name()), () -> {
            site.preferences().remove(site.user().name(), prefix() + view.name());
            line.removeFromParent();
            next.focus();
        }));
        return line;
    }

    /** A name that is taken replaces that view. */
    private void save(TextField input, Menu menu) {
        String name = input.getValue().strip();
        String error = "";
        if (name.isEmpty() || name.length() > LONGEST_NAME || name.codePoints().anyMatch(Character::isISOControl)) {
            error = Messages.text("list.viewNeedsName", LONGEST_NAME);
        } else if (current().length() > LONGEST_URL) {
            error = Messages.text("list.viewTooLong");
        } else if (views().stream().filter(view -> !view.name().equals(name)).count() >= MOST_VIEWS) {
            error = Messages.text("list.tooManyViews", MOST_VIEWS);
        }
        input.setErrorMessage(error);
        input.setInvalid(!error.isEmpty());
        if (error.isEmpty()) {
            String parameters = current().substring(Links.list(resource).length());
            site.preferences().set(site.user().name(), prefix() + name, parameters + "\n" + columns.text());
            menu.close();
            Feedback.success(Messages.text("list.viewSaved", name));
        }
    }

    private List<View> views() {
        return site.preferences().of(site.user().name()).entrySet().stream()
                .filter(preference -> preference.getKey().startsWith(prefix()))
                .map(preference -> {
                    String[] lines = preference.getValue().split("\n", 2);
                    return new View(
                            preference.getKey().substring(prefix().length()),
                            lines[0],
                            lines.length > 1 ? lines[1] : "");
                })
                .sorted(Comparator.comparing(View::name, Collator.getInstance(Messages.locale())))
                .toList();
    }

    private String current() {
        return Links.list(resource, query.get());
    }

    private String prefix() {
        return "view/" + resource.name() + "/";
    }
}
