package dev.inlay.ui.roles;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Text;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.html.ListItem;
import com.vaadin.flow.component.html.UnorderedList;
import com.vaadin.flow.router.BeforeEnterEvent;
import dev.inlay.accounts.roles.StoredRole;
import dev.inlay.text.Messages;
import dev.inlay.ui.Links;
import dev.inlay.ui.Markup;
import dev.inlay.ui.Screen;
import dev.inlay.ui.Site;
import dev.inlay.ui.accounts.ChangeList;
import dev.inlay.ui.accounts.RoleWords;
import dev.inlay.ui.accounts.Section;
import java.util.List;
import java.util.Optional;

/** The stored roles with what each gives, and what was done to them. */
public final class RolesScreen extends Screen {

    public RolesScreen(Site site) {
        super(site, "user");
    }

    @Override
    protected void show(BeforeEnterEvent event) {
        if (!site.mayEditRoles()) {
            showNotFound();
            return;
        }
        setPageTitle(Messages.text("roles.title"));
        List<StoredRole> roles = site.roleAdministration().list();
        Component list = roles.isEmpty()
                ? Markup.notice(Messages.text("roles.none"), Messages.text("roles.none.help"))
                : Markup.styled(
                        "role-list",
                        new UnorderedList(roles.stream().map(this::item).toArray(ListItem[]::new)));
        Component add =
                Markup.linkButton("primary", Links.ADD_ROLE, Markup.icon("plus"), new Text(Messages.text("roles.add")));
        Component changes = new Section(
                Messages.text("accounts.changes"),
                "",
                new ChangeList(site, slice -> site.roleAdministration().changes(Optional.empty(), slice)));
        add(Markup.div(
                "account-page roles-page",
                Markup.div("screen-head", Markup.div("record-head", new H1(Messages.text("roles.title")), add)),
                Markup.div("account-body", list, changes)));
    }

    private ListItem item(StoredRole role) {
        Div about = Markup.div("help", new RoleWords(site.registry()).summary(role));
        role.faults().forEach(fault -> about.add(Markup.div("field-error", new Text(fault))));
        return new ListItem(new Anchor(Links.role(role), role.name()), about);
    }
}
