package dev.inlay.accounts.caller;

import dev.inlay.User;
import dev.inlay.write.approval.Askers;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.springframework.security.core.userdetails.UserDetails;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.json.JsonMapper;

/**
 * Finds whoever asked for an approval again. A user from the look-up has the rights that they have now. Any other keeps the
 * roles that they asked with, and the claims if they came from a provider.
 *
 * @param directory empty in an application that has no sign-in
 */
public record DirectoryAskers(Supplier<Optional<UserDirectory>> directory) implements Askers {

    /** Stored as JSON. */
    private record Remembered(
            String identity,
            boolean lookedUp,
            Set<String> roles,
            PrincipalKind principal,
            Map<String, Object> claims) {}

    @Override
    public String identity(User user) {
        return UserDirectory.identity(user);
    }

    @Override
    public String remember(User user) {
        boolean lookedUp = directory.get().flatMap(UserDirectory::lookup).isPresent()
                && user.principal(UserDetails.class).isPresent();
        Map<String, Object> claims =
                user.principal(Object.class).map(ProviderClaims::claims).orElse(Map.of());
        return JsonMapper.shared()
                .writeValueAsString(new Remembered(
                        identity(user), lookedUp, new TreeSet<>(user.roles()), PrincipalKind.of(user), claims));
    }

    @Override
    public Optional<User> recall(String name, String remembered) {
        // A provider's whole numbers are longs, and scopes count on that.
        Remembered then = JsonMapper.shared()
                .readerFor(Remembered.class)
                .with(DeserializationFeature.USE_LONG_FOR_INTS)
                .readValue(remembered);
        if (then.lookedUp()) {
            return directory
                    .get()
                    .flatMap(users -> users.again(name, then.roles()))
                    .filter(now -> identity(now).equals(then.identity()));
        }
        User user = User.of(name, then.roles().toArray(String[]::new));
        return Optional.of(then.principal()
                .principal(name, then.claims())
                .map(user::withPrincipal)
                .orElse(user));
    }
}
