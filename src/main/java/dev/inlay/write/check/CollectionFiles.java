package dev.inlay.write.check;

import dev.inlay.declaration.Behaviour;
import dev.inlay.model.CollectionAttribute;
import dev.inlay.model.LargeValues.Reach;
import dev.inlay.registry.Field;
import dev.inlay.registry.Inline;
import dev.inlay.registry.RowRules;
import dev.inlay.registry.RowSource;
import dev.inlay.write.pipeline.ChangeNode;
import dev.inlay.write.pipeline.ChangeTrees;
import dev.inlay.write.pipeline.SaveContext;
import jakarta.validation.Validator;
import jakarta.validation.metadata.PropertyDescriptor;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.hibernate.Hibernate;

/**
 * Measures the files and long texts in the collections that a write may load, which are counted if it does. One that would be
 * loaded only to take rows out of it stays unloaded.
 */
public record CollectionFiles(SaveContext context, Validator validator) {

    public void measure(ChangeTrees roots) {
        roots.tree()
                .forEach(node -> node.children().keySet().stream()
                        .filter(inline -> losesRows(node, inline) && isUnread(node, inline))
                        .forEach(node.unloaded()::add));
        SaveContext.bySource(roots.tree().filter(node -> !node.creates() && !node.isElement()))
                .forEach((source, nodes) -> source.entity().attributes(CollectionAttribute.class).stream()
                        .filter(collection -> collection.target().largeValues().any(Reach.EAGER))
                        .forEach(collection -> context.queries()
                                .prepareCollection(
                                        source.entity(),
                                        collection,
                                        nodes.stream()
                                                .filter(node -> mayLoad(node, collection))
                                                .map(ChangeNode::key)
                                                .toList())));
    }

    private boolean mayLoad(ChangeNode node, CollectionAttribute collection) {
        Optional<Inline> inline = node.source().form().inline(collection.name());
        if (node.deletes()) {
            return node.erases()
                    && (collection.manyToMany()
                            || context.model().cascades(node.source().entity()).contains(collection));
        }
        if (collection.manyToMany()) {
            return collection.mappedBy() == null
                    && (node.links().containsKey(collection)
                            || inline.filter(node::changesRowsOf).isPresent());
        }
        return inline.filter(it -> node.changes() && (isRearranged(node, it) || isAddedUp(node, it)))
                .isPresent();
    }

    private static boolean isRearranged(ChangeNode node, Inline inline) {
        return node.reordered().anyMatch(inline::equals)
                || (losesRows(node, inline) && !node.unloaded().contains(inline));
    }

    private static boolean losesRows(ChangeNode node, Inline inline) {
        return node.children().getOrDefault(inline, List.of()).stream().anyMatch(ChangeNode::deletes);
    }

    /** Whether the inline's collection only mirrors the references of rows with large values, and nothing in this write reads it. */
    private boolean isUnread(ChangeNode node, Inline inline) {
        CollectionAttribute collection = inline.ownership().collection().orElse(null);
        if (collection == null
                || collection.mappedBy() == null
                || collection.manyToMany()
                || collection.indexed()
                || !collection.target().largeValues().any(Reach.EAGER)) {
            return false;
        }
        Collection<Object> rows = collection.of(node.entity());
        return !Hibernate.isInitialized(rows)
                && node.reordered().noneMatch(inline::equals)
                // Only a list takes a new row without being loaded.
                && (rows instanceof List
                        || node.children().getOrDefault(inline, List.of()).stream()
                                .noneMatch(ChangeNode::creates))
                && !isConstrained(node, collection)
                && Stream.concat(Stream.of(inline), node.upwards().map(ChangeNode::source))
                        .noneMatch(this::mayLookAtRows)
                && context.queries().leftOut().isOutOfCodesReach(collection.target());
    }

    private boolean isConstrained(ChangeNode node, CollectionAttribute collection) {
        PropertyDescriptor property = validator
                .getConstraintsForClass(node.source().entity().javaType())
                .getConstraintsForProperty(collection.name());
        return property != null && property.hasConstraints();
    }

    /** Conditions are tested on the entities, and an evaluation adds up their rows. */
    private boolean mayLookAtRows(RowSource source) {
        return !source.form().conditions().isEmpty()
                || !source.rules().all(Behaviour.NeedsApproval.class).isEmpty()
                || (!context.stores()
                        && source.form().fields().stream()
                                .anyMatch(field -> field.source() instanceof Field.Aggregate));
    }

    /** Nobody can tell what a function will read. One that derives a value, or that runs for changed rows, may read the rows. */
    private boolean isAddedUp(ChangeNode node, Inline inline) {
        RowRules rules = node.source().rules();
        boolean foreseen = !context.stores()
                && node.source().form().fields().stream()
                        .anyMatch(field -> field.source() instanceof Field.Aggregate sum
                                && sum.over().first().name().equals(inline.name()));
        return rules.derives()
                || ((node.role() != ChangeNode.Role.NAMED || node.changesRowsOf(inline))
                        && (foreseen
                                || rules.derivesOrValidates()
                                || !rules.all(Behaviour.Hook.class).isEmpty()));
    }
}
