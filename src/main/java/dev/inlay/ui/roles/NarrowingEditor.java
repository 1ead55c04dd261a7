package dev.inlay.ui.roles;

import com.vaadin.flow.component.HasValue;
import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.combobox.MultiSelectComboBox;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.textfield.TextField;
import dev.inlay.registry.Registry;
import dev.inlay.registry.Resource;
import dev.inlay.registry.role.LimitPaths;
import dev.inlay.registry.role.RoleDefinition;
import dev.inlay.registry.role.RoleField;
import dev.inlay.text.Messages;
import dev.inlay.ui.Markup;
import dev.inlay.ui.VaadinTexts;
import dev.inlay.ui.accounts.AccountScreenParts;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Edits what a role takes away from one entity: the rows outside its limit, and the fields that it hides or locks. */
final class NarrowingEditor extends Div {

    private enum Compared {
        ATTRIBUTE,
        NAME
    }

    private final Map<String, String> paths = new LinkedHashMap<>();
    private final ComboBox<String> path = Markup.styled("editor", new ComboBox<>(Messages.text("roles.limit.path")));
    private final ComboBox<Compared> compared =
            Markup.styled("editor", new ComboBox<>(Messages.text("roles.limit.compared")));
    private final TextField attribute =
            AccountScreenParts.editor(new TextField(Messages.text("roles.limit.attribute")));
    private final MultiSelectComboBox<String> hidden;
    private final MultiSelectComboBox<String> locked;

    NarrowingEditor(
            Registry registry,
            Resource resource,
            Supplier<RoleDefinition.Rule> present,
            Consumer<RoleDefinition.Rule> edited) {
        setClassName("narrowing-editor");
        LimitPaths limits = new LimitPaths(registry);
        limits.offered(resource.entity()).forEach(it -> paths.put(it.toString(), limits.label(resource.entity(), it)));
        path.setItems(paths.keySet());
        path.setItemLabelGenerator(it -> paths.getOrDefault(it, it));
        path.setPlaceholder(Messages.text("roles.limit.none"));
        path.setClearButtonVisible(true);
        compared.setItems(Compared.values());
        compared.setItemLabelGenerator(it ->
                it == Compared.NAME ? Messages.text("roles.limit.byName") : Messages.text("roles.limit.byAttribute"));
        Map<String, RoleField> fields = RoleField.of(registry, resource);
        this.hidden = choice(
                Messages.text("roles.hidden"),
                fields,
                field -> true,
                present.get().hidden());
        this.locked = choice(
                Messages.text("roles.locked"),
                fields,
                RoleField::lockable,
                present.get().locked());
        path.addValueChangeListener(change -> {
            if (change.isFromClient() && attribute.getValue().equals(proposal(change.getOldValue()))) {
                attribute.setValue(proposal(change.getValue()));
            }
        });
        for (HasValue<?, ?> input : List.<HasValue<?, ?>>of(path, compared, attribute, hidden, locked)) {
            input.addValueChangeListener(change -> {
                if (change.isFromClient()) {
                    draw();
                    edited.accept(new RoleDefinition.Rule(
                            present.get().operations(), hidden.getValue(), locked.getValue(), limit()));
                }
            });
        }
        add(Markup.div("limit", path, compared, attribute), Markup.div("closed-fields", hidden, locked));
    }

    /** A path or a field that is gone stays chosen, so that no save opens what has only got another name. */
    void show(RoleDefinition.Rule rule) {
        path.setValue(rule.limit().map(RoleDefinition.Limit::path).orElse(null));
        compared.setValue(
                rule.limit().filter(limit -> limit.attribute().isEmpty()).isPresent()
                        ? Compared.NAME
                        : Compared.ATTRIBUTE);
        attribute.setValue(rule.limit().flatMap(RoleDefinition.Limit::attribute).orElse(""));
        hidden.setValue(rule.hidden());
        locked.setValue(rule.locked());
        draw();
    }

    private void draw() {
        if (compared.isEmpty()) {
            compared.setValue(Compared.ATTRIBUTE);
        }
        compared.setVisible(!path.isEmpty());
        attribute.setVisible(!path.isEmpty() && compared.getValue() == Compared.ATTRIBUTE);
    }

    private Optional<RoleDefinition.Limit> limit() {
        return path.getOptionalValue()
                .map(chosen -> new RoleDefinition.Limit(
                        chosen,
                        Optional.of(attribute.getValue().strip())
                                .filter(name -> compared.getValue() == Compared.ATTRIBUTE)));
    }

    /** The last name of a path, which gives "store" for all that lead to a store. */
    private static String proposal(@Nullable String path) {
        return path == null ? "" : path.substring(path.lastIndexOf('.') + 1);
    }

    private static MultiSelectComboBox<String> choice(
            String label, Map<String, RoleField> fields, Predicate<RoleField> offered, Set<String> chosen) {
        MultiSelectComboBox<String> choice =
                Markup.styled("editor", VaadinTexts.translated(new MultiSelectComboBox<String>(label)));
        choice.setItems(Stream.concat(fields.values().stream().filter(offered).map(RoleField::place), chosen.stream())
                .distinct()
                .toList());
        choice.setItemLabelGenerator(place -> Optional.ofNullable(fields.get(place))
                .map(RoleField::label)
                .orElseGet(() -> Messages.text("roles.gone.choice", place)));
        choice.setAutoExpand(MultiSelectComboBox.AutoExpandMode.VERTICAL);
        return choice;
    }
}
