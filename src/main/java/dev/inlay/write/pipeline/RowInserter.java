package dev.inlay.write.pipeline;

import dev.inlay.hibernate.HibernateRelease;
import dev.inlay.hibernate.write.BatchedInserts;
import dev.inlay.registry.Inline;
import dev.inlay.write.failure.DatabaseViolation;
import dev.inlay.write.history.WriteJournal;
import java.util.List;
import org.springframework.util.LinkedMultiValueMap;
import org.springframework.util.MultiValueMap;

/** Stores the new rows of a write, each after those that it refers to. */
record RowInserter(SaveContext context, WriteJournal journal) {

    /** Fewer new rows than this gain little from batches. */
    private static final int MANY = 20;

    void persist(ChangeTrees roots) {
        if (HibernateRelease.isTested(context.session().getSessionFactory())
                && roots.tree().filter(RowInserter::isNewEntity).count() >= MANY) {
            byLevel(
                    roots.nodes(),
                    new BatchedInserts(
                            context.session(),
                            journal,
                            failure -> DatabaseViolation.of(failure).isPresent()));
        } else {
            roots.nodes().forEach(this::oneByOne);
        }
    }

    private void oneByOne(ChangeNode node) {
        children(List.of(node), true).forEach(this::oneByOne);
        if (isNewEntity(node)) {
            journal.aboutToWrite(node.entity());
            context.session().persist(underParent(node));
        }
        children(List.of(node), false).forEach(this::oneByOne);
    }

    /** All parents go before all their children, so that rows of one type come together. */
    private void byLevel(List<ChangeNode> level, BatchedInserts inserts) {
        if (level.isEmpty()) {
            return;
        }
        byLevel(children(level, true), inserts);
        level.stream().filter(RowInserter::isNewEntity).forEach(node -> inserts.add(underParent(node)));
        inserts.send();
        byLevel(children(level, false), inserts);
    }

    /** Those that their parents refer to, or the others, with the rows of each inline together. */
    private static List<ChangeNode> children(List<ChangeNode> parents, boolean heldByParent) {
        MultiValueMap<Inline, ChangeNode> children = new LinkedMultiValueMap<>();
        parents.forEach(parent -> parent.children().forEach((inline, rows) -> {
            if (RowRemover.isHeldByParent(inline) == heldByParent) {
                children.addAll(inline, rows);
            }
        }));
        return children.values().stream().flatMap(List::stream).toList();
    }

    private static boolean isNewEntity(ChangeNode node) {
        return node.creates() && !node.isElement();
    }

    /** Sets the parent once more, for a child whose key takes in that of a parent which has only just got one. */
    private static Object underParent(ChangeNode node) {
        node.inline()
                .flatMap(inline -> inline.ownership().toParent())
                .ifPresent(reference -> reference
                        .accessor()
                        .set(node.entity(), node.parent().orElseThrow().entity()));
        return node.entity();
    }
}
