package dev.inlay.app.connect.mapping;

import dev.inlay.app.connect.mapping.Property.Plain;
import dev.inlay.app.connect.schema.ColumnContent;
import dev.inlay.model.Names;
import java.util.regex.Pattern;

/** Tells which columns of a table are secrets: by their names, by their values and by the table that they are in. */
public record SecretGuess(Entity entity) {

    private static final Pattern LOGIN = Pattern.compile("user-?name|login(-name)?|e-?mail");
    private static final Pattern HASH = Pattern.compile("((login|auth|user)-)?(hash|digest|credentials?)");
    private static final Pattern SESSIONS = Pattern.compile("(.*-)?sessions?(-attributes?)?");
    private static final Pattern SESSION_ID = Pattern.compile("sid|(sess|session)-(id|key|primary-id)");
    private static final Pattern SESSION_DATA =
            Pattern.compile("((sess|session)-)?(data|payload)|sess|session|attribute-bytes");
    private static final Pattern EXPIRY = Pattern.compile("expir.*");

    public boolean isSecret(Plain plain) {
        return (plain.canBeSecret() && Names.looksSecret(plain.name().field()))
                || isPassword(plain)
                || isOfSession(plain)
                || (plain.canBeSecret() && plain.column().content() == ColumnContent.SECRETS)
                || (plain.name().field().equals("key") && Names.looksSecret(entity.className()));
    }

    /** Whether what is typed must not be stored as it is. */
    public boolean isPassword(Plain plain) {
        return plain.canBeSecret()
                && (Names.looksHashed(plain.name().field())
                        || plain.column().content() == ColumnContent.PASSWORD_HASHES
                        || (is(plain, HASH) && !plain.inKey() && has(LOGIN)));
    }

    /** A session's data, or the identifier that its cookie holds. The sessions of a conference have no such pair. */
    private boolean isOfSession(Plain plain) {
        return SESSIONS.matcher(Names.slug(entity.className())).matches()
                && (isSessionId(plain) || is(plain, SESSION_DATA))
                && plain.canBeSecret()
                && (entity.all(Plain.class).anyMatch(this::isSessionId)
                        || plain.name().field().equals("attributeBytes"))
                && (has(SESSION_DATA)
                        || (has(EXPIRY)
                                && (has(SESSION_ID) || entity.className().matches("Sessions?"))));
    }

    private boolean isSessionId(Plain plain) {
        return plain.type().javaType() == String.class
                && (is(plain, SESSION_ID) || plain.name().field().equals("id"));
    }

    private boolean has(Pattern name) {
        return entity.table().columnNames().stream().map(Names::slug).anyMatch(name.asMatchPredicate());
    }

    private static boolean is(Plain plain, Pattern name) {
        return name.matcher(Names.slug(plain.column().name())).matches();
    }
}
