package dev.inlay.write;

import dev.inlay.model.EntityModel;
import dev.inlay.model.Key;
import dev.inlay.model.ReferenceAttribute;
import dev.inlay.read.Queries;
import dev.inlay.registry.Access;
import dev.inlay.registry.Condition;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Finds the rows that references should point to: through the target's scope, in one statement for each target type. */
final class References {

    /** The same for a row that is missing and for one that is out of scope, so that the two cannot be told apart. */
    static final String NOT_A_CHOICE = "This is not one of the choices.";

    private record Wanted(Node node, ReferenceAttribute reference, Key key) {}

    private final Access access;
    private final Queries queries;
    private final Problems problems;
    private final Map<EntityModel, List<Wanted>> wanted = new LinkedHashMap<>();

    References(Access access, Queries queries, Problems problems) {
        this.access = access;
        this.queries = queries;
        this.problems = problems;
    }

    void want(Node node, ReferenceAttribute reference, Key key) {
        wanted.computeIfAbsent(reference.target(), target -> new ArrayList<>()).add(new Wanted(node, reference, key));
    }

    void resolve() {
        wanted.forEach((target, all) -> {
            Set<Key> keys = all.stream().map(Wanted::key).collect(Collectors.toSet());
            Map<Key, Object> found =
                    queries.entities(target, Condition.keyIn(keys).and(access.rows(target)));
            for (Wanted one : all) {
                Object entity = found.get(one.key());
                if (entity == null) {
                    problems.invalid(one.node(), one.reference().name(), NOT_A_CHOICE);
                } else {
                    one.node().assignments().put(one.reference(), Optional.of(entity));
                }
            }
        });
    }
}
