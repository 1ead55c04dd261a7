package dev.inlay.registry.role;

import dev.inlay.Operation;
import dev.inlay.User;
import dev.inlay.model.Attribute;
import dev.inlay.model.AttributePath;
import dev.inlay.model.EntityModel;
import dev.inlay.model.ReferenceAttribute;
import dev.inlay.model.Relation;
import dev.inlay.registry.Registry;
import dev.inlay.registry.Resource;
import dev.inlay.registry.access.Condition;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the entities of which a role views all rows although it limits a related one. */
public record OpenRelatives(Registry registry, RoleDefinition role) {

    /** An entity that is open, and the limit that would do for it what another does for a related one, if there is one. */
    public record Relative(Resource resource, Optional<RoleDefinition.Limit> limit) {}

    private record Limited(EntityModel entity, AttributePath path, Optional<String> attribute) {}

    public List<Relative> all() {
        LimitPaths paths = new LimitPaths(registry);
        List<Limited> limited = registry.resources().stream()
                .flatMap(resource -> role.of(resource).limit().stream()
                        .flatMap(limit -> paths.find(resource.entity(), limit.path()).stream()
                                .map(path -> new Limited(resource.entity(), path, limit.attribute()))))
                .toList();
        HeldRoles held = HeldRoles.of(List.of(new ResolvedRole(registry, "", Optional.of(role))));
        return registry.resources().stream()
                .filter(resource -> !limited.isEmpty())
                .filter(resource -> role.of(resource).allows(Operation.VIEW)
                        && role.of(resource).limit().isEmpty())
                .filter(resource -> !followsLimit(resource, held))
                .map(resource -> new Relative(resource, alike(resource.entity(), limited)))
                .filter(relative -> relative.limit().isPresent()
                        || limited.stream()
                                .anyMatch(it -> areRelated(
                                        it.entity(), relative.resource().entity())))
                .toList();
    }

    /** Whether the declared scope leads to an entity that the role limits. One that needs a real user cannot be asked. */
    private boolean followsLimit(Resource resource, HeldRoles held) {
        try {
            RoleRows rows =
                    registry.access(User.of("anyone"), held).restrictions().stored();
            return rows.viewed(resource.entity()) != Condition.Constant.ALWAYS;
        } catch (RuntimeException needsRealUser) {
            return false;
        }
    }

    /** By the shortest path, and of equal ones by that through the limited entity. */
    private Optional<RoleDefinition.Limit> alike(EntityModel entity, List<Limited> limited) {
        LimitPaths paths = new LimitPaths(registry);
        List<List<Relation>> ways = paths.ways(entity).stream()
                .filter(way -> way.stream().allMatch(ReferenceAttribute.class::isInstance))
                .toList();
        return limited.stream()
                .flatMap(other -> Stream.concat(
                                to(other.entity(), entity, ways).map(other.path()::after),
                                toSameValue(entity, ways, other))
                        .map(path -> new Limited(entity, path, other.attribute())))
                .filter(it -> paths.find(entity, it.path().toString()).isPresent())
                .min(Comparator.comparingInt(it -> it.path().steps().size()))
                .map(it -> new RoleDefinition.Limit(it.path().toString(), it.attribute()));
    }

    /** The paths to the store, or to its name, with which another entity's limit ends. */
    private static Stream<AttributePath> toSameValue(EntityModel entity, List<List<Relation>> ways, Limited other) {
        AttributePath path = other.path();
        if (!(path.last() instanceof Relation relation)) {
            return to(LimitPaths.end(other.entity(), path.steps()), entity, ways)
                    .map(way -> new AttributePath(way, path.last()));
        }
        return to(relation.target(), entity, ways)
                .filter(way -> !way.isEmpty() || entity.keyAttributes().size() == 1)
                .map(way -> way.isEmpty()
                        ? AttributePath.of(entity.keyAttributes().getFirst())
                        : new AttributePath(way.subList(0, way.size() - 1), (Attribute) way.getLast()));
    }

    private static Stream<List<Relation>> to(EntityModel target, EntityModel start, List<List<Relation>> ways) {
        return ways.stream().filter(way -> LimitPaths.end(start, way).isA(target));
    }

    private static boolean areRelated(EntityModel one, EntityModel other) {
        return leadsTo(one, other) || leadsTo(other, one);
    }

    private static boolean leadsTo(EntityModel from, EntityModel to) {
        return from.attributes(Relation.class).stream()
                .anyMatch(relation -> relation.target().overlaps(to));
    }
}
