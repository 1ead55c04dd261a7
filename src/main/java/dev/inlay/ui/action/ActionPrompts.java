package dev.inlay.ui.action;

import dev.inlay.Operation;
import dev.inlay.model.value.Key;
import dev.inlay.model.value.Value;
import dev.inlay.read.Picker;
import dev.inlay.read.Selection;
import dev.inlay.read.SelectionReader;
import dev.inlay.registry.Field;
import dev.inlay.registry.Resource;
import dev.inlay.registry.RowAction;
import dev.inlay.registry.action.NamedAction;
import dev.inlay.text.Messages;
import dev.inlay.ui.RowCount;
import dev.inlay.ui.Site;
import dev.inlay.ui.approval.ApprovalHints;
import dev.inlay.ui.value.Editor;
import dev.inlay.ui.value.Editors;
import dev.inlay.write.Change;
import dev.inlay.write.Seen;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;

/** Asks for the parameters of a declared action and for its confirmation. */
public record ActionPrompts(Site site, Resource resource, RowAction action) {

    void forSelection(Selection selection, Runnable changed) {
        SelectionReader selections = site.reader().selections();
        List<Key> keys = selections.keys(site.user(), resource, selection, action);
        long skipped = selections.count(site.user(), resource, selection) - keys.size();
        if (keys.isEmpty()) {
            Prompt.tell(action.label(), Messages.text("action.appliesToNone"));
            return;
        }
        BulkWrite write = new BulkWrite(site, resource, keys, changed);
        ask(
                appliesTo(keys.size(), skipped),
                (prompt, arguments) -> write.run(
                        prompt,
                        key -> new Change.Act(key, action.name(), Seen.NOTHING, arguments),
                        done -> Messages.text("action.done", action.label(), done)));
    }

    /** The caller runs the action, and then closes the prompt or shows it the problems. */
    public void ask(String subject, BiConsumer<Prompt, Map<String, Value>> run) {
        List<String> sentences = new ArrayList<>(List.of(subject));
        new ApprovalHints(site.access(), resource, Operation.CHANGE)
                .onAction(action)
                .ifPresent(sentences::add);
        ask(site, action, field -> new Picker.OfParameter(resource, action, field), sentences, run);
    }

    /** The dialog of any kind of action, with some sentences above its warning and its fields. */
    static void ask(
            Site site,
            NamedAction action,
            Function<Field, Picker> pickers,
            List<String> sentences,
            BiConsumer<Prompt, Map<String, Value>> run) {
        Prompt prompt = new Prompt(action.label());
        sentences.forEach(prompt::say);
        action.confirmation().ifPresent(prompt::say);
        Map<String, Value> arguments = new HashMap<>();
        for (Field field : action.parameters()) {
            arguments.put(field.name(), Editors.blank(field));
            Editor editor = Editors.alone(
                            site,
                            pickers.apply(field),
                            field,
                            Editors.blank(field),
                            value -> arguments.put(field.name(), value))
                    .labelled(field.label(), "", field.isRequired() && !Editors.isCheckbox(field));
            prompt.edits(field.name(), editor);
            prompt.append(editor.component());
        }
        prompt.offer(action.label(), "primary", () -> run.accept(prompt, Map.copyOf(arguments)))
                .getElement()
                .setAttribute("data-on-enter", true);
        prompt.ask();
    }

    /** Says how many of the selected rows an action applies to, which are some. */
    private String appliesTo(int rows, long skipped) {
        String counted = RowCount.text(resource, rows);
        return skipped > 0
                ? Messages.text("action.appliesToSome", counted, skipped)
                : Messages.text("action.appliesTo", counted);
    }
}
