package dev.inlay.registry.approval;

import dev.inlay.Operation;
import dev.inlay.User;
import dev.inlay.declaration.Behaviour;
import dev.inlay.declaration.PropertyName;
import dev.inlay.model.Attribute;
import dev.inlay.model.CollectionAttribute;
import dev.inlay.model.Column;
import dev.inlay.model.EntityModel;
import dev.inlay.model.Relation;
import dev.inlay.registry.Inline;
import dev.inlay.registry.RowSource;
import dev.inlay.registry.Rulebook;
import dev.inlay.registry.access.Access;
import dev.inlay.registry.access.Condition;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The rules of all declarations that ask for an approval, with those that follow from them for related entities. */
public final class ApprovalRules {

    private final List<ApprovalRule> all = new ArrayList<>();

    public ApprovalRules(Rulebook rulebook, List<RowSource> sources) {
        // Subtypes and inlines repeat an option. It counts where it is declared, which is its most general place.
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        sources.stream()
                .sorted(Comparator.comparing((RowSource source) -> source instanceof Inline)
                        .thenComparingInt(source -> -source.entity().subtypes().size()))
                .forEach(source -> source.rules().all(Behaviour.NeedsApproval.class).stream()
                        .filter(seen::add)
                        .forEach(declared -> add(rulebook, source.entity(), declared)));
    }

    /** Whether a user has all of some roles that rules name. Administrators may approve anything. */
    public static boolean mayApprove(User user, Set<String> roles) {
        return user.isAdmin() || user.roles().containsAll(roles);
    }

    public boolean isEmpty() {
        return all.isEmpty();
    }

    /** Those that hold when a user writes a row of just this type. */
    public List<ApprovalRule> of(EntityModel entity, Access access) {
        return all.stream()
                .filter(rule ->
                        entity.isA(rule.entity()) && rule.binds(access.named().writer(rule.entity())))
                .toList();
    }

    /** Whether a rule is about the rows of a place, whomever it binds. */
    public boolean cover(RowSource place) {
        return all.stream().anyMatch(rule -> rule.entity().overlaps(place.entity()));
    }

    /** Whether a rule binds a user in the rows of a place, or in those of its inlines at any depth. */
    public boolean reach(RowSource place, Access access) {
        return all.stream()
                        .anyMatch(rule -> rule.entity().overlaps(place.entity())
                                && rule.binds(access.named().writer(rule.entity())))
                || (!isEmpty()
                        && place.withVariants()
                                .flatMap(type -> type.form().inlines().stream())
                                .anyMatch(inline -> reach(inline, access)));
    }

    /** Whether a rule names an attribute, whomever it binds. */
    public boolean guard(EntityModel entity, String attribute) {
        return all.stream().anyMatch(rule -> entity.isA(rule.entity()) && rule.guards(attribute));
    }

    /** Whether any request could be for a user to decide. */
    public boolean haveApprover(User user) {
        return all.stream().anyMatch(rule -> mayApprove(user, Set.of(rule.role())));
    }

    /** The roles that approve, and those that need not ask. */
    public Stream<String> roles() {
        return all.stream().flatMap(rule -> Stream.concat(Stream.of(rule.role()), rule.exemptRoles().stream()));
    }

    private void add(Rulebook rulebook, EntityModel entity, Behaviour.NeedsApproval declared) {
        Optional<String> field = declared.field().map(PropertyName::path);
        Set<String> names = field.stream()
                .flatMap(name -> Stream.concat(
                        Stream.of(name), entity.twinsOf(name).stream().map(Attribute::name)))
                .collect(Collectors.toUnmodifiableSet());
        ApprovalRule rule = new ApprovalRule(
                entity,
                declared.operations(),
                names,
                declared.action(),
                ApprovalChecks.condition(rulebook, entity, declared),
                declared.role(),
                declared.exemptRoles());
        all.add(rule);
        for (String name : names) {
            if (entity.attribute(name).orElse(null) instanceof Relation relation) {
                addForTargets(rule, relation);
            }
        }
    }

    /** A relation also changes from its other side, and when the row that it leads to is deleted. */
    private void addForTargets(ApprovalRule rule, Relation relation) {
        EntityModel target = relation.target();
        boolean detached = target.model().referrers(target).stream()
                .anyMatch(referrer -> referrer.onDelete() == Column.OnDelete.DETACH
                        && referrer.entity().overlaps(rule.entity())
                        && referrer.relation().name().equals(relation.name()));
        if (relation instanceof CollectionAttribute links && links.manyToMany()) {
            detached = true;
            links.otherSide(rule.entity().javaType())
                    .ifPresent(other -> all.add(
                            like(rule, target, rule.operations(), Set.of(other.name()), Condition.Constant.ALWAYS)));
        }
        if (detached) {
            Condition inUse = Condition.memberOf(rule.entity(), relation, Condition.Constant.ALWAYS);
            all.add(like(rule, target, Set.of(Operation.DELETE), Set.of(), inUse));
        }
    }

    private static ApprovalRule like(
            ApprovalRule rule, EntityModel entity, Set<Operation> operations, Set<String> names, Condition rows) {
        return new ApprovalRule(entity, operations, names, Optional.empty(), rows, rule.role(), rule.exemptRoles());
    }
}
