package dev.inlay.ui.roles;

import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.BeforeLeaveEvent;
import com.vaadin.flow.router.BeforeLeaveObserver;
import dev.inlay.accounts.roles.StoredRole;
import dev.inlay.text.Messages;
import dev.inlay.ui.Links;
import dev.inlay.ui.Screen;
import dev.inlay.ui.Site;
import java.util.Optional;

/** One stored role, or a new one. */
public final class RoleScreen extends Screen implements BeforeLeaveObserver {

    public RoleScreen(Site site) {
        super(site, "user");
    }

    @Override
    protected void show(BeforeEnterEvent event) {
        String key = event.getRouteParameters().get(Links.KEY).orElse("");
        boolean open = site.mayEditRoles();
        Optional<StoredRole> role = open && key.matches("\\d{1,18}")
                ? site.roleAdministration().find(Long.parseLong(key))
                : Optional.empty();
        if (role.isPresent() || (open && key.equals(Links.NEW))) {
            setPageTitle(role.map(StoredRole::name).orElseGet(() -> Messages.text("roles.new")));
            add(new RoleEditor(site, role));
        } else {
            showNotFound();
        }
    }

    @Override
    public void beforeLeave(BeforeLeaveEvent event) {
        if (getChildren().anyMatch(child -> child instanceof RoleEditor editor && editor.isUnsaved())) {
            askBeforeLeaving(event, () -> {});
        }
    }
}
