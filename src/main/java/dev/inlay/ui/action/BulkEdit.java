package dev.inlay.ui.action;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Paragraph;
import dev.inlay.Operation;
import dev.inlay.model.value.Key;
import dev.inlay.model.value.Value;
import dev.inlay.read.Picker;
import dev.inlay.registry.Field;
import dev.inlay.registry.Resource;
import dev.inlay.registry.access.Access;
import dev.inlay.registry.access.Restriction;
import dev.inlay.registry.access.RowRights;
import dev.inlay.text.Messages;
import dev.inlay.ui.Markup;
import dev.inlay.ui.RowCount;
import dev.inlay.ui.Site;
import dev.inlay.ui.approval.ApprovalHints;
import dev.inlay.ui.value.Editor;
import dev.inlay.ui.value.Editors;
import dev.inlay.write.Change;
import dev.inlay.write.Seen;
import dev.inlay.write.SeenRows;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Sets the fields that the user chooses to the same values in many rows. All other fields stay as they are. */
final class BulkEdit {

    /** One chosen field. A many-to-many gains and loses links, and keeps those that are not named. */
    private static final class Entry {
        private Value value;
        private Value unlinked = Value.empty();

        Entry(Field field) {
            value = Editors.blank(field);
        }
    }

    private final Site site;
    private final Resource resource;
    private final RestrictedSelection selected;
    private final Prompt prompt;
    private final Div leftOut = Markup.div("left-out");
    private final Div chosen = Markup.div("chosen-fields");
    private final ComboBox<Field> choose = new ComboBox<>();
    private final Map<Field, Entry> entries = new LinkedHashMap<>();
    private final Button apply;

    BulkEdit(Site site, RestrictedSelection selected, SeenRows rows, Runnable reread, Runnable changed) {
        List<Key> keys = selected.keys();
        this.site = site;
        this.resource = selected.resource();
        this.selected = selected;
        this.prompt = new Prompt(Messages.text("action.editRows", RowCount.text(resource, keys.size())));
        Map<Key, Seen> seen = new HashMap<>(rows.toEdit(keys));
        Consumer<List<Key>> conflicting = told -> {
            reread.run();
            seen.putAll(rows.asStored().toEdit(told));
        };
        this.apply = prompt.offer(Messages.text("action.apply"), "primary", () -> {
            Map<String, Change.Edit> edits = edits();
            new BulkWrite(site, resource, selected.open(this::againstChosen), changed, conflicting)
                    .run(
                            prompt,
                            key -> new Change.Update(key, edits, Map.of(), seen.getOrDefault(key, Seen.NOTHING)),
                            done -> Messages.text("action.saved", done));
        });
        choose.addClassName("editor");
        choose.setLabel(Messages.text("action.chooseField"));
        choose.setHelperText(Messages.text("action.chooseFieldHelp"));
        choose.setItemLabelGenerator(Field::label);
        choose.addValueChangeListener(
                event -> Optional.ofNullable(event.getValue()).ifPresent(this::add));
        prompt.append(chosen);
        prompt.append(choose);
        prompt.append(leftOut);
        offerTheRest();
    }

    /** The fields for which one value can suit many rows. */
    static List<Field> fields(Access access, Resource resource) {
        return resource.form().fields().stream()
                .filter(field -> access.writes(resource.rules(), field, false)
                        && field.isComparable()
                        && !field.rule().isSecret())
                .filter(field -> resource.entity().uniqueKeys().stream()
                        .noneMatch(key -> key.attributes()
                                .equals(field.attribute().stream().toList())))
                .toList();
    }

    void ask() {
        if (offered().findAny().isEmpty()) {
            selected.refuse(prompt.getHeaderTitle(), rights -> against(rights, fields(site.access(), resource)));
        } else {
            prompt.ask();
        }
    }

    /** The fields that are open in at least one of the rows. */
    private Stream<Field> offered() {
        return fields(site.access(), resource).stream()
                .filter(field ->
                        !selected.open(rights -> rights.against(field.name())).isEmpty());
    }

    private Optional<Restriction> againstChosen(RowRights rights) {
        return against(rights, entries.keySet());
    }

    private static Optional<Restriction> against(RowRights rights, Collection<Field> fields) {
        return fields.stream()
                .flatMap(field -> rights.against(field.name()).stream())
                .findFirst();
    }

    private void add(Field field) {
        Entry entry = new Entry(field);
        entries.put(field, entry);
        boolean links = field.links().isPresent();
        Editor editor = editor(
                field,
                links ? Messages.text("action.link", field.label()) : field.label(),
                value -> entry.value = value);
        prompt.edits(field.name(), editor);
        Div editors = Markup.div("editors", editor.component());
        if (links) {
            editors.add(editor(field, Messages.text("action.unlink", field.label()), value -> entry.unlinked = value)
                    .component());
        }
        Div line = Markup.div("chosen-field", editors);
        line.add(Markup.iconButton("unlink", Messages.text("action.keepField", field.label()), () -> {
            entries.remove(field);
            prompt.noLongerEdits(field.name());
            chosen.remove(line);
            offerTheRest();
            choose.focus();
        }));
        chosen.add(line);
        offerTheRest();
        editor.focus();
    }

    private Editor editor(Field field, String label, Consumer<Value> onEdit) {
        boolean clears = !field.isRequired() && field.links().isEmpty();
        String approval = new ApprovalHints(site.access(), resource, Operation.CHANGE).on(field.name());
        return Editors.alone(site, new Picker.OfField(resource, field), field, Editors.blank(field), onEdit)
                .labelled(label, ((clears ? Messages.text("action.emptyClears") : "") + " " + approval).strip(), false);
    }

    private void offerTheRest() {
        List<Field> rest =
                offered().filter(field -> !entries.containsKey(field)).toList();
        choose.setItems(rest);
        choose.setVisible(!rest.isEmpty());
        leftOut.removeAll();
        selected.leftOut(this::againstChosen).forEach(sentence -> leftOut.add(new Paragraph(sentence)));
        leftOut.setVisible(leftOut.getComponentCount() > 0);
        apply.setEnabled(
                !entries.isEmpty() && !selected.open(this::againstChosen).isEmpty());
    }

    /** The write path links and unlinks the difference between what was seen and what is wanted. */
    private Map<String, Change.Edit> edits() {
        Map<String, Change.Edit> edits = new LinkedHashMap<>();
        entries.forEach((field, entry) -> edits.put(
                field.name(),
                field.links().isPresent()
                        ? new Change.Edit(Optional.of(many(entry.unlinked)), many(entry.value))
                        : new Change.Edit(Optional.empty(), entry.value)));
        return edits;
    }

    private static Value many(Value links) {
        return links instanceof Value.Many ? links : new Value.Many(List.of());
    }
}
