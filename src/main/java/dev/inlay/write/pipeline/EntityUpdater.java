package dev.inlay.write.pipeline;

import dev.inlay.RefusedException;
import dev.inlay.model.Accessor;
import dev.inlay.model.Element;
import dev.inlay.model.ElementCollection;
import dev.inlay.model.ReferenceAttribute;
import dev.inlay.model.SingularAttribute;
import dev.inlay.model.ValueAttribute;
import dev.inlay.model.value.Key;
import dev.inlay.model.value.ValueType;
import dev.inlay.registry.Ownership;
import dev.inlay.text.Messages;
import dev.inlay.write.check.RowValidator;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.core.NestedExceptionUtils;

/** Makes the checked edits in the entities themselves, so that setters, callbacks and versions work as they always do. */
record EntityUpdater(SaveContext context, RowValidator validation, RelationSides sides) {

    static void update(SaveContext context, RowValidator validation, List<ChangeNode> nodes) {
        EntityUpdater updater = new EntityUpdater(context, validation, new RelationSides());
        nodes.forEach(updater::apply);
        updater.sides.finishMoves();
        nodes.forEach(updater::arrange);
    }

    /** Sets a row's fields and hangs it on its parent. */
    private void apply(ChangeNode node) {
        together(node.assignments().keySet()).forEach(attributes -> set(node, attributes));
        node.links().forEach((collection, edit) -> {
            RelationSides.unlink(collection, node.entity(), edit.removed());
            edit.added().forEach(target -> sides.link(collection, node.entity(), target));
        });
        if (node.action() == ChangeNode.Action.RESTORE) {
            ValueAttribute flag = node.source().rules().deletedFlag().orElseThrow();
            flag.accessor().set(node.entity(), flag.type().kind() == ValueType.Kind.BOOLEAN ? false : null);
        }
        if (node.creates()) {
            attach(node);
        }
    }

    /** Finishes a row's inlines, once all of their rows are applied. */
    private void arrange(ChangeNode parent) {
        parent.children().forEach((inline, nodes) -> {
            nodes.stream()
                    .filter(node -> node.action() == ChangeNode.Action.LINK)
                    .forEach(this::attach);
            List<Object> order = parent.orders().getOrDefault(inline, List.of());
            if (inline.ownership() instanceof Ownership.Elements elements) {
                writeBack(parent, elements.attribute(), nodes, order);
            } else if (!order.isEmpty()) {
                RelationSides.reorder(
                        inline.ownership().collection().orElseThrow().of(parent.entity()), order);
            }
        });
    }

    /** The parts of an embedded value share a list, and any other attribute has one of its own. */
    private static Collection<List<SingularAttribute>> together(Set<SingularAttribute> attributes) {
        List<List<SingularAttribute>> each = new ArrayList<>();
        for (SingularAttribute attribute : attributes) {
            if (attribute.accessor() instanceof Accessor.Embedded) {
                return attributes.stream()
                        .collect(Collectors.groupingBy(
                                it -> it.accessor().outermost(), LinkedHashMap::new, Collectors.toList()))
                        .values();
            }
            each.add(List.of(attribute));
        }
        return each;
    }

    private void attach(ChangeNode node) {
        node.inline()
                .ifPresent(inline -> sides.attach(
                        inline.ownership(), node.parent().orElseThrow().entity(), node.entity()));
    }

    /** Sets one attribute, or the parts of one embedded value. A setter or a constructor may refuse them. */
    private void set(ChangeNode node, List<SingularAttribute> attributes) {
        SingularAttribute first = attributes.getFirst();
        Function<SingularAttribute, Optional<Object>> value =
                it -> node.assignments().getOrDefault(it, Optional.empty());
        try {
            if (attributes.size() > 1 || first.accessor() instanceof Accessor.Embedded) {
                Map<Accessor, Optional<Object>> values = new LinkedHashMap<>();
                attributes.forEach(attribute -> values.put(attribute.accessor(), value.apply(attribute)));
                Accessor.setAll(node.entity(), values);
            } else if (first instanceof ReferenceAttribute reference) {
                sides.point(node.entity(), reference, value.apply(first).orElse(null));
            } else {
                first.accessor().set(node.entity(), value.apply(first).orElse(null));
            }
        } catch (IllegalArgumentException | IllegalStateException | RefusedException refused) {
            String reason = Objects.requireNonNullElse(refused.getMessage(), Messages.text("problem.notAccepted"));
            validation.report(node, first.name(), RowValidator.sentence(reason));
        } catch (org.hibernate.InstantiationException refused) {
            String reason = NestedExceptionUtils.getRootCause(refused) instanceof IllegalArgumentException cause
                            && cause.getMessage() != null
                    ? cause.getMessage()
                    : Messages.text("problem.notTogether");
            validation.report(node, first.name(), RowValidator.sentence(reason));
        }
    }

    /** Puts the values of an element collection back, with the edited ones replaced. */
    private void writeBack(
            ChangeNode parent, ElementCollection collection, List<ChangeNode> nodes, List<Object> order) {
        if (order.isEmpty() && nodes.stream().noneMatch(ChangeNode::changes)) {
            return;
        }
        Map<Key, Object> stored = new LinkedHashMap<>(collection.elements(parent.entity()));
        List<Object> added = new ArrayList<>();
        for (ChangeNode node : nodes) {
            if (node.creates()) {
                added.add(node.entity());
            } else if (node.deletes()) {
                stored.remove(node.key());
            } else {
                stored.put(node.key(), node.entity());
            }
        }
        List<Object> elements =
                Stream.concat(stored.values().stream(), added.stream()).toList();
        List<Object> values = RowOrderPlanner.permuted(elements, order).stream()
                .flatMap(element -> Stream.ofNullable(((Element) element).value()))
                .toList();
        Collection<Object> held = collection.of(parent.entity());
        Map<Map<String, String>, Long> occurrences =
                values.stream().collect(Collectors.groupingBy(collection::parts, Collectors.counting()));
        // Hibernate would drop an empty value without a word, and a set a repeated one.
        nodes.stream().filter(node -> !node.deletes() && node.changes()).forEach(node -> {
            Map<String, String> parts = collection.parts(node.subject().orElse(null));
            if (parts.isEmpty()) {
                context.problems().invalid(node, "", Messages.text("problem.emptyRow"));
            } else if (held instanceof Set && occurrences.getOrDefault(parts, 0L) > 1) {
                context.problems().invalid(node, "", Messages.text("problem.sameRow"));
            }
        });
        held.clear();
        held.addAll(values);
    }
}
