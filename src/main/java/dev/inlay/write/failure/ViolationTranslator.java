package dev.inlay.write.failure;

import dev.inlay.hibernate.WriteListener;
import dev.inlay.model.SingularAttribute;
import dev.inlay.model.UniqueKey;
import dev.inlay.text.Messages;
import dev.inlay.write.Problem;
import dev.inlay.write.check.RowValidator;
import dev.inlay.write.check.VetoChecker;
import dev.inlay.write.history.WriteJournal;
import dev.inlay.write.pipeline.ChangeNode;
import dev.inlay.write.pipeline.ProblemCollector;
import jakarta.validation.ConstraintViolationException;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Stream;
import org.hibernate.NonUniqueObjectException;
import org.hibernate.PropertyValueException;
import org.hibernate.TransientObjectException;

/** Turns what the database or Hibernate's own validation refused into a problem on the row and field at fault. */
public record ViolationTranslator(RowValidator validation, ProblemCollector problems, WriteJournal journal) {

    /**
     * Notes the problem behind a failure of the statement for a node's row.
     *
     * @return false if the failure is no refusal
     */
    public boolean explain(RuntimeException failure, ChangeNode node) {
        return TransientFailures.causes(failure).anyMatch(cause -> explainCause(cause, node));
    }

    private boolean explainCause(Throwable cause, ChangeNode node) {
        switch (cause) {
            case ConstraintViolationException invalid ->
                invalid.getConstraintViolations().forEach(violation -> validation.report(node, violation));
            case PropertyValueException missing ->
                validation.report(node, missing.getPropertyName(), RowValidator.required());
            // Hibernate is the first to notice that a row which it has loaded still refers to a deleted one.
            case TransientObjectException gone when node.tree().anyMatch(ChangeNode::deletes) -> reportReferredTo(node);
            case Throwable veto when WriteListener.isVeto(veto) -> VetoChecker.report(problems, node);
            case NonUniqueObjectException taken -> reportKey(node);
            case SQLException sql
            when DatabaseViolation.of(sql).isPresent() ->
                explain(DatabaseViolation.of(sql).orElseThrow(), node);
            default -> {
                return false;
            }
        }
        return true;
    }

    /** The database's own text is never passed on: it quotes SQL, and values of rows that the user may not view. */
    private void explain(DatabaseViolation violation, ChangeNode node) {

        Object written = journal.underWay()
                .filter(node.source().entity().javaType()::isInstance)
                .orElse(node.entity());
        String field = new ViolatedField(violation, node, written).field();
        switch (violation.cause()) {
            case DUPLICATE ->
                node.source().entity().uniqueKeys().stream()
                        .filter(key -> violation.index().contains(key.name()))
                        .findFirst()
                        .ifPresentOrElse(key -> reportDuplicate(validation, node, key), () -> reportKey(node));
            case REFERRED_TO -> reportReferredTo(node);
            case DANGLING ->
                problems.add(
                        Problem.Kind.CONFLICT,
                        node,
                        validation.context().access().shows(node.source(), field) ? field : "",
                        Messages.text("problem.dangling", node.noun()));
            case MISSING -> validation.report(node, field, RowValidator.required());
            case TOO_LONG -> validation.report(node, field, Messages.text("problem.tooLongToStore"));
            case CHARACTERS -> validation.report(node, field, Messages.text("problem.characters"));
            case UNFIT, RULE ->
                validation.report(
                        node,
                        field,
                        violation
                                .check()
                                .filter(name -> field.isEmpty())
                                .map(name -> Messages.text("problem.checkRefuses", name))
                                .orElseGet(() -> Messages.text("problem.databaseRefuses")));
        }
    }

    /** Blames the attribute of the key that the user is most likely to have meant. */
    public static void reportDuplicate(RowValidator validation, ChangeNode node, UniqueKey key) {
        List<SingularAttribute> own = key.attributes().stream()
                .filter(attribute -> !node.isToParent(attribute))
                .toList();
        List<SingularAttribute> edited =
                own.stream().filter(node.assignments()::containsKey).toList();
        String field = Stream.concat(edited.reversed().stream(), own.stream())
                .map(SingularAttribute::name)
                .findFirst()
                .orElse("");

        validation.report(
                node,
                field,
                own.size() > 1
                        ? Messages.text("problem.duplicateCombination", node.noun())
                        : Messages.text("problem.duplicate", node.noun()));
    }

    private void reportReferredTo(ChangeNode node) {
        problems.conflict(
                node,
                node.deletes()
                        ? Messages.text("problem.referredToDelete", node.noun())
                        : Messages.text("problem.referredToChange", node.noun()));
    }

    private void reportKey(ChangeNode node) {
        var given = node.source().entity().keyAttributes().stream().filter(node.assignments()::containsKey);
        reportDuplicate(validation, node, new UniqueKey("", given.toList(), false, false));
    }
}
