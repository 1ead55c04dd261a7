package dev.inlay.app.connect.admin;

import dev.inlay.FieldOptions;
import dev.inlay.app.connect.values.PasswordHashes;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;

/** One call to {@link dev.inlay.FieldOptions}. */
public record Trait(Kind kind, List<String> arguments) {

    /** Named after the methods. */
    public enum Kind {
        LABEL,
        API_NAME,
        HELP,
        VISIBLE_TO,
        EDITABLE_BY,
        READ_ONLY,
        OPTIONAL,
        MULTILINE,
        LINK,
        IMAGE,
        SECRET,
        NOT_SECRET,
        PASSWORD,
        /** A secret with an encoder, which its argument names. */
        ENCODED
    }

    /** The ways of storing a typed secret that {@code inlay.yml} can name. Each is a method of {@link PasswordHashes}. */
    static final Map<String, UnaryOperator<String>> ENCODERS = Map.of(
            "bcrypt",
            PasswordHashes::bcrypt,
            "argon2",
            PasswordHashes::argon2,
            "scrypt",
            PasswordHashes::scrypt,
            "pbkdf2",
            PasswordHashes::pbkdf2,
            "delegating",
            PasswordHashes::delegating,
            "django",
            PasswordHashes::django,
            "plain",
            PasswordHashes::plain);

    static Trait of(Kind kind, String... arguments) {
        return new Trait(kind, List.of(arguments));
    }

    void applyTo(FieldOptions field) {
        String[] all = arguments.toArray(String[]::new);
        switch (kind) {
            case LABEL -> field.label(all[0]);
            case API_NAME -> field.apiName(all[0]);
            case HELP -> field.help(all[0]);
            case VISIBLE_TO -> field.visibleTo(all);
            case EDITABLE_BY -> field.editableBy(all);
            case READ_ONLY -> field.readOnly();
            case OPTIONAL -> field.optional();
            case MULTILINE -> field.multiline();
            case LINK -> field.link();
            case IMAGE -> field.image();
            case SECRET -> field.secret();
            case NOT_SECRET -> field.notSecret();
            case PASSWORD -> field.password();
            case ENCODED -> field.secret(Objects.requireNonNull(ENCODERS.get(all[0])));
        }
    }
}
