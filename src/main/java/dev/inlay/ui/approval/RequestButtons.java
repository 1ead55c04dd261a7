package dev.inlay.ui.approval;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Paragraph;
import dev.inlay.read.approval.RequestView;
import dev.inlay.text.Messages;
import dev.inlay.transfer.file.Excerpt;
import dev.inlay.ui.Feedback;
import dev.inlay.ui.Links;
import dev.inlay.ui.Markup;
import dev.inlay.ui.Site;
import dev.inlay.ui.action.Prompt;
import dev.inlay.write.Problem;
import dev.inlay.write.approval.Approvals;
import dev.inlay.write.approval.Decision;
import java.util.List;

/** What an approver or the asker can do with one request, and where each button leads. */
final class RequestButtons extends Div {

    private final Site site;
    private final RequestView request;
    private final Div summary;
    private final Approvals approvals;

    /** @param summary shows why a decision was refused */
    RequestButtons(Site site, RequestView request, Div summary) {
        this.site = site;
        this.request = request;
        this.summary = summary;
        this.approvals = site.writer().approvals();
        // The script keeps the second half of a double click on these from deciding the next request.
        setClassName("record-buttons");
        if (request.mayBeDecided()) {
            add(
                    Markup.primaryButton(Messages.text("approval.approve"), () -> approve(false)),
                    Markup.button(Messages.text("approval.rejectWithReason"), this::reject),
                    Markup.div("others", Markup.quietButton(Messages.text("approval.skip"), this::goOn)));
        }
        if (Amendment.isPossible(request)) {
            add(Markup.linkButton(
                    Links.amend(request.resource(), request.recordKey(), request.key()),
                    request.isPending() ? Messages.text("approval.amend") : Messages.text("approval.takeUp")));
        }
        if (request.isPending() && request.standing() == RequestView.Standing.ASKER) {
            add(Markup.dangerButton(Messages.text("approval.withdraw"), this::withdraw));
        }
        setVisible(getComponentCount() > 0);
    }

    private void approve(boolean despiteActions) {
        switch (approvals.approve(site.user(), request.key(), despiteActions)) {
            case Decision.Made made -> {
                Feedback.success(Messages.text("approval.nowApproved", label()));
                goOn();
            }
            case Decision.Renewed(String key) -> Links.go(Links.request(key) + "?" + RequestScreen.RENEWED);
            case Decision.Refused refused
            when refused.isOnlyForActions() && !despiteActions -> askAfterActions(refused);
            case Decision.Refused refused -> explain(Messages.text("approval.notApproved"), refused);
        }
    }

    private void askAfterActions(Decision.Refused refused) {
        Prompt prompt = new Prompt(Messages.text("conflict.actionRan"));
        refused.problems().reversed().forEach(action -> prompt.say(action.message()));
        prompt.say(Messages.text("approval.actionRan"));
        prompt.offer(Messages.text("approval.approveAnyway"), "primary", () -> {
            prompt.close();
            approve(true);
        });
        prompt.ask();
    }

    private void reject() {
        RejectPrompt.ask(Messages.text("approval.rejectOne", label()), (prompt, reason) -> {
            if (!(approvals.reject(site.user(), request.key(), reason) instanceof Decision.Refused refused)) {
                prompt.close();
                Feedback.success(Messages.text("approval.nowRejected", label()));
                goOn();
            } else if (isPassing(refused)) {
                prompt.show(refused.problems());
            } else {
                prompt.close();
                explain(Messages.text("approval.notRejected"), refused);
            }
        });
    }

    private void withdraw() {
        Prompt prompt = new Prompt(Messages.text("approval.withdrawOne", label()));
        prompt.say(Messages.text("approval.withdrawHelp"));
        prompt.offer(Messages.text("approval.withdraw"), "error primary", () -> {
            prompt.close();
            if (approvals.withdraw(site.user(), request.key()) instanceof Decision.Refused refused) {
                explain(Messages.text("approval.notWithdrawn"), refused);
            } else {
                Feedback.success(Messages.text("approval.nowWithdrawn"));
                UI.getCurrentOrThrow().refreshCurrentRoute(false);
            }
        });
        prompt.ask();
    }

    private void explain(String heading, Decision.Refused refused) {
        boolean unknown = refused.problems().stream().anyMatch(Problem::mayBeStored);
        boolean passing = isPassing(refused);
        List<String> reasons = new RefusalWords(approvals, site.user(), request).of(refused);
        if (!passing && !stillWaits()) {
            // The screen then says who was first, and what they decided.
            Feedback.refusal(String.join(" ", reasons));
            UI.getCurrentOrThrow().refreshCurrentRoute(false);
            return;
        }
        summary.removeAll();
        summary.add(Markup.span("summary-heading", unknown ? Messages.text("form.mayBeSaved") : heading));
        reasons.forEach(reason -> summary.add(new Paragraph(reason)));
        if (!passing) {
            MovedValues.of(site).in(request).forEach(today -> summary.add(new Paragraph(today)));
        }
        if (!passing && request.mayBeDecided()) {
            summary.add(new Paragraph(Messages.text("approval.stillWaits")));
        }
        summary.getElement().executeJs("inlay.focus(this.parentElement, '.summary')");
    }

    static boolean isPassing(Decision.Refused refused) {
        return refused.problems().stream().anyMatch(problem -> problem.kind() == Problem.Kind.UNAVAILABLE);
    }

    private boolean stillWaits() {
        return approvals
                .reader()
                .find(site.user(), request.key())
                .filter(RequestView::isPending)
                .isPresent();
    }

    private void goOn() {
        Links.go(approvals
                .reader()
                .nextToDecide(site.user(), request.key())
                .map(Links::request)
                .orElse(Links.APPROVALS));
    }

    private String label() {
        return Excerpt.of(request.record().label());
    }
}
