package dev.inlay.app.connect.admin;

import dev.inlay.Admin;
import dev.inlay.FieldOptions;
import dev.inlay.app.connect.values.PasswordHashes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.util.unit.DataSize;

/** One call to {@link dev.inlay.FieldOptions}. */
public record Trait(Kind kind, List<String> arguments) {

    /** Named after the methods. */
    public enum Kind {
        LABEL((field, given) -> field.label(given[0])),
        API_NAME((field, given) -> field.apiName(given[0])),
        HELP((field, given) -> field.help(given[0])),
        VISIBLE_TO(FieldOptions::visibleTo),
        EDITABLE_BY(FieldOptions::editableBy),
        READ_ONLY((field, none) -> field.readOnly()),
        OPTIONAL((field, none) -> field.optional()),
        MULTILINE((field, none) -> field.multiline()),
        RADIO((field, none) -> field.radio()),
        LINK((field, none) -> field.link()),
        IMAGE((field, none) -> field.image()),
        /** In bytes. */
        MAX_SIZE((field, given) -> field.maxSize(DataSize.parse(given[0]))),
        MONEY((field, given) -> field.money(given[0])),
        /** Money in the currency at a path. */
        MONEY_BY((field, given) -> field.money(Admin.attribute(given[0]))),
        UNIT((field, given) -> field.unit(given[0])),
        PERCENT((field, given) -> field.percent(Integer.parseInt(given[0]))),
        /** The name of a tone, and then its values. */
        BADGE((field, given) -> field.badge(
                FieldOptions.Tone.valueOf(given[0]), Stream.of(given).skip(1).toArray())),
        SECRET((field, none) -> field.secret()),
        NOT_SECRET((field, none) -> field.notSecret()),
        PASSWORD((field, none) -> field.password()),
        /** A secret with an encoder, which its argument names. */
        ENCODED((field, given) -> field.secret(Objects.requireNonNull(ENCODERS.get(given[0]))));

        @SuppressWarnings("ImmutableEnumChecker") // None of these holds any state.
        private final BiConsumer<FieldOptions, String[]> call;

        Kind(BiConsumer<FieldOptions, String[]> call) {
            this.call = call;
        }
    }

    /** The ways of storing a typed secret that {@code inlay.yml} can name. Each is a method of {@link PasswordHashes}. */
    private static final Map<String, UnaryOperator<String>> ENCODERS = Map.of(
            "bcrypt", PasswordHashes::bcrypt,
            "argon2", PasswordHashes::argon2,
            "scrypt", PasswordHashes::scrypt,
            "pbkdf2", PasswordHashes::pbkdf2,
            "delegating", PasswordHashes::delegating,
            "laravel", PasswordHashes::laravel,
            "django", PasswordHashes::django,
            "plain", PasswordHashes::plain);

    static Trait of(Kind kind, String... arguments) {
        return new Trait(kind, List.of(arguments));
    }

    /** Reads the options of one field. */
    static List<Trait> read(Yaml options) {
        List<Trait> traits = new ArrayList<>();
        Map<String, Consumer<Yaml>> readers = new HashMap<>();
        for (Kind kind : List.of(Kind.LABEL, Kind.API_NAME, Kind.HELP)) {
            readers.put(Option.method(kind), value -> traits.add(of(kind, value.text())));
        }
        for (Kind kind : List.of(Kind.VISIBLE_TO, Kind.EDITABLE_BY)) {
            readers.put(Option.method(kind), value -> traits.add(new Trait(kind, value.texts())));
        }
        for (Kind kind : List.of(Kind.READ_ONLY, Kind.OPTIONAL, Kind.MULTILINE, Kind.RADIO, Kind.LINK, Kind.IMAGE)) {
            readers.put(Option.method(kind), value -> {
                if (value.flag()) {
                    traits.add(of(kind));
                }
            });
        }
        Map<String, Trait> secrets = new HashMap<>(Map.of("true", of(Kind.SECRET), "false", of(Kind.NOT_SECRET)));
        ENCODERS.keySet().forEach(word -> secrets.put(word, of(Kind.ENCODED, word)));
        readers.put("secret", value -> value.oneOf(secrets).ifPresent(traits::add));
        readers.put("maxSize", value -> maxSize(value).ifPresent(traits::add));
        readers.put("money", value -> traits.add(money(value.text())));
        readers.put("unit", value -> traits.add(of(Kind.UNIT, value.text().replaceFirst("^none$", ""))));
        readers.put("percent", value -> traits.add(of(Kind.PERCENT, Integer.toString(value.count()))));
        readers.put(
                "badge",
                badges -> badges.forEach((tone, values) -> badge(tone, values).ifPresent(traits::add)));
        options.read(readers);
        return traits;
    }

    private static Optional<Trait> maxSize(Yaml size) {
        String text = size.text().replace(" ", "").toUpperCase(Locale.ROOT);
        if (!text.matches("[1-9]\\d{0,8}([KMG]?B)?")) {
            size.refuse("'%s' is no size, such as 500KB or 2MB.", size.text());
            return Optional.empty();
        }
        return Optional.of(of(Kind.MAX_SIZE, Long.toString(DataSize.parse(text).toBytes())));
    }

    private static Trait money(String currency) {
        return currency.matches("[A-Z]{3}") ? of(Kind.MONEY, currency) : of(Kind.MONEY_BY, EntryReader.path(currency));
    }

    private static Optional<Trait> badge(Yaml tone, Yaml values) {
        return tone.oneOf(Stream.of(FieldOptions.Tone.values()).collect(Collectors.toMap(Option::method, Enum::name)))
                .map(name -> new Trait(
                        Kind.BADGE,
                        Stream.concat(Stream.of(name), values.texts().stream()).toList()));
    }

    void applyTo(FieldOptions field) {
        kind.call.accept(field, arguments.toArray(String[]::new));
    }
}
