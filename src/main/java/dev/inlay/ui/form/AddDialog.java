package dev.inlay.ui.form;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Div;
import dev.inlay.draft.RowDraft;
import dev.inlay.model.AttributePath;
import dev.inlay.model.value.Value;
import dev.inlay.model.value.ValueType;
import dev.inlay.registry.Field;
import dev.inlay.registry.Resource;
import dev.inlay.registry.RowSource;
import dev.inlay.text.Messages;
import dev.inlay.ui.Feedback;
import dev.inlay.ui.Markup;
import dev.inlay.ui.Site;
import dev.inlay.ui.approval.Amendment;
import dev.inlay.ui.approval.ApprovalTexts;
import dev.inlay.ui.approval.PendingNotices;
import dev.inlay.ui.draft.DraftKeeper;
import dev.inlay.ui.draft.DraftOffers;
import dev.inlay.write.Outcome;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Adds a row for a picker, in a save of its own, while the form behind it keeps all that was typed. */
final class AddDialog extends Dialog {

    private final Site site;
    private final Resource resource;
    private final String typed;
    private final Map<String, Value> presets;
    private final Consumer<Value.Link> onAdded;
    private final Div body = new Div();

    AddDialog(Site site, Resource resource, String typed, Map<String, Value> presets, Consumer<Value.Link> onAdded) {
        this.site = site;
        this.resource = resource;
        this.typed = typed;
        this.presets = presets;
        this.onAdded = onAdded;
        addClassName("add-dialog");
        setCloseOnOutsideClick(false);
        getFooter().add(Markup.button(Messages.text("control.cancel"), this::close));

        List<RowSource> types = resource.creatable();
        if (types.size() == 1) {
            show(types.getFirst());
        } else {
            setHeaderTitle(Messages.text("form.whichKind", Messages.inSentence(resource.label())));
            add(Markup.div(
                    "actions",
                    types.stream()
                            .map(type -> Markup.button(type.label(), () -> show(type)))
                            .toArray(Component[]::new)));
        }
    }

    private void show(RowSource type) {
        RowDraft draft = site.drafts().blankWith(type, typedName(type));
        presets.forEach((name, value) -> writable(type, name).ifPresent(field -> draft.edit(field, value)));
        // Escape would throw the typing away unasked.
        setCloseOnEsc(false);
        removeAll();
        add(
                new DraftOffers(
                        site, edit(draft, Optional.empty()), kept -> edit(kept.draft(), Amendment.resume(site, kept))),
                body);
    }

    private DraftKeeper edit(RowDraft draft, Optional<Amendment> amendment) {
        RecordEditor editor = new RecordEditor(site, resource, draft, amendment);
        Button cancel = Markup.button(Messages.text("control.cancel"), () -> {
            editor.keeper().discard();
            close();
        });
        Button add = SaveButtons.withShortcut(
                Messages.text("form.add", Messages.inSentence(draft.source().label())),
                () -> editor.save(accepted -> {
                    close();
                    switch (accepted) {
                        case Outcome.Held held -> ApprovalTexts.announce(held, Messages.text("approval.notPickable"));
                        case Outcome.Saved saved -> {
                            Feedback.success(Messages.text("form.added", saved.label()));
                            onAdded.accept(new Value.Link(saved.key(), saved.label()));
                        }
                    }
                }));
        add.addThemeName("primary");
        setHeaderTitle(draft.title());
        body.removeAll();
        body.add(new PendingNotices(site, resource, draft, amendment), editor);
        getFooter().removeAll();
        getFooter().add(editor.keeper(), SaveButtons.waitNote(), cancel, add);
        editor.focus(".editor");
        return editor.keeper();
    }

    /** What was searched for in vain is most likely the new row's name. */
    private Map<String, Value> typedName(RowSource source) {
        List<AttributePath> title = site.access().title(source.rules());
        if (title.size() != 1 || typed.isBlank()) {
            return Map.of();
        }
        return writable(source, title.getFirst().toString())
                .filter(field -> field.is(ValueType.Kind.TEXT))
                .map(field -> Map.<String, Value>of(field.name(), new Value.Text(typed.strip())))
                .orElse(Map.of());
    }

    private Optional<Field> writable(RowSource source, String name) {
        return source.form().field(name).filter(field -> site.access().writes(source.rules(), field, true));
    }
}
