package dev.inlay.text;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.context.MessageSource;
import org.springframework.context.i18n.LocaleContext;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.context.support.DelegatingMessageSource;

/**
 * The language that a thread speaks. It is Spring's own locale context, so Bean Validation and the application's hooks
 * speak it too.
 *
 * @param host the application's messages, whose {@code inlay.*} entries come before Inlay's own
 */
public record Language(Locale locale, MessageSource host) implements LocaleContext {

    /** For a thread that serves no user: English of no region, with ISO dates and a clock of 24 hours. */
    public static final Language ENGLISH = new Language(Locale.ROOT, new DelegatingMessageSource());

    private static final Set<Locale> KNOWN = Set.copyOf(List.of(Locale.getAvailableLocales()));

    /** The nearest locale that Java knows. Bundles are cached by locale, so a request must not be able to invent any. */
    public static Language of(Locale wanted, MessageSource host) {
        Locale nearest = Stream.of(
                        wanted.stripExtensions(),
                        Locale.of(wanted.getLanguage(), wanted.getCountry()),
                        Locale.of(wanted.getLanguage()))
                .filter(KNOWN::contains)
                .findFirst()
                .orElse(Locale.ROOT);
        return new Language(nearest, host);
    }

    public static Language current() {
        return LocaleContextHolder.getLocaleContext() instanceof Language language ? language : ENGLISH;
    }

    /** Does some work in this language, and then leaves the thread as it was. */
    public <R> R during(Supplier<R> work) {
        LocaleContext before = LocaleContextHolder.getLocaleContext();
        LocaleContextHolder.setLocaleContext(this);
        try {
            return work.get();
        } finally {
            LocaleContextHolder.setLocaleContext(before);
        }
    }

    /** The locales worth choosing from: each region of each language that there are texts for. */
    public List<Locale> offered() {
        return KNOWN.stream()
                .filter(known -> !known.getCountry().isEmpty()
                        && known.equals(Locale.of(known.getLanguage(), known.getCountry())))
                .collect(Collectors.groupingBy(known -> Locale.of(known.getLanguage())))
                .entrySet()
                .stream()
                .filter(regions -> new Language(regions.getKey(), host)
                        .during(Messages::locale)
                        .equals(regions.getKey()))
                .flatMap(regions -> regions.getValue().stream())
                .sorted(Comparator.comparing(Locale::toLanguageTag))
                .toList();
    }

    @Override
    public Locale getLocale() {
        return locale;
    }

    /** What the application says under a key. One that answers each unknown code with the code itself says nothing. */
    Optional<String> override(String key, Object... arguments) {
        String code = "inlay." + key;
        return Optional.ofNullable(host.getMessage(code, arguments, null, locale))
                .filter(text -> !text.equals(code));
    }
}
