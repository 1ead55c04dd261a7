package dev.inlay.read.sql;

import dev.inlay.model.AttributePath;
import dev.inlay.model.EntityModel;
import dev.inlay.model.ReferenceAttribute;
import dev.inlay.model.Relation;
import dev.inlay.model.ValueAttribute;
import dev.inlay.model.value.Key;
import dev.inlay.model.value.KeyType;
import dev.inlay.model.value.Value;
import dev.inlay.model.value.ValueType;
import dev.inlay.read.sql.kept.Rights;
import dev.inlay.registry.RowRules;
import dev.inlay.registry.access.Condition;
import dev.inlay.registry.access.ParentLabels;
import jakarta.persistence.Tuple;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Predicate;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.hibernate.query.criteria.HibernateCriteriaBuilder;
import org.jspecify.annotations.Nullable;

/** Selects just the columns that some fields need, and reads them back as values. */
public final class Projection {

    /** A text of this length is never left out of a statement for want of room. */
    public static final int SHORT_TEXT = 2000;

    private static final Value WITHHELD = new Value.Withheld(0);

    private final HibernateCriteriaBuilder builder;
    private final Joins joins;
    private final Rights rights;
    private final VendorSql vendor;
    private final List<Expression<?>> columns = new ArrayList<>();
    private final Map<List<?>, Integer> positions = new HashMap<>();
    private final Map<Integer, Integer> longTexts = new TreeMap<>();

    Projection(HibernateCriteriaBuilder builder, Joins joins, Rights rights) {
        this.vendor = new VendorSql(builder);
        this.builder = builder;
        this.joins = joins;
        this.rights = rights;
    }

    /** What has been selected so far. */
    public List<Expression<?>> columns() {
        return List.copyOf(columns);
    }

    /** The positions of the columns that can hold a long text, each with the most characters that it can. */
    public Map<Integer, Integer> longTexts() {
        return longTexts;
    }

    /** Selects other columns in the place of those so far. Nothing may be added afterwards. */
    public void replace(List<Expression<?>> others) {
        columns.clear();
        columns.addAll(others);
    }

    /** Selects any expression, and returns its position. */
    public int add(Expression<?> column) {
        return position(List.of(column), () -> column);
    }

    /** The key of the row at the end of some steps, which is absent where a reference on the way is null. */
    public Function<Tuple, Optional<Key>> key(List<Relation> steps, EntityModel entity) {
        return key(steps, "", entity);
    }

    /** The key of a row that is known to be there. */
    public Function<Tuple, Optional<Key>> parentKey(ReferenceAttribute toParent) {
        return needsNoJoin(toParent) ? heldKey(toParent) : key(List.of(toParent), toParent.target());
    }

    /** A number is the same at both ends of a reference, while a text may be spelt otherwise in the target. */
    private static boolean needsNoJoin(ReferenceAttribute reference) {
        return reference.holdsKey()
                && reference.target().key().parts().stream()
                        .allMatch(part -> part.type().kind() == ValueType.Kind.INTEGER);
    }

    /** The key that a reference's own columns hold. */
    Function<Tuple, Optional<Key>> heldKey(ReferenceAttribute reference) {
        return key(List.of(), reference.name() + ".", reference.target());
    }

    private Function<Tuple, Optional<Key>> key(List<Relation> steps, String prefix, EntityModel entity) {
        List<Integer> parts = entity.key().parts().stream()
                .map(part -> select(steps, prefix + part.path()))
                .toList();
        KeyType type = entity.key();
        if (parts.size() == 1) {
            int position = parts.getFirst();
            return tuple -> type.ofSingle(tuple.get(position));
        }
        return tuple -> {
            List<@Nullable Object> values = new ArrayList<>(parts.size());
            parts.forEach(position -> values.add(tuple.get(position)));
            return type.of(values);
        };
    }

    /** The row's own entity, which takes a column only where there are subtypes. */
    public Function<Tuple, EntityModel> type(EntityModel entity) {
        if (entity.subtypes().isEmpty()) {
            return tuple -> entity;
        }
        int position =
                position(List.of(entity), () -> joins.along(List.of()).row().type());
        return tuple ->
                rights.registry().model().entity((Class<?>) tuple.get(position)).orElseThrow();
    }

    Function<Tuple, Optional<Object>> raw(Expression<?> value) {
        int position = add(value);
        return tuple -> Optional.ofNullable(tuple.get(position));
    }

    public Function<Tuple, Boolean> holds(Predicate predicate) {
        int position = position(
                List.of(predicate),
                () -> builder.selectCase().when(predicate, builder.literal(1)).otherwise(builder.literal(0)));
        return tuple -> ((Number) tuple.get(position)).intValue() == 1;
    }

    Function<Tuple, Value> aggregate(AttributePath path) {
        int position = position(List.of(path), () -> joins.aggregate(path));
        // Adding a zero of the column's scale makes the sum of no rows read 0.00 like its neighbours.
        BigDecimal zero = BigDecimal.valueOf(
                0,
                path.last() instanceof ValueAttribute number ? number.limits().scale() : 0);
        return tuple -> new Value.Numeric(zero.add(new BigDecimal(Objects.toString(tuple.get(position), "0"))));
    }

    /** The readable parts of the row's title, or else its type and key, and the titles of its parents. */
    public BiFunction<Tuple, Key, String> label(List<Relation> steps, RowRules rules) {
        return label(steps, rules.entity(), rights.title(rules));
    }

    BiFunction<Tuple, Key, String> label(List<Relation> steps, EntityModel entity, List<AttributePath> readable) {
        Function<Tuple, String> title = title(steps, readable);
        List<Function<Tuple, String>> parents = steps.isEmpty() || joins.hasRoomForParents()
                ? rights.parentTitles(entity).stream()
                        .map(parts -> title(steps, parts))
                        .toList()
                : List.of();
        String type = rights.label(entity);
        return (tuple, key) -> {
            String own = title.apply(tuple);
            if (!own.isEmpty()) {
                return own;
            }
            String label = type + " " + entity.key().describe(key);
            String separator = ParentLabels.SEPARATOR;
            for (Function<Tuple, String> parent : parents) {
                String borrowed = parent.apply(tuple);
                if (!borrowed.isEmpty()) {
                    label += separator + borrowed;
                    separator = ", ";
                }
            }
            return label;
        };
    }

    private Function<Tuple, String> title(List<Relation> steps, List<AttributePath> paths) {
        List<Function<Tuple, Value>> parts =
                paths.stream().map(part -> value(part.after(steps))).toList();
        return tuple -> {
            String title = "";
            for (Function<Tuple, Value> part : parts) {
                Value value = part.apply(tuple);
                String text = value instanceof Value.Choice choice ? choice.label() : value.text();
                if (!text.isBlank()) {
                    title = title.isEmpty() ? text : title + " " + text;
                }
            }
            return title;
        };
    }

    public Function<Tuple, Value> value(AttributePath path) {
        Function<Tuple, Value> value = switch (path.last()) {
            case ValueAttribute attribute when attribute.type().kind() == ValueType.Kind.FILE -> file(path);
            case ValueAttribute attribute -> plain(path.steps(), attribute);
            case Relation relation -> link(path.relations(), relation);
        };
        // Each step is judged before the next: whether a hidden row has a reference is hidden too.
        for (int depth = path.steps().size(); depth > 0; depth--) {
            value = guarded(path.steps().subList(0, depth), value, key -> WITHHELD);
        }
        return value;
    }

    /** Like {@link #value}, but a link may lack its label. One that the user may follow to any row then takes no join. */
    Function<Tuple, Value> unlabelled(AttributePath path) {
        if (path.isDirect()
                && path.last() instanceof ReferenceAttribute reference
                && needsNoJoin(reference)
                && rights.through(reference) == Condition.Constant.ALWAYS) {
            return heldKey(reference).andThen(key -> key.isPresent() ? new Value.Link(key.get(), "") : Value.empty());
        }
        return value(path);
    }

    /** A column of the row at the end of some steps. The caller sees to it that the user may view that row. */
    public Function<Tuple, Value> plain(List<Relation> steps, ValueAttribute attribute) {
        int position = select(steps, attribute.name());
        int length = attribute.limits().length();
        if (isLongText(attribute)) {
            longTexts.put(position, length == 0 ? Integer.MAX_VALUE : length);
        }
        return tuple -> attribute.read(tuple.get(position));
    }

    public static boolean isLongText(ValueAttribute attribute) {
        int length = attribute.limits().length();
        ValueType.Kind kind = attribute.type().kind();
        return (kind == ValueType.Kind.TEXT || kind == ValueType.Kind.JSON)
                && attribute.columns().size() == 1
                && (length == 0 || length > SHORT_TEXT);
    }

    /** How many bytes a large value of the root row brings into memory. */
    public Function<Tuple, Long> size(ValueAttribute attribute) {
        if (vendor.isStreamed(attribute.accessor().javaType())) {
            return tuple -> 0L;
        }
        int position = add(vendor.size(joins.path(List.of(), attribute.name())));
        return tuple -> tuple.get(position) instanceof Long bytes ? bytes : 0L;
    }

    private Function<Tuple, Value> file(AttributePath path) {
        Expression<?> bytes = joins.path(path.steps(), path.last().name());
        int size = position(List.of(path, "size"), () -> vendor.size(bytes));
        int digest = position(List.of(path, "digest"), () -> vendor.md5(bytes));
        return tuple -> tuple.get(size) instanceof Long length
                ? new Value.Binary(length, (String) tuple.get(digest))
                : Value.empty();
    }

    private Function<Tuple, Value> link(List<Relation> steps, Relation last) {
        Function<Tuple, Optional<Key>> key = linkedKey(steps, last);
        BiFunction<Tuple, Key, String> label = label(steps, last.target(), rights.title(last));
        return guarded(
                steps,
                tuple -> key.apply(tuple)
                        .<Value>map(present -> new Value.Link(present, label.apply(tuple, present)))
                        .orElse(Value.empty()),
                hidden -> new Value.Withheld(hidden.hashCode()));
    }

    /** The key of the row that a reference names. If that row is missing, the reference's own columns may still have it. */
    private Function<Tuple, Optional<Key>> linkedKey(List<Relation> steps, Relation last) {
        Function<Tuple, Optional<Key>> found = key(steps, last.target());
        if (!(last instanceof ReferenceAttribute reference && reference.holdsKey())) {
            return found;
        }
        Function<Tuple, Optional<Key>> held = key(steps.subList(0, steps.size() - 1), last.name() + ".", last.target());
        return tuple -> found.apply(tuple).or(() -> held.apply(tuple));
    }

    /** Reads a value unless the row at the end of the steps is there but out of the user's scope. */
    private Function<Tuple, Value> guarded(
            List<Relation> steps, Function<Tuple, Value> value, Function<Key, Value> withheld) {
        var visible = joins.along(steps).visible();
        if (visible.isEmpty()) {
            return value;
        }
        Function<Tuple, Optional<Key>> key = key(steps, steps.getLast().target());
        Function<Tuple, Boolean> isVisible = holds(visible.get());
        return tuple -> key.apply(tuple)
                .map(present -> isVisible.apply(tuple) ? value.apply(tuple) : withheld.apply(present))
                .orElse(Value.empty());
    }

    private int select(List<Relation> steps, String attribute) {
        return position(List.of(steps, attribute), () -> vendor.comparable(joins.path(steps, attribute)));
    }

    private int position(List<?> identity, Supplier<Expression<?>> column) {
        return positions.computeIfAbsent(identity, absent -> {
            columns.add(column.get());
            return columns.size() - 1;
        });
    }
}
