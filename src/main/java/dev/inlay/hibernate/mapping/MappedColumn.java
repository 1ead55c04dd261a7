package dev.inlay.hibernate.mapping;

/**
 * A column as the mapping describes it. The names are those of the SQL, with any quotes.
 *
 * @param storedAsGiven whether no converter, write expression or JDBC type of the application's stands before it
 */
public record MappedColumn(String table, String name, boolean nullable, boolean storedAsGiven) {}
