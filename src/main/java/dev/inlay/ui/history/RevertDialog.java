package dev.inlay.ui.history;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Text;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H3;
import com.vaadin.flow.component.html.Paragraph;
import dev.inlay.model.value.Key;
import dev.inlay.read.deletion.DeletePlan;
import dev.inlay.read.history.RowChange;
import dev.inlay.text.Messages;
import dev.inlay.ui.Feedback;
import dev.inlay.ui.Markup;
import dev.inlay.ui.Site;
import dev.inlay.ui.action.DeletePrompts;
import dev.inlay.ui.approval.ApprovalTexts;
import dev.inlay.ui.value.Display;
import dev.inlay.write.Change;
import dev.inlay.write.Outcome;
import dev.inlay.write.revert.Revert;
import dev.inlay.write.revert.Reverter;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Shows what reverting a save will do and what it will leave, and then does just that. */
final class RevertDialog extends Dialog {

    private static final int FIRST_LINES = 8;

    private final Site site;
    private final Consumer<Outcome.Saved> onDone;

    RevertDialog(Site site, String save, Consumer<Outcome.Saved> onDone) {
        this.site = site;
        this.onDone = onDone;
        addClassName("revert-dialog");
        setHeaderTitle(Messages.text("history.revertTitle"));
        setWidth("640px");
        reverter().plan(save).ifPresentOrElse(this::show, () -> {
            add(new Paragraph(Messages.text("history.notRevertible")));
            getFooter().add(Markup.button(Messages.text("history.close"), this::close));
        });
    }

    private Reverter reverter() {
        return new Reverter(site.reader(), site.writer(), site.access());
    }

    private void show(Revert revert) {
        removeAll();
        getFooter().removeAll();
        Div body = Markup.div("revert-plan");
        List<Key> keys = List.of(revert.effect().key());
        Optional<DeletePlan> deletion = Optional.of(revert)
                .filter(it -> it.change() instanceof Change.Delete)
                .map(it -> site.reader().selections().planDeletion(site.user(), it.resource(), keys));
        boolean possible = revert.obstacles().isEmpty()
                && deletion.filter(DeletePlan::isBlocked).isEmpty();
        if (!possible) {
            Div refusal = Markup.div(
                    "refusal",
                    new H3(Messages.text("history.blocked")),
                    new ExpandableList<>("lines", revert.obstacles(), FIRST_LINES, this::line));
            body.add(Markup.role("alert", refusal));
        }
        RowChangeView changes = new RowChangeView(Display.of(site), RowChangeView.Tense.REVERTING);
        RowChange effect = revert.effect();
        Component name = RowChangeView.name(effect, new Text(Excerpts.label(effect.label())));
        Div change = Markup.div(
                "change", Markup.div("change-head", changes.badge(effect.kind()), name), changes.details(effect));
        body.add(change);
        deletion.ifPresent(plan ->
                new DeletePrompts(site, revert.resource()).findings(plan, keys).forEach(body::add));
        if (!revert.omissions().isEmpty()) {
            Div omissions = new ExpandableList<>(
                    "lines", revert.omissions(), FIRST_LINES, it -> line(it.place(), HistoryTexts.reason(it.reason())));
            body.add(new Div(new H3(Messages.text("history.omitted")), omissions));
        }

        add(body);
        Button cancel =
                Markup.button(possible ? Messages.text("control.cancel") : Messages.text("history.close"), this::close);
        getFooter().add(cancel);
        if (possible) {
            body.add(Markup.span("help", Messages.text("history.revertHelp")));
            String verb = revert.isComplete() ? Messages.text("history.revert") : Messages.text("history.revertPart");
            getFooter().add(Markup.primaryButton(verb, () -> write(revert)));
        }
        cancel.focus();
    }

    private void write(Revert revert) {
        if (!isOpened()) {
            return;
        }
        switch (reverter().write(revert)) {
            case Outcome.Held held -> {
                close();
                ApprovalTexts.announce(held);
            }
            case Outcome.Refused refused -> show(revert.with(refused.problems()));
            case Outcome.Saved saved -> {
                close();
                Feedback.success(
                        saved.wrote()
                                ? Messages.text("history.done", Excerpts.label(saved.label()))
                                : Messages.text("history.alreadyUndone"));
                onDone.accept(saved);
            }
        }
    }

    private Component line(Revert.Obstacle obstacle) {
        Optional<String> current = obstacle.current()
                .map(now -> Display.of(site).show(now.field(), now.after()).text())
                .map(text -> Messages.text("history.isNow", Excerpts.label(text)));
        return line(obstacle.place(), current.orElse(obstacle.message()));
    }

    private static Component line(List<String> place, String text) {
        String name = place.stream().map(Excerpts::label).collect(Collectors.joining(" › "));
        return new Paragraph(Markup.span("place", name.isEmpty() ? "" : name + ": "), new Text(text));
    }
}
