package dev.inlay.graphql;

import dev.inlay.model.EntityModel;
import dev.inlay.model.Key;
import dev.inlay.model.Value;
import dev.inlay.read.Outline;
import dev.inlay.read.RowTree;
import dev.inlay.registry.Field;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A row as a fetcher hands it on. All that the query wants of it has been read by then. */
sealed interface Node {

    EntityModel entity();

    String id();

    String label();

    /** A row of which there is no more than a link to it tells. */
    record Bare(EntityModel entity, Value.Link link) implements Node {

        @Override
        public String id() {
            return entity.key().plain(link.key());
        }

        @Override
        public String label() {
            return link.label();
        }
    }

    record Whole(RowTree tree, Plan plan) implements Node {

        @Override
        public EntityModel entity() {
            return tree.source().entity();
        }

        @Override
        public String id() {
            return entity().isElement()
                    ? tree.key()
                    : entity().key().plain(tree.row().key());
        }

        @Override
        public String label() {
            return tree.row().label();
        }

        Value value(Field field) {
            return tree.row().value(field.name());
        }

        /** The rows for one field of the selection. */
        List<Node> below(String type, String resultKey) {
            return plan.step(type, resultKey).map(this::below).orElse(List.of());
        }

        /** About how many values this row has in the answer, with all below it. */
        long values() {
            long values = plan.width();
            for (Field field : plan.gathered()) {
                values += value(field) instanceof Value.Many many ? many.items().size() : 0;
            }
            for (Plan.Step step : plan.steps()) {
                for (Node node : below(step)) {
                    values += node instanceof Whole whole
                            ? whole.values()
                            : step.plan().width();
                }
            }
            return values;
        }

        private List<Node> below(Plan.Step step) {
            if (!(step.member() instanceof Outline.Own own)) {
                return tree.lists().getOrDefault(step.alias(), List.of()).stream()
                        .<Node>map(row -> new Whole(row, step.plan()))
                        .toList();
            }
            Value value = value(own.field());
            Map<Key, RowTree> targets = tree.targets().getOrDefault(step.alias(), Map.of());
            Stream<Value.Link> links = (value instanceof Value.Many many ? many.items().stream() : Stream.of(value))
                    .flatMap(item -> item instanceof Value.Link link ? Stream.of(link) : Stream.empty())
                    .filter(link -> !step.query().isNarrowed() || targets.containsKey(link.key()));
            if (!step.query().sort().isEmpty()) {
                Map<Key, Integer> ranks = plan.ranks(targets);
                links = links.sorted(Comparator.comparing(link -> ranks.getOrDefault(link.key(), Integer.MAX_VALUE)));
            }
            return links.<Node>map(link -> targets.containsKey(link.key())
                            ? new Whole(targets.get(link.key()), step.plan())
                            : new Bare(own.field().target().orElseThrow(), link))
                    .toList();
        }
    }
}
