package dev.inlay.ui.accounts;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.html.Span;
import dev.inlay.accounts.Account;
import dev.inlay.accounts.Administration;
import dev.inlay.text.Messages;
import dev.inlay.ui.Feedback;
import dev.inlay.ui.Links;
import dev.inlay.ui.Markup;
import dev.inlay.ui.Site;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** The parts of an account's screen. After each action they show the account as it is then, and keep unsaved roles. */
final class UserPanel extends Div {

    private final Site site;
    private final Supplier<Administration> administration;
    private final Span disabled = Markup.span("choice", Messages.text("accounts.disabled"));
    private final Button toggle = Markup.button("", this::toggle);
    private final RefusalBox refusal = new RefusalBox(Map.of());
    private final Section changes = new Section(Messages.text("accounts.changes"), "");
    private final RoleChoice roles;
    private final Optional<TokenList> tokens;
    private Account account;

    UserPanel(Site site, Supplier<Administration> administration, Account account) {
        this.site = site;
        this.administration = administration;
        this.account = account;
        this.roles = new RoleChoice(
                site,
                administration.get().rolesInUse(),
                account.roles(),
                administration.get().attributes(account));
        Div head = Markup.div("record-head", Markup.div("heading", new H1(account.name()), disabled));
        if (administration.get().isOwn(account)) {
            roles.lock(Messages.text("accounts.roles.own"));
            head.add(Markup.linkButton(Links.ACCOUNT, Messages.text("accounts.own")));
        } else {
            roles.offer(Markup.primaryButton(Messages.text("accounts.roles.save"), this::saveRoles));
            head.add(actions());
        }
        setClassName("account-page");
        Div body = Markup.div("account-body", refusal, roles);
        this.tokens = site.tokens().map(all -> new TokenList(site, all, this::presentName));
        tokens.ifPresent(
                list -> body.add(new Section(Messages.text("tokens.heading"), Messages.text("tokens.others"), list)));
        body.add(changes);
        add(AccountScreenParts.head(head), body);
        show(account);
    }

    private String presentName() {
        return administration.get().find(account.id()).map(Account::name).orElse("");
    }

    private Div actions() {
        Button delete = Markup.dangerButton(Messages.text("accounts.delete"), this::confirmDeletion);
        return Markup.div(
                "actions", Markup.button(Messages.text("accounts.password.set"), this::askForPassword), toggle, delete);
    }

    private void show(Account now) {
        account = now;
        disabled.setVisible(!now.enabled());
        toggle.setText(now.enabled() ? Messages.text("accounts.disable") : Messages.text("accounts.enable"));
        roles.rebase(now.roles(), administration.get().attributes(now));
        changes.getChildren().filter(ChangeList.class::isInstance).toList().forEach(changes::remove);
        changes.add(new ChangeList(site, slice -> administration.get().changes(now, slice)));
    }

    private void refresh() {
        if (site.directory().mayAdminister(site.user())) {
            administration.get().find(account.id()).ifPresent(this::show);
            tokens.ifPresent(TokenList::refresh);
        }
    }

    private void change(Consumer<Administration> change, String done) {
        if (refusal.attempt(() -> change.accept(administration.get()))) {
            Feedback.success(done);
        }
        refresh();
    }

    private void saveRoles() {
        if (roles.takeTyped()) {
            change(
                    admin -> admin.setRights(
                            account,
                            roles.chosen(),
                            roles.attributes().stored(),
                            roles.attributes().values()),
                    Messages.text("accounts.roles.saved", account.name()));
        }
    }

    private void toggle() {
        change(
                admin -> admin.setEnabled(account, !account.enabled()),
                account.enabled()
                        ? Messages.text("accounts.disable.done", account.name())
                        : Messages.text("accounts.enable.done", account.name()));
    }

    private void askForPassword() {
        refusal.clear();
        new PasswordDialog(account.name(), password -> {
                    try {
                        administration.get().setPassword(account, password);
                    } finally {
                        refresh();
                    }
                })
                .open();
    }

    private void confirmDeletion() {
        AccountScreenParts.confirm(
                Messages.text("accounts.delete.ask", account.name()),
                Messages.text("accounts.delete.help"),
                Messages.text("accounts.delete"),
                this::delete);
    }

    private void delete() {
        if (refusal.attempt(() -> administration.get().delete(account))) {
            Feedback.success(Messages.text("accounts.delete.done", account.name()));
            Links.go(Links.USERS);
        } else {
            refresh();
        }
    }
}
