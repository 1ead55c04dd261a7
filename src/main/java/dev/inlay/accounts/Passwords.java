package dev.inlay.accounts;

import dev.inlay.model.Digest;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.userdetails.UserDetails;
import org.springframework.security.web.authentication.WebAuthenticationDetails;

/**
 * Checks the passwords that come with every request. A password hash is slow on purpose, so a right one is remembered
 * for a few minutes, but only that it was right: the user is looked up each time, and must still have the same hash.
 */
final class Passwords {

    private static final Duration KEPT_FOR = Duration.ofMinutes(5);
    private static final int MOST_KEPT = 10_000;
    private static final int LOCKS = 64;

    private record Checked(Authentication signIn, String hash, Instant until) {}

    private final Directory directory;
    private final Clock clock;
    private final String salt = UUID.randomUUID().toString();
    private final Map<String, Checked> checked = new ConcurrentHashMap<>();
    private final List<Object> locks = Stream.generate(Object::new).limit(LOCKS).toList();

    Passwords(Directory directory, Clock clock) {
        this.directory = directory;
        this.clock = clock;
    }

    /** Throws what {@link Throttle} throws. */
    Caller check(String name, String password, WebAuthenticationDetails from) {
        var attempt = UsernamePasswordAuthenticationToken.unauthenticated(name, password);
        attempt.setDetails(from);
        String digest = Digest.sha256(String.join("\0", salt, name, password));
        // Or a remembered password would tell a guesser who has been paused that this guess was right.
        directory.authentication().refuseIfPaused(attempt);
        return remembered(digest).orElseGet(() -> {
            // The throttle counts an attempt while it lasts, so one client's parallel requests take turns.
            synchronized (locks.get(Math.floorMod(digest.hashCode(), LOCKS))) {
                return remembered(digest).orElseGet(() -> authenticate(attempt, digest));
            }
        });
    }

    private Optional<Caller> remembered(String digest) {
        return Optional.ofNullable(checked.get(digest))
                .filter(known -> known.until().isAfter(clock.instant()))
                .flatMap(known -> directory
                        .current(known.signIn())
                        .filter(user -> user.principal(UserDetails.class)
                                .filter(now -> now.isCredentialsNonExpired()
                                        && known.hash().equals(now.getPassword()))
                                .isPresent())
                        .map(user -> new Caller(user, known.signIn(), Caller.Way.PASSWORD)));
    }

    private Caller authenticate(Authentication attempt, String digest) {
        // Read first, so that a password which changes meanwhile is not remembered under its successor's hash.
        Optional<String> hash = directory.active(attempt.getName()).map(UserDetails::getPassword);
        Authentication signIn = directory.authentication().authenticate(attempt);
        if (checked.size() >= MOST_KEPT) {
            checked.clear();
        }
        hash.ifPresent(it ->
                checked.put(digest, new Checked(signIn, it, clock.instant().plus(KEPT_FOR))));
        return new Caller(directory.asSignedIn(signIn), signIn, Caller.Way.PASSWORD);
    }
}
