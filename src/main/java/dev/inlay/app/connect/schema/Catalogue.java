package dev.inlay.app.connect.schema;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.springframework.core.io.ClassPathResource;

/**
 * The queries that describe a whole schema, with the same columns on every vendor. JDBC's metadata would take several
 * statements for each table, and leaves out much of this.
 *
 * @param tables name, kind and comment
 * @param columns table, name, type, declaration, nullable, length, origin, default, comment and scale
 * @param uniqueKeys table, index and column, with the primary key first
 * @param foreignKeys table, constraint, column, target, target column and whether a deletion cascades
 */
record Catalogue(String tables, String columns, String uniqueKeys, String foreignKeys) {

    static Catalogue of(Vendor vendor) {
        String family = vendor == Vendor.MARIADB ? "mysql" : vendor.name();
        return new Catalogue(
                query(family, "tables"),
                query(vendor.name(), "columns"),
                query(family, "unique-keys"),
                query(family, "foreign-keys"));
    }

    private static String query(String vendor, String name) {
        String path = "%s/%s.sql".formatted(vendor.toLowerCase(Locale.ROOT), name);
        try {
            return new ClassPathResource(path, Catalogue.class).getContentAsString(StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
