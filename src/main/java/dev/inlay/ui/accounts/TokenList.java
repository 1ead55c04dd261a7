package dev.inlay.ui.accounts;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.ListItem;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.html.UnorderedList;
import dev.inlay.accounts.caller.PersonalTokens;
import dev.inlay.accounts.caller.Token;
import dev.inlay.text.Formats;
import dev.inlay.text.Messages;
import dev.inlay.ui.Feedback;
import dev.inlay.ui.Markup;
import dev.inlay.ui.Site;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Supplier;

/** One user's personal tokens, each with a button that revokes it. */
final class TokenList extends Div {

    private final Site site;
    private final PersonalTokens tokens;
    private final Supplier<String> owner;

    /** The owner is asked for at each action, and that is the moment to refuse a user who has lost the right. */
    TokenList(Site site, PersonalTokens tokens, Supplier<String> owner) {
        this.site = site;
        this.tokens = tokens;
        this.owner = owner;
        setClassName("tokens");
        getElement().setAttribute("tabindex", "-1");
        refresh();
    }

    void refresh() {
        List<Token> all = tokens.of(owner.get());
        removeAll();
        add(
                all.isEmpty()
                        ? Markup.span("none", Messages.text("tokens.none"))
                        : new UnorderedList(all.stream().map(this::item).toArray(ListItem[]::new)));
    }

    private ListItem item(Token token) {
        Button revoke = Markup.dangerButton(Messages.text("tokens.revoke"), () -> confirm(token));
        revoke.setAriaLabel(Messages.text("tokens.revoke.named", token.name()));

        Span expiry = tokens.isExpired(token)
                ? Markup.span("expired", Messages.text("tokens.expired", day(token.expires())))
                : new Span(Messages.text("tokens.expires", day(token.expires())));
        Span use = new Span(token.lastUsed()
                .map(used -> Messages.text("tokens.used", day(used)))
                .orElseGet(() -> Messages.text("tokens.unused")));
        return new ListItem(Markup.span("name", token.name()), Markup.div("dates", use, expiry), revoke);
    }

    private void confirm(Token token) {
        AccountScreenParts.confirm(
                Messages.text("tokens.revoke.ask", token.name()),
                Messages.text("tokens.revoke.help"),
                Messages.text("tokens.revoke"),
                () -> revoke(token));
    }

    private void revoke(Token token) {
        tokens.revoke(owner.get(), token.id());
        refresh();
        // The button that had the focus is gone, and the dialog would hand it to nothing.
        getElement().executeJs("setTimeout(() => this.focus())");
        Feedback.success(Messages.text("tokens.revoked", token.name()));
    }

    private String day(Instant instant) {
        return Formats.date(LocalDate.ofInstant(instant, site.zone()));
    }
}
