package dev.inlay.write;

import dev.inlay.declaration.Behaviour;
import dev.inlay.model.AttributePath;
import dev.inlay.model.EntityModel;
import dev.inlay.model.SingularAttribute;
import dev.inlay.model.Value;
import dev.inlay.model.ValueAttribute;
import dev.inlay.read.Queries;
import dev.inlay.registry.Condition;
import dev.inlay.registry.Matching;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongFunction;

/** Numbers new rows within their groups. It steps over numbers that the application itself has stored meanwhile. */
final class Numbers {

    private final Work work;
    private final Counters counters;
    private final Map<List<String>, Long> issued = new HashMap<>();
    private final IdentityHashMap<Object, Map<String, Long>> issuedInNewGroups = new IdentityHashMap<>();

    Numbers(Work work, Counters counters) {
        this.work = work;
        this.counters = counters;
    }

    Optional<Object> next(Node node, Behaviour.Numbering numbering) {
        EntityModel entity = node.source().entity().declaring(numbering.field().path());
        ValueAttribute field = node.source().rules().value(numbering.field());
        AttributePath path = node.source().rules().path(numbering.group());
        Optional<Object> group = path.valueIn(node.entity());
        String name = entity.name() + "." + field.name();
        Value key = ((SingularAttribute) path.last()).read(group.orElse(null));
        LongFunction<Object> stored = number -> field.type()
                .parse(numbering
                        .format()
                        .map(format -> format.apply(node.entity(), number))
                        .orElse(Long.toString(number)));

        if (group.isPresent() && key instanceof Value.Empty) {
            // A group that this very save creates has no key yet, and nobody else can be numbering in it.
            return Optional.of(stored.apply(issuedInNewGroups
                    .computeIfAbsent(group.get(), it -> new HashMap<>())
                    .merge(name, 1L, Long::sum)));
        }
        Condition inGroup =
                group.map(value -> Matching.at(path, List.of(value))).orElse(Condition.Constant.ALWAYS);
        Queries queries = work.queries();
        long number = 1
                + issued.computeIfAbsent(
                        List.of(name, key.text()),
                        absent -> Math.max(
                                counters.take(name, key.text()),
                                numbering.format().isPresent()
                                        ? queries.count(entity, inGroup)
                                        : queries.max(entity, field, inGroup)));
        while (numbering.format().isPresent()
                && !stored.apply(number).equals(stored.apply(number + 1))
                && queries.count(
                                entity,
                                Condition.in(field, List.of(stored.apply(number)))
                                        .and(inGroup))
                        > 0) {
            number++;
        }
        issued.put(List.of(name, key.text()), number);
        counters.set(name, key.text(), number);
        return Optional.of(stored.apply(number));
    }
}
