package dev.inlay.write;

import dev.inlay.model.CollectionAttribute;
import dev.inlay.model.Key;
import dev.inlay.model.SingularAttribute;
import dev.inlay.model.ValueAttribute;
import dev.inlay.model.ValueType;
import dev.inlay.registry.Access;
import dev.inlay.registry.Condition;
import dev.inlay.registry.Resource;
import java.util.Map;
import java.util.Optional;

/** Gives a duplicate what its form could not carry: the template's files, and the attributes that the user cannot edit. */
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
        for (SingularAttribute attribute : node.source().entity().attributes(SingularAttribute.class)) {
            boolean file =
                    attribute instanceof ValueAttribute value && value.type().kind() == ValueType.Kind.FILE;
            boolean typed = node.edits().containsKey(attribute.name())
                    || node.assignments().containsKey(attribute);
            if (!typed
                    && (file || !work.mayWrite(node, attribute.name()))
                    && Duplicates.isCopied(node.source(), attribute)) {
                node.assignments()
                        .put(attribute, Optional.ofNullable(attribute.accessor().get(template)));
            }
        }
        for (CollectionAttribute collection : node.source().entity().attributes(CollectionAttribute.class)) {
            boolean offered = work.mayWrite(node, collection.name())
                    || node.source().form().inline(collection.name()).isPresent();
            if (collection.manyToMany() && collection.mappedBy() == null && !offered) {
                node.links(collection).added().addAll(collection.of(template));
            }
        }
    }

    private static Optional<Key> template(Node node) {
        return node.change() instanceof Change.Create create ? create.template() : Optional.empty();
    }
}
