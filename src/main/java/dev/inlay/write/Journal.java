package dev.inlay.write;

import dev.inlay.Operation;
import dev.inlay.model.EntityModel;
import dev.inlay.model.Key;
import dev.inlay.model.Model;
import dev.inlay.model.ReferenceAttribute;
import dev.inlay.model.Relation;
import dev.inlay.model.SingularAttribute;
import dev.inlay.model.Value;
import dev.inlay.read.history.KeyParts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hibernate.event.spi.AbstractCollectionEvent;
import org.hibernate.persister.entity.EntityPersister;
import org.jspecify.annotations.Nullable;

/**
 * What Hibernate wrote in one transaction, row by row. It is kept from the statements and not from the changes, so that
 * it also holds what hooks, callbacks and cascades did.
 */
final class Journal {

    /** One row's stored values before and after. A new row has none before, and a deleted one none after. */
    record Entry(
            EntityModel entity,
            Key key,
            Optional<Map<String, Value>> before,
            Optional<Map<String, Value>> after,
            Map<String, Memberships> collections) {

        Operation operation() {
            return before.isEmpty() ? Operation.ADD : after.isEmpty() ? Operation.DELETE : Operation.CHANGE;
        }

        /** The rows that a reference leads to or led to, also as a part of the key, or that entered or left a collection. */
        Stream<Key> targets(Relation relation) {
            Stream<Key> linked = Stream.concat(after.stream(), before.stream())
                    .flatMap(values -> values.get(relation.name()) instanceof Value.Link link
                            ? Stream.of(link.key())
                            : Stream.empty());
            Stream<String> texts = relation instanceof ReferenceAttribute
                    ? KeyParts.text(entity, key, relation.name()).stream()
                    : Optional.ofNullable(collections.get(relation.name())).stream()
                            .flatMap(members -> Stream.concat(members.added().stream(), members.removed().stream()))
                            .map(member -> member.getOrDefault(Memberships.KEY, ""));
            return Stream.concat(linked, texts.flatMap(text -> relation.target().key().parse(text).stream()));
        }
    }

    private final Model model;
    private final Map<List<Object>, Entry> entries = new LinkedHashMap<>();
    private final Map<List<Object>, Map<String, Memberships>> collections = new LinkedHashMap<>();
    private @Nullable Object underWay;

    Journal(Model model) {
        this.model = model;
    }

    /** Notes whose statement comes next, so that a refusal can be laid at its row. */
    void aboutToWrite(Object entity) {
        underWay = entity;
    }

    Optional<Object> underWay() {
        return Optional.ofNullable(underWay);
    }

    void wrote(EntityPersister persister, Object row, Object @Nullable [] before, Object @Nullable [] after) {
        EntityModel entity = model.entity(persister.getMappedClass()).orElseThrow();
        Key key = entity.key().ofEntity(row).orElseThrow();
        Entry entry =
                new Entry(entity, key, values(entity, persister, before), values(entity, persister, after), Map.of());
        // A row that is deleted and then made anew under the same key stays two entries.
        List<Object> identity = List.of(entity, key, entry.operation() == Operation.DELETE);
        entries.merge(identity, entry, (first, last) -> new Entry(entity, key, first.before(), last.after(), Map.of()));
    }

    /** Notes a write to a collection's own table or column, which may have held members before and may hold some now. */
    void wrote(AbstractCollectionEvent event, boolean hadAny, boolean hasAny) {
        Object owner = event.getAffectedOwnerOrNull();
        if (owner == null || event.getCollection() == null) {
            return;
        }
        EntityModel entity = model.entityOf(owner);
        String name = event.getCollectionPersister().getAttributeMapping().getAttributeName();
        Memberships.of(entity, name, event.getCollection(), hadAny, hasAny)
                .ifPresent(members -> collections
                        .computeIfAbsent(
                                List.of(entity, entity.key().ofEntity(owner).orElseThrow()),
                                row -> new LinkedHashMap<>())
                        .merge(name, members, Memberships::then));
    }

    /** The rows whose values or collections differ from before. */
    List<Entry> entries() {
        Map<List<Object>, Map<String, Memberships>> changed = new LinkedHashMap<>();
        collections.forEach((row, all) -> all.forEach((name, members) -> {
            if (members.isChanged()) {
                changed.computeIfAbsent(row, absent -> new LinkedHashMap<>()).put(name, members);
            }
        }));
        List<Entry> result = new ArrayList<>();
        for (Entry entry : entries.values()) {
            Map<String, Memberships> members =
                    Objects.requireNonNullElse(changed.remove(List.<Object>of(entry.entity(), entry.key())), Map.of());
            if (!entry.before().equals(entry.after()) || !members.isEmpty()) {
                result.add(new Entry(entry.entity(), entry.key(), entry.before(), entry.after(), members));
            }
        }
        Optional<Map<String, Value>> same = Optional.of(Map.of());
        changed.forEach((row, members) ->
                result.add(new Entry((EntityModel) row.get(0), (Key) row.get(1), same, same, members)));
        return result;
    }

    private static Optional<Map<String, Value>> values(
            EntityModel entity, EntityPersister persister, Object @Nullable [] state) {
        if (state == null) {
            return Optional.empty();
        }
        List<String> names = Arrays.asList(persister.getPropertyNames());
        Function<String, @Nullable Object> byName = name -> state[names.indexOf(name)];
        Map<String, Value> values = new LinkedHashMap<>();
        for (SingularAttribute attribute : entity.attributes(SingularAttribute.class)) {
            if (!entity.keyAttributes().contains(attribute)
                    && !entity.isVersion(attribute)
                    && !attribute.columns().isEmpty()) {
                Object stored = attribute.accessor().getFromState(byName);
                if (!org.hibernate.bytecode.enhance.spi.LazyPropertyInitializer.UNFETCHED_PROPERTY.equals(stored)) {
                    values.put(attribute.name(), attribute.read(stored));
                }
            }
        }
        return Optional.of(values);
    }
}
