package dev.inlay.text;

import java.math.BigDecimal;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * How a region writes numbers. {@code NumberFormat} cannot be used to read them: it skips group separators wherever they
 * stand, and so takes a German's 12.50 for 1250.
 *
 * @param groups the characters that may stand between thousands, of which the first is the one that is written
 */
public record NumberNotation(char decimal, String groups) {

    private static final int LONGEST = 800;

    /** Keyboards have none of the typographic signs, so each stands for its look-alikes too. */
    private static final List<String> LOOK_ALIKES = List.of(" \u00a0\u202f", "'’");

    public static NumberNotation of(Language language) {
        Locale latinDigits = new Locale.Builder()
                .setLanguageTag(language.locale().toLanguageTag())
                .setUnicodeLocaleKeyword("nu", "latn")
                .build();
        DecimalFormatSymbols symbols = DecimalFormatSymbols.getInstance(latinDigits);
        char group = symbols.getGroupingSeparator();
        String alike =
                LOOK_ALIKES.stream().filter(signs -> signs.indexOf(group) >= 0).collect(Collectors.joining());
        return new NumberNotation(
                symbols.getDecimalSeparator(), group + alike + symbols.getMonetaryGroupingSeparator());
    }

    /** Without groups, which would be in the way of editing. */
    public String write(BigDecimal number) {
        return number.toPlainString().replace('.', decimal);
    }

    public String grouped(BigDecimal number) {
        DecimalFormatSymbols symbols = new DecimalFormatSymbols(Locale.ROOT);
        symbols.setDecimalSeparator(decimal);
        symbols.setGroupingSeparator(groups.charAt(0));
        DecimalFormat format = new DecimalFormat("#,##0", symbols);
        format.setMinimumFractionDigits(Math.max(0, number.scale()));
        return format.format(number);
    }

    /** Groups are optional, but must be of three digits each. */
    public Optional<BigDecimal> read(String typed) {
        String text = typed.strip().replace('−', '-');
        String group = "[" + Pattern.quote(groups) + "]";
        String point = Pattern.quote(String.valueOf(decimal));
        String number = "[+-]?((\\d+|[1-9]\\d{0,2}(%1$s\\d{3})+)(%2$s\\d*)?|%2$s\\d+)".formatted(group, point);
        return text.length() <= LONGEST && text.matches(number)
                ? Optional.of(new BigDecimal(text.replaceAll(group, "").replace(decimal, '.')))
                : Optional.empty();
    }
}
