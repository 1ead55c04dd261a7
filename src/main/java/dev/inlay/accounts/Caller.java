package dev.inlay.accounts;

import dev.inlay.User;
import org.springframework.security.core.Authentication;

/** Who is calling an API, and how they showed it. */
public record Caller(User user, Authentication signIn, Way way) {

    public enum Way {
        PASSWORD,
        TOKEN,
        /** A bearer token of the application's own. */
        HOST,
        /** The cookie of a browser that is signed in to the screens. */
        SESSION
    }
}
