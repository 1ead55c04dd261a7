package dev.inlay.ui;

import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.router.BeforeEnterEvent;
import dev.inlay.Operation;
import dev.inlay.model.Names;
import dev.inlay.read.ListQuery;
import dev.inlay.registry.Access;
import dev.inlay.registry.Resource;

/** The entities that this user may see. */
public final class HomeScreen extends Screen {

    public HomeScreen(Site site) {
        super(site, "home");
    }

    @Override
    protected void show(BeforeEnterEvent event) {
        Access access = site.access();
        if (site.registry().resources().isEmpty()) {
            showNotice(
                    "Nothing to show yet", "Declare a bean such as Admin.of(Customer.class).build() for each entity.");
        } else if (access.resources().isEmpty()) {
            showNotice("Nothing to show", "Your account may not see any records. Ask an administrator for a role.");
        } else {
            setPageTitle("Home");
            Div cards = Markup.div("cards");
            access.resources().forEach(resource -> cards.add(card(access, resource)));
            add(Markup.div("screen-head", new H1("Home")), cards);
        }
    }

    private static Div card(Access access, Resource resource) {
        RowCount count = new RowCount();
        count.fetch(resource, ListQuery.ALL);
        Div card = Markup.div("card", new Anchor(Links.list(resource), resource.pluralLabel()), count);
        if (access.may(Operation.ADD, resource)) {
            Anchor add = Markup.linkButton("quiet", Links.add(resource), Markup.icon("plus"));
            String name = "Add " + Names.inSentence(resource.label());
            add.setAriaLabel(name);
            add.setTitle(name);
            card.add(add);
        }
        return card;
    }
}
