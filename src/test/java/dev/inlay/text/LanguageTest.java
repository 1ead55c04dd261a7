package dev.inlay.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.inlay.Admin;
import dev.inlay.Operation;
import dev.inlay.RefusedException;
import dev.inlay.User;
import dev.inlay.model.value.Value;
import dev.inlay.read.Row;
import dev.inlay.read.Slice;
import dev.inlay.read.query.ListQuery;
import dev.inlay.support.Shop;
import dev.inlay.support.Shop.Customer;
import dev.inlay.support.TestSite;
import dev.inlay.write.Change;
import dev.inlay.write.Outcome;
import dev.inlay.write.Problem;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.MissingResourceException;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.context.support.StaticMessageSource;

class LanguageTest {

    @RegisterExtension
    final TestSite site = TestSite.of(Shop.class);

    private final StaticMessageSource host = new StaticMessageSource();

    @Test
    void aRegionKeepsItsFormatsAndSharesTheTextsOfItsLanguage() {
        assertThat(in("de-CH", () -> Messages.text("problem.tooLong", 1000, 2)))
                .matches("Erlaubt sind höchstens 1['’]000 Zeichen. Das sind 2.");
    }

    @Test
    void aLanguageWithoutTextsGetsEnglishOnesWhateverTheServerSpeaks() {
        Locale servers = Locale.getDefault();
        Locale.setDefault(Locale.GERMANY);
        try {
            assertThat(refusal("it-IT", Map.of("name", new Value.Text(""), "email", new Value.Text("x"))))
                    .containsExactlyInAnyOrder("This field is required.", "Must be a well-formed email address.");
            assertThat(in("it-IT", Messages::locale)).isEqualTo(Locale.ENGLISH);
            assertThat(in("it-IT", () -> Formats.number(1234567))).isEqualTo("1.234.567");
        } finally {
            Locale.setDefault(servers);
        }
    }

    @Test
    void theApplicationOverridesATextAndAddsALanguage() {
        host.addMessage("inlay.form.noRows", Locale.GERMAN, "Nichts unter {0}");
        host.addMessage("inlay.site.language", Locale.FRENCH, "fr");
        host.addMessage("inlay.login.signIn", Locale.FRENCH, "Connexion");

        assertThat(in("de", () -> Messages.text("form.noRows", "Pakete"))).isEqualTo("Nichts unter Pakete");
        assertThat(in("fr", () -> Messages.text("login.signIn"))).isEqualTo("Connexion");
        assertThat(in("fr", () -> Messages.text("login.password"))).isEqualTo("Password");
        assertThat(in("fr", Messages::locale)).isEqualTo(Locale.FRENCH);
        assertThat(Language.of(Locale.UK, host).offered())
                .contains(Locale.FRANCE, Locale.GERMANY, Locale.of("de", "CH"), Locale.UK)
                .doesNotContain(Locale.ITALY);
    }

    @Test
    void aSaveIsRefusedInTheUsersLanguage() {
        assertThat(refusal("de", Map.of("name", new Value.Text(""), "email", new Value.Text("x"))))
                .containsExactlyInAnyOrder(
                        "Dieses Feld muss ausgefüllt werden.", "Muss eine korrekt formatierte E-Mail-Adresse sein.");
    }

    @Test
    void theApplicationTranslatesWhatItsRulesAndHooksSay() {
        host.addMessage("inlay.label.ann-s-taken", Locale.GERMAN, "Ann ist vergeben.");
        host.addMessage("inlay.label.not-today", Locale.GERMAN, "Heute nicht.");

        assertThat(refusal("de", Map.of("name", new Value.Text("Ann")))).containsExactly("Ann ist vergeben.");
        assertThat(refusal("de", Map.of("name", new Value.Text("Bob")))).containsExactly("Heute nicht.");
    }

    @Test
    void malformedTypingIsRefusedEvenIfItIsGoodCanonicalText() {
        assertThat(refusal(
                        "de",
                        Map.of("name", new Value.Text("Cy"), "credit", new Value.Malformed("12.50", "So nicht."))))
                .containsExactly("So nicht.");
        assertThat(site.rows("select id from customer")).isEmpty();
    }

    @Test
    void aSearchFindsNumbersAndDatesAsTheyAreShown() {
        Shop.stock(site);
        site.sql("update customer set credit = 1234.5, since = '2026-02-01' where id = 2");
        site.declare(Admin.of(Customer.class).search("credit", "since"));

        assertThat(Stream.of("1.234,50", "1234.5", "1.2.2026", "2026-02-01"))
                .allSatisfy(word -> assertThat(in(
                                "de",
                                () -> site.reader()
                                        .list(
                                                User.of("admin", User.ADMIN),
                                                site.resource(Customer.class),
                                                ListQuery.ALL.withSearch(word),
                                                Slice.first(9))))
                        .extracting(Row::label)
                        .containsExactly("Bob"));
    }

    @Test
    void aMadeUpLocaleBecomesTheNearestKnownOne() {
        assertThat(Stream.of("de-CH-x-abc", "de-ZW", "de-DE-1996", "qqq", "!")
                        .map(tag -> Language.of(Locale.forLanguageTag(tag), host)
                                .locale()
                                .toString()))
                .containsExactly("de_CH", "de", "de_DE", "", "");
    }

    @Test
    void theThreadIsLeftAsItWasEvenAfterAFailure() {
        assertThatThrownBy(() -> in("de", () -> Messages.text("form.noSuchKey")))
                .isInstanceOf(MissingResourceException.class);

        assertThat(LocaleContextHolder.getLocaleContext()).isNull();
    }

    private List<String> refusal(String language, Map<String, Value> values) {
        site.declare(Admin.of(Customer.class)
                .validate(customer -> !customer.name.equals("Ann"), "Ann's taken.")
                .before(Operation.ADD, (customer, user) -> {
                    if ("Bob".equals(customer.name)) {
                        throw new RefusedException("Not today!");
                    }
                }));
        Outcome outcome = in(
                language,
                () -> site.writer()
                        .write(
                                User.of("admin", User.ADMIN),
                                site.resource(Customer.class),
                                new Change.Create(values, Map.of(), Optional.empty(), Optional.empty())));
        return ((Outcome.Refused) outcome)
                .problems().stream().map(Problem::message).toList();
    }

    private <R> R in(String language, Supplier<R> work) {
        return Language.of(Locale.forLanguageTag(language), host).during(work);
    }
}
