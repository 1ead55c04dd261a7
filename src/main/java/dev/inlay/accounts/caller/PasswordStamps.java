package dev.inlay.accounts.caller;

import dev.inlay.User;
import dev.inlay.model.value.Digest;
import java.util.Objects;
import java.util.Optional;
import org.springframework.security.core.userdetails.UserDetails;

/**
 * Ties a token to the password that its owner had when it was created, so that it ends with that password however it is
 * changed: at Inlay, by the application or in SQL. A stamp is a digest of the password's hash, never of the password.
 */
record PasswordStamps(UserDirectory directory) {

    /** The stamp for a new token, or none if the owner's hash changes while their password stays. */
    Optional<String> issue(User owner, String tokenHash) {
        Optional<UserDetails> now = directory.stored(owner.name());
        if (!directory.builtIn() && !hasLastingHash(owner.name(), now)) {
            return Optional.empty();
        }
        // An account whose password was changed since the owner came in gets a token that is revoked already.
        UserDetails signedIn = owner.principal(UserDetails.class).orElseThrow();
        return Optional.of(
                of(now.filter(user -> !directory.builtIn() || UserDirectory.hasSameStamp(user, signedIn)), tokenHash));
    }

    static String of(Optional<UserDetails> owner, String tokenHash) {
        return Digest.sha256(
                tokenHash + " " + owner.map(UserDetails::getPassword).orElse(""));
    }

    /** Some applications hash at each look-up. */
    private boolean hasLastingHash(String name, Optional<UserDetails> once) {
        return Objects.equals(
                once.map(UserDetails::getPassword), directory.stored(name).map(UserDetails::getPassword));
    }
}
