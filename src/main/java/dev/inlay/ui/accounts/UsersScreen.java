package dev.inlay.ui.accounts;

import com.vaadin.flow.component.Text;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.grid.Grid;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.Location;
import com.vaadin.flow.router.QueryParameters;
import dev.inlay.accounts.Account;
import dev.inlay.accounts.roles.StoredRole;
import dev.inlay.text.Messages;
import dev.inlay.ui.Feedback;
import dev.inlay.ui.Links;
import dev.inlay.ui.Markup;
import dev.inlay.ui.Site;
import java.util.List;

/** The built-in accounts, with a search among their names and roles. */
public final class UsersScreen extends AdministrationScreen {

    private static final String SEARCH = "q";

    public UsersScreen(Site site) {
        super(site, "users");
    }

    @Override
    void administer(BeforeEnterEvent event) {
        QueryParameters given = event.getLocation().getQueryParameters();
        TextField search = Markup.searchBox(
                Messages.text("accounts.users.search"),
                given.getSingleParameter(SEARCH).orElse(""));
        Div empty = Markup.div(
                "list-empty",
                Markup.notice(Messages.text("accounts.users.noMatch"), Messages.text("accounts.users.noMatch.help")));
        empty.setVisible(false);
        AttributeColumn attributes = new AttributeColumn(site);
        Grid<Account> grid = grid(attributes);
        grid.setItems(page -> Feedback.fetch(page, slice -> {
            List<Account> accounts = administration().list(search.getValue(), slice);
            attributes.read(administration(), accounts);
            empty.setVisible(slice.offset() == 0 && accounts.isEmpty());
            return accounts;
        }));
        search.addValueChangeListener(typed -> {
            QueryParameters query =
                    typed.getValue().isEmpty() ? QueryParameters.empty() : QueryParameters.of(SEARCH, typed.getValue());
            UI.getCurrentOrThrow().getPage().getHistory().replaceState(null, new Location(Links.USERS, query));
            grid.getDataProvider().refreshAll();
        });
        setPageTitle(Messages.text("accounts.users"));
        add(head(), Markup.div("filter-bar", search), Markup.div("list-body", grid, empty));
    }

    private static Div head() {
        Div actions = Markup.div(
                "actions",
                Markup.linkButton(Links.USER_CHANGES, Messages.text("accounts.changes")),
                Markup.linkButton(
                        "primary", Links.ADD_USER, Markup.icon("plus"), new Text(Messages.text("accounts.add"))));
        return Markup.div("screen-head", new H1(Messages.text("accounts.users")), actions);
    }

    private static Grid<Account> grid(AttributeColumn attributes) {
        Grid<Account> grid = new Grid<>();
        grid.setSelectionMode(Grid.SelectionMode.NONE);
        grid.setAriaLabel(Messages.text("accounts.users"));
        grid.addComponentColumn(
                        account -> Markup.styled("cell value opens", new Anchor(Links.user(account), account.name())))
                .setHeader(Messages.text("accounts.name"))
                .setFlexGrow(2);
        grid.addColumn(account -> String.join(
                        ", ", account.roles().stream().map(StoredRole::label).toList()))
                .setHeader(Messages.text("accounts.roles"))
                .setFlexGrow(3);
        if (attributes.isNeeded()) {
            grid.addColumn(attributes::text)
                    .setHeader(Messages.text("accounts.attributes"))
                    .setFlexGrow(3);
        }
        grid.addComponentColumn(UsersScreen::status)
                .setHeader(Messages.text("accounts.status"))
                .setWidth("124px")
                .setFlexGrow(0);
        grid.addItemClickListener(click -> Links.go(Links.user(click.getItem())));
        return grid;
    }

    private static Span status(Account account) {
        return account.enabled()
                ? Markup.span("cell", Messages.text("accounts.enabled"))
                : Markup.span("cell choice", Messages.text("accounts.disabled"));
    }
}
