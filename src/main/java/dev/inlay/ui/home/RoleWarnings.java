package dev.inlay.ui.home;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Paragraph;
import dev.inlay.registry.access.Access;
import dev.inlay.registry.role.ResolvedRole;
import dev.inlay.text.Messages;
import dev.inlay.ui.Links;
import dev.inlay.ui.Markup;
import dev.inlay.ui.Site;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Tells a user why their stored role gives less than it should, and an administrator which roles are to be mended. */
record RoleWarnings(Site site) {

    boolean hasClosedRole() {
        return site.access().storedRoles().stream().anyMatch(ResolvedRole::isClosed);
    }

    Optional<Component> box() {
        Access access = site.access();
        List<Component> lines = new ArrayList<>();
        if (hasClosedRole()) {
            lines.add(new Paragraph(Messages.text("home.roleClosed")));
        }
        access.resources().stream()
                .flatMap(resource -> access.missingAttributes(resource.entity()).stream())
                .distinct()
                .forEach(name -> lines.add(new Paragraph(Messages.text("home.noAttribute", name))));
        if (site.mayEditRoles()) {
            site.roleAdministration().list().stream()
                    .filter(role -> role.rights().isClosed())
                    .forEach(role -> lines.add(
                            new Paragraph(new Anchor(Links.role(role), Messages.text("home.mendRole", role.name())))));
        }
        return lines.isEmpty() ? Optional.empty() : Optional.of(Markup.div("summary", lines.toArray(Component[]::new)));
    }
}
