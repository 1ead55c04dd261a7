package dev.inlay.write.failure;

import dev.inlay.hibernate.write.WriteListener;
import dev.inlay.model.Column;
import dev.inlay.model.EntityModel;
import dev.inlay.model.Trigger;
import dev.inlay.model.value.Key;
import dev.inlay.registry.access.Condition;
import dev.inlay.text.Messages;
import dev.inlay.write.check.RowValidator;
import dev.inlay.write.history.StoredValueReader;
import dev.inlay.write.history.WriteJournal;
import dev.inlay.write.pipeline.ChangeNode;
import dev.inlay.write.pipeline.ChangeTrees;
import dev.inlay.write.pipeline.SaveContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hibernate.HibernateException;
import org.hibernate.StaleStateException;

/** Refuses a save of which the database has not stored a part, though it raised no error: a trigger took the row elsewhere, or kept it. */
public final class DivertedWrites {

    private final RowValidator validation;
    private final SaveContext context;
    private final WriteJournal journal;

    public DivertedWrites(RowValidator validation, WriteJournal journal) {
        this.validation = validation;
        this.context = validation.context();
        this.journal = journal;
    }

    /**
     * Notes the problem if a failure comes of a statement that wrote no row. To Hibernate that is somebody else's change,
     * which it cannot be where the row is new or locked.
     */
    boolean explain(Throwable cause, ChangeNode node) {
        Optional<Object> row = journal.underWay().filter(journal::lacksUpdate);
        EntityModel entity =
                row.map(context.model()::entityOf).orElse(node.source().entity());
        String message = String.valueOf(cause.getMessage());
        boolean noKey = WriteListener.isNullKey(cause);
        boolean noRow = cause instanceof StaleStateException;
        if ((cause instanceof HibernateException && message.contains("no natively generated"))
                || (noKey && !diverting(entity, Trigger.Event.INSERT).isEmpty())
                || (noRow && message.contains("[insert "))) {
            report(node, entity, Trigger.Event.INSERT);
            return true;
        }
        if (!noRow || row.isEmpty()) {
            return false;
        }
        Trigger.Event event = message.contains("[delete ") || !context.session().contains(row.get())
                ? Trigger.Event.DELETE
                : Trigger.Event.UPDATE;
        boolean locked = Stream.concat(Stream.of(node.entity()), node.erased().stream())
                .anyMatch(own -> context.model().entityOf(own).equals(entity)
                        && entity.key().ofEntity(own).equals(entity.key().ofEntity(row.get())));
        if (locked || !diverting(entity, event).isEmpty()) {
            report(node, entity, event);
            return true;
        }
        return false;
    }

    /** After the last flush. It takes a statement for each type whose triggers may say that they did what they did not. */
    public void check(ChangeTrees roots, StoredValueReader stored) {
        journal.entries().stream()
                .filter(entry -> entry.before().isEmpty() != entry.after().isEmpty())
                .filter(entry -> !diverting(entry.entity(), event(entry)).isEmpty())
                .collect(Collectors.groupingBy(WriteJournal.Entry::entity, LinkedHashMap::new, Collectors.toList()))
                .forEach((entity, entries) -> checkPresence(roots, entity, entries));
        roots.tree()
                .filter(node -> !node.isElement() && isUndone(node, stored))
                .forEach(node -> report(node, node.source().entity(), Trigger.Event.UPDATE));
        context.problems().refuseIfAny();
    }

    private void checkPresence(ChangeTrees roots, EntityModel entity, List<WriteJournal.Entry> entries) {
        List<Key> keys = entries.stream().map(WriteJournal.Entry::key).toList();
        Map<Key, Long> present = context.queries().keys(entity, Condition.keyIn(keys)).stream()
                .collect(Collectors.groupingBy(key -> key, Collectors.counting()));
        for (WriteJournal.Entry entry : entries) {
            long rows = present.getOrDefault(entry.key(), 0L);
            if (rows > 1 && entry.after().isPresent()) {
                // No index spans the tables that inherit from one.
                new ViolationTranslator(validation, context.problems(), journal).reportTakenKey(node(roots, entry));
            } else if ((rows > 0) != journal.has(entity, entry.key())) {
                report(node(roots, entry), entity, event(entry));
            }
        }
    }

    private static ChangeNode node(ChangeTrees roots, WriteJournal.Entry entry) {
        return roots.tree()
                .filter(node -> !node.isElement()
                        && node.source().entity().overlaps(entry.entity())
                        && node.key().equals(entry.key()))
                .findFirst()
                .orElse(roots.nodes().getFirst());
    }

    /** An edit that is undone is told as an adjustment. An action and a mark have no field to tell it on. */
    private static boolean isUndone(ChangeNode node, StoredValueReader stored) {
        return switch (node.action()) {
            case ACT -> stored.keptAll(node);
            case REMOVE, RESTORE ->
                node.source()
                        .rules()
                        .deletedFlag()
                        .filter(flag -> stored.kept(node, flag))
                        .isPresent();
            default -> false;
        };
    }

    private static Trigger.Event event(WriteJournal.Entry entry) {
        return entry.before().isEmpty() ? Trigger.Event.INSERT : Trigger.Event.DELETE;
    }

    /** A row that is stored under another key than it was sent with is as good as elsewhere. */
    private static List<Trigger> diverting(EntityModel entity, Trigger.Event event) {
        List<Trigger> triggers = entity.automation().on(event);
        return triggers.isEmpty()
                ? triggers
                : triggers.stream()
                        .filter(trigger -> trigger.mayDivert()
                                || (event == Trigger.Event.INSERT
                                        && entity.keyAttributes().stream()
                                                .flatMap(part -> part.columns().stream())
                                                .map(Column::name)
                                                .anyMatch(trigger::assigns)))
                        .toList();
    }

    private void report(ChangeNode node, EntityModel entity, Trigger.Event event) {
        List<Trigger> likely = diverting(entity, event);
        String names = (likely.isEmpty() ? entity.automation().on(event) : likely)
                .stream().map(Trigger::name).collect(Collectors.joining(", "));
        String named = names.isEmpty() ? "" : " (%s)".formatted(names);
        String noun =
                Messages.inSentence(context.access().registry().rules(entity).label());
        context.problems()
                .forbidden(
                        node,
                        switch (event) {
                            case INSERT -> Messages.text("problem.insertDiverted", noun, named);
                            case UPDATE -> Messages.text("problem.updateDiverted", noun, named);
                            case DELETE -> Messages.text("problem.deleteDiverted", noun, named);
                        });
    }
}
