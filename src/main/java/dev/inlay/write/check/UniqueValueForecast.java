package dev.inlay.write.check;

import dev.inlay.model.AttributePath;
import dev.inlay.model.EntityModel;
import dev.inlay.model.SingularAttribute;
import dev.inlay.model.UniqueKey;
import dev.inlay.model.value.Key;
import dev.inlay.registry.Inline;
import dev.inlay.registry.access.Condition;
import dev.inlay.registry.access.PathMatch;
import dev.inlay.write.Rehearsal;
import dev.inlay.write.failure.ViolationTranslator;
import dev.inlay.write.pipeline.ChangeNode;
import dev.inlay.write.pipeline.RowId;
import dev.inlay.write.pipeline.SaveContext;
import dev.inlay.write.pipeline.UniqueValuePlanner.Claim;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds, without writing, the rows that a unique index would refuse. The database does the comparing, so that its
 * collation counts: one statement for each key if all values are free, and then in halves.
 */
public record UniqueValueForecast(RowValidator validation, Rehearsal rehearsal) {

    /** The erased rows leave the database, and so give up their keys and values. */
    public void check(Map<UniqueKey, List<Claim>> claims, List<ChangeNode> kept, Set<Object> erased) {
        Set<RowId> gone = new HashSet<>();
        for (Object row : erased) {
            EntityModel entity = validation.context().model().entityOf(row);
            entity.key().ofEntity(row).ifPresent(own -> {
                gone.add(new RowId(entity.root(), own));
                entity.uniqueKeys().forEach(key -> rehearsal.free(new Rehearsal.Freed(key, own)));
            });
        }
        claims.forEach((key, all) -> {
            if (!key.partial()) {
                check(
                        key,
                        all.stream()
                                .filter(claim -> !claim.after().equals(claim.before()))
                                .toList());
            }
        });
        SaveContext.bySource(kept.stream().filter(node -> node.creates() && !node.isElement()))
                .forEach((source, nodes) -> checkAssignedKeys(source.entity(), nodes, gone));
    }

    private void check(UniqueKey key, List<Claim> moves) {
        moves.forEach(claim -> claim.node().namedKey().ifPresent(row -> rehearsal.free(new Rehearsal.Freed(key, row))));
        List<Claim> typed = moves.stream()
                .filter(claim -> claim.after().isPresent() && isTyped(claim.node(), key))
                .toList();
        List<ChangeNode> open = typed.stream()
                .map(Claim::node)
                .filter(node -> key.attributes().stream().noneMatch(part -> isToNewParent(node, part)))
                .toList();
        for (Claim claim : typed) {
            ChangeNode node = claim.node();
            if (key.attributes().stream().noneMatch(part -> isToNewParent(node, part))
                    && !rehearsal.take(new Rehearsal.Taken(key, claim.after().orElseThrow()), isShared(node))) {
                ViolationTranslator.reportDuplicate(validation, node, key);
            }
        }
        open.stream()
                .collect(Collectors.groupingBy(node -> owner(node.source().entity(), key)))
                .forEach((entity, nodes) -> narrow(
                        nodes,
                        key,
                        some -> validation.context().queries().keys(entity, holding(key, some)).stream()
                                .anyMatch(row -> !rehearsal.isFree(new Rehearsal.Freed(key, row)))));
    }

    /** The row that has the key may be out of the user's scope, or marked as deleted. */
    private void checkAssignedKeys(EntityModel entity, List<ChangeNode> created, Set<RowId> gone) {
        Function<ChangeNode, Stream<Key>> keyOf = node ->
                entity
                        .key()
                        .ofEntity(node.entity())
                        .filter(own -> !gone.contains(new RowId(entity.root(), own)))
                        .stream();
        UniqueKey key = new UniqueKey("", entity.keyAttributes(), false, false);
        narrow(
                created.stream().filter(node -> isTyped(node, key)).toList(),
                key,
                some -> validation
                                .context()
                                .queries()
                                .count(
                                        entity,
                                        Condition.keyIn(
                                                some.stream().flatMap(keyOf).toList()))
                        > 0);
    }

    private void narrow(List<ChangeNode> nodes, UniqueKey key, Predicate<List<ChangeNode>> anyIsTaken) {
        if (nodes.isEmpty() || !anyIsTaken.test(nodes)) {
            return;
        }
        if (nodes.size() == 1) {
            ViolationTranslator.reportDuplicate(validation, nodes.getFirst(), key);
        } else {
            narrow(nodes.subList(0, nodes.size() / 2), key, anyIsTaken);
            narrow(nodes.subList(nodes.size() / 2, nodes.size()), key, anyIsTaken);
        }
    }

    /** The highest type that has all attributes of a key. */
    private static EntityModel owner(EntityModel entity, UniqueKey key) {
        return key.attributes().stream()
                .map(part -> entity.declaring(part.name()))
                .reduce((one, other) -> one.isA(other) ? one : other)
                .orElse(entity);
    }

    /** Rows that agree in all parts but the last share a term. */
    private static Condition holding(UniqueKey key, List<ChangeNode> nodes) {
        List<SingularAttribute> parts = key.attributes();
        List<SingularAttribute> leading = parts.subList(0, parts.size() - 1);
        return Condition.anyOf(nodes.stream()
                .collect(Collectors.groupingBy(node -> leading.stream()
                        .map(part -> part.read(part.accessor().get(node.entity())))
                        .toList()))
                .values()
                .stream()
                .map(alike -> Condition.allOf(leading.stream()
                                .map(part -> holding(part, alike.subList(0, 1)))
                                .toList())
                        .and(holding(parts.getLast(), alike)))
                .toList());
    }

    private static Condition holding(SingularAttribute part, List<ChangeNode> nodes) {
        return PathMatch.at(
                AttributePath.of(part),
                nodes.stream()
                        .flatMap(node -> Stream.ofNullable(part.accessor().get(node.entity())))
                        .toList());
    }

    /** A number, or what a callback fills in, may come out otherwise in the save. */
    private static boolean isTyped(ChangeNode node, UniqueKey key) {
        return key.attributes().stream()
                .allMatch(part -> node.edits(part.name())
                        || node.isToParent(part)
                        || !(node.creates() || node.assignments().containsKey(part)));
    }

    private static boolean isToNewParent(ChangeNode node, SingularAttribute part) {
        return node.isToParent(part) && node.parent().orElseThrow().creates();
    }

    /** A new row that is named in several places is stored once, but rehearsed each time. */
    private boolean isShared(ChangeNode node) {
        ChangeNode top = node.upwards().toList().getLast();
        return top.creates()
                && (node.parent().isEmpty()
                        || !top.source().entity().overlaps(rehearsal.resource().entity()));
    }

    /** Whether a row is, or lies below, a new row of a many-to-many that its own resource could store for all who name it. */
    public static boolean mayBeRepeated(SaveContext context, ChangeNode node) {
        return context.rehearsal().isPresent()
                && node.upwards()
                        .filter(ChangeNode::creates)
                        .flatMap(row -> row.inline().filter(Inline::isLinked).stream())
                        .anyMatch(inline -> context.access()
                                .registry()
                                .resource(inline.entity())
                                .isPresent());
    }
}
