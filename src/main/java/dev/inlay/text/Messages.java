package dev.inlay.text;

import java.text.MessageFormat;
import java.util.Locale;
import java.util.ResourceBundle;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.springframework.util.StringUtils;

/** Every text that staff read, in the {@linkplain Language#current() language of the thread}. */
public final class Messages {

    /** Without this, a language that has no bundle would get that of the server. */
    private static final ResourceBundle.Control ELSE_ENGLISH =
            ResourceBundle.Control.getNoFallbackControl(ResourceBundle.Control.FORMAT_PROPERTIES);

    private static final Pattern BETWEEN_WORDS = Pattern.compile("[^\\p{L}\\p{N}]+");

    private Messages() {}

    /** The locale that the texts are in: the user's own if it has any, and otherwise English. */
    public static Locale locale() {
        Locale own = Language.current().locale();
        Locale spoken = Locale.forLanguageTag(Messages.text("site.language"));
        return spoken.getLanguage().equals(own.getLanguage()) ? own : spoken;
    }

    /** One of Inlay's own texts. The key starts with the name of its bundle, as {@code list.search} does. */
    public static String text(String key, Object... arguments) {
        Language language = Language.current();
        return language.override(key, arguments).orElseGet(() -> {
            int dot = key.indexOf('.');
            String pattern = ResourceBundle.getBundle(
                            "dev.inlay.messages." + key.substring(0, dot),
                            language.locale(),
                            Messages.class.getClassLoader(),
                            ELSE_ENGLISH)
                    .getString(key.substring(dot + 1));
            return new MessageFormat(pattern, language.locale()).format(arguments);
        });
    }

    /** A text from a declaration. The application translates "Sales order" under {@code inlay.label.sales-order}. */
    public static String label(String declared) {
        String key = BETWEEN_WORDS
                .splitAsStream(declared.toLowerCase(Locale.ROOT))
                .filter(word -> !word.isEmpty())
                .collect(Collectors.joining("-"));
        return Language.current().override("label." + key).orElse(declared);
    }

    /** A label as it reads inside a sentence: "Sales order" gives "sales order", and "ISBN" and "Auftrag" stay. */
    public static String inSentence(String label) {
        boolean capitalNouns = Language.current().locale().getLanguage().equals(Locale.GERMAN.getLanguage());
        return capitalNouns ? label : StringUtils.uncapitalizeAsProperty(label);
    }
}
