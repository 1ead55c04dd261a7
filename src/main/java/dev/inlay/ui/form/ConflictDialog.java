package dev.inlay.ui.form;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.ModalityMode;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H3;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.radiobutton.RadioButtonGroup;
import com.vaadin.flow.data.renderer.ComponentRenderer;
import dev.inlay.draft.Conflict;
import dev.inlay.model.value.Value;
import dev.inlay.registry.Field;
import dev.inlay.text.Messages;
import dev.inlay.ui.Markup;
import dev.inlay.ui.Site;
import dev.inlay.ui.value.Display;
import dev.inlay.ui.value.ShownValue;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Shows each contested field as it was, as someone else has made it and as the user wants it. Nothing is chosen in
 * advance, so that nobody's work is overwritten by a hasty Enter; and nothing changes until the user saves.
 */
final class ConflictDialog extends Dialog {

    private enum Side {
        THEIRS,
        MINE
    }

    private final Site site;
    private final Map<Conflict, RadioButtonGroup<Side>> choices = new LinkedHashMap<>();

    ConflictDialog(Site site, List<Conflict> conflicts, Runnable onSettled) {
        this.site = site;
        addClassName("conflict-dialog");
        setHeaderTitle(Messages.text("conflict.title"));
        setCloseOnOutsideClick(false);
        // The form's shortcut for saving must not work behind the dialog.
        setModality(ModalityMode.STRICT);

        Div body = Markup.div("conflicts", new Paragraph(Messages.text("conflict.explanation")));
        String place = "";
        for (Conflict conflict : conflicts) {
            if (!conflict.place().equals(place)) {
                place = conflict.place();
                body.add(new H3(place));
            }
            body.add(versions(conflict));
        }
        add(body);

        if (conflicts.size() > 1) {
            getFooter()
                    .add(Markup.div(
                            "choose-all",
                            chooseAll(Messages.text("conflict.allTheirs"), Side.THEIRS),
                            chooseAll(Messages.text("conflict.allMine"), Side.MINE)));
        }
        Button save = Markup.primaryButton(Messages.text("conflict.save"), () -> settle(onSettled));
        getFooter().add(Markup.button(Messages.text("control.cancel"), this::close), save);
    }

    private Component versions(Conflict conflict) {
        RadioButtonGroup<Side> choice = new RadioButtonGroup<>();
        choice.setAriaLabel((conflict.place().isEmpty() ? "" : conflict.place() + ": ")
                + conflict.field().label());
        choice.setItems(Side.values());
        choice.setRenderer(new ComponentRenderer<>(side -> side == Side.MINE
                ? version(Messages.text("conflict.mine"), conflict, conflict.mine())
                : version(Messages.text("conflict.theirs"), conflict, conflict.theirs())));
        choice.setItemEnabledProvider(side -> side == Side.THEIRS || conflict.mayKeepMine(site.access()));
        choice.setManualValidation(true);
        choice.setErrorMessage(Messages.text("conflict.choose"));
        choice.addValueChangeListener(chosen -> choice.setInvalid(false));
        choices.put(conflict, choice);

        Div before = Markup.div("before", version(Messages.text("conflict.before"), conflict, conflict.before()));
        before.setVisible(conflict.knowsBefore());
        Div versions = Markup.div(
                "contested", Markup.span("contested-name", conflict.field().label()), before, choice);
        List<String> beside = conflict.editedBeside().stream().map(Field::label).toList();
        if (!beside.isEmpty()) {
            versions.add(Markup.span("help", Messages.text("conflict.youChanged", String.join(", ", beside))));
        }
        versions.getElement().setAttribute("data-conflict", conflict.field().name());
        return versions;
    }

    private Component version(String heading, Conflict conflict, Value value) {
        return Markup.styled("version", new Span(Markup.span("field-label", heading), shown(conflict, value)));
    }

    /** Without links, as a click on a version chooses it. */
    private Component shown(Conflict conflict, Value value) {
        Field field = conflict.field();
        return field.type().flatMap(type -> site.widgets().render(type, value)).orElseGet(() -> {
            if (value instanceof Value.Text text && !text.text().isBlank()) {
                return TextDifference.between(conflict.before().text(), text.text())
                        .component();
            }
            ShownValue shown = Display.of(site).exactly(field, value);
            return new ShownValue(shown.text(), shown.style()).component();
        });
    }

    private Button chooseAll(String text, Side side) {
        return Markup.quietButton(
                text,
                () -> choices.values().stream()
                        .filter(choice -> choice.getItemEnabledProvider().test(side))
                        .forEach(choice -> choice.setValue(side)));
    }

    private void settle(Runnable onSettled) {
        if (!isOpened()) {
            // The second half of a double click.
            return;
        }
        choices.values().forEach(choice -> choice.setInvalid(choice.isEmpty()));
        if (choices.values().stream().anyMatch(RadioButtonGroup::isEmpty)) {
            getElement().executeJs("inlay.focus(this, $0)", "[invalid] vaadin-radio-button");
            return;
        }
        choices.forEach((conflict, choice) -> conflict.row().settle(conflict.field(), choice.getValue() == Side.MINE));
        close();
        onSettled.run();
    }
}
