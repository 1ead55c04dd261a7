package dev.inlay.ui.accounts;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.server.VaadinRequest;
import dev.inlay.accounts.AccountRefusedException;
import dev.inlay.accounts.caller.PersonalTokens;
import dev.inlay.accounts.caller.Token;
import dev.inlay.text.Messages;
import dev.inlay.ui.Feedback;
import dev.inlay.ui.Markup;
import dev.inlay.ui.Site;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.security.core.Authentication;

/** The user's own tokens for the API. A new one is shown once. */
final class TokenSection extends Section {

    private static final List<Integer> LIVES = List.of(7, 30, PersonalTokens.USUAL_DAYS, 365);

    private final Site site;
    private final PersonalTokens tokens;
    private final TextField name = AccountScreenParts.editor(new TextField(Messages.text("tokens.name")));
    private final ComboBox<Integer> days = Markup.styled("editor", new ComboBox<>(Messages.text("tokens.life")));
    private final Div issued = Markup.div("issued-token");

    TokenSection(Site site, PersonalTokens tokens) {
        super(
                Messages.text("tokens.heading"),
                tokens.areFor(site.user()) ? Messages.text("tokens.help") : Messages.text("tokens.notForYou"));
        this.site = site;
        this.tokens = tokens;
        Anchor docs = new Anchor("api/_docs", Messages.text("tokens.docs"));
        docs.setRouterIgnore(true);
        if (!tokens.areFor(site.user())) {
            add(AccountScreenParts.buttons(docs));
            return;
        }
        TokenList list = new TokenList(site, tokens, () -> site.user().name());

        name.setMaxLength(PersonalTokens.LONGEST_NAME);
        days.setItemLabelGenerator(count -> Messages.text("tokens.days", count));
        days.setItems(Stream.concat(
                        LIVES.stream().filter(life -> life < tokens.mostDays()), Stream.of(tokens.mostDays()))
                .toList());
        days.setValue(tokens.usualDays());
        issued.setVisible(false);
        AccountScreenParts.onEnter(() -> create(list), name);
        add(
                list,
                issued,
                Markup.div("fields", name, days),
                AccountScreenParts.buttons(Markup.button(Messages.text("tokens.create"), () -> create(list)), docs));
    }

    /** After a change of password, which has revoked the tokens. */
    void refresh() {
        issued.removeAll();
        issued.setVisible(false);
        getChildren().filter(TokenList.class::isInstance).forEach(list -> ((TokenList) list).refresh());
    }

    private void create(TokenList list) {
        name.setInvalid(false);
        days.setValue(days.getOptionalValue().orElse(tokens.usualDays()));
        try {
            Authentication signIn = (Authentication) VaadinRequest.getCurrent().getUserPrincipal();
            show(tokens.issue(site.user(), signIn.getAuthorities(), name.getValue(), days.getValue()));
            name.clear();
            list.refresh();
        } catch (AccountRefusedException refused) {
            RefusalBox.showAt(name, String.valueOf(refused.getMessage()));
        }
    }

    private void show(Token.Issued token) {
        TextField secret =
                new TextField(Messages.text("tokens.issued", token.token().name()));
        secret.addClassName("editor");
        secret.setValue(token.secret());
        secret.setReadOnly(true);
        secret.setAutoselect(true);
        Button copy =
                Markup.button(Messages.text("tokens.copy"), () -> Feedback.success(Messages.text("tokens.copied")));
        // A browser lets a page copy only within the click itself, and has no clipboard API over plain HTTP.
        copy.getElement().executeJs("""
                this.addEventListener('click', () => {
                  $0.inputElement.select();
                  navigator.clipboard ? navigator.clipboard.writeText($0.value) : document.execCommand('copy');
                })""", secret);
        issued.removeAll();
        issued.add(secret, copy);
        issued.setVisible(true);
        secret.focus();
    }
}
