package dev.inlay.ui.approval;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Text;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Article;
import com.vaadin.flow.component.html.Div;
import dev.inlay.read.approval.RequestReader;
import dev.inlay.read.approval.RequestReader.Box;
import dev.inlay.read.approval.RequestView;
import dev.inlay.text.Messages;
import dev.inlay.transfer.file.Excerpt;
import dev.inlay.ui.Links;
import dev.inlay.ui.Markup;
import dev.inlay.ui.Site;
import dev.inlay.ui.history.RowChangeView;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The requests of one box, each with all that it would do, so that an approver can tick many and decide on them together. */
final class RequestList extends Div {

    private static final int PAGE = 50;

    private final Site site;
    private final Box box;
    private final Set<String> newAnswers;
    private final Div summary = Markup.role("alert", Markup.div("summary"));
    private final Div entries = Markup.div("timeline");
    private final Div end = Markup.div("timeline-end");
    private final Div buttons = Markup.div("record-buttons");
    private final Checkbox all = new Checkbox();
    private final Button approve;
    private final Button reject;
    private final Map<Checkbox, RequestView> ticks = new LinkedHashMap<>();

    RequestList(Site site, Box box) {
        this.site = site;
        this.box = box;
        this.newAnswers = box == Box.OWN ? ApprovalCount.markSeen(site) : Set.of();
        BulkDecision decision = new BulkDecision(site, summary, this::restart);
        this.approve = Markup.primaryButton(Messages.text("approval.approve"), () -> decision.approve(ticked()));
        this.reject = Markup.button(Messages.text("approval.rejectWithReason"), () -> decision.reject(ticked()));
        all.addValueChangeListener(change -> {
            if (change.isFromClient()) {
                ticks.keySet().forEach(tick -> tick.setValue(change.getValue()));
                showTicked();
            }
        });
        buttons.add(all, approve, reject);
        setClassName("request-list");
        add(Markup.div("history-scroll", summary, entries, end), buttons);
        append(page(Long.MAX_VALUE));
    }

    private RequestReader.RequestPage page(long before) {
        return site.writer().approvals().reader().page(site.user(), box, Optional.empty(), before, PAGE);
    }

    private void restart() {
        RequestReader.RequestPage first = page(Long.MAX_VALUE);
        entries.removeAll();
        ticks.clear();
        append(first);
        ApprovalCount.refreshAll();
        getElement().executeJs("inlay.focus(this.parentElement, '.summary:not(:empty), .entry, h1')");
    }

    private void append(RequestReader.RequestPage page) {
        page.requests().forEach(request -> entries.add(entry(request)));
        end.removeAll();
        page.next()
                .ifPresent(before -> end.add(Markup.button(Messages.text("approval.older"), () -> {
                    int shown = entries.getComponentCount();
                    append(page(before));
                    getElement()
                            .executeJs(
                                    "inlay.focus(this, $0)",
                                    ".entry:nth-child(%d), .timeline-end".formatted(shown + 1));
                })));
        if (page.next().isEmpty() && entries.getComponentCount() == 0) {
            end.add(
                    box == Box.TO_DECIDE
                            ? Markup.notice(
                                    Messages.text("approval.noneToDecide"), Messages.text("approval.noneToDecideHelp"))
                            : Markup.notice(Messages.text("approval.none"), Messages.text("approval.noneHelp")));
        }
        buttons.setVisible(!ticks.isEmpty());
        showTicked();
    }

    private Article entry(RequestView request) {
        String label = Excerpt.of(request.record().label());
        Div stamp = Markup.div(
                "asked",
                Markup.span("asker", ApprovalTexts.person(request.asked())),
                Markup.span("when", ApprovalTexts.time(request.asked(), site.zone())));
        Component name = RowChangeView.name(request.record(), new Anchor(Links.request(request.key()), label));
        RequestChanges changes = new RequestChanges(site, request, name);
        Article entry = Markup.styled("entry", new Article(stamp, changes));
        if (box == Box.TO_DECIDE) {
            Checkbox tick = new Checkbox();
            tick.setAriaLabel(Messages.text("approval.tick", label));
            tick.addValueChangeListener(change -> {
                if (change.isFromClient()) {
                    showTicked();
                }
            });
            ticks.put(tick, request);
            entry.addComponentAsFirst(tick);
            entry.addClassName("to-decide");
            return entry;
        }
        Div state = Markup.div("state", ApprovalTexts.badge(request));
        if (newAnswers.contains(request.key())) {
            state.addComponentAsFirst(Markup.span("choice blue", Messages.text("approval.new")));
        }
        entry.add(state);
        if (request.isAnswered()) {
            changes.add(Markup.span("note", ApprovalTexts.state(request, site.zone())));
        }
        if (!request.reason().isEmpty()) {
            changes.add(Markup.div("given-reason", new Text(request.reason())));
        }
        return entry;
    }

    private List<RequestView> ticked() {
        return ticks.entrySet().stream()
                .filter(tick -> tick.getKey().getValue())
                .map(Map.Entry::getValue)
                .toList();
    }

    private void showTicked() {
        int ticked = ticked().size();
        all.setValue(ticked > 0 && ticked == ticks.size());
        all.setIndeterminate(ticked > 0 && ticked < ticks.size());
        all.setLabel(
                ticked == 0
                        ? Messages.text("approval.tickAll", ticks.size())
                        : Messages.text("approval.ticked", ticked, ticks.size()));
        approve.setEnabled(ticked > 0);
        reject.setEnabled(ticked > 0);
    }
}
