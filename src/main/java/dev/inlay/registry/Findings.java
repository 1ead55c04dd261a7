package dev.inlay.registry;

import dev.inlay.model.UnknownAttributeException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Collects what is wrong with declarations, so that start-up reports it all at once. */
final class Findings {

    private final List<String> found;
    private final String place;

    Findings() {
        this(new ArrayList<>(), "");
    }

    private Findings(List<String> found, String place) {
        this.found = found;
        this.place = place;
    }

    /** The same collection, for what is found inside a bean or an inline. */
    Findings within(String part) {
        return new Findings(found, place + part + ", ");
    }

    void add(String option, @Nullable String message) {
        found.add("%s%s: %s".formatted(place, option, message));
    }

    void check(String option, Runnable check) {
        try {
            check.run();
        } catch (Fault | UnknownAttributeException e) {
            add(option, e.getMessage());
        }
    }

    /** Resolves what can be resolved, and notes the rest. */
    <I, R> List<R> checkEach(String option, List<I> items, Function<I, R> resolve) {
        List<R> resolved = new ArrayList<>();
        items.forEach(item -> check(option, () -> resolved.add(resolve.apply(item))));
        return List.copyOf(resolved);
    }

    void checkDistinct(String option, Stream<String> names) {
        Set<String> seen = new HashSet<>();
        names.filter(name -> !seen.add(name)).forEach(name -> add(option, "'%s' appears twice.".formatted(name)));
    }

    void throwIfAny() {
        if (!found.isEmpty()) {
            throw new InvalidDeclarationsException(found.stream().distinct().toList());
        }
    }
}
