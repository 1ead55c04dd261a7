package dev.inlay.text;

import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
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

    public static final Language ENGLISH = new Language(Locale.ENGLISH, new DelegatingMessageSource());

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
