package dev.inlay;

/**
 * The bean by which an application's own code reads and writes records with the rights of one user. All that the
 * {@link Admin} beans declare holds, as it does on the screens: roles, scopes, field rules, validation, hooks and history.
 *
 * {@snippet :
 * inlay.as(user).on(Claim.class).change(id, claim -> claim.set(Claim::getTitle, "Hail"));
 * }
 *
 * <p>A call joins the caller's transaction, and has one of its own if there is none. Applications do not implement this
 * interface, nor those that it leads to.
 */
public interface Inlay {

    /** Acts as this user, with the roles that theirs imply. Nobody is asked for a password. */
    AsUser as(User user);

    /**
     * Acts as whoever is signed in on this thread, with the roles that the screens would give them.
     *
     * @throws org.springframework.security.core.AuthenticationException if nobody is
     */
    AsUser asSignedIn();

    /** Inlay for one user. */
    interface AsUser {

        /**
         * The records of an entity, as they exist for this user.
         *
         * @throws IllegalArgumentException if no {@link Admin} is declared for this very class
         */
        <T> Records<T> on(Class<T> entity);

        /** The user whose rights hold. */
        User user();

        /**
         * Runs the {@link Action.Command} that has this label, and returns its message. A {@link RefusedException} means that
         * nothing of it is stored.
         *
         * @throws IllegalArgumentException if there is none, or if it is a link or a download
         */
        String run(String command);

        /** Runs a command with its record of parameters. */
        String run(String command, Record parameters);

        /**
         * Approves someone else's {@linkplain Records#asking request}, which stores its change.
         *
         * @throws RefusedException if the change is not stored
         */
        void approve(String request);

        /** Turns someone else's request down. */
        void reject(String request, String reason);

        /** Takes back a request of this user's own. */
        void withdraw(String request);
    }
}
