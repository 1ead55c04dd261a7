package dev.inlay.write.history;

import dev.inlay.model.CollectionAttribute;
import dev.inlay.model.EntityModel;
import dev.inlay.model.value.Key;
import dev.inlay.model.value.KeyType;
import dev.inlay.read.history.log.LoggedChange;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a collection held before a save and holds after it, as texts for the history. */
public record CollectionChange(List<Map<String, String>> before, List<Map<String, String>> after, boolean indexed) {

    /** The name under which an entity's key stands among the parts of a member. */
    static final String KEY = "_key";

    /** Empty for a collection that its other side writes, or that Inlay cannot read. */
    static Optional<CollectionChange> of(EntityModel owner, String name, Collection<?> before, Collection<?> after) {
        if (owner.attribute(name).orElse(null) instanceof CollectionAttribute rows
                && (rows.mappedBy() == null || rows.indexed())) {
            KeyType keys = rows.target().key();
            Function<Object, Map<String, String>> key =
                    member -> Map.of(KEY, keys.ofEntity(member).map(Key::text).orElse(""));
            return Optional.of(new CollectionChange(texts(before, key), texts(after, key), rows.indexed()));
        }
        return owner.elementCollection(name)
                .map(it -> new CollectionChange(texts(before, it::parts), texts(after, it::parts), it.indexed()));
    }

    private static List<Map<String, String>> texts(Collection<?> members, Function<Object, Map<String, String>> parts) {
        return members.stream().filter(Objects::nonNull).map(parts).toList();
    }

    CollectionChange then(CollectionChange later) {
        return new CollectionChange(before, later.after, indexed);
    }

    /** The keys of some members that are entities. */
    public static Stream<Key> keys(EntityModel entity, List<Map<String, String>> members) {
        return members.stream().flatMap(member -> entity.key().parse(member.getOrDefault(KEY, "")).stream());
    }

    /** The entities that came, and then those that went. */
    Stream<Key> moved(EntityModel entity) {
        return Stream.concat(keys(entity, added()), keys(entity, removed()));
    }

    public List<Map<String, String>> added() {
        return LoggedChange.minus(after, before);
    }

    public List<Map<String, String>> removed() {
        return LoggedChange.minus(before, after);
    }

    /** Whether the members that stayed are in another order now, or one went and another came in a different place. */
    boolean isReordered() {
        return indexed
                && (!LoggedChange.minus(before, removed()).equals(LoggedChange.minus(after, added()))
                        || (added().size() == 1
                                && removed().size() == 1
                                && IntStream.range(0, before.size())
                                                .filter(i -> !before.get(i).equals(after.get(i)))
                                                .count()
                                        > 1));
    }

    boolean isChanged() {
        return !added().isEmpty() || !removed().isEmpty() || isReordered();
    }
}
