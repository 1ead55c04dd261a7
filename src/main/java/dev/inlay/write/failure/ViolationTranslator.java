package dev.inlay.write.failure;

import dev.inlay.hibernate.write.WriteListener;
import dev.inlay.model.EntityModel;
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
import java.util.Optional;
import java.util.stream.Stream;
import org.hibernate.NonUniqueObjectException;
import org.hibernate.PropertyValueException;
import org.hibernate.TransientObjectException;

/** Turns what the database or Hibernate's own validation refused into a problem on the row and field at fault. */
public record ViolationTranslator(RowValidator validation, ProblemCollector problems, WriteJournal journal) {

    /** The key under another name than the table's index has: that of a partition, or as H2 calls it. */
    private static final String PRIMARY_KEY = ".*_pkey|.*violation: \"[^\"]*primary[ _]key.*";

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
            case NonUniqueObjectException taken -> reportTakenKey(node);
            case SQLException sql
            when DatabaseViolation.of(sql).isPresent() ->
                explain(DatabaseViolation.of(sql).orElseThrow(), node);
            default -> {
                return new DivertedWrites(validation, journal).explain(cause, node);
            }
        }
        return true;
    }

    /**
     * The database's own text is never passed on: it quotes SQL, and values of rows that the user may not view. A trigger's
     * message is the application's, like that of a hook.
     */
    private void explain(DatabaseViolation violation, ChangeNode node) {
        Object written = journal.underWay()
                .filter(node.source().entity().javaType()::isInstance)
                .orElse(node.entity());
        String field = new ViolatedField(violation, node, written).field();
        Optional<UniqueKey> index = node.source().entity().uniqueKeys().stream()
                .filter(key -> violation.index().contains(key.name()))
                .findFirst();
        if (violation.raised().isPresent()) {
            validation.report(
                    node,
                    validation.context().access().shows(node.source(), field) ? field : "",
                    RowValidator.sentence(violation.raised().get()));
            return;
        }
        if (violation.inTrigger()
                && field.isEmpty()
                && index.isEmpty()
                && violation.check().isEmpty()) {
            problems.invalid(node, "", Messages.text("problem.refusedInTrigger"));
            return;
        }
        switch (violation.cause()) {
            case DUPLICATE -> {
                if (index.isPresent()) {
                    reportTaken(node, index.get().attributes(), () -> reportDuplicate(validation, node, index.get()));
                } else if (violation.headline().matches(PRIMARY_KEY)) {
                    reportTakenKey(node);
                } else {
                    reportKey(node);
                }
            }
            case USED_UP -> problems.conflict(node, Messages.text("problem.counterUsedUp", node.noun()));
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

    void reportTakenKey(ChangeNode node) {
        reportTaken(node, node.source().entity().keyAttributes(), () -> reportKey(node));
    }

    /** A number that nobody typed is the fault of the counter that gave it. */
    private void reportTaken(ChangeNode node, List<SingularAttribute> parts, Runnable otherwise) {
        EntityModel entity = node.source().entity();
        List<SingularAttribute> untyped = parts.stream()
                .filter(part -> node.creates()
                        && node.assignments()
                                .getOrDefault(part, Optional.empty())
                                .isEmpty())
                .toList();
        Optional<String> sequence = untyped.stream()
                .flatMap(part -> part.columns().stream())
                .flatMap(column ->
                        Stream.ofNullable(entity.automation().sequences().get(column.name())))
                .findFirst();
        if (sequence.isPresent()) {
            problems.conflict(node, Messages.text("problem.sequenceBehind", node.noun(), sequence.get()));
        } else if (untyped.equals(entity.keyAttributes()) && entity.hasCountedKey()) {
            problems.conflict(node, Messages.text("problem.counterBehind", node.noun()));
        } else {
            otherwise.run();
        }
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
