package dev.inlay.registry.role;

import dev.inlay.Operation;
import dev.inlay.registry.Resource;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a stored role says, by the names of entities and fields. Whether those exist is for {@link ResolvedRole} to find.
 *
 * @param entities by their JPA names, without those of which it says nothing
 */
public record RoleDefinition(Map<String, Rule> entities) {

    public static final RoleDefinition EMPTY = new RoleDefinition(Map.of());

    /** What it says of one entity. The fields go by their {@linkplain RoleField#place() places}. */
    public record Rule(Set<Operation> operations, Set<String> hidden, Set<String> locked, Optional<Limit> limit) {

        public static final Rule NONE = new Rule(Set.of(), Set.of(), Set.of(), Optional.empty());

        public Rule {
            operations = Collections.unmodifiableSet(new TreeSet<>(operations));
            hidden = Collections.unmodifiableSet(new TreeSet<>(hidden));
            locked = Collections.unmodifiableSet(new TreeSet<>(locked));
        }

        public boolean allows(Operation operation) {
            return operations.contains(operation);
        }
    }

    /**
     * Leaves the rows that have one of the user's values at a path.
     *
     * @param attribute the attribute of the account that has the values, or none for the user's name
     */
    public record Limit(String path, Optional<String> attribute) {}

    public RoleDefinition {
        Map<String, Rule> saying = new TreeMap<>(entities);
        saying.values().removeIf(Rule.NONE::equals);
        entities = Collections.unmodifiableMap(saying);
    }

    public Rule of(Resource resource) {
        return of(resource.entity().name());
    }

    public Rule of(String entity) {
        return entities.getOrDefault(entity, Rule.NONE);
    }

    /** The entities of which another definition says something else. */
    public List<String> differences(RoleDefinition other) {
        return Stream.concat(entities.keySet().stream(), other.entities.keySet().stream())
                .distinct()
                .filter(entity -> !of(entity).equals(other.of(entity)))
                .sorted()
                .toList();
    }

    public RoleDefinition only(Collection<String> wanted) {
        return new RoleDefinition(wanted.stream().collect(Collectors.toMap(entity -> entity, this::of)));
    }
}
