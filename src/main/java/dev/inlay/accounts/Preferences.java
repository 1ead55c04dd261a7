package dev.inlay.accounts;

import dev.inlay.database.Tenant;
import java.util.SortedMap;
import java.util.function.Supplier;
import javax.sql.DataSource;

/** What each user has chosen for themselves in the current tenant. It serves the host's users too. */
public sealed interface Preferences permits StoredPreferences, InMemoryPreferences {

    /** The most characters in the name of a preference. */
    int LONGEST_NAME = 400;

    static Preferences in(DataSource dataSource, Supplier<Tenant> tenant) {
        return new StoredPreferences(new SqlClient(dataSource), tenant);
    }

    /** For a site that may not write: they last until the process ends. */
    static Preferences inMemory(Supplier<Tenant> tenant) {
        return new InMemoryPreferences(tenant);
    }

    /** All of a user's preferences by name, in at most one statement. */
    SortedMap<String, String> of(String username);

    void set(String username, String name, String content);

    void remove(String username, String name);
}
