package dev.inlay.write.behaviour;

import dev.inlay.model.Names;
import dev.inlay.model.ReferenceAttribute;
import dev.inlay.model.SingularAttribute;
import dev.inlay.model.ValueAttribute;
import dev.inlay.registry.UserFill;
import dev.inlay.registry.access.Access;
import dev.inlay.registry.access.Condition;
import dev.inlay.text.Messages;
import dev.inlay.write.pipeline.ChangeNode;
import dev.inlay.write.pipeline.ChangeTrees;
import dev.inlay.write.pipeline.SaveContext;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Gives new rows the fields that come from the user, and their tenant. Each is looked up once, however many rows there are. */
public final class UserValueFiller {

    private final SaveContext context;
    private final Map<UserFill, Optional<Object>> values = new HashMap<>();

    public UserValueFiller(SaveContext context) {
        this.context = context;
    }

    public void fill(ChangeTrees roots) {
        roots.tree()
                .filter(ChangeNode::creates)
                .forEach(node -> context.access().fills(node.source()).forEach(fill -> fill(node, fill)));
        if (!context.queries().guards().seesAllTenants()) {
            roots.tree().filter(ChangeNode::creates).forEach(this::fillTenant);
        }
    }

    /** Hibernate would set it only as it inserts, which is after numbers, hooks and validation have looked at it. */
    private void fillTenant(ChangeNode node) {
        node.source()
                .entity()
                .tenantId()
                .map(ValueAttribute::accessor)
                .filter(tenant -> tenant.get(node.entity()) == null)
                .ifPresent(tenant -> tenant.set(node.entity(), context.session().getTenantIdentifierValue()));
    }

    private void fill(ChangeNode node, UserFill fill) {
        SingularAttribute attribute = fill.attribute();
        // A default gives way even to an empty field, which is a choice too.
        boolean chosen = fill.fixed()
                ? node.assignments().getOrDefault(attribute, Optional.empty()).isPresent()
                : node.edits(attribute.name()) || node.assignments().containsKey(attribute);
        if (chosen || node.isToParent(attribute)) {
            return;
        }
        Optional<Object> value = values.computeIfAbsent(fill, this::lookUp);
        if (value.isPresent()) {
            node.assignments().put(attribute, value);
        } else if (fill.fixed() && !context.mayWrite(node, attribute.name())) {
            String missing = Messages.inSentence(Messages.label(Names.label(attribute.name())));
            context.problems().forbidden(node, Messages.text("problem.accountLacks", missing, node.noun()));
        }
    }

    /** The declaration vouches for a fixed target, so the user need not be allowed to view it. It must be the only one. */
    private Optional<Object> lookUp(UserFill fill) {
        Access access = context.access();
        if (!(fill.attribute() instanceof ReferenceAttribute reference)) {
            return fill.stored(access.user());
        }
        Condition among = fill.fixed() ? access.rulesOf(reference).live() : access.choices(reference.target());
        Collection<Object> targets = context.queries()
                .entities(reference.target(), fill.target(access.user()).and(among))
                .values();
        return targets.size() == 1 ? targets.stream().findFirst() : Optional.empty();
    }
}
