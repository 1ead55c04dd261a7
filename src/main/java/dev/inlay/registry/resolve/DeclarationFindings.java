package dev.inlay.registry.resolve;

import dev.inlay.model.UnknownAttributeException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Collects what is wrong with declarations, so that start-up reports it all at once. */
public final class DeclarationFindings {

    private final List<String> found;
    private final String place;

    public DeclarationFindings() {
        this(new ArrayList<>(), "");
    }

    private DeclarationFindings(List<String> found, String place) {
        this.found = found;
        this.place = place;
    }

    /** The same collection, for what is found inside a bean or an inline. */
    public DeclarationFindings within(String part) {
        return new DeclarationFindings(found, place + part + ", ");
    }

    public void add(String option, @Nullable String message) {
        found.add("%s%s: %s".formatted(place, option, message));
    }

    public void check(String option, Runnable check) {
        try {
            check.run();
        } catch (DeclarationFault | UnknownAttributeException e) {
            add(option, e.getMessage());
        }
    }

    /** Resolves what can be resolved, and notes the rest. */
    public <I, R> List<R> checkEach(String option, List<I> items, Function<I, R> resolve) {
        List<R> resolved = new ArrayList<>();
        items.forEach(item -> check(option, () -> resolved.add(resolve.apply(item))));
        return List.copyOf(resolved);
    }

    /** The same for an option that takes one item at most. */
    <I, R> Optional<R> checkFirst(String option, List<I> items, Function<I, R> resolve) {
        return checkEach(option, items, resolve).stream().findFirst();
    }

    void checkDistinct(String option, Stream<String> names) {
        Set<String> seen = new HashSet<>();
        names.filter(name -> !seen.add(name)).forEach(name -> add(option, "'%s' appears twice.".formatted(name)));
    }

    public void throwIfAny() {
        if (!found.isEmpty()) {
            throw new InvalidDeclarationsException(found.stream().distinct().toList());
        }
    }
}
