package dev.inlay.ui.roles;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.html.Div;
import dev.inlay.Operation;
import dev.inlay.registry.Registry;
import dev.inlay.registry.Resource;
import dev.inlay.registry.role.RoleChecks;
import dev.inlay.registry.role.RoleDefinition;
import dev.inlay.text.Messages;
import dev.inlay.ui.Markup;
import dev.inlay.ui.accounts.RoleWords;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** What a role may do with one entity: its checkboxes, and below them on demand its limit and its fields. */
final class EntityRights extends Div {

    private final Registry registry;
    private final Resource resource;
    private final Runnable edited;
    private final Map<Operation, Checkbox> boxes = new EnumMap<>(Operation.class);
    private final Button narrowing = Markup.quietButton("", this::toggle);
    private Optional<NarrowingEditor> editor = Optional.empty();
    private RoleDefinition.Rule rule = RoleDefinition.Rule.NONE;

    EntityRights(Registry registry, Resource resource, Runnable edited) {
        this.registry = registry;
        this.resource = resource;
        this.edited = edited;
        setClassName("entity-rights");
        Markup.role("group", resource.pluralLabel(), this);
        add(Markup.span("name", resource.pluralLabel()));
        for (Operation operation : Operation.values()) {
            Checkbox box = new Checkbox();
            box.setAriaLabel(RightsTable.heading(operation) + ": " + resource.pluralLabel());
            if (!RoleChecks.canGive(registry, operation, resource)) {
                box.setEnabled(false);
                box.getElement().setAttribute("title", Messages.text("roles.denied"));
            }
            box.addValueChangeListener(tick -> {
                if (tick.isFromClient()) {
                    tick(operation, tick.getValue());
                }
            });
            boxes.put(operation, box);
            add(box);
        }
        narrowing.addClassName("narrowing-toggle");
        add(narrowing);
    }

    /** Its limit and its fields are kept while "View" is not ticked, so that a slip does not drop them. */
    RoleDefinition.Rule rule() {
        return rule.allows(Operation.VIEW) ? rule : RoleDefinition.Rule.NONE;
    }

    void show(RoleDefinition.Rule stored) {
        Set<Operation> offered =
                stored.operations().stream().filter(this::isOffered).collect(Collectors.toSet());
        rule = new RoleDefinition.Rule(offered, stored.hidden(), stored.locked(), stored.limit());
        editor.ifPresent(it -> it.show(rule));
        draw();
    }

    void limit(RoleDefinition.Limit limit) {
        show(new RoleDefinition.Rule(rule.operations(), rule.hidden(), rule.locked(), Optional.of(limit)));
        edited.run();
    }

    private boolean isOffered(Operation operation) {
        return Objects.requireNonNull(boxes.get(operation)).isEnabled();
    }

    /** Ticks what an operation needs, and clears what needs one that is cleared. */
    private void tick(Operation operation, boolean on) {
        Set<Operation> operations = new HashSet<>(rule.operations());
        if (on) {
            operations.addAll(List.of(operation, Operation.VIEW));
        } else {
            operations.removeIf(other -> other == operation || operation == Operation.VIEW);
        }
        if (!operations.contains(Operation.ADD) && !operations.contains(Operation.CHANGE)) {
            if (on && operation == Operation.IMPORT) {
                operations.add(isOffered(Operation.ADD) ? Operation.ADD : Operation.CHANGE);
            } else {
                operations.remove(Operation.IMPORT);
            }
        }
        edit(new RoleDefinition.Rule(operations, rule.hidden(), rule.locked(), rule.limit()));
    }

    private void edit(RoleDefinition.Rule changed) {
        rule = changed;
        draw();
        edited.run();
    }

    private void toggle() {
        editor.ifPresentOrElse(
                open -> {
                    remove(open);
                    editor = Optional.empty();
                },
                () -> {
                    NarrowingEditor opened = new NarrowingEditor(registry, resource, () -> rule, this::edit);
                    opened.show(rule);
                    editor = Optional.of(opened);
                    add(opened);
                });
        draw();
    }

    private void draw() {
        boxes.forEach((operation, box) -> box.setValue(rule.allows(operation)));
        List<String> parts = new ArrayList<>(List.of(rule.limit()
                .map(limit -> new RoleWords(registry).limit(resource.entity().name(), limit))
                .orElseGet(() -> Messages.text("roles.limit.none"))));
        if (!rule.hidden().isEmpty()) {
            parts.add(Messages.text("roles.hidden.count", rule.hidden().size()));
        }
        if (!rule.locked().isEmpty()) {
            parts.add(Messages.text("roles.locked.count", rule.locked().size()));
        }
        narrowing.setText(String.join(" · ", parts));
        narrowing.setIcon(Markup.icon("next"));
        narrowing.getElement().setAttribute("aria-expanded", String.valueOf(editor.isPresent()));
        narrowing.setVisible(rule.allows(Operation.VIEW));
        editor.ifPresent(open -> open.setVisible(rule.allows(Operation.VIEW)));
    }
}
