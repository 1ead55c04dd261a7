package dev.inlay;

import dev.inlay.declaration.Behaviour;
import dev.inlay.declaration.PropertyName;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.springframework.data.core.TypedPropertyPath;

/**
 * What a {@linkplain FormBuilder#lock lock} leaves open.
 *
 * {@snippet :
 * Admin.of(Claim.class).lock(approved, "Approved claims cannot be changed.", lock -> lock.except(Claim::getNotes))
 * }
 *
 * @param <T> the entity
 */
public final class LockOptions<T> {

    private final List<PropertyName> open = new ArrayList<>();
    private final Set<String> roles = new HashSet<>();

    LockOptions() {}

    /** Fields and inlines that stay editable. A path into an inline opens just that field of its rows. */
    @SafeVarargs
    @SuppressWarnings("varargs")
    public final LockOptions<T> except(TypedPropertyPath<T, ?>... properties) {
        open.addAll(PropertyName.all(properties));
        return this;
    }

    /** Like {@link #except(TypedPropertyPath...)}, by name. */
    public LockOptions<T> except(String... properties) {
        open.addAll(PropertyName.all(properties));
        return this;
    }

    /** Roles that the lock does not bind. It binds administrators unless they are named here. */
    public LockOptions<T> exceptFor(String role, String... more) {
        roles.add(role);
        roles.addAll(Arrays.asList(more));
        return this;
    }

    Behaviour.Lock declare(Scope<T> rows, String reason) {
        return new Behaviour.Lock(rows, reason, List.copyOf(open), Set.copyOf(roles));
    }
}
