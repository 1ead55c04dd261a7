package dev.inlay.ui.roles;

import com.vaadin.flow.component.Text;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.textfield.Autocomplete;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.router.QueryParameters;
import dev.inlay.accounts.Account;
import dev.inlay.accounts.AccountRefusedException.Subject;
import dev.inlay.accounts.roles.StoredRole;
import dev.inlay.read.Slice;
import dev.inlay.registry.role.RoleDefinition;
import dev.inlay.text.Messages;
import dev.inlay.ui.Feedback;
import dev.inlay.ui.Links;
import dev.inlay.ui.Markup;
import dev.inlay.ui.Site;
import dev.inlay.ui.accounts.AccountScreenParts;
import dev.inlay.ui.accounts.ChangeList;
import dev.inlay.ui.accounts.RefusalBox;
import dev.inlay.ui.accounts.RoleWords;
import dev.inlay.ui.accounts.Section;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Edits a role. After somebody else's save it shows their changes, with the user's own unsaved ones on top. */
final class RoleEditor extends Div {

    private static final int MOST_HOLDERS = 30;

    private final Site site;
    private final TextField name = AccountScreenParts.editor(new TextField(Messages.text("roles.name")));
    private final RefusalBox refusal = new RefusalBox(Map.of(Subject.NAME, name));
    private final Div faults = Markup.role("status", Markup.div("summary"));
    private final Div changes = new Div();
    private final Span unsaved = Markup.span("help", Messages.text("accounts.unsaved"));
    private final RightsTable rights;
    private final RoleAdvice advice;
    private Optional<StoredRole> seen;

    /** What the table had when it last showed the stored role. */
    private RoleDefinition shown;

    RoleEditor(Site site, Optional<StoredRole> role) {
        this.site = site;
        this.seen = role;
        this.rights = new RightsTable(site.registry(), this::edited);
        this.advice = new RoleAdvice(site.registry(), rights);
        rights.show(role.map(it -> it.rights().definition()).orElse(RoleDefinition.EMPTY));
        this.shown = rights.definition();
        setClassName("role-editor");
        Div title = Markup.div(
                "record-head", new H1(role.map(StoredRole::name).orElseGet(() -> Messages.text("roles.new"))));
        Div body = Markup.div("account-body", refusal, faults);
        if (role.isEmpty()) {
            name.setHelperText(
                    site.directory().builtIn()
                            ? Messages.text("accounts.name.help")
                            : Messages.text("roles.name.authority"));
            name.setAutocomplete(Autocomplete.OFF);
            body.add(name);
            name.focus();
        }
        body.add(new Section(Messages.text("roles.rights"), Messages.text("roles.rights.help"), rights), advice);
        role.ifPresent(stored -> {
            title.add(Markup.dangerButton(Messages.text("accounts.delete"), () -> confirmDeletion(stored)));
            body.add(holders(stored), new Section(Messages.text("accounts.changes"), "", changes));
        });
        Div head = Markup.div("screen-head", Markup.back(Links.ROLES, Messages.text("roles.title")), title);
        Div buttons = Markup.div(
                "account-buttons role-buttons",
                Markup.primaryButton(Messages.text("accounts.save"), this::save),
                Markup.button(
                        Messages.text("roles.preview"),
                        () -> new PreviewDialog(site, seen, rights.definition()).open()),
                unsaved);
        add(Markup.div("account-page", head, body), buttons);
        showStanding();
    }

    boolean isUnsaved() {
        return !rights.definition().equals(shown);
    }

    private void edited() {
        unsaved.setVisible(isUnsaved());
        advice.refresh();
    }

    private void showStanding() {
        faults.removeAll();
        changes.removeAll();
        seen.ifPresent(role -> {
            if (role.rights().isClosed()) {
                faults.add(Markup.div("summary-heading", new Text(Messages.text("roles.closed"))));
            }
            role.faults().forEach(fault -> faults.add(new Div(fault)));
            if (role.rights().isClosed()) {
                faults.add(new Div(Messages.text("roles.closed.help")));
            }
            changes.add(new ChangeList(
                    site, slice -> site.roleAdministration().changes(Optional.of(role.name()), slice)));
        });
        edited();
    }

    private Section holders(StoredRole role) {
        String heading = Messages.text("roles.holders");
        if (!site.directory().builtIn()) {
            return new Section(
                    heading,
                    Messages.text(
                            "roles.holders.authority",
                            site.directory().roleNames().prefix() + role.name()));
        }
        List<Account> holders = site.roleAdministration().holders(role, Slice.first(MOST_HOLDERS + 1));
        Div links = Markup.div("role-holders");
        holders.stream()
                .limit(MOST_HOLDERS)
                .forEach(account -> links.add(new Anchor(Links.user(account), account.name())));
        if (holders.size() > MOST_HOLDERS) {
            String search = QueryParameters.of("q", role.marked()).getQueryString();
            links.add(new Anchor(Links.USERS + "?" + search, Messages.text("accounts.changes.more")));
        }
        links.add(new Anchor(Links.ADD_USER, Messages.text("accounts.add")));
        return new Section(heading, holders.isEmpty() ? Messages.text("roles.holders.none") : "", links);
    }

    private void save() {
        RoleDefinition wanted = rights.definition();
        if (seen.isEmpty()) {
            refusal.attempt(() -> {
                StoredRole made = site.roleAdministration().create(name.getValue(), wanted);
                shown = wanted;
                Feedback.success(Messages.text("accounts.added", made.name()));
                Links.go(Links.role(made));
            });
            return;
        }
        StoredRole role = seen.get();
        if (refusal.attempt(() -> site.roleAdministration().save(role, wanted))) {
            shown = wanted;
            Feedback.success(Messages.text("roles.saved", role.name()));
        }
        catchUp(role);
    }

    /** Takes over what is stored for each entity that the user has not touched, and names those that both have. */
    private void catchUp(StoredRole role) {
        if (!site.mayEditRoles()) {
            return;
        }
        site.roleAdministration()
                .find(role.id())
                .filter(now -> !now.rights().stamp().equals(role.rights().stamp()))
                .ifPresent(now -> {
                    RoleDefinition mine = rights.definition();
                    RoleDefinition before = shown;
                    rights.show(now.rights().definition());
                    shown = rights.definition();
                    Map<String, RoleDefinition.Rule> merged = new HashMap<>(shown.entities());
                    mine.differences(before).forEach(entity -> merged.put(entity, mine.of(entity)));
                    rights.show(new RoleDefinition(merged));
                    mine.differences(before).stream()
                            .filter(entity -> !shown.of(entity).equals(before.of(entity))
                                    && !shown.of(entity).equals(mine.of(entity)))
                            .map(new RoleWords(site.registry())::entity)
                            .reduce((some, next) -> some + ", " + next)
                            .ifPresent(both -> refusal.add(new Div(Messages.text("roles.refused.both", both))));
                    seen = Optional.of(now);
                });
        showStanding();
    }

    private void confirmDeletion(StoredRole role) {
        AccountScreenParts.confirm(
                Messages.text("accounts.delete.ask", role.name()),
                site.directory().builtIn()
                        ? Messages.text("roles.delete.help")
                        : Messages.text("roles.delete.authority"),
                Messages.text("accounts.delete"),
                () -> delete(seen.orElseThrow()));
    }

    private void delete(StoredRole role) {
        if (refusal.attempt(() -> site.roleAdministration().delete(role))) {
            shown = rights.definition();
            Feedback.success(Messages.text("accounts.delete.done", role.name()));
            Links.go(Links.ROLES);
        } else {
            catchUp(role);
        }
    }
}
