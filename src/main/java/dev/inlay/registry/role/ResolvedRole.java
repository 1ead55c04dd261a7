package dev.inlay.registry.role;

import dev.inlay.Operation;
import dev.inlay.model.EntityModel;
import dev.inlay.registry.FieldRule;
import dev.inlay.registry.Registry;
import dev.inlay.registry.Resource;
import dev.inlay.text.Messages;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One version of a stored role, held against the declarations. If anything that it names is gone it is closed: it gives
 * nothing, and still hides and locks what it can.
 */
public final class ResolvedRole {

    /** Something that the role names and the site lacks. The name is empty if that is the entity itself. */
    public record Gap(String entity, String name) {}

    /** A field of any type in one hierarchy of entities. */
    private record FieldName(EntityModel root, String name) {}

    private final String stamp;
    private final Optional<RoleDefinition> definition;
    private final Map<EntityModel, RoleDefinition.Rule> rules = new HashMap<>();
    private final Map<FieldName, FieldRule> fields = new HashMap<>();
    private final List<Gap> gaps = new ArrayList<>();

    /**
     * Resolves a definition, which is absent if it could not be read.
     *
     * @param stamp differs between any two versions of any roles
     */
    public ResolvedRole(Registry registry, String stamp, Optional<RoleDefinition> definition) {
        this.stamp = stamp;
        this.definition = definition;
        Map<String, Resource> resources = new HashMap<>();
        registry.resources().forEach(resource -> resources.put(resource.entity().name(), resource));
        definition()
                .entities()
                .forEach((entity, rule) -> Optional.ofNullable(resources.get(entity))
                        .ifPresentOrElse(
                                resource -> resolve(registry, resource, rule), () -> gaps.add(new Gap(entity, ""))));
        if (!gaps.isEmpty()) {
            rules.clear();
        }
    }

    public String stamp() {
        return stamp;
    }

    public RoleDefinition definition() {
        return definition.orElse(RoleDefinition.EMPTY);
    }

    public boolean isClosed() {
        return definition.isEmpty() || !gaps.isEmpty();
    }

    /** Why it is closed, as sentences. */
    public List<String> faults() {
        return definition.isEmpty()
                ? List.of(Messages.text("roles.gone.unreadable"))
                : gaps.stream()
                        .map(gap -> gap.name().isEmpty()
                                ? Messages.text("roles.gone.entity", gap.entity())
                                : Messages.text("roles.gone.field", gap.entity(), gap.name()))
                        .toList();
    }

    /** What it gives on a declared entity or on one of its subtypes. */
    RoleDefinition.Rule on(EntityModel entity) {
        return rules.getOrDefault(entity, RoleDefinition.Rule.NONE);
    }

    boolean hasLimits() {
        return rules.values().stream().anyMatch(rule -> rule.limit().isPresent());
    }

    FieldRule field(EntityModel entity, String name) {
        return fields.getOrDefault(new FieldName(entity.root(), name), FieldRule.NONE);
    }

    private void resolve(Registry registry, Resource resource, RoleDefinition.Rule rule) {
        String entity = resource.entity().name();
        Map<String, RoleField> known = RoleField.of(registry, resource);
        Stream.concat(rule.hidden().stream(), rule.locked().stream()).distinct().forEach(place -> {
            RoleField field = known.get(place);
            if (field == null) {
                gaps.add(new Gap(entity, place));
            } else {
                FieldRule closing = rule.hidden().contains(place) ? FieldRule.HIDDEN : FieldRule.LOCKED;
                fields.merge(new FieldName(field.entity().root(), field.name()), closing, FieldRule::and);
            }
        });
        rule.limit()
                .filter(limit -> new LimitPaths(registry)
                        .find(resource.entity(), limit.path())
                        .isEmpty())
                .ifPresent(limit -> gaps.add(new Gap(entity, limit.path())));
        if (rule.allows(Operation.VIEW)) {
            resource.entity().withSubtypes().forEach(type -> rules.put(type, rule));
        }
    }
}
