package dev.inlay.ui.approval;

import com.vaadin.flow.component.textfield.TextArea;
import dev.inlay.text.Messages;
import dev.inlay.ui.Markup;
import dev.inlay.ui.action.Prompt;
import dev.inlay.write.Problem;
import dev.inlay.write.approval.Approvals;
import java.util.Optional;
import java.util.function.BiConsumer;

/** Asks for the reason of a rejection. */
final class RejectPrompt {

    private RejectPrompt() {}

    /** The caller rejects, and then closes the prompt or shows it the problems. */
    static void ask(String title, BiConsumer<Prompt, String> reject) {
        Prompt prompt = new Prompt(title);
        TextArea reason = Markup.styled("editor", new TextArea(Messages.text("approval.reason")));
        reason.setHelperText(Messages.text("approval.reasonHelp"));
        reason.setRequiredIndicatorVisible(true);
        reason.setManualValidation(true);
        reason.setMinRows(3);
        reason.setWidthFull();
        prompt.append(reason);
        prompt.offer(Messages.text("approval.reject"), "error primary", () -> {
            Optional<Problem> unfit = Approvals.faultOf(reason.getValue());
            reason.setErrorMessage(unfit.map(Problem::message).orElse(""));
            reason.setInvalid(unfit.isPresent());
            unfit.ifPresentOrElse(problem -> reason.focus(), () -> reject.accept(prompt, reason.getValue()));
        });
        prompt.ask();
    }
}
