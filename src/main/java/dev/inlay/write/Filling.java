package dev.inlay.write;

import dev.inlay.model.Names;
import dev.inlay.model.ReferenceAttribute;
import dev.inlay.model.SingularAttribute;
import dev.inlay.read.Queries;
import dev.inlay.registry.Access;
import dev.inlay.registry.Fill;
import dev.inlay.registry.Inline;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Gives new rows the fields that come from the user. Each is looked up once, however many rows there are. */
final class Filling {

    private final Access access;
    private final Queries queries;
    private final Problems problems;
    private final Map<Fill, Optional<Object>> values = new HashMap<>();

    Filling(Access access, Queries queries, Problems problems) {
        this.access = access;
        this.queries = queries;
        this.problems = problems;
    }

    void fill(Node root) {
        root.tree()
                .filter(Node::creates)
                .forEach(node -> node.source().rules().fills().forEach(fill -> fill(node, fill)));
    }

    private void fill(Node node, Fill fill) {
        SingularAttribute attribute = fill.attribute();
        boolean chosen =
                node.assignments().getOrDefault(attribute, Optional.empty()).isPresent();
        boolean isParent = node.source() instanceof Inline inline
                && inline.ownership().reference().filter(attribute::equals).isPresent();
        if (chosen || isParent) {
            return;
        }
        Optional<Object> value = values.computeIfAbsent(fill, this::lookUp);
        if (value.isPresent()) {
            node.assignments().put(attribute, value);
        } else if (!mayChoose(node, attribute)) {
            problems.add(
                    Problem.Kind.FORBIDDEN,
                    node,
                    "",
                    "Your account has no %s, which a new %s needs."
                            .formatted(
                                    Names.inSentence(Names.label(attribute.name())),
                                    Names.inSentence(node.source().label())));
        }
    }

    private boolean mayChoose(Node node, SingularAttribute attribute) {
        return node.source()
                .form()
                .field(attribute.name())
                .filter(field -> access.writes(node.source().rules(), field, true))
                .isPresent();
    }

    /** The declaration vouches for the target, so the user need not be allowed to view it. It must be the only one. */
    private Optional<Object> lookUp(Fill fill) {
        if (!(fill.attribute() instanceof ReferenceAttribute reference)) {
            return fill.stored(access.user());
        }
        Collection<Object> targets =
                queries.entities(reference.target(), fill.target(access.user())).values();
        return targets.size() == 1 ? targets.stream().findFirst() : Optional.empty();
    }
}
