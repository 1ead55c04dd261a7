package dev.inlay.ui.roles;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.Span;
import dev.inlay.registry.Registry;
import dev.inlay.registry.Resource;
import dev.inlay.registry.role.OpenRelatives;
import dev.inlay.registry.role.RoleChecks;
import dev.inlay.registry.role.RoleDefinition;
import dev.inlay.text.Messages;
import dev.inlay.ui.Markup;
import dev.inlay.ui.accounts.RoleWords;
import java.util.List;

/** Says what a role leaves open beside its limits and what it lacks, and offers the limits that suggest themselves. */
final class RoleAdvice extends Div {

    private final Registry registry;
    private final RightsTable rights;

    RoleAdvice(Registry registry, RightsTable rights) {
        this.registry = registry;
        this.rights = rights;
        setClassName("role-advice");
        Markup.role("status", this);
    }

    void refresh() {
        removeAll();
        RoleDefinition role = rights.definition();
        List<OpenRelatives.Relative> open = new OpenRelatives(registry, role).all();
        if (!open.isEmpty()) {
            add(new H2(Messages.text("roles.open")));
        }
        open.forEach(relative -> add(line(relative)));
        new RoleChecks(registry, role).warnings().forEach(warning -> add(new Div(new Span(warning))));
    }

    private Div line(OpenRelatives.Relative relative) {
        Resource resource = relative.resource();
        Span text = new Span(Messages.text("roles.open.all", resource.pluralLabel()));
        Div line = new Div(text);
        relative.limit().ifPresent(limit -> {
            text.add(" "
                    + Messages.text(
                            "roles.open.proposal",
                            new RoleWords(registry).limit(resource.entity().name(), limit)));
            line.add(Markup.button(
                    Messages.text("roles.open.limit", Messages.inSentence(resource.pluralLabel())),
                    () -> take(resource, limit)));
        });
        return line;
    }

    /** The button goes with its line, so the focus moves on to the next. */
    private void take(Resource resource, RoleDefinition.Limit limit) {
        rights.limit(resource, limit);
        getElement()
                .executeJs(
                        "(this.querySelector('vaadin-button') ?? document.querySelector('.role-buttons vaadin-button')).focus()");
    }
}
