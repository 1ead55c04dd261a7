package dev.inlay.app.connect.mapping;

import javax.lang.model.SourceVersion;

/**
 * What a property is called.
 *
 * @param field in URLs, the API and {@code inlay.yml}
 * @param label on the screens
 */
public record Name(String field, String label) {

    /** In Java, where {@code class} or {@code 2fa} cannot be a name. */
    public String java() {
        return inJava(field);
    }

    public static String inJava(String field) {
        if (SourceVersion.isKeyword(field)) {
            return field + "_";
        }
        return field.isEmpty() || !Character.isDigit(field.charAt(0)) ? field : "_" + field;
    }
}
