package dev.inlay.accounts;

import java.util.SortedMap;
import javax.sql.DataSource;

/** What each user has chosen for themselves. It serves the host's users too. */
public sealed interface Preferences permits StoredPreferences, PassingPreferences {

    /** The most characters in the name of a preference. */
    int LONGEST_NAME = 400;

    static Preferences in(DataSource dataSource) {
        return new StoredPreferences(dataSource);
    }

    /** For a site that may not write: they last until the process ends. */
    static Preferences inMemory() {
        return new PassingPreferences();
    }

    /** All of a user's preferences by name, in at most one statement. */
    SortedMap<String, String> of(String username);

    void set(String username, String name, String content);

    void remove(String username, String name);
}
