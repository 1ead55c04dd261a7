package dev.inlay.write;

import dev.inlay.model.Accessor;
import dev.inlay.model.EntityModel;
import dev.inlay.model.LargeValues.Reach;
import dev.inlay.model.Model;
import dev.inlay.model.SingularAttribute;
import dev.inlay.model.UniqueKey;
import dev.inlay.model.ValueAttribute;
import dev.inlay.model.value.Key;
import dev.inlay.model.value.Value;
import dev.inlay.model.value.ValueType;
import dev.inlay.registry.Resource;
import dev.inlay.write.pipeline.ChangeNode;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * Some writes that are only judged. It remembers what they would have stored, so that later ones can refer to their rows
 * and cannot take their unique values.
 */
public final class Rehearsal {

    /** A unique value that a row takes. */
    public record Taken(UniqueKey key, List<Value> values) {}

    /** A stored row that gives up its value for a unique key. */
    public record Freed(UniqueKey key, Key row) {}

    private record Unstored(EntityModel root, Key key) {}

    private final Resource resource;
    private final boolean runsHooks;
    private final IdentityHashMap<Object, Key> standIns = new IdentityHashMap<>();
    private final Map<Unstored, Object> rows = new HashMap<>();

    /** Each {@link Taken} and {@link Freed}, with whether a row that several writes may name is behind it. */
    private final Map<Record, Boolean> settled = new HashMap<>();

    private final Map<Record, Boolean> unsettled = new HashMap<>();
    private final Set<Unstored> held = new HashSet<>();
    private long keys;
    private boolean codeLeftOut;
    private boolean keepsStored;

    /** Hooks may do anything, such as take a number, so they run only where the user has asked for the write itself. */
    public Rehearsal(Resource resource, boolean runsHooksBefore) {
        this.resource = resource;
        this.runsHooks = runsHooksBefore;
    }

    /** That of the top rows. Rows of others are written where a reference describes them. */
    public Resource resource() {
        return resource;
    }

    public boolean runsHooks() {
        return runsHooks;
    }

    /** Whether a hook was passed over, and with it the rules that may count on it. */
    public boolean leftCodeOut() {
        return codeLeftOut;
    }

    public void leaveCodeOut() {
        codeLeftOut = true;
    }

    /** Keeps a top row as it would be stored. One that has no key yet gets a stand-in. */
    public Key keep(EntityModel entity, Object row, boolean isNew) {
        // A generated key of a primitive type is not null, but zero.
        boolean generated = isNew && generatedKey(entity).isPresent();
        Key key = entity.key().ofEntity(row).filter(own -> !generated).orElseGet(() -> standIn(entity));
        if (generated) {
            standIns.put(row, key);
        }
        rows.put(new Unstored(entity.root(), key), row);
        return key;
    }

    /**
     * Puts its stand-in into a kept row, as the application's code expects a key in the row that a reference leads to. The
     * result takes it out again, which must be done before the rights in stored rows are asked for.
     */
    public Runnable lendKey(Model model, Object row) {
        Key key = standIns.get(row);
        if (key == null) {
            return () -> {};
        }
        Accessor id = generatedKey(model.entityOf(row)).orElseThrow().accessor();
        Object none = id.get(row);
        id.set(row, key.parts().getFirst());
        return () -> id.set(row, none);
    }

    private static Optional<SingularAttribute> generatedKey(EntityModel entity) {
        return Optional.of(entity.keyAttributes())
                .filter(parts -> parts.size() == 1)
                .map(List::getFirst)
                .filter(id -> id instanceof ValueAttribute && id.editable() == SingularAttribute.Editable.NEVER);
    }

    public Optional<Object> row(EntityModel entity, Key key) {
        return Optional.ofNullable(rows.get(new Unstored(entity.root(), key))).filter(entity.javaType()::isInstance);
    }

    /** Whether the write of a top row, by the key that its outcome has, is foreseen to wait for an approval. */
    public boolean isHeld(Resource of, Key key) {
        return held.contains(new Unstored(of.entity().root(), key));
    }

    void foreseeHolding(Resource of, Key key, boolean waits) {
        if (waits) {
            held.add(new Unstored(of.entity().root(), key));
        }
    }

    /** For a caller that looks stored rows up by the values that they would get. */
    public void keepStoredRows() {
        keepsStored = true;
    }

    public boolean keepsStoredRows() {
        return keepsStored;
    }

    /** Lets go of the stored ones among some judged rows, unless they are wanted. Returns whether none is left. */
    boolean forgetStored(List<ChangeNode> judged) {
        List<ChangeNode> stored = judged.stream()
                .filter(node -> !keepsStored
                        && !node.creates()
                        && node.source().entity().largeValues().any(Reach.ALL))
                .toList();
        stored.forEach(node -> rows.remove(new Unstored(node.source().entity().root(), node.key())));
        return stored.size() == judged.size();
    }

    /** Lets go of the rows, once nothing is left that could refer to them. */
    public void forgetRows() {
        rows.clear();
        standIns.clear();
    }

    /** Returns false if another row has the value. Two rows that are shared count as the same one. */
    public boolean take(Taken value, boolean shared) {
        Boolean earlier = settled.getOrDefault(value, unsettled.get(value));
        unsettled.putIfAbsent(value, shared);
        return earlier == null || (earlier && shared);
    }

    public void free(Freed value) {
        unsettled.put(value, false);
    }

    public boolean isFree(Freed value) {
        return settled.containsKey(value) || unsettled.containsKey(value);
    }

    /** Ends a step. The unique values of one that was refused are as they were before it. */
    public void settle(boolean wentThrough) {
        if (wentThrough) {
            settled.putAll(unsettled);
        }
        unsettled.clear();
    }

    private Key standIn(EntityModel entity) {
        keys++;
        return entity.key()
                .of(entity.key().parts().stream()
                        .map(part -> standIn(part.type()))
                        .toList())
                .orElseThrow();
    }

    /** From the far end of its type, where stored keys are unlikely. */
    private Object standIn(ValueType type) {
        return type.tryParse(Long.toString(Integer.MIN_VALUE + keys)).orElseGet(() -> otherStandIn(type));
    }

    private Object otherStandIn(ValueType type) {
        Stream<String> texts = Stream.of(
                        Short.MIN_VALUE + keys % Short.MAX_VALUE,
                        Byte.MIN_VALUE + keys % Byte.MAX_VALUE,
                        new UUID(0, keys),
                        "%032d".formatted(keys),
                        Integer.MAX_VALUE - keys,
                        Byte.MAX_VALUE - keys % Byte.MAX_VALUE,
                        "1970-01-01",
                        "1970-01-01T00:00:00",
                        "1970-01-01T00:00:00Z",
                        "00:00:00")
                .map(String::valueOf);
        return Stream.concat(texts, type.choiceValues().stream().map(Value::text))
                .flatMap(text -> type.tryParse(text).stream())
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("No stand-in for a key of " + type.javaType()));
    }
}
