package dev.inlay.read.sql.kept;

import dev.inlay.model.EntityModel;
import dev.inlay.model.ValueAttribute;
import dev.inlay.model.value.Key;
import dev.inlay.registry.access.Condition;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * The values of one request. It takes them out of conditions and leaves a {@link Slot} for each, so that requests which
 * differ in nothing else have equal shapes. What it cannot take out stays in, and then the query is not kept.
 */
public final class Arguments {

    /**
     * A list repeats its last value up to one of these lengths, among which are those of full pages. Longer ones cost more to
     * bind than to write out.
     */
    private static final int[] LENGTHS = {0, 1, 4, 20, 50, 100};

    private static final int LONGEST = LENGTHS[LENGTHS.length - 1];

    /** Of conditions and values together. Each takes about a kilobyte for as long as its query is kept. */
    private static final int MOST_PARTS = 400;

    private final StatementCache cache;
    private final List<Object> values;
    private int fixedParts;
    private boolean complete = true;

    Arguments(StatementCache cache) {
        this.cache = cache;
        this.values = new ArrayList<>();
    }

    Arguments copy() {
        Arguments copy = new Arguments(cache);
        copy.values.addAll(values);
        copy.fixedParts = fixedParts;
        copy.complete = complete;
        return copy;
    }

    /** Whether the shapes so far have nothing left that is a request's own, and are small enough to keep. */
    boolean isComplete() {
        return complete && fixedParts + values.size() <= MOST_PARTS;
    }

    Object get(int slot) {
        return values.get(slot);
    }

    /** Nothing is folded, so the shape gives the SQL that the condition would. */
    public Condition shape(Condition condition, EntityModel entity) {
        fixedParts++;
        return switch (condition) {
            case Condition.Constant constant -> constant;
            case Condition.IsNull missing -> missing;
            case Condition.Refers refers -> refers;
            case Condition.AllOf all -> new Condition.AllOf(shapes(all.conditions(), entity));
            case Condition.AnyOf any -> new Condition.AnyOf(shapes(any.conditions(), entity));
            case Condition.Not not -> new Condition.Not(shape(not.condition(), entity));
            case Condition.OfSubtype typed ->
                new Condition.OfSubtype(typed.subtype(), shape(typed.condition(), typed.subtype()));
            case Condition.Related related ->
                new Condition.Related(
                        related.relation(),
                        shape(related.condition(), related.relation().target()));
            case Condition.MemberOf member ->
                new Condition.MemberOf(member.owner(), member.relation(), shape(member.condition(), member.owner()));
            case Condition.KeyIn in -> keys(in, entity, false);
            case Condition.In in -> among(in, column(entity, in.attribute()));
            case Condition.Strict(Condition.KeyIn in) -> new Condition.Strict(keys(in, entity, true));
            case Condition.Strict(Condition.In in) ->
                new Condition.Strict(among(in, column(entity, in.attribute()).forSpelling()));
            case Condition.Compare(ValueAttribute attribute, Condition.Comparison comparison, Object bound) ->
                new Condition.Compare(attribute, comparison, shape(bound, column(entity, attribute)));
            case Condition.Daily daily -> shape(daily.today().get(), entity);
            case Condition.Deferred deferred ->
                new Condition.AllOf(List.of(shape(deferred.condition().get(), entity)));
            case Condition.Strict other -> leave(other);
            case Condition.Contains search -> leave(search);
            case Condition.Aggregated number -> leave(number);
            case Condition.Custom code -> leave(code);
        };
    }

    /** For one value that a column is compared with. */
    public Object shape(Object value, ComparedColumn column) {
        return isConstant(value) ? value : isBindable(value, column) ? slot(value) : leave(value);
    }

    private List<Condition> shapes(List<Condition> conditions, EntityModel entity) {
        List<Condition> shapes = new ArrayList<>(conditions.size());
        for (Condition condition : conditions) {
            shapes.add(shape(condition, entity));
        }
        return shapes;
    }

    private Condition among(Condition.In in, ComparedColumn column) {
        Collection<Object> given = in.values();
        if (given.stream().allMatch(Arguments::isConstant)) {
            fixedParts += given.size();
            return new Condition.In(in.attribute(), List.copyOf(given));
        }
        return given.size() <= LONGEST && given.stream().allMatch(value -> isBindable(value, column))
                ? new Condition.In(in.attribute(), padded(given, this::slot))
                : leave(in);
    }

    private Condition keys(Condition.KeyIn in, EntityModel entity, boolean spelled) {
        List<ComparedColumn> columns = entity.key().parts().stream()
                .map(part -> cache.column(entity, part.path()))
                .map(column -> spelled ? column.forSpelling() : column)
                .toList();
        for (Key key : in.keys()) {
            for (int part = 0; part < columns.size(); part++) {
                if (!isBindable(key.parts().get(part), columns.get(part))) {
                    return leave(in);
                }
            }
        }
        Optional<NumberRun> run = columns.size() == 1 && columns.getFirst().isWholeNumber()
                ? NumberRun.of(
                        in.keys().stream().map(key -> key.parts().getFirst()).toList())
                : Optional.empty();
        if (run.map(it -> it.gaps().size()).orElse(in.keys().size() * columns.size()) > LONGEST) {
            return leave(in);
        }
        return new Condition.KeyIn(
                run.map(it -> List.of(standIn(it))).orElseGet(() -> padded(in.keys(), this::standIn)));
    }

    private Key standIn(Key key) {
        return Key.standIn(key.parts().stream().<Object>map(this::slot).toList());
    }

    private Key standIn(NumberRun run) {
        return Key.standIn(List.of(new Slot.Run(slot(run.first()), slot(run.last()), padded(run.gaps(), this::slot))));
    }

    private static <T, S> List<S> padded(Collection<T> given, Function<T, S> slot) {
        List<T> all = List.copyOf(given);
        int size = 0;
        while (LENGTHS[size] < all.size()) {
            size++;
        }
        List<S> slots = new ArrayList<>(LENGTHS[size]);
        for (int i = 0; i < LENGTHS[size]; i++) {
            slots.add(slot.apply(all.get(Math.min(i, all.size() - 1))));
        }
        return slots;
    }

    private Slot slot(Object value) {
        values.add(value);
        return new Slot(values.size() - 1, value.getClass());
    }

    private <T> T leave(T part) {
        complete = false;
        return part;
    }

    private boolean isBindable(Object value, ComparedColumn column) {
        return value.getClass() == column.bindable() && (!(value instanceof String text) || cache.canHold(text));
    }

    /** There are few of these and none can change, so they may be a part of a shape. */
    private static boolean isConstant(Object value) {
        return value instanceof Boolean || value instanceof Enum<?>;
    }

    private ComparedColumn column(EntityModel entity, ValueAttribute attribute) {
        return cache.column(entity, attribute.name());
    }
}
