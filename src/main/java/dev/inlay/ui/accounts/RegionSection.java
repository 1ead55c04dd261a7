package dev.inlay.ui.accounts;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.server.VaadinServletRequest;
import com.vaadin.flow.server.VaadinSession;
import dev.inlay.text.Language;
import dev.inlay.text.Messages;
import dev.inlay.ui.Feedback;
import dev.inlay.ui.Markup;
import dev.inlay.ui.RegionalSettings;
import dev.inlay.ui.Site;
import java.text.Collator;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The user's language and time zone. Each follows the browser until one is chosen. */
final class RegionSection extends Section {

    private static final String JUST_SAVED = RegionSection.class.getName();

    private final Site site;

    RegionSection(Site site) {
        super(Messages.text("accounts.region"), Messages.text("accounts.region.help"));
        this.site = site;
        Map<String, String> stored = site.preferences().of(site.user().name());

        ComboBox<String> locale = choice(
                Messages.text("accounts.region.locale"),
                Language.current().offered().stream().map(Locale::toLanguageTag),
                RegionSection::inItsOwnWords,
                stored.getOrDefault(RegionalSettings.LOCALE, ""));
        ComboBox<String> zone = choice(
                Messages.text("accounts.region.zone"),
                zones(),
                id -> id.replace('_', ' '),
                stored.getOrDefault(RegionalSettings.ZONE, ""));
        add(
                Markup.div("fields", locale, zone),
                AccountScreenParts.buttons(Markup.button(Messages.text("accounts.save"), () -> save(locale, zone))));
        VaadinSession session = VaadinSession.getCurrent();
        if (session.getAttribute(JUST_SAVED) != null) {
            session.setAttribute(JUST_SAVED, null);
            Feedback.success(Messages.text("accounts.region.saved"));
        }
    }

    /** The choices are read when a page loads, so the word that they are saved has to outlast this one. */
    private void save(ComboBox<String> locale, ComboBox<String> zone) {
        store(RegionalSettings.LOCALE, locale);
        store(RegionalSettings.ZONE, zone);
        RegionalSettings.expire(VaadinServletRequest.getCurrent());
        VaadinSession.getCurrent().setAttribute(JUST_SAVED, true);
        UI.getCurrentOrThrow().getPage().reload();
    }

    private void store(String preference, ComboBox<String> choice) {
        String user = site.user().name();
        choice.getOptionalValue()
                .ifPresentOrElse(
                        value -> site.preferences().set(user, preference, value),
                        () -> site.preferences().remove(user, preference));
    }

    private static ComboBox<String> choice(
            String label, Stream<String> offered, UnaryOperator<String> name, String chosen) {
        ComboBox<String> choice = Markup.styled("editor", new ComboBox<>(label));
        choice.setPlaceholder(Messages.text("accounts.region.browser"));
        choice.setClearButtonVisible(true);
        choice.setItemLabelGenerator(name::apply);
        Map<String, String> byName =
                new TreeMap<>(Collator.getInstance(Language.current().locale()));
        offered.forEach(value -> byName.put(name.apply(value), value));
        choice.setItems(List.copyOf(byName.values()));
        if (!chosen.isEmpty()) {
            choice.setValue(chosen);
        }
        return choice;
    }

    /** So that a user can find their language from any other. */
    private static String inItsOwnWords(String tag) {
        Locale locale = Locale.forLanguageTag(tag);
        return locale.getDisplayName(locale);
    }

    private static Stream<String> zones() {
        return ZoneId.getAvailableZoneIds().stream()
                .filter(id -> id.equals("UTC") || (id.contains("/") && !id.matches("(Etc|SystemV)/.*")));
    }
}
