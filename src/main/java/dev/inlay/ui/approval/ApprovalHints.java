package dev.inlay.ui.approval;

import dev.inlay.Operation;
import dev.inlay.draft.RowDraft;
import dev.inlay.registry.RowAction;
import dev.inlay.registry.RowSource;
import dev.inlay.registry.access.Access;
import dev.inlay.registry.approval.ApprovalRule;
import dev.inlay.text.Messages;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** Tells a user beforehand which of their edits to the rows of a place would have to wait. Each text may be empty. */
public record ApprovalHints(Access access, RowSource source, Operation operation) {

    public static ApprovalHints of(Access access, RowDraft row) {
        return new ApprovalHints(access, row.source(), row.isNew() ? Operation.ADD : Operation.CHANGE);
    }

    /** For a field or an inline that a rule names. */
    public String on(String name) {
        return sentence(rule -> rule.guards(name));
    }

    /** For the rules that name no field. */
    public String onAnyChange() {
        return sentence(rule -> rule.names().isEmpty());
    }

    /** For an operation that the user is about to confirm. */
    public Optional<String> onOperation() {
        return beforeConfirming(
                rule -> rule.operations().contains(operation) && rule.names().isEmpty());
    }

    public Optional<String> onAction(RowAction action) {
        return beforeConfirming(rule -> rule.action().equals(Optional.of(action.declaredLabel())));
    }

    private Optional<String> beforeConfirming(Predicate<ApprovalRule> meant) {
        return words(
                meant, by -> Messages.text("approval.thisNeeds", by), by -> Messages.text("approval.thisMayNeed", by));
    }

    private String sentence(Predicate<ApprovalRule> meant) {
        return words(
                        meant.and(rule -> rule.operations().contains(operation)),
                        by -> Messages.text("approval.needed", by),
                        by -> Messages.text("approval.mayBeNeeded", by))
                .orElse("");
    }

    private Optional<String> words(
            Predicate<ApprovalRule> meant, UnaryOperator<String> always, UnaryOperator<String> sometimes) {
        List<ApprovalRule> rules = access.registry().approvals().of(source.entity(), access).stream()
                .filter(meant)
                .toList();
        List<ApprovalRule> certain =
                rules.stream().filter(rule -> !rule.isConditional()).toList();
        if (!certain.isEmpty()) {
            return Optional.of(always.apply(approvers(certain)));
        }
        return rules.isEmpty() ? Optional.empty() : Optional.of(sometimes.apply(approvers(rules)));
    }

    private static String approvers(List<ApprovalRule> rules) {
        return ApprovalTexts.approvers(rules.stream().map(ApprovalRule::role).collect(Collectors.toSet()));
    }
}
