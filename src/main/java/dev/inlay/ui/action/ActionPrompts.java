package dev.inlay.ui.action;

import dev.inlay.model.value.Key;
import dev.inlay.model.value.Value;
import dev.inlay.read.Picker;
import dev.inlay.read.Selection;
import dev.inlay.read.SelectionReader;
import dev.inlay.registry.Field;
import dev.inlay.registry.Resource;
import dev.inlay.registry.RowAction;
import dev.inlay.text.Messages;
import dev.inlay.ui.RowCount;
import dev.inlay.ui.Site;
import dev.inlay.ui.value.Editor;
import dev.inlay.ui.value.Editors;
import dev.inlay.write.Change;
import dev.inlay.write.Seen;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/** Asks for the parameters of a declared action and for its confirmation. */
public record ActionPrompts(Site site, Resource resource, RowAction action) {

    /** Whether the action needs a dialog even for a single record. */
    public boolean asks() {
        return !action.parameters().isEmpty() || action.confirmation().isPresent();
    }

    void forSelection(Selection selection, Runnable changed) {
        SelectionReader selections = site.reader().selections();
        List<Key> keys = selections.keys(site.user(), resource, selection, action);
        long skipped = selections.count(site.user(), resource, selection) - keys.size();
        if (keys.isEmpty()) {
            Prompt prompt = new Prompt(action.label());
            prompt.say(Messages.text("action.appliesToNone"));
            prompt.ask();
            return;
        }
        String rows = RowCount.text(resource, keys.size());
        BulkWrite write = new BulkWrite(site, resource, keys, changed);
        ask(
                skipped > 0
                        ? Messages.text("action.appliesToSome", rows, skipped)
                        : Messages.text("action.appliesTo", rows),
                (prompt, arguments) -> write.run(
                        prompt,
                        key -> new Change.Act(key, action.name(), Seen.NOTHING, arguments),
                        done -> Messages.text("action.done", action.label(), done)));
    }

    /** The caller runs the action, and then closes the prompt or shows it the problems. */
    public void ask(String subject, BiConsumer<Prompt, Map<String, Value>> run) {
        Prompt prompt = new Prompt(action.label());
        prompt.say(subject);
        action.confirmation().ifPresent(prompt::say);
        Map<String, Value> arguments = new HashMap<>();
        for (Field field : action.parameters()) {
            arguments.put(field.name(), Editors.blank(field));
            Editor editor = Editors.alone(
                            site,
                            new Picker.OfParameter(resource, action, field),
                            field,
                            Editors.blank(field),
                            value -> arguments.put(field.name(), value))
                    .labelled(field.label(), "", field.isRequired() && !Editors.isCheckbox(field));
            prompt.edits(field.name(), editor);
            prompt.append(editor.component());
        }
        prompt.offer(action.label(), "primary", () -> run.accept(prompt, Map.copyOf(arguments)));
        prompt.ask();
    }
}
