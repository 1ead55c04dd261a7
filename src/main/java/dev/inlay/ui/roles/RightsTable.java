package dev.inlay.ui.roles;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.textfield.TextField;
import dev.inlay.Operation;
import dev.inlay.registry.Registry;
import dev.inlay.registry.Resource;
import dev.inlay.registry.role.RoleDefinition;
import dev.inlay.text.Messages;
import dev.inlay.ui.Destination;
import dev.inlay.ui.Markup;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** A line of checkboxes for each entity, below the names of the operations. */
final class RightsTable extends Div {

    private static final int MOST_UNSEARCHED = 15;

    private final Map<Resource, EntityRights> lines = new LinkedHashMap<>();

    RightsTable(Registry registry, Runnable edited) {
        setClassName("rights-table");
        Div head = Markup.div("rights-head", new Span());
        head.getElement().setAttribute("aria-hidden", "true");
        Stream.of(Operation.values()).forEach(operation -> head.add(new Span(heading(operation))));
        if (registry.resources().size() > MOST_UNSEARCHED) {
            TextField search = Markup.searchBox(Messages.text("roles.search"), "");
            search.addValueChangeListener(typed ->
                    lines.forEach((resource, line) -> line.setVisible(resource.pluralLabel()
                            .toLowerCase(Locale.ROOT)
                            .contains(typed.getValue().strip().toLowerCase(Locale.ROOT)))));
            add(search);
        }
        add(head);
        Destination.inOrder(registry.resources())
                .forEach(resource -> lines.put(resource, new EntityRights(registry, resource, edited)));
        lines.values().forEach(this::add);
    }

    static String heading(Operation operation) {
        return switch (operation) {
            case VIEW -> Messages.text("roles.view");
            case ADD -> Messages.text("roles.create");
            case CHANGE -> Messages.text("roles.change");
            case DELETE -> Messages.text("roles.delete");
            case IMPORT -> Messages.text("roles.import");
            case EXPORT -> Messages.text("roles.export");
        };
    }

    /** Leaves out the entities that are gone, and the operations that are denied by now. */
    void show(RoleDefinition role) {
        lines.forEach((resource, line) -> line.show(role.of(resource)));
    }

    RoleDefinition definition() {
        Map<String, RoleDefinition.Rule> rules = new HashMap<>();
        lines.forEach((resource, line) -> rules.put(resource.entity().name(), line.rule()));
        return new RoleDefinition(rules);
    }

    void limit(Resource resource, RoleDefinition.Limit limit) {
        Objects.requireNonNull(lines.get(resource)).limit(limit);
    }
}
