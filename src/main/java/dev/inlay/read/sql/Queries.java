package dev.inlay.read.sql;

import dev.inlay.database.HostGuards;
import dev.inlay.model.AttributePath;
import dev.inlay.model.CollectionAttribute;
import dev.inlay.model.Element;
import dev.inlay.model.EntityModel;
import dev.inlay.model.LargeValues.Reach;
import dev.inlay.model.ReferenceAttribute;
import dev.inlay.model.Relation;
import dev.inlay.model.ValueAttribute;
import dev.inlay.model.mapping.Dbms;
import dev.inlay.model.value.Key;
import dev.inlay.model.value.Value;
import dev.inlay.read.Reader;
import dev.inlay.read.Row;
import dev.inlay.read.Slice;
import dev.inlay.read.limit.StatementTimeLimit;
import dev.inlay.read.size.LeftOutFiles;
import dev.inlay.read.size.LoadedFiles;
import dev.inlay.read.size.PickedRows;
import dev.inlay.read.size.RowSizes;
import dev.inlay.read.sql.Predicates.Plan;
import dev.inlay.read.sql.kept.Prepared;
import dev.inlay.read.sql.kept.Statements;
import dev.inlay.read.sql.kept.Template;
import dev.inlay.registry.Field;
import dev.inlay.registry.Inline;
import dev.inlay.registry.OwnerLink;
import dev.inlay.registry.RowRules;
import dev.inlay.registry.RowSource;
import dev.inlay.registry.access.Access;
import dev.inlay.registry.access.Condition;
import jakarta.persistence.LockModeType;
import jakarta.persistence.Tuple;
import jakarta.persistence.criteria.Expression;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.hibernate.Session;
import org.hibernate.query.criteria.HibernateCriteriaBuilder;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;

/**
 * The few shapes of SQL that Inlay sends, in one session and for one user. The write path reads through these too. The
 * caller supplies the condition on the rows themselves; related rows are always read through the user's rules.
 */
public final class Queries {

    /** Lazy loads that application code sets off are gathered, so that they cost a statement a page and not one a row. */
    private static final int FETCH_BATCH = 1000;

    private final Session session;
    private final HibernateCriteriaBuilder builder;
    private final Access access;
    private final Statements statements;
    private final EntityLoader entities;
    private final boolean locks;
    private final Predicate<Field> labelled;

    public Queries(Session session, Access access) {
        this(session, access, true, field -> true);
    }

    private Queries(Session session, Access access, boolean locks, Predicate<Field> labelled) {
        this.labelled = labelled;
        this.locks = locks;
        this.session = session;
        this.builder = session.getCriteriaBuilder();
        this.access = access;
        this.statements = new Statements(session, access);
        this.entities = new EntityLoader(session, access.registry().model(), this, new RowSizes(this));
        session.setFetchBatchSize(FETCH_BATCH);
        if (!access.registry().isReadOnly()) {
            access.additions().readWith(this::sql, guards());
        }
    }

    /** For taking the steps of a write without writing: {@link #lock} only loads. */
    public static Queries withoutLocks(Session session, Access access) {
        return new Queries(session, access, false, field -> true);
    }

    /** For rows in which the links of all other fields are wanted for their keys alone, and so may lack a label. */
    public Queries labelling(Predicate<Field> fields) {
        return new Queries(session, access, locks, fields);
    }

    boolean labels(Field field) {
        return labelled.test(field);
    }

    /** The rows that meet a condition which only few can meet, with those of the fields that the user may read. */
    public Map<Key, Row> rows(RowRules rules, List<Field> fields, Condition where) {
        return where == Condition.Constant.NEVER
                ? Map.of()
                : new RowQuery(this, access, rules, List.of()).run(fields, where);
    }

    /** The same, each row with its rights in a place. */
    public Map<Key, Row> rows(RowSource source, List<Field> fields, Condition where) {
        return where == Condition.Constant.NEVER ? Map.of() : new RowQuery(this, access, source).run(fields, where);
    }

    /** The same with nothing but their labels, as an entity's own rules make them. */
    public Map<Key, Row> labels(EntityModel entity, Condition where) {
        return rows(access.registry().rules(entity).rows(), List.of(), where);
    }

    /** In the order of the keys, less the rows that are gone. */
    public List<Value.Link> links(EntityModel entity, List<Key> keys) {
        return Reader.inOrder(keys, labels(entity, Condition.keyIn(keys))).stream()
                .map(Row::link)
                .toList();
    }

    /** Like {@link #rows}, with the fields of each row's own form: a statement more for each subtype among them. */
    public Map<Key, Row> records(RowSource source, Condition where) {
        return records(source, where, variant -> variant.form().fields());
    }

    public Map<Key, Row> records(RowSource source, Condition where, Function<RowSource, List<Field>> fields) {
        return source.variants().isEmpty()
                ? rows(source, fields.apply(source), where)
                : byType(source, rows(source.rules(), List.of(), where).values(), fields);
    }

    /** Reads rows again, each with the fields of its own type, and keeps their order. */
    public Map<Key, Row> byType(RowSource source, Collection<Row> bare, Function<RowSource, List<Field>> fields) {
        Map<Key, Row> read = new HashMap<>();
        bare.stream()
                .collect(Collectors.groupingBy(Row::type, Collectors.mapping(Row::key, Collectors.toList())))
                .forEach((type, keys) -> {
                    RowSource variant = source.as(type);
                    read.putAll(rows(variant, fields.apply(variant), Condition.keyIn(keys)));
                });
        Map<Key, Row> rows = new LinkedHashMap<>();
        Reader.inOrder(bare.stream().map(Row::key).toList(), read).forEach(row -> rows.put(row.key(), row));
        return rows;
    }

    /** Cuts a page from the keys alone, so that the database never sorts joined rows. */
    public List<Key> keys(EntityModel entity, Condition where, Ordering ordering, Slice slice) {
        if (where == Condition.Constant.NEVER) {
            return List.of();
        }
        return keys(new Keys(entity, Optional.of(ordering)), where, Plan.AS_SET, slice);
    }

    <T extends Record & Template<Function<Tuple, Key>>> List<Key> keys(
            T template, Condition where, Plan plan, Slice slice) {
        Prepared<Function<Tuple, Key>> keys = statements.prepare(template, where, plan);
        return keys.run(slice).stream().map(keys.reader()).toList();
    }

    /** The keys of all rows that meet a condition, in their own order. */
    public List<Key> keys(EntityModel entity, Condition where) {
        return keys(entity, where, Ordering.BY_KEY, Slice.ALL);
    }

    /** Those of some keys whose rows meet a condition. */
    public Set<Key> meeting(EntityModel entity, Collection<Key> keys, Condition condition) {
        Condition where = Condition.keyIn(keys).and(condition);
        return where == Condition.Constant.NEVER
                ? Set.of()
                : Set.copyOf(keys(new Keys(entity, Optional.empty()), where, Plan.PER_ROW, Slice.ALL));
    }

    /** Like {@link #keys}, in the order of one owner's {@code @OrderColumn}. */
    public List<Key> keysInList(
            EntityModel owner, Key ownerKey, CollectionAttribute list, Condition where, Slice slice) {
        Select select = select(owner);
        List<Relation> step = List.of(list);
        var keyOf = select.projection().key(step, list.target());
        select.orderByIndex(list);
        select.restrict(select.joins().along(step).row().isNotNull());
        select.restrict(select.joins().meets(step, list.target(), where));
        return select.run(Condition.keyIs(ownerKey), Plan.PER_ROW, slice).stream()
                .flatMap(tuple -> keyOf.apply(tuple).stream())
                .toList();
    }

    public long count(EntityModel entity, Condition where) {
        if (where == Condition.Constant.NEVER) {
            return 0;
        }
        Prepared<Integer> count = statements.prepare(new Count(entity), where, Plan.AS_SET);
        return count.run().getFirst().get(count.reader(), Long.class);
    }

    /** Which of some conditions one row meets. */
    public List<Boolean> test(EntityModel entity, Key key, List<Condition> conditions) {
        List<Boolean> none = Collections.nCopies(conditions.size(), false);
        if (Condition.anyOf(conditions) == Condition.Constant.NEVER) {
            return none;
        }
        Select select = select(entity);
        var tests = conditions.stream().map(select::holds).toList();
        return select.run(Condition.keyIs(key), Plan.PER_ROW).stream()
                .findFirst()
                .map(row -> tests.stream().map(test -> test.apply(row)).toList())
                .orElse(none);
    }

    /** The highest value of a whole number, or zero if there is none. */
    public long max(EntityModel entity, ValueAttribute attribute, Condition where) {
        Select select = select(entity);
        int column = select.projection().add(builder.max(Predicates.<Number>path(select.root(), attribute.name())));
        return select.run(where, Plan.AS_SET).getFirst().get(column) instanceof Number result ? result.longValue() : 0;
    }

    /** Managed entities with their eager references. Collections are loaded on use, however they are mapped. */
    public Map<Key, Object> entities(EntityModel entity, Condition where) {
        return entities.load(entity, where);
    }

    /**
     * Like {@link #entities}, for reading them: a batch at a time if they can bring large values along, after each of which
     * the session is cleared. One that holds entities which may be written gets all at once.
     */
    public void eachBatch(EntityModel entity, Collection<Key> keys, Consumer<Map<Key, Object>> use) {
        new BatchedReading(session, this, entities).run(entity, keys, use);
    }

    /** Those of some rows that meet a condition, for references to point to. Proxies stand for rows with large values. */
    public Map<Key, Object> pick(EntityModel entity, Collection<Key> keys, Condition among, boolean mappedLazy) {
        return entities.pick(entity, keys, among, mappedLazy);
    }

    /** Before Hibernate loads a collection of some entities of this session. */
    public void prepareCollection(EntityModel owner, CollectionAttribute collection, Collection<Key> keys) {
        Batches.ofKeys(keys).forEach(some -> entities.prepare(owner, collection, some));
    }

    public RowSizes sizes() {
        return entities.sizes();
    }

    public LoadedFiles files() {
        return entities.files();
    }

    public LeftOutFiles leftOut() {
        return entities.leftOut();
    }

    public PickedRows picks() {
        return entities.picks();
    }

    /** Like {@link #entities}, locked until the transaction ends. */
    public Map<Key, Object> lock(EntityModel entity, Condition where) {
        boolean whole =
                entity.largeValues().any(Reach.WHOLE_ROW) && access.registry().runsCodeOn(entity);
        if (!locks) {
            return entities.loadToChange(entity, where, LockModeType.NONE, whole);
        }
        if (where == Condition.Constant.NEVER
                || entity.isUnion()
                || EntityLoader.joined(entity).isEmpty()) {
            return entities.loadToChange(entity, where, LockModeType.PESSIMISTIC_WRITE, whole);
        }
        // Locked apart from the load, whose joins would lock the rows of other tables too.
        return entities.loadToChange(entity, Condition.keyIn(select(entity).lock(where)), LockModeType.NONE, whole);
    }

    /** Locks rows in the order of their keys until the transaction ends, without loading them. Returns whether any is there. */
    public boolean hold(EntityModel entity, Condition where) {
        if (where == Condition.Constant.NEVER || entity.isUnion()) {
            return !lock(entity, where).isEmpty();
        }
        Select select = select(entity);
        select.orderBy(Ordering.BY_KEY);
        return !select.lock(where).isEmpty();
    }

    /** How many rows an inline has under each of some parents, whoever may see them. A parent with none may be missing. */
    public Map<Key, Long> counts(Inline inline, Collection<Key> parents) {
        Map<Key, Long> counts = new HashMap<>();
        Optional<ReferenceAttribute> toParent = OwnerLink.of(inline).toParent();
        if (toParent.isEmpty() || parents.size() < 2) {
            parents.forEach(parent -> counts.put(
                    parent,
                    count(
                            inline.entity(),
                            inline.childrenOf(List.of(parent))
                                    .and(inline.rules().live()))));
            return counts;
        }
        Select select = select(inline.entity());
        var parentOf = select.projection().parentKey(toParent.get());
        select.query().groupBy(select.projection().columns());
        int count = select.projection().add(builder.count());
        select.run(inline.childrenOf(parents).and(inline.rules().live()), Plan.AS_SET)
                .forEach(row -> counts.put(parentOf.apply(row).orElseThrow(), row.get(count, Long.class)));
        return counts;
    }

    /** The different values of an attribute, from the lowest or from the highest. */
    public List<Value> distinct(
            EntityModel entity, ValueAttribute attribute, Condition where, boolean descending, Slice slice) {
        Select select = select(entity);
        Function<Tuple, Value> value = select.projection().value(AttributePath.of(attribute));
        Expression<?> column = new VendorSql(builder).comparable(Predicates.path(select.root(), attribute.name()));
        select.query().distinct(true).orderBy(descending ? builder.desc(column) : builder.asc(column));
        select.restrict(column.isNotNull());
        return select.run(where, Plan.AS_SET, slice).stream().map(value).toList();
    }

    /** The keys that a reference holds in some rows, whoever may see their targets. */
    public Set<Key> targets(EntityModel entity, ReferenceAttribute reference, Condition where) {
        Select select = select(entity);
        var keyOf = select.projection().key(List.of(reference), reference.target());
        select.query().distinct(true);
        return select.run(where, Plan.AS_SET).stream()
                .flatMap(tuple -> keyOf.apply(tuple).stream())
                .collect(Collectors.toSet());
    }

    /** The rows of an element collection. The owner is one that this session has loaded. */
    public Map<Key, Row> elements(Inline inline, Map<Key, Element> elements) {
        return new LoadedValues(this, access).elements(inline, elements);
    }

    /** For each of some fields, what objects in memory hold. Links get their labels through the user's rules. */
    public <K> Map<String, Function<K, Value>> values(List<Field> fields, Map<K, ?> objects) {
        return new LoadedValues(this, access).read(fields, objects);
    }

    /** Plain SQL on this session's connection, for Inlay's own tables, which are no entities. */
    public <R> R sql(Function<JdbcClient, R> statements) {
        return StatementTimeLimit.doReturningWork(
                session,
                connection -> statements.apply(JdbcClient.create(new SingleConnectionDataSource(connection, true))));
    }

    public Dbms dbms() {
        return Dbms.of(session.getEntityManagerFactory());
    }

    public HostGuards guards() {
        return new HostGuards(session);
    }

    /** For the queries that are the same from request to request. */
    public Statements statements() {
        return statements;
    }

    /** For any other. */
    public Select select(EntityModel entity) {
        return new Select(session, access, entity);
    }

    private record Keys(EntityModel entity, Optional<Ordering> ordering) implements Template<Function<Tuple, Key>> {

        @Override
        public Function<Tuple, Key> build(QueryTree tree) {
            ordering.ifPresent(tree::orderBy);
            return tree.key();
        }
    }

    private record Count(EntityModel entity) implements Template<Integer> {

        @Override
        public Integer build(QueryTree tree) {
            return tree.projection().add(tree.builder().count());
        }
    }
}
