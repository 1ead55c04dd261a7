package dev.inlay.read.sql;

import dev.inlay.model.AttributePath;
import dev.inlay.model.EntityModel;
import dev.inlay.model.ReferenceAttribute;
import dev.inlay.model.value.Key;
import dev.inlay.model.value.Value;
import dev.inlay.read.Row;
import dev.inlay.read.RowValues;
import dev.inlay.read.TooManyRowsException;
import dev.inlay.read.sql.Predicates.Plan;
import dev.inlay.read.sql.RowColumns.Cell;
import dev.inlay.read.sql.kept.Arguments;
import dev.inlay.read.sql.kept.Template;
import dev.inlay.read.sql.kept.WeighedFetch;
import dev.inlay.registry.Field;
import dev.inlay.registry.RowRules;
import dev.inlay.registry.RowSource;
import dev.inlay.registry.access.Access;
import dev.inlay.registry.access.Condition;
import dev.inlay.registry.access.RestrictedRows;
import dev.inlay.registry.access.RowRights;
import jakarta.persistence.Tuple;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Reads some rows with their fields. It takes one statement, one more for each field across a collection and each sum over
 * currencies, and one more if a field needs the entity itself.
 */
public record RowQuery(Queries queries, Access access, RowRules rules, List<RestrictedRows> restrictions) {

    /** An entity with its entry in the session. */
    private static final long ENTITY_BYTES = 600;

    /** For rows that come with their rights in a place. */
    public RowQuery(Queries queries, Access access, RowSource source) {
        this(queries, access, source.rules(), access.restrictions().whenRead(source));
    }

    /**
     * How to read the rows below some parents.
     *
     * @param most beyond so many rows, {@link TooManyRowsException} is thrown
     * @param toParent the rows' foreign key to their parents, if that is wanted
     * @param parents is told of each row and what it has in that key
     */
    public record Children(
            Ordering ordering, int most, Optional<ReferenceAttribute> toParent, BiConsumer<Key, Key> parents) {}

    /** For a condition that only few rows can meet, or that names them. */
    Map<Key, Row> run(List<Field> fields, Condition where) {
        return run(fields, where, Optional.empty());
    }

    /** The rows keep their order. */
    public Map<Key, Row> run(List<Field> fields, Condition where, Children children) {
        return run(fields, where, Optional.of(children));
    }

    private Map<Key, Row> run(List<Field> fields, Condition where, Optional<Children> children) {
        EntityModel entity = rules.entity();
        List<Field> readable = access.readable(rules, fields);

        List<Cell> wanted = new ArrayList<>();
        Map<String, Integer> selected = new HashMap<>();
        Map<String, Integer> currencies = new HashMap<>();
        Map<Field, AttributePath> moneySums = new LinkedHashMap<>();
        for (Field field : readable) {
            Optional<AttributePath> currency = access.currency(rules, field);
            if (currency.isPresent() && !currency.get().isToMany() && !field.isMany()) {
                currencies.put(field.name(), wanted.size());
                wanted.add(new Cell(new Field.Stored(currency.get()), true));
            }
            boolean aggregate = field.source() instanceof Field.Aggregate;
            if (aggregate && currency.filter(AttributePath::isToMany).isPresent()) {
                moneySums.put(field, currency.get());
            } else if (aggregate || (!field.isMany() && !LoadedValues.needsEntity(field))) {
                selected.put(field.name(), wanted.size());
                wanted.add(new Cell(field.source(), queries.labels(field)));
            }
        }
        Arguments arguments = queries.statements().arguments();
        RowColumns columns = new RowColumns(
                entity,
                access.title(rules),
                restrictions.stream()
                        .map(it -> arguments.shape(it.among(entity), entity))
                        .toList(),
                wanted,
                children.flatMap(Children::toParent),
                children.map(Children::ordering));
        WeighedFetch<RowColumns.Readers> fetch = new WeighedFetch<>(queries.statements(), columns, arguments, where);
        RowColumns.Readers read = fetch.reader();
        Map<Key, Tuple> tuples = new LinkedHashMap<>();
        for (Tuple tuple : children.isPresent() ? fetch.many(children.get().most()) : fetch.few()) {
            Key key = read.key().apply(tuple);
            tuples.put(key, tuple);
            Optional<Key> parent = read.parent().apply(tuple);
            if (parent.isPresent()) {
                children.orElseThrow().parents().accept(key, parent.get());
            }
        }
        if (tuples.isEmpty()) {
            return Map.of();
        }

        fetch.hold(readable.stream().anyMatch(LoadedValues::needsEntity) ? ENTITY_BYTES * tuples.size() : 0);
        Map<String, Function<Key, Value>> later = new HashMap<>();
        List<Field> needing =
                readable.stream().filter(LoadedValues::needsEntity).toList();
        if (!needing.isEmpty()) {
            later.putAll(new LoadedValues(queries, access).read(needing, entity, tuples.keySet()));
        }
        readable.stream()
                .filter(Field::isMany)
                .forEach(field -> later.put(field.name(), gather(field, tuples.keySet())));

        moneySums.forEach((field, currency) -> later.put(field.name(), sums(field, currency, tuples.keySet())));
        Map<String, Integer> places = new LinkedHashMap<>();
        List<BiFunction<Tuple, Key, Value>> cells = new ArrayList<>();
        for (Field field : readable) {
            Function<Tuple, Value> column = cell(read, selected.get(field.name()));
            Function<Key, Value> loaded = later.get(field.name());
            places.put(field.name(), cells.size());
            BiFunction<Tuple, Key, Value> cell = column != null
                    ? (tuple, key) -> column.apply(tuple)
                    : (tuple, key) -> Objects.requireNonNull(loaded).apply(key);
            Function<Tuple, Value> currency = cell(read, currencies.get(field.name()));
            cells.add(
                    currency == null
                            ? cell
                            : (tuple, key) -> cell.apply(tuple, key).in(currency.apply(tuple)));
        }

        Function<Tuple, RowRights> rightsOf = RightsQuery.rights(read.restricted(), restrictions);
        Map<Key, Row> rows = LinkedHashMap.newLinkedHashMap(tuples.size());
        tuples.forEach((key, tuple) -> {
            Value[] values = new Value[cells.size()];
            Arrays.setAll(values, place -> cells.get(place).apply(tuple, key));
            rows.put(
                    key,
                    new Row(
                            key,
                            read.type().apply(tuple),
                            read.label().apply(tuple, key),
                            new RowValues(places, values),
                            rightsOf.apply(tuple)));
        });
        return rows;
    }

    private static @Nullable Function<Tuple, Value> cell(RowColumns.Readers read, @Nullable Integer place) {
        return place == null ? null : read.cells().get(place);
    }

    /** What each row's sum comes to in each currency. A guess alone turns no number that is right into something else. */
    private Function<Key, Value> sums(Field field, AttributePath currency, Set<Key> keys) {
        Select select = queries.select(rules.entity());
        var keyOf = select.key();
        MoneySum money = new MoneySum(select, field, currency);
        Function<List<Tuple>, Value> sum = money.byCurrency();
        Map<Key, List<Tuple>> groups =
                select.run(Condition.keyIn(keys), Plan.PER_ROW).stream().collect(Collectors.groupingBy(keyOf));
        Function<Key, Value> amounts = key -> sum.apply(groups.getOrDefault(key, List.of()));
        return access.registry().measures().isGuessed(field) ? amounts.andThen(money::asNumber) : amounts;
    }

    /** The different values that each row has across collections, leaving out what the user may not view. */
    private Function<Key, Value> gather(Field field, Set<Key> keys) {
        Gathered template = new Gathered(rules.entity(), field.path().orElseThrow(), access.currency(rules, field));
        WeighedFetch<Function<Tuple, Map.Entry<Key, Value>>> fetch = new WeighedFetch<>(
                queries.statements(), template, queries.statements().arguments(), Condition.keyIn(keys));
        Map<Key, Map<List<?>, Value>> gathered = new HashMap<>();
        for (Tuple tuple : fetch.few()) {
            Map.Entry<Key, Value> found = fetch.reader().apply(tuple);
            Value value = found.getValue();
            if (!(value instanceof Value.Empty || value instanceof Value.Withheld)) {
                gathered.computeIfAbsent(found.getKey(), key -> new HashMap<>())
                        .put(List.of(value, value instanceof Value.Numeric number ? number.currency() : ""), value);
            }
        }
        return key -> new Value.Many(gathered.getOrDefault(key, Map.of()).values().stream()
                .sorted(RowQuery::compare)
                .toList());
    }

    /** Each row's key with each of its values at a path. */
    private record Gathered(EntityModel entity, AttributePath path, Optional<AttributePath> currency)
            implements Template<Function<Tuple, Map.Entry<Key, Value>>> {

        @Override
        public Function<Tuple, Map.Entry<Key, Value>> build(QueryTree tree) {
            var keyOf = tree.key();
            var valueOf = tree.projection().value(path);
            var currencyOf = currency.map(tree.projection()::value).orElse(tuple -> Value.empty());
            return tuple -> Map.entry(keyOf.apply(tuple), valueOf.apply(tuple).in(currencyOf.apply(tuple)));
        }
    }

    private static int compare(Value a, Value b) {
        if (a instanceof Value.Numeric x && b instanceof Value.Numeric y) {
            return x.amount().compareTo(y.amount());
        }
        Function<Value, String> text = value -> value instanceof Value.Link link ? link.label() : value.text();
        return Comparator.comparing(text, String.CASE_INSENSITIVE_ORDER)
                .thenComparing(Value::text)
                .compare(a, b);
    }
}
