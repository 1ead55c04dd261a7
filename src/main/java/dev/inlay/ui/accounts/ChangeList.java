package dev.inlay.ui.accounts;

import com.vaadin.flow.component.Text;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.ListItem;
import com.vaadin.flow.component.html.OrderedList;
import dev.inlay.accounts.AccountChange;
import dev.inlay.accounts.roles.StoredRole;
import dev.inlay.read.Slice;
import dev.inlay.text.Formats;
import dev.inlay.text.Messages;
import dev.inlay.ui.Markup;
import dev.inlay.ui.Overflow;
import dev.inlay.ui.Site;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.function.Function;

/** What was done to accounts and roles, newest first and a page at a time. */
public final class ChangeList extends Div {

    private static final int PAGE = 25;

    private final ZoneId zone;
    private final RoleWords words;
    private final Function<Slice, List<AccountChange>> changes;
    private final OrderedList list = new OrderedList();
    private final Button more = Markup.button(Messages.text("accounts.changes.more"), this::extend);

    public ChangeList(Site site, Function<Slice, List<AccountChange>> changes) {
        this.zone = site.zone();
        this.words = new RoleWords(site.registry());
        this.changes = changes;
        setClassName("account-changes");
        extend();
        if (list.getComponentCount() == 0) {
            add(Markup.span("none", Messages.text("accounts.changes.none")));
        } else {
            add(list, more);
        }
    }

    /** Reads from the top again, as what has happened since would shift a later page. */
    private void extend() {
        int wanted = list.getComponentCount() + PAGE;
        List<AccountChange> found = changes.apply(Slice.first(wanted + 1));
        list.removeAll();
        found.stream().limit(wanted).map(this::item).forEach(list::add);
        more.setVisible(found.size() > wanted);
    }

    private ListItem item(AccountChange change) {
        String by = change.by().isEmpty() ? Messages.text("accounts.changes.application") : change.by();
        Div what = Markup.div("what", new Text(sentence(change)));
        if (change.account().isEmpty()) {
            List<Div> lines = words.differences(change).stream()
                    .map(line -> Markup.div("help", new Text(line)))
                    .toList();
            int shown = Overflow.shown(lines.size());
            lines.subList(0, shown).forEach(what::add);
            if (shown < lines.size()) {
                what.add(Overflow.of(
                        lines.size() - shown,
                        new Div(lines.subList(shown, lines.size()).toArray(Div[]::new))));
            }
        }
        return new ListItem(
                Markup.span("when", Formats.dateTime(LocalDateTime.ofInstant(change.at(), zone))),
                Markup.span("who", by),
                what);
    }

    private static String orDash(String value) {
        return value.isEmpty() ? "—" : value;
    }

    private static String sentence(AccountChange change) {
        String name = change.account();
        return switch (change.kind()) {
            case CREATED -> Messages.text("accounts.changes.created", name);
            case GRANTED -> Messages.text("accounts.changes.granted", name, StoredRole.label(change.role()));
            case REVOKED -> Messages.text("accounts.changes.revoked", name, StoredRole.label(change.role()));
            case ENABLED -> Messages.text("accounts.changes.enabled", name);
            case DISABLED -> Messages.text("accounts.changes.disabled", name);
            case PASSWORD_SET -> Messages.text("accounts.changes.password", name);
            case DELETED -> Messages.text("accounts.changes.deleted", name);
            case ATTRIBUTE_SET ->
                Messages.text(
                        "accounts.changes.attribute",
                        name,
                        change.role(),
                        orDash(change.before()),
                        orDash(change.after()));
            case ROLE_CREATED -> Messages.text("roles.changes.created", change.role());
            case ROLE_CHANGED -> Messages.text("roles.changes.changed", change.role());
            case ROLE_DELETED -> Messages.text("roles.changes.deleted", change.role());
        };
    }
}
