package dev.inlay.ui.approval;

import com.vaadin.flow.component.Text;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Paragraph;
import dev.inlay.User;
import dev.inlay.read.approval.RequestView;
import dev.inlay.read.limit.DatabaseUnavailableException;
import dev.inlay.text.Messages;
import dev.inlay.transfer.file.Excerpt;
import dev.inlay.ui.Feedback;
import dev.inlay.ui.JobWatcher;
import dev.inlay.ui.Links;
import dev.inlay.ui.Markup;
import dev.inlay.ui.Site;
import dev.inlay.ui.action.Prompt;
import dev.inlay.write.Problem;
import dev.inlay.write.Progress;
import dev.inlay.write.approval.Decision;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;

/**
 * Decides on many requests, each by itself, so that one which is refused keeps no other waiting.
 *
 * @param summary lists those that were refused
 * @param decided told when the work has ended
 */
record BulkDecision(Site site, Div summary, Runnable decided) {

    /** @param left the words for each that was tried in vain */
    private record Result(int made, List<Left> left, Ending ending) {}

    private enum Ending {
        FINISHED,
        CANCELLED,
        DATABASE_LOST
    }

    private record Left(String key, String label, String reason) {}

    void approve(List<RequestView> requests) {
        Prompt prompt = new Prompt(Messages.text("approval.approveMany", requests.size()));
        prompt.say(Messages.text("approval.approveManyHelp"));
        prompt.offer(
                Messages.text("approval.approve"),
                "primary",
                () -> run(
                        prompt,
                        requests,
                        (user, key) -> site.writer().approvals().approve(user, key, false),
                        made -> Messages.text("approval.manyApproved", made, requests.size())));
        prompt.ask();
    }

    void reject(List<RequestView> requests) {
        RejectPrompt.ask(
                Messages.text("approval.rejectMany", requests.size()),
                (prompt, reason) -> run(
                        prompt,
                        requests,
                        (user, key) -> site.writer().approvals().reject(user, key, reason),
                        made -> Messages.text("approval.manyRejected", made, requests.size())));
    }

    private void run(
            Prompt prompt,
            List<RequestView> requests,
            BiFunction<User, String, Decision> decide,
            IntFunction<String> words) {
        User user = site.user();
        MovedValues moved = MovedValues.of(site);
        prompt.close();
        JobWatcher.run(
                site,
                prompt.getHeaderTitle(),
                requests.size(),
                // The oldest first, as a later request may build on an earlier one.
                progress -> decideEach(user, requests.reversed(), decide, moved, progress),
                result -> {
                    tell(result, words.apply(result.made()));
                    if (result.ending() == Ending.DATABASE_LOST && result.made() == 0) {
                        // With the reason that was typed, for another try.
                        prompt.ask();
                        prompt.show(List.of(Problem.general(
                                Problem.Kind.UNAVAILABLE,
                                result.left().getLast().reason())));
                    }
                    decided.run();
                });
    }

    private void tell(Result result, String made) {
        String told = result.ending() == Ending.CANCELLED ? made + " " + Messages.text("approval.manyCancelled") : made;
        summary.removeAll();
        if (result.left().isEmpty()) {
            Feedback.success(told);
            return;
        }
        summary.add(Markup.span("summary-heading", told));
        result.left()
                .forEach(left -> summary.add(new Paragraph(
                        new Anchor(Links.request(left.key()), left.label()), new Text(": " + left.reason()))));
    }

    /** It stops when it is cancelled, and when the database is lost. What is decided by then stands. */
    private Result decideEach(
            User user,
            List<RequestView> requests,
            BiFunction<User, String, Decision> decide,
            MovedValues moved,
            Progress progress) {
        int made = 0;
        List<Left> left = new ArrayList<>();
        for (int i = 0; i < requests.size(); i++) {
            if (!progress.reached(i)) {
                return new Result(made, left, Ending.CANCELLED);
            }
            RequestView request = requests.get(i);
            String label = Excerpt.of(request.record().label());
            try {
                switch (decide.apply(user, request.key())) {
                    case Decision.Made done -> made++;
                    case Decision.Renewed(String key) ->
                        left.add(new Left(key, label, Messages.text("approval.renewed")));
                    case Decision.Refused refused -> {
                        List<String> reasons =
                                new ArrayList<>(new RefusalWords(site.writer().approvals(), user, request).of(refused));
                        if (!RequestButtons.isPassing(refused)) {
                            reasons.addAll(moved.in(request));
                        }
                        left.add(new Left(request.key(), label, String.join(" ", reasons)));
                        if (RequestButtons.isPassing(refused)) {
                            return new Result(made, left, Ending.DATABASE_LOST);
                        }
                    }
                }
            } catch (RuntimeException e) {
                left.add(new Left(request.key(), label, Feedback.explain(e)));
                if (DatabaseUnavailableException.reason(e).isPresent()) {
                    return new Result(made, left, Ending.DATABASE_LOST);
                }
            }
        }
        return new Result(made, left, Ending.FINISHED);
    }
}
