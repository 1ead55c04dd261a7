package dev.inlay.ui.accounts;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.router.BeforeEnterEvent;
import dev.inlay.User;
import dev.inlay.accounts.roles.StoredRole;
import dev.inlay.text.Messages;
import dev.inlay.ui.Markup;
import dev.inlay.ui.Screen;
import dev.inlay.ui.Site;
import java.util.Optional;

/** The user's own account, whichever way they signed in. */
public final class AccountScreen extends Screen {

    public AccountScreen(Site site) {
        super(site, "own-account");
    }

    @Override
    protected void show(BeforeEnterEvent event) {
        Div body = Markup.div("account-body", identity(site.user()), new RegionSection(site));
        Optional<TokenSection> tokens = site.tokens().map(all -> new TokenSection(site, all));
        if (site.directory().hasAccounts()) {
            body.add(new PasswordSection(site, () -> tokens.ifPresent(TokenSection::refresh)));
        }
        tokens.ifPresent(body::add);
        setPageTitle(Messages.text("accounts.own"));
        add(Markup.div("account-page", Markup.div("screen-head", new H1(Messages.text("accounts.own"))), body));
    }

    private static Section identity(User user) {
        Div facts = Markup.div("fields");
        if (!user.displayName().equals(user.name())) {
            facts.add(fact(Messages.text("accounts.displayName"), user.displayName()));
        }
        String roles = user.roles().isEmpty()
                ? Messages.text("accounts.roles.none")
                : String.join(
                        ", ",
                        user.roles().stream().map(StoredRole::label).sorted().toList());
        facts.add(fact(Messages.text("accounts.name"), user.name()), fact(Messages.text("accounts.roles"), roles));
        return new Section(Messages.text("accounts.signIn"), "", facts);
    }

    private static Div fact(String label, String value) {
        return Markup.div("read-only", Markup.span("field-label", label), Markup.span("value", value));
    }
}
