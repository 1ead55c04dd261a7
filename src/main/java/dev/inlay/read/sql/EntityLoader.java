package dev.inlay.read.sql;

import dev.inlay.hibernate.EagerReferences;
import dev.inlay.hibernate.Expressions;
import dev.inlay.hibernate.Sessions;
import dev.inlay.model.CollectionAttribute;
import dev.inlay.model.EntityModel;
import dev.inlay.model.LargeValues.Reach;
import dev.inlay.model.Model;
import dev.inlay.model.ReferenceAttribute;
import dev.inlay.model.value.Key;
import dev.inlay.model.value.Value;
import dev.inlay.read.size.Footprint;
import dev.inlay.read.size.LeftOutFiles;
import dev.inlay.read.size.LoadedFiles;
import dev.inlay.read.size.LoadedFiles.StandIn;
import dev.inlay.read.size.PickedRows;
import dev.inlay.read.size.ProxyFitness;
import dev.inlay.read.size.RowSizes;
import dev.inlay.registry.access.Condition;
import jakarta.persistence.EntityGraph;
import jakarta.persistence.LockModeType;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Root;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.hibernate.Hibernate;
import org.hibernate.Locking;
import org.hibernate.Session;
import org.hibernate.graph.GraphSemantic;
import org.hibernate.query.criteria.HibernateCriteriaBuilder;

/**
 * Loads managed entities for application code and for writing. Their eager references come with them, in a statement
 * for each type and step; their collections are loaded on use, however they are mapped. Files and long texts are measured
 * and counted first, and a proxy stands for a row that has many and is only referred to. A write may do without the files
 * of its rows, as {@link LeftOutFiles} says.
 */
final class EntityLoader {

    private final Session session;
    private final Model model;
    private final Queries queries;
    private final EagerReferences eager;
    private final RowSizes sizes;
    private final LoadedFiles files;
    private final PickedRows picks;
    private final LeftOutFiles leftOut;

    EntityLoader(Session session, Model model, Queries queries, RowSizes sizes) {
        this.session = session;
        this.model = model;
        this.queries = queries;
        this.sizes = sizes;
        this.files = new LoadedFiles(session);
        this.picks = new PickedRows(session, model, files);
        this.leftOut = new LeftOutFiles(session, queries, files);
        this.eager = new EagerReferences(session, this::initialise, picks::contains);
    }

    RowSizes sizes() {
        return sizes;
    }

    LoadedFiles files() {
        return files;
    }

    PickedRows picks() {
        return picks;
    }

    LeftOutFiles leftOut() {
        return leftOut;
    }

    Map<Key, Object> load(EntityModel entity, Condition where) {
        return fetch(entity, where, LockModeType.NONE, List.of(), unavoidable());
    }

    /**
     * With their lazy attributes, whose old values the history needs, and which would cost a statement for each row. The
     * large ones among them are loaded on use, unless they are asked for.
     */
    Map<Key, Object> loadToChange(EntityModel entity, Condition where, LockModeType lock, boolean whole) {
        List<String> lazy = Sessions.lazyAttributes(session, entity.javaType()).stream()
                .filter(name -> whole
                        || entity.largeValues().values(Reach.WHOLE_ROW).stream()
                                .noneMatch(large -> large.name().equals(name)))
                .toList();
        return fetch(entity, where, lock, lazy, whole && !lazy.isEmpty() ? Reach.WHOLE_ROW : unavoidable());
    }

    /** Those of some rows that meet a condition, to be referred to. */
    Map<Key, Object> pick(EntityModel entity, Collection<Key> keys, Condition among, boolean mappedLazy) {
        Condition where = Condition.keyIn(keys).and(among);
        Map<Key, Footprint> measured = sizes.of(entity, where, Reach.EAGER);
        Map<Key, EntityModel> types = isWorthProxies(measured) ? types(entity, measured.keySet()) : Map.of();
        if (!haveProxies(types, mappedLazy)) {
            return load(entity, measured.isEmpty() ? where : Condition.keyIn(measured.keySet()));
        }
        // A row that has been loaded meanwhile is picked as itself, so it must be that in the other rows too.
        eager.settle();
        // In the order in which they will be used, which is that in which Hibernate fetches ahead.
        List<StandIn> standIns = keys.stream()
                .filter(types::containsKey)
                .map(key -> standIn(types.getOrDefault(key, entity), key, measured, true))
                .toList();
        standIns.forEach(picks::add);
        files.watch(standIns);
        Map<Key, Object> found = new HashMap<>();
        standIns.forEach(it -> found.put(it.key(), it.proxy()));
        return found;
    }

    /**
     * Measures a collection of some loaded rows, to be counted if it is used. Hibernate would join its members' eager
     * references, so where those are most of its bytes it is loaded here without them.
     */
    void prepare(EntityModel owner, CollectionAttribute collection, Collection<Key> keys) {
        EntityModel member = collection.target();
        Condition members = Condition.memberOf(owner, collection, Condition.keyIn(keys));
        Map<Key, Footprint> measured = sizes.of(member, members, Reach.EAGER);
        Footprint all = Footprint.of(measured.values());
        if (all.bytes() > Footprint.SLIGHT && !collection.name().contains(".")) {
            Footprint own = Footprint.of(sizes.of(member, Condition.keyIn(measured.keySet()), unavoidable())
                    .values());
            // The join repeats the owner's columns for each member.
            long repeated = sizes.of(owner, Condition.keyIn(keys), Reach.ROW).values().stream()
                    .mapToLong(row -> row.bytes() * measured.size())
                    .max()
                    .orElse(0);
            if (own.bytes() + repeated < all.bytes() / 2 && repeated <= Footprint.BATCH) {
                files.count(own);
                query(owner, owner.javaType(), Condition.keyIn(keys), LockModeType.NONE, graph -> {
                    var each = graph.addElementSubgraph(collection.name());
                    joined(member).forEach(each::addAttributeNode);
                });
                eager.settle();
                return;
            }
        }
        files.countOnUse(owner, collection, all);
    }

    /** The inverse side of a one-to-one cannot be lazy: unless it is joined, it costs a statement for each row. */
    static List<String> joined(EntityModel entity) {
        return entity.attributes(ReferenceAttribute.class).stream()
                .filter(reference -> reference.isInverse() && !reference.name().contains("."))
                .map(ReferenceAttribute::name)
                .toList();
    }

    private Reach unavoidable() {
        return eager.semantic() == GraphSemantic.FETCH ? Reach.ROW : Reach.EAGER;
    }

    private Map<Key, Object> fetch(
            EntityModel entity, Condition where, LockModeType lock, List<String> lazy, Reach reach) {
        if (where == Condition.Constant.NEVER) {
            return Map.of();
        }
        Map<Key, Object> found = new LinkedHashMap<>();
        rows(entity, where, lock, lazy, reach)
                .forEach(row -> found.put(entity.key().ofEntity(row).orElseThrow(), Hibernate.unproxy(row)));
        eager.settle();
        watchLazyReferences(entity, found.values());
        return found;
    }

    private List<?> rows(EntityModel entity, Condition where, LockModeType lock, List<String> lazy, Reach reach) {
        if (where == Condition.Constant.NEVER) {
            return List.of();
        }
        Map<Key, Footprint> measured = sizes.of(entity, where, reach);
        if (leftOut.takesSome(entity, measured)) {
            return withoutFiles(
                    entity,
                    lock == LockModeType.NONE
                            ? measured.keySet()
                            : queries.select(entity).lock(where),
                    measured);
        }
        files.count(Footprint.of(measured.values()));
        return query(entity, entity.javaType(), where, lock, graph -> lazy.forEach(graph::addAttributeNode));
    }

    /** The keys have come from an ordinary query, so scopes, tenants and filters have had their say. */
    private List<Object> withoutFiles(EntityModel entity, Collection<Key> keys, Map<Key, Footprint> measured) {
        List<Object> rows = new ArrayList<>();
        for (List<Key> some : Batches.ofKeys(keys)) {
            Set<Key> bare = new HashSet<>(some);
            bare.removeIf(key -> !leftOut.takes(entity, key));
            entity.withSubtypes().forEach(type -> loadTargets(entity, type, bare));
            List<Key> whole = some.stream().filter(key -> !bare.contains(key)).toList();
            if (!whole.isEmpty()) {
                files.count(Footprint.of(whole.stream()
                        .map(key -> measured.getOrDefault(key, new Footprint()))
                        .toList()));
                rows.addAll(query(entity, entity.javaType(), Condition.keyIn(whole), LockModeType.NONE, graph -> {}));
            }
            rows.addAll(leftOut.load(entity, List.copyOf(bare), measured));
        }
        return rows;
    }

    /**
     * Loads what a type's eager references lead to, and takes out the keys of the rows for which that is missing or hidden. The
     * native query would fail for it, or fetch it past its filter.
     */
    private void loadTargets(EntityModel entity, EntityModel type, Set<Key> keys) {
        for (ReferenceAttribute reference : type.attributes(ReferenceAttribute.class)) {
            if (!keys.isEmpty()
                    && type.isEager(reference)
                    && (type.equals(entity) || type.declaring(reference.name()).equals(type))) {
                Map<Key, Key> missing = new HashMap<>();
                new StoredValues(queries).of(type, List.of(reference), keys).forEach((key, values) -> {
                    if (values.getFirst() instanceof Value.Link link) {
                        missing.put(key, link.key());
                    }
                });
                EntityModel target = reference.target();
                Condition referred = Condition.keyIn(Set.copyOf(missing.values()));
                missing.values()
                        .removeAll(rows(target, referred, LockModeType.NONE, List.of(), Reach.ROW).stream()
                                .flatMap(row -> target.key().ofEntity(row).stream())
                                .collect(Collectors.toSet()));
                keys.removeAll(missing.keySet());
            }
        }
    }

    /** The application's code may load any of them, and Hibernate would then fetch all at once. */
    private void watchLazyReferences(EntityModel entity, Collection<Object> rows) {
        if (rows.size() < 2 || !entity.largeValues().any(Reach.ALL)) {
            return;
        }
        for (ReferenceAttribute reference : entity.attributes(ReferenceAttribute.class)) {
            EntityModel target = reference.target();
            if (reference.holdsKey() && target.largeValues().any(Reach.EAGER) && ProxyFitness.hasPlainKey(target)) {
                List<Key> keys = rows.stream()
                        .map(reference.accessor()::get)
                        .filter(held -> !Hibernate.isInitialized(held))
                        .flatMap(proxy -> target.key().ofEntity(proxy).stream())
                        .distinct()
                        .toList();
                if (keys.size() > 1) {
                    files.watch(standIns(target, keys, sizes.of(target, Condition.keyIn(keys), Reach.EAGER), false));
                }
            }
        }
    }

    private List<StandIn> standIns(
            EntityModel entity, Collection<Key> keys, Map<Key, Footprint> measured, boolean expected) {
        return keys.stream()
                .filter(measured::containsKey)
                .map(key -> standIn(entity, key, measured, expected))
                .toList();
    }

    private StandIn standIn(EntityModel entity, Key key, Map<Key, Footprint> measured, boolean expected) {
        return new StandIn(entity, key, reference(entity, key), measured.getOrDefault(key, new Footprint()), expected);
    }

    private Object reference(EntityModel entity, Key key) {
        Object row = session.getReference(entity.javaType(), key.parts().getFirst());
        return Hibernate.isInitialized(row) ? Hibernate.unproxy(row) : row;
    }

    private static boolean isWorthProxies(Map<Key, Footprint> measured) {
        return Footprint.of(measured.values()).bytes() > Footprint.SLIGHT;
    }

    private Map<Key, EntityModel> types(EntityModel entity, Set<Key> keys) {
        if (entity.subtypes().isEmpty()) {
            return keys.stream().collect(Collectors.toMap(key -> key, key -> entity));
        }
        Select select = queries.select(entity);
        var keyOf = select.key();
        var typeOf = select.projection().type(entity);
        return select.run(Condition.keyIn(keys), Predicates.Plan.PER_ROW).stream()
                .collect(Collectors.toMap(keyOf, typeOf));
    }

    /** A proxy of a row's own type would be a second object for it, if the session has one of a supertype already. */
    private boolean haveProxies(Map<Key, EntityModel> types, boolean mappedLazy) {
        return !types.isEmpty()
                && types.values().stream().distinct().allMatch(type -> ProxyFitness.fits(type, mappedLazy))
                && types.entrySet().stream()
                        .noneMatch(row -> Sessions.hasProxyOfSupertype(
                                session,
                                row.getValue().javaType(),
                                row.getKey().parts().getFirst()));
    }

    private <T> void initialise(Class<T> type, List<Object> identifiers) {
        EntityModel entity = model.entity(type).orElseThrow();
        List<Object> distinct = identifiers.stream().distinct().toList();
        if (entity.largeValues().any(Reach.ROW)) {
            Select select = queries.select(entity);
            select.restrict(Expressions.identifier(select.root()).in(distinct));
            Map<Key, Footprint> measured = sizes.of(select, entity, Reach.ROW);
            // Hibernate has made these proxies, and of the reference's type.
            if (isWorthProxies(measured) && entity.subtypes().isEmpty() && ProxyFitness.fits(entity, false)) {
                Condition found = Condition.keyIn(measured.keySet());
                files.watch(standIns(entity, measured.keySet(), sizes.of(entity, found, Reach.EAGER), true));
                return;
            }
            if (leftOut.takesSome(entity, measured)) {
                withoutFiles(entity, measured.keySet(), measured);
                return;
            }
            files.count(Footprint.of(measured.values()));
        }
        CriteriaQuery<T> query = session.getCriteriaBuilder().createQuery(type);
        Root<T> root = query.from(type);
        query.where(Expressions.identifier(root).in(distinct));
        run(entity, query, LockModeType.NONE, graph -> {});
    }

    private <T> List<T> query(
            EntityModel entity, Class<T> type, Condition where, LockModeType lock, Consumer<EntityGraph<?>> more) {
        HibernateCriteriaBuilder builder = session.getCriteriaBuilder();
        CriteriaQuery<T> query = builder.createQuery(type);
        Root<T> root = query.from(type);
        Predicates.Plan plan = lock == LockModeType.NONE ? Predicates.Plan.PER_ROW : Predicates.Plan.LOCKING;
        return run(entity, query.where(new Predicates(builder, query, plan).of(where, entity, root)), lock, more);
    }

    private <T> List<T> run(
            EntityModel entity, CriteriaQuery<T> query, LockModeType lock, Consumer<EntityGraph<?>> more) {
        EntityGraph<T> graph = session.createEntityGraph(query.getResultType());
        joined(entity).forEach(graph::addAttributeNode);
        more.accept(graph);
        return session.createSelectionQuery(query)
                .setEntityGraph(graph, eager.semantic())
                .setLockMode(lock)
                // A union of tables cannot be locked, so its rows are locked in their own tables afterwards.
                .setFollowOnStrategy(entity.isUnion() ? Locking.FollowOn.FORCE : Locking.FollowOn.ALLOW)
                .getResultList();
    }
}
