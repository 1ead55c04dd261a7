package dev.inlay.write.pipeline;

import dev.inlay.model.AttributePath;
import dev.inlay.model.EntityModel;
import dev.inlay.model.ReferenceAttribute;
import dev.inlay.model.SingularAttribute;
import dev.inlay.model.ValueAttribute;
import dev.inlay.model.value.Key;
import dev.inlay.model.value.Value;
import dev.inlay.model.value.ValueType;
import dev.inlay.read.Slice;
import dev.inlay.read.sql.Ordering;
import dev.inlay.read.sql.Queries;
import dev.inlay.registry.access.Condition;
import dev.inlay.registry.access.PathMatch;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * Suggests values of a unique attribute that seem free. Only the database knows which of them its column and its checks
 * accept, so they lie next to those in use: in a gap, after the last or before the first.
 */
record SpareValues(Queries queries, EntityModel model, SingularAttribute attribute) {

    private static final int MOST_OF_A_KIND = 5;

    /** A unique column can hold millions of values. One from the middle that is suggested by mistake is merely refused. */
    private static final int READ_AT_EACH_END = 500;

    /** The likeliest first, for the rows that have some values in the other parts of the unique key. */
    List<Object> among(Map<SingularAttribute, Optional<Object>> others) {
        Condition group = Condition.allOf(others.entrySet().stream()
                .map(other -> PathMatch.at(
                        AttributePath.of(other.getKey()),
                        other.getValue().stream().toList()))
                .toList());
        return switch (attribute) {
            case ValueAttribute value -> candidates(value, taken(value, group)).toList();
            case ReferenceAttribute reference -> unused(reference, group);
        };
    }

    private Set<Value> taken(ValueAttribute value, Condition group) {
        Slice end = Slice.first(READ_AT_EACH_END);
        Set<Value> taken = new HashSet<>(queries.distinct(model, value, group, false, end));
        if (taken.size() == READ_AT_EACH_END) {
            taken.addAll(queries.distinct(model, value, group, true, end));
        }
        return taken;
    }

    private List<Object> unused(ReferenceAttribute reference, Condition group) {
        Condition free = Condition.not(Condition.memberOf(model, reference, group));
        List<Key> keys = queries.keys(reference.target(), free, Ordering.BY_KEY, Slice.first(MOST_OF_A_KIND));
        return List.copyOf(
                queries.entities(reference.target(), Condition.keyIn(keys)).values());
    }

    private static Stream<Object> candidates(ValueAttribute attribute, Set<Value> taken) {
        ValueType type = attribute.type();
        List<Value> ascending = taken.stream()
                .filter(value -> !(value instanceof Value.Empty))
                .sorted(Comparator.comparing(SpareValues::amount).thenComparing(Value::text))
                .toList();
        return Stream.of(
                        type.choices().stream(),
                        ascending.stream().flatMap(value -> next(attribute, value, 1).stream()),
                        ascending.stream().flatMap(value -> next(attribute, value, -1).stream()),
                        random(attribute))
                .flatMap(texts -> texts.flatMap(text -> type.tryParse(text).stream())
                        .filter(candidate -> !taken.contains(attribute.read(candidate)))
                        .limit(MOST_OF_A_KIND))
                .distinct();
    }

    private static BigDecimal amount(Value value) {
        return value instanceof Value.Numeric number ? number.amount() : BigDecimal.ZERO;
    }

    /** The text of the value one step up or down. A minute is a step that every column for times can tell apart. */
    private static Optional<String> next(ValueAttribute attribute, Value value, int step) {
        Duration minute = Duration.ofMinutes(step);
        return Optional.ofNullable(
                switch (value) {
                    case Value.Numeric number ->
                        number.amount()
                                .add(BigDecimal.valueOf(step, attribute.limits().scale()))
                                .toPlainString();
                    case Value.Flag flag -> Boolean.toString(!flag.on());
                    case Value.Day day -> day.date().plusDays(step).toString();
                    case Value.TimeOfDay time -> time.time().plus(minute).toString();
                    case Value.WallTime time -> time.dateTime().plus(minute).toString();
                    case Value.Moment moment -> moment.instant().plus(minute).toString();
                    case Value.Text(String text)
                    when !text.isEmpty() ->
                        text.substring(0, text.length() - 1) + (char) (text.charAt(text.length() - 1) + step);
                    default -> null;
                });
    }

    private static Stream<String> random(ValueAttribute attribute) {
        String text = UUID.randomUUID().toString();
        int limit = attribute.limits().length();
        boolean cut = attribute.type().kind() == ValueType.Kind.TEXT && limit > 0 && limit < text.length();
        return Stream.of(cut ? text.substring(0, limit) : text);
    }
}
