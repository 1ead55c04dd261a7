package dev.inlay.registry.role;

import dev.inlay.model.AttributePath;
import dev.inlay.model.CollectionAttribute;
import dev.inlay.model.EntityModel;
import dev.inlay.model.Names;
import dev.inlay.model.Relation;
import dev.inlay.model.UnknownAttributeException;
import dev.inlay.model.ValueAttribute;
import dev.inlay.registry.Registry;
import dev.inlay.text.Messages;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The paths by which a role can limit an entity's rows. */
public record LimitPaths(Registry registry) {

    private static final int MOST_STEPS = 3;
    private static final int MOST_WAYS = 200;

    /** Empty if there is no such path, or if it cannot be compared with a user's value. */
    public Optional<AttributePath> find(EntityModel entity, String dotted) {
        try {
            return Optional.of(entity.path(dotted)).filter(path -> suits(entity, path));
        } catch (UnknownAttributeException e) {
            return Optional.empty();
        }
    }

    /** The shortest first. */
    public List<AttributePath> offered(EntityModel entity) {
        return ways(entity).stream()
                .flatMap(way -> end(entity, way).attributes().stream()
                        .filter(last -> last instanceof Relation relation
                                ? leadsOn(relation)
                                : way.isEmpty()
                                        || !end(entity, way).keyAttributes().equals(List.of(last)))
                        .map(last -> new AttributePath(way, last)))
                .filter(path -> suits(entity, path))
                .toList();
    }

    /** Such as "Customer › Store". */
    public String label(EntityModel entity, AttributePath path) {
        List<String> labels = new ArrayList<>();
        EntityModel at = entity;
        for (Relation step : path.steps()) {
            labels.add(label(at, step.name()));
            at = step.target();
        }
        labels.add(label(at, path.last().name()));
        return String.join(" › ", labels);
    }

    /** The ways along references and links, the empty one included and the shortest first. */
    List<List<Relation>> ways(EntityModel entity) {
        List<List<Relation>> ways = new ArrayList<>(List.of(List.of()));
        for (int i = 0; i < ways.size() && ways.size() < MOST_WAYS; i++) {
            List<Relation> way = ways.get(i);
            end(entity, way).attributes(Relation.class).stream()
                    .filter(step -> way.size() < MOST_STEPS && leadsOn(step))
                    .filter(step ->
                            way.stream().noneMatch(earlier -> earlier.target().equals(step.target())))
                    .filter(step -> way.isEmpty() || !step.target().equals(entity))
                    .forEach(step -> ways.add(
                            Stream.concat(way.stream(), Stream.of(step)).toList()));
        }
        return ways;
    }

    static EntityModel end(EntityModel start, List<Relation> way) {
        return way.isEmpty() ? start : way.getLast().target();
    }

    private String label(EntityModel entity, String name) {
        return Messages.label(registry.rules(entity).rows().field(name).label().orElseGet(() -> Names.label(name)));
    }

    private static boolean leadsOn(Relation relation) {
        return !(relation instanceof CollectionAttribute rows) || rows.manyToMany();
    }

    private boolean suits(EntityModel entity, AttributePath path) {
        return !(path.last() instanceof ValueAttribute value)
                || switch (value.type().kind()) {
                    case TEXT, TOKEN, INTEGER, BOOLEAN, CHOICE ->
                        !registry.isSecret(end(entity, path.steps()), value.name());
                    default -> false;
                };
    }
}
