package dev.inlay.write.history;

import dev.inlay.Operation;
import dev.inlay.database.StoredStates;
import dev.inlay.hibernate.Sessions;
import dev.inlay.hibernate.write.WriteObserver;
import dev.inlay.model.EntityModel;
import dev.inlay.model.LargeValues.Reach;
import dev.inlay.model.Model;
import dev.inlay.model.ReferenceAttribute;
import dev.inlay.model.Relation;
import dev.inlay.model.SingularAttribute;
import dev.inlay.model.ValueAttribute;
import dev.inlay.model.value.Key;
import dev.inlay.model.value.Value;
import dev.inlay.model.value.ValueType;
import dev.inlay.read.history.log.KeyParts;
import dev.inlay.read.limit.HeapReservation;
import dev.inlay.write.WriteWeight;
import dev.inlay.write.pipeline.RowId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.hibernate.Hibernate;
import org.hibernate.Session;
import org.jspecify.annotations.Nullable;

/**
 * What Hibernate wrote in one transaction, row by row. It is kept from the statements and not from the changes, so that
 * it also holds what hooks, callbacks and cascades did.
 */
public final class WriteJournal implements WriteObserver {

    /** One row's stored values before and after. A new row has none before, and a deleted one none after. */
    public record Entry(
            EntityModel entity,
            Key key,
            Optional<Map<String, Value>> before,
            Optional<Map<String, Value>> after,
            Map<String, CollectionChange> collections) {

        public RowId row() {
            return new RowId(entity, key);
        }

        public Operation operation() {
            return before.isEmpty() ? Operation.ADD : after.isEmpty() ? Operation.DELETE : Operation.CHANGE;
        }

        /** Whether the row stayed, and nothing but some of these attributes changed in it. */
        public boolean changesOnly(Set<String> attributes) {
            return operation() == Operation.CHANGE
                    && collections.isEmpty()
                    && after.orElseThrow().entrySet().stream()
                            .filter(now -> !attributes.contains(now.getKey()))
                            .allMatch(before.orElseThrow().entrySet()::contains);
        }

        /** The row that a reference leads to in the state before or after, also as a part of the key. */
        public Optional<Key> target(ReferenceAttribute reference, Optional<Map<String, Value>> state) {
            return state.flatMap(values -> values.get(reference.name()) instanceof Value.Link link
                    ? Optional.of(link.key())
                    : KeyParts.text(entity, key, reference.name())
                            .flatMap(reference.target().key()::parse));
        }

        /** The rows that a reference leads to or led to, also as a part of the key, or that entered or left a collection. */
        Stream<Key> targets(Relation relation) {
            if (relation instanceof ReferenceAttribute reference) {
                return Stream.of(after, before).flatMap(state -> target(reference, state).stream());
            }
            CollectionChange members = collections.get(relation.name());
            return members == null ? Stream.empty() : members.moved(relation.target());
        }
    }

    private final Model model;
    private final Map<EntityModel, Map<SingularAttribute, String>> recorded = new HashMap<>();
    private final Map<List<Object>, Entry> entries = new LinkedHashMap<>();
    private final Map<List<Object>, Map<String, CollectionChange>> collections = new LinkedHashMap<>();
    private final Set<Object> unwritten = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Set<Object> inserted = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Map<EntityModel, Map<Key, Object>> perhapsKept = new LinkedHashMap<>();
    private final IdentityHashMap<Object, Optional<Map<String, @Nullable Object>>> originals = new IdentityHashMap<>();
    private @Nullable Object underWay;

    public WriteJournal(Model model) {
        this.model = model;
    }

    /** Notes whose statement comes next, so that a refusal can be laid at its row. */
    @Override
    public void aboutToWrite(Object entity) {
        underWay = entity;
        unwritten.add(entity);
    }

    /** Whether a stored row's update was announced and never sent. */
    public boolean lacksUpdate(Object entity) {
        return unwritten.contains(entity);
    }

    public boolean lacksInsert(Object entity) {
        return !inserted.contains(entity);
    }

    /** The entities by type and key that are noted as deleted, and may be stored all the same. */
    public Map<EntityModel, Map<Key, Object>> perhapsKept() {
        return perhapsKept;
    }

    @Override
    public void mayHaveKept(Object row) {
        EntityModel entity = model.entityOf(row);
        perhapsKept
                .computeIfAbsent(entity, absent -> new LinkedHashMap<>())
                .put(entity.key().ofEntity(row).orElseThrow(), row);
    }

    /** What each entity of a session held before this journal began. Hibernate forgets that with each statement. */
    public StoredStates storedStates(Session session) {
        return new StoredStates(
                model,
                row -> Objects.requireNonNullElseGet(originals.get(row), () -> Sessions.loadedState(session, row)));
    }

    public Optional<Object> underWay() {
        return Optional.ofNullable(underWay);
    }

    @Override
    public void wroteRow(
            Object row, Optional<Map<String, @Nullable Object>> before, Optional<Map<String, @Nullable Object>> after) {
        unwritten.remove(row);
        EntityModel entity = model.entityOf(row);
        originals.putIfAbsent(row, after.isPresent() ? before : before.map(state -> withoutUnread(entity, row, state)));
        // Cascades and the application's code write rows that no change has named.
        HeapReservation.growTo(entries.size() * WriteWeight.ofRow(entity));
        Key key = entity.key().ofEntity(row).orElseThrow();
        if (before.isEmpty()) {
            inserted.add(row);
            // Its key was free, so an earlier row with that key is gone.
            Optional.ofNullable(perhapsKept.get(entity)).ifPresent(rows -> rows.remove(key));
        }
        Entry entry = new Entry(
                entity,
                key,
                before.map(state -> values(entity, state)),
                after.map(state -> values(entity, state)),
                Map.of());
        // A row that is deleted and then made anew under the same key stays two entries.
        List<Object> identity = List.of(entity, key, entry.operation() == Operation.DELETE);
        entries.merge(identity, entry, (first, last) -> new Entry(entity, key, first.before(), last.after(), Map.of()));
    }

    @Override
    public void wroteCollection(Object owner, String name, Collection<?> before, Collection<?> after) {
        EntityModel entity = model.entityOf(owner);
        CollectionChange.of(entity, name, before, after).ifPresent(members -> {
            List<Object> row = List.of(entity, entity.key().ofEntity(owner).orElseThrow());
            collections
                    .computeIfAbsent(row, absent -> new LinkedHashMap<>())
                    .merge(name, members, CollectionChange::then);
        });
    }

    /** The rows that were inserted or updated, whether or not they differ from before. */
    List<Entry> written() {
        return entries.values().stream()
                .filter(entry -> entry.after().isPresent())
                .toList();
    }

    /** Whether a row with this key was inserted or updated. */
    public boolean has(EntityModel entity, Key key) {
        return after(entity, key).isPresent();
    }

    /** What a row that was inserted or updated holds now. */
    Optional<Map<String, Value>> after(EntityModel entity, Key key) {
        return Optional.ofNullable(entries.get(List.of(entity, key, false))).flatMap(Entry::after);
    }

    /** Notes that the database holds another value than a statement gave it. */
    void correct(Entry entry, String attribute, Value stored) {
        entry.after().orElseThrow().put(attribute, stored);
    }

    /** The rows whose values or collections differ from before. */
    public List<Entry> entries() {
        Map<List<Object>, Map<String, CollectionChange>> changed = new LinkedHashMap<>();
        collections.forEach((row, all) -> all.forEach((name, members) -> {
            if (members.isChanged()) {
                changed.computeIfAbsent(row, absent -> new LinkedHashMap<>()).put(name, members);
            }
        }));
        List<Entry> result = new ArrayList<>();
        for (Entry entry : entries.values()) {
            Map<String, CollectionChange> members =
                    changed.isEmpty() ? null : changed.remove(List.<Object>of(entry.entity(), entry.key()));
            if (members != null) {
                result.add(new Entry(entry.entity(), entry.key(), entry.before(), entry.after(), members));
            } else if (!entry.before().equals(entry.after())) {
                result.add(entry);
            }
        }
        Optional<Map<String, Value>> same = Optional.of(Map.of());
        changed.forEach((row, members) ->
                result.add(new Entry((EntityModel) row.get(0), (Key) row.get(1), same, same, members)));
        return result;
    }

    /** The lazy files of a deleted row are fetched for their fingerprints. Where code may want them, they were loaded before. */
    private static Map<String, @Nullable Object> withoutUnread(
            EntityModel entity, Object row, Map<String, @Nullable Object> state) {
        List<String> unread = entity.largeValues().values(Reach.WHOLE_ROW).stream()
                .filter(it ->
                        it.type().kind() == ValueType.Kind.FILE && !Hibernate.isPropertyInitialized(row, it.name()))
                .map(ValueAttribute::name)
                .toList();
        if (unread.isEmpty()) {
            return state;
        }
        Map<String, @Nullable Object> rest = new HashMap<>(state);
        unread.forEach(rest::remove);
        return rest;
    }

    private Map<String, Value> values(EntityModel entity, Map<String, @Nullable Object> state) {
        Map<String, Value> values = new LinkedHashMap<>();
        recorded.computeIfAbsent(entity, WriteJournal::recorded).forEach((attribute, top) -> {
            if (state.containsKey(top)) {
                values.put(attribute.name(), attribute.read(attribute.accessor().getFromState(state)));
            }
        });
        return values;
    }

    /** The attributes that the history has, each with the name under which Hibernate holds it or its embedded value. */
    private static Map<SingularAttribute, String> recorded(EntityModel entity) {
        Map<SingularAttribute, String> names = new LinkedHashMap<>();
        for (SingularAttribute attribute : entity.attributes(SingularAttribute.class)) {
            if (!entity.keyAttributes().contains(attribute)
                    && !entity.isVersion(attribute)
                    && !attribute.columns().isEmpty()) {
                names.put(attribute, attribute.name().split("\\.", 2)[0]);
            }
        }
        return names;
    }
}
