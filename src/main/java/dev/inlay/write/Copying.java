package dev.inlay.write;

import dev.inlay.model.Attribute;
import dev.inlay.model.CollectionAttribute;
import dev.inlay.model.Key;
import dev.inlay.model.Relation;
import dev.inlay.model.SingularAttribute;
import dev.inlay.model.ValueAttribute;
import dev.inlay.model.ValueType;
import dev.inlay.registry.Access;
import dev.inlay.registry.Condition;
import dev.inlay.registry.Resource;
import java.util.Map;
import java.util.Optional;

/** Gives a duplicate what its form could not carry: the template's files, and the attributes that the form leaves out. */
record Copying(Work work) {

    void copy(Node root) {
        Work.bySource(root.tree().filter(node -> template(node).isPresent() && !node.isElement()))
                .forEach((source, nodes) -> {
                    Access access = work.access();
                    Condition templates = Condition.keyIn(nodes.stream()
                            .flatMap(node -> template(node).stream())
                            .toList());
                    boolean allowed = root.source() instanceof Resource resource && resource.isDuplicable();
                    Map<Key, Object> found = work.queries()
                            .entities(
                                    source.entity(),
                                    templates.and(access.rows(source)).and(Condition.when(allowed)));
                    for (Node node : nodes) {
                        Optional.ofNullable(found.get(template(node).orElseThrow()))
                                .ifPresentOrElse(
                                        template -> copy(template, node),
                                        () -> work.problems()
                                                .invalid(
                                                        node,
                                                        "",
                                                        "The %s that this one copies is no longer there."
                                                                .formatted(node.noun())));
                    }
                });
    }

    private void copy(Object template, Node node) {
        for (Attribute attribute : node.source().entity().attributes()) {
            if (!isLeftToCopy(node, attribute)) {
                continue;
            }
            if (attribute instanceof SingularAttribute singular && Duplicates.isCopied(node.source(), singular)) {
                node.assignments()
                        .putIfAbsent(
                                singular,
                                Optional.ofNullable(attribute.accessor().get(template)));
            } else if (attribute instanceof CollectionAttribute links
                    && links.manyToMany()
                    && links.mappedBy() == null) {
                node.links(links).added().addAll(links.of(template));
            }
        }
    }

    /** A duplicate is no way round a rule: it gets nothing that the user could not have set, had the form offered it. */
    private boolean isLeftToCopy(Node node, Attribute attribute) {
        String name = attribute.name();
        boolean file = attribute instanceof ValueAttribute value && value.type().kind() == ValueType.Kind.FILE;
        boolean carried = node.edits().containsKey(name)
                || (work.mayWrite(node, name) && !file)
                || node.source().form().inline(name).isPresent();
        boolean anyTarget = !(attribute instanceof Relation relation)
                || work.access().referenced(relation.target()) == Condition.Constant.ALWAYS;
        return !carried && anyTarget && work.access().maySet(node.source().rules(), attribute);
    }

    private static Optional<Key> template(Node node) {
        return node.change() instanceof Change.Create create ? create.template() : Optional.empty();
    }
}
