package dev.inlay.read;

import dev.inlay.model.value.Key;
import dev.inlay.read.query.ListQuery;
import java.util.Collection;
import java.util.HashSet;
import java.util.Set;

/**
 * The rows of a list that a user means.
 *
 * @param allMatching whether it is every row that the query finds, however many
 * @param keys the rows that were picked, or with {@code allMatching} those that were left out
 */
public record Selection(ListQuery query, boolean allMatching, Set<Key> keys) {

    public Selection {
        keys = Set.copyOf(keys);
    }

    public static Selection all(ListQuery query) {
        return new Selection(query, true, Set.of());
    }

    public boolean isEmpty() {
        return !allMatching && keys.isEmpty();
    }

    public boolean contains(Key key) {
        return allMatching != keys.contains(key);
    }

    public Selection with(Collection<Key> some, boolean selected) {
        Set<Key> changed = new HashSet<>(keys);
        if (selected == allMatching) {
            some.forEach(changed::remove);
        } else {
            changed.addAll(some);
        }
        return new Selection(query, allMatching, changed);
    }
}
