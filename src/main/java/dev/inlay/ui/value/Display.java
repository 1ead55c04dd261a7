package dev.inlay.ui.value;

import dev.inlay.model.Files;
import dev.inlay.model.Names;
import dev.inlay.model.Value;
import dev.inlay.model.ValueType;
import dev.inlay.registry.Field;
import dev.inlay.registry.Registry;
import dev.inlay.ui.Links;
import dev.inlay.ui.Site;
import java.math.BigDecimal;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Turns values into what is shown, for one user's zone. */
public record Display(Registry registry, ZoneId zone) {

    private static final DateTimeFormatter DATE_TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm", Locale.ROOT);
    private static final Pattern SAFE_URL = Pattern.compile("(?i)(https?://|mailto:)\\S+");
    private static final Pattern EMAIL = Pattern.compile("[^\\s@:/?&]+@[^\\s@:/?&]+");

    public static Display of(Site site) {
        return new Display(site.registry(), site.zone());
    }

    public Shown show(Field field, Value value) {
        return switch (value) {
            case Value.Empty empty -> new Shown("—", "none");
            case Value.Withheld withheld -> new Shown("Restricted", "none");
            case Value.Text text -> text(field, text.text());
            case Value.Numeric number -> new Shown(number(field, number.amount()), "number");
            case Value.Flag flag -> new Shown(flag.on() ? "Yes" : "No", flag.on() ? "yes" : "no");
            case Value.Choice choice -> new Shown(Names.label(choice.text()), "choice");
            case Value.Day day -> new Shown(day.text(), "time");
            case Value.TimeOfDay time ->
                new Shown(time.time().truncatedTo(ChronoUnit.SECONDS).toString(), "time");
            case Value.WallTime time -> new Shown(DATE_TIME.format(time.dateTime()), "time");
            case Value.Moment moment ->
                new Shown(DATE_TIME.format(moment.instant().atZone(zone)), "time");
            case Value.Many many ->
                many.items().isEmpty()
                        ? show(field, Value.empty())
                        : new Shown(
                                many.items().stream()
                                        .map(item -> show(field, item).text())
                                        .collect(Collectors.joining(", ")),
                                "");
            case Value.Binary file -> new Shown(Files.size(file.size()), "");
            case Value.Upload file -> new Shown(file.name(), "");
            case Value.AnyLink any -> new Shown(any.link().label(), "");
            case Value.Link link ->
                new Shown(link.label(), "")
                        .linkedTo(field.target()
                                .flatMap(registry::resource)
                                .map(resource -> Links.record(resource, link.key()))
                                .orElse(""));
        };
    }

    private static Shown text(Field field, String text) {
        if (text.isBlank()) {
            return new Shown("—", "none");
        }
        if (field.rule().isLink() && SAFE_URL.matcher(text).matches()) {
            return new Shown(text, "", text, true);
        }
        if (field.rule().isLink() && EMAIL.matcher(text).matches()) {
            return new Shown(text, "", "mailto:" + text, true);
        }
        return new Shown(text, "");
    }

    /** Whole numbers are not grouped, as so many of them are years, keys and codes. */
    private static String number(Field field, BigDecimal amount) {
        if (field.type().filter(type -> type.kind() == ValueType.Kind.INTEGER).isPresent()) {
            return amount.toPlainString();
        }
        return String.format(Locale.ENGLISH, "%,." + Math.max(0, amount.scale()) + "f", amount);
    }
}
