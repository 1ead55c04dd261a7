package dev.inlay.ui.accounts;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.HasValue;
import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.textfield.TextField;
import dev.inlay.model.EntityModel;
import dev.inlay.model.Relation;
import dev.inlay.model.value.Key;
import dev.inlay.read.Row;
import dev.inlay.read.query.ListQuery;
import dev.inlay.registry.Registry;
import dev.inlay.registry.Resource;
import dev.inlay.registry.access.PathMatch;
import dev.inlay.registry.role.LimitPaths;
import dev.inlay.registry.role.RoleDefinition;
import dev.inlay.text.Messages;
import dev.inlay.ui.Feedback;
import dev.inlay.ui.Markup;
import dev.inlay.ui.Site;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** An input for each attribute that roles compare or that an account has. One that stands for a record is picked. */
public final class AttributeFields extends Div {

    /** One attribute's input, as text. */
    private record Input(Component component, Supplier<String> text, Consumer<String> show) {}

    private final Site site;
    private final Runnable edited;
    private final Map<String, Input> inputs = new TreeMap<>();
    private Map<String, String> stored;

    public AttributeFields(Site site, List<RoleDefinition> roles, Map<String, String> stored, Runnable edited) {
        this.site = site;
        this.edited = edited;
        this.stored = stored;
        setClassName("attributes");
        Stream.concat(compared(roles), stored.keySet().stream())
                .distinct()
                .sorted()
                .forEach(name -> {
                    String value = stored.getOrDefault(name, "");
                    Input input = target(site.registry(), roles, name)
                            .filter(target ->
                                    value.isEmpty() || key(target, value).isPresent())
                            .map(target -> picker(name, target))
                            .orElseGet(() -> text(name));
                    input.show().accept(value);
                    inputs.put(name, input);
                    add(input.component());
                });
        setVisible(!inputs.isEmpty());
    }

    /** Empty where there is none. */
    public Map<String, String> values() {
        Map<String, String> values = new TreeMap<>();
        inputs.forEach((name, input) -> values.put(name, input.text().get()));
        return values;
    }

    /** Shows what is stored now, except where the user has typed something else. */
    public void rebase(Map<String, String> now) {
        inputs.forEach((name, input) -> {
            if (!isEdited(name, input)) {
                input.show().accept(now.getOrDefault(name, ""));
            }
        });
        stored = now;
    }

    Map<String, String> stored() {
        return stored;
    }

    boolean isEdited() {
        return inputs.entrySet().stream().anyMatch(entry -> isEdited(entry.getKey(), entry.getValue()));
    }

    /** Leaves out the empty ones that none of these roles compares. */
    void showFor(List<RoleDefinition> held) {
        Set<String> wanted = compared(held).collect(Collectors.toSet());
        inputs.forEach((name, input) -> input.component()
                .setVisible(wanted.contains(name) || stored.containsKey(name) || isEdited(name, input)));
        setVisible(inputs.values().stream().anyMatch(input -> input.component().isVisible()));
    }

    void lock() {
        inputs.values().forEach(input -> ((HasValue<?, ?>) input.component()).setReadOnly(true));
    }

    private boolean isEdited(String name, Input input) {
        return !input.text().get().equals(stored.getOrDefault(name, ""));
    }

    static Stream<String> compared(List<RoleDefinition> roles) {
        return roles.stream()
                .flatMap(role -> role.entities().values().stream())
                .flatMap(rule -> rule.limit().flatMap(RoleDefinition.Limit::attribute).stream());
    }

    /** The records to which a limit's path leads, if the attribute is compared with their keys. */
    static Optional<Resource> target(Registry registry, List<RoleDefinition> roles, String attribute) {
        return registry.resources().stream()
                .flatMap(resource -> roles.stream()
                        .flatMap(role -> role.of(resource).limit().stream())
                        .filter(limit -> limit.attribute().equals(Optional.of(attribute)))
                        .flatMap(limit -> new LimitPaths(registry).find(resource.entity(), limit.path()).stream()))
                .flatMap(path -> path.last() instanceof Relation relation
                        ? registry.resource(relation.target()).stream()
                        : Stream.empty())
                .findFirst();
    }

    private Input text(String name) {
        TextField field = AccountScreenParts.editor(new TextField(Messages.text("accounts.attribute", name)));
        field.setHelperText(Messages.text("accounts.attribute.help"));
        field.addValueChangeListener(change -> tell(change.isFromClient()));
        return new Input(field, () -> field.getValue().strip(), field::setValue);
    }

    /** Its values are the texts, so one that names no record stays as it is stored. */
    private Input picker(String name, Resource target) {
        Map<String, String> labels = new HashMap<>();
        ComboBox<String> field = Markup.styled("editor", new ComboBox<>(Messages.text("accounts.attribute", name)));
        field.setHelperText(Messages.text("accounts.attribute.help"));
        field.setClearButtonVisible(true);
        field.setItemLabelGenerator(text -> labels.computeIfAbsent(
                text,
                unknown -> key(target, text)
                        .flatMap(key -> site.reader().find(site.user(), target, key))
                        .map(Row::label)
                        .orElse(text)));
        field.setItems(page -> Feedback.fetch(page, slice -> {
            ListQuery search =
                    new ListQuery(page.getFilter().orElse(""), List.of(), List.of(), List.of(), ZoneOffset.UTC);
            List<Row> rows = site.reader().list(site.user(), target, search, slice);
            rows.forEach(row -> labels.put(text(target, row.key()), row.label()));
            return rows.stream().map(row -> text(target, row.key())).toList();
        }));
        field.addValueChangeListener(change -> tell(change.isFromClient()));
        return new Input(
                field, () -> field.getOptionalValue().orElse(""), text -> field.setValue(text.isEmpty() ? null : text));
    }

    private void tell(boolean byUser) {
        if (byUser) {
            edited.run();
        }
    }

    private static String text(Resource target, Key key) {
        return key.parts().size() > 1
                ? key.text()
                : target.entity()
                        .key()
                        .parts()
                        .getFirst()
                        .type()
                        .read(key.parts().getFirst())
                        .text();
    }

    static Optional<Key> key(Resource target, String text) {
        EntityModel entity = target.entity();
        return entity.key().parts().size() > 1 ? entity.key().parse(text) : PathMatch.key(entity, text);
    }
}
