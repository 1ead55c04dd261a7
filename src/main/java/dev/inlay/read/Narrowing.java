package dev.inlay.read;

import dev.inlay.model.AttributePath;
import dev.inlay.model.EntityModel;
import dev.inlay.model.InvalidValueException;
import dev.inlay.model.Key;
import dev.inlay.model.Names;
import dev.inlay.model.Relation;
import dev.inlay.model.ValueAttribute;
import dev.inlay.model.ValueType;
import dev.inlay.model.ValueType.Kind;
import dev.inlay.model.ValueTypes;
import dev.inlay.read.ListQuery.Operator;
import dev.inlay.registry.Access;
import dev.inlay.registry.Condition;
import dev.inlay.registry.Condition.Comparison;
import dev.inlay.registry.Field;
import dev.inlay.registry.Resource;
import dev.inlay.registry.RowSource;
import dev.inlay.registry.Sort;
import dev.inlay.text.DateNotation;
import dev.inlay.text.Language;
import dev.inlay.text.Messages;
import dev.inlay.text.NumberNotation;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.springframework.util.StringUtils;

/** Turns a user's search, filters and sort into conditions, on no paths but those that they may read. */
record Narrowing(Access access) {

    private static final int MOST_WORDS = 20;
    private static final int MOST_VALUES = 500;

    Condition of(Resource resource, ListQuery query) {
        return query.isTrash()
                ? access.deletedRows(resource)
                        .and(within(resource, query.withFilter(ListQuery.DELETED, Operator.IS, List.of())))
                : access.rows(resource).and(within(resource, query));
    }

    /** The search and the filters alone, for rows that the user is known to be allowed to view. */
    Condition within(RowSource source, ListQuery query) {
        List<Condition> conditions = new ArrayList<>();
        conditions.add(search(source.entity(), query.search()));
        for (ListQuery.Filter filter : query.filters()) {
            if (filter.field().equals(ListQuery.KEY)) {
                conditions.add(keys(source.entity(), filter));
                continue;
            }
            conditions.add(filter(
                    named(
                            source,
                            filter.field(),
                            filter.parameter(),
                            field -> field.path().isPresent(),
                            Narrowing::noFilter),
                    filter,
                    query.zone()));
        }
        return Condition.allOf(conditions);
    }

    /** Rows that were picked stay picked, even if an edit has since taken them out of the filter. */
    Condition of(Resource resource, Selection selection) {
        Condition picked = Condition.keyIn(selection.keys());
        return selection.allMatching()
                ? of(resource, selection.query()).and(Condition.not(picked))
                : picked.and(selection.query().isTrash() ? access.deletedRows(resource) : access.rows(resource));
    }

    List<Sort> order(RowSource resource, ListQuery query) {
        List<Sort> chosen = query.sort().stream()
                .map(order -> new Sort(
                        named(resource, order.field(), ListQuery.SORT, Field::isSortable, Narrowing::noSort)
                                .source(),
                        order.descending()))
                .distinct()
                .toList();
        return chosen.isEmpty() ? declaredOrder(resource) : chosen;
    }

    /** The declared order, less what the user may not read: an order by a hidden field would give it away. */
    List<Sort> declaredOrder(RowSource source) {
        return source.sort().stream()
                .filter(sort -> access.reads(source.rules(), sort.source()))
                .toList();
    }

    /** Each word must occur in one of the entity's search paths. */
    Condition search(EntityModel entity, String text) {
        List<String> words = Arrays.stream(text.split("(?U)\\s+"))
                .filter(word -> !word.isEmpty())
                .distinct()
                .toList();
        if (words.size() > MOST_WORDS) {
            throw new InvalidQueryException(ListQuery.SEARCH, Messages.text("query.words", MOST_WORDS));
        }
        List<AttributePath> paths = access.search(entity);
        return Condition.allOf(words.stream()
                .map(word -> Condition.anyOf(
                        paths.stream().map(path -> occurs(path, word)).toList()))
                .toList());
    }

    private Condition occurs(AttributePath path, String word) {
        return switch (path.last()) {
            case ValueAttribute value
            when value.type().kind() == Kind.TEXT -> visibly(path.steps(), new Condition.Contains(value, word));
            case ValueAttribute value -> visibly(path.steps(), Condition.in(value, readings(value.type(), word)));
            case Relation relation ->
                Condition.anyOf(access.title(access.rulesOf(relation)).stream()
                        .map(part -> occurs(path.then(part), word))
                        .toList());
        };
    }

    /** Finding too much does no harm, so a word counts both as the user's language reads it and as canonical text. */
    private static List<Object> readings(ValueType type, String word) {
        Optional<String> local = type.kind().isNumeric()
                ? NumberNotation.of(Language.current()).read(word).map(BigDecimal::toPlainString)
                : DateNotation.of(Language.current())
                        .read(word)
                        .filter(day -> type.kind() == Kind.DATE)
                        .map(LocalDate::toString);
        return Stream.concat(Stream.of(word), local.stream())
                .distinct()
                .flatMap(text -> type.tryParse(text).stream())
                .toList();
    }

    /** A text that is no key matches nothing, as the key of no row does. */
    private static Condition keys(EntityModel entity, ListQuery.Filter filter) {
        checkSize(filter);
        if (filter.operator() != Operator.IS) {
            throw new InvalidQueryException(filter.parameter(), Messages.text("query.noRange"));
        }
        return Condition.keyIn(filter.values().stream()
                .flatMap(text -> entity.key().parse(text).stream())
                .toList());
    }

    private static void checkSize(ListQuery.Filter filter) {
        if (filter.values().size() > MOST_VALUES) {
            throw new InvalidQueryException(filter.parameter(), Messages.text("query.values", MOST_VALUES));
        }
    }

    private Condition filter(Field field, ListQuery.Filter filter, ZoneId zone) {
        checkSize(filter);
        AttributePath path = field.path().orElseThrow();
        List<Condition> conditions = new ArrayList<>();
        for (String text : filter.values()) {
            try {
                conditions.add(
                        switch (path.last()) {
                            case ValueAttribute value -> compare(value, filter.operator(), text, zone);
                            case Relation relation -> refersTo(relation, filter.operator(), text);
                        });
            } catch (InvalidValueException e) {
                throw new InvalidQueryException(
                        filter.parameter(),
                        Messages.text(
                                "query.unsuitable",
                                StringUtils.truncate(text),
                                field.label(),
                                String.valueOf(e.getMessage())));
            }
        }
        return visibly(
                path.steps(),
                filter.operator() == Operator.IS ? Condition.anyOf(conditions) : Condition.allOf(conditions));
    }

    private Condition refersTo(Relation relation, Operator operator, String text) {
        Key key = relation.target()
                .key()
                .parse(text)
                .filter(parsed -> operator == Operator.IS)
                .orElseThrow(() -> new InvalidValueException(Messages.text("query.pick")));
        return visibly(List.of(relation), Condition.keyIs(key));
    }

    private static Condition compare(ValueAttribute attribute, Operator operator, String text, ZoneId zone) {
        Kind kind = attribute.type().kind();
        if (operator != Operator.IS && !kind.hasRange()) {
            throw new InvalidValueException(Messages.text("query.noRange"));
        }
        if ((kind == Kind.DATE_TIME || kind == Kind.INSTANT) && !text.contains("T")) {
            return withinDay(
                    attribute,
                    operator,
                    (LocalDate) ValueTypes.of(LocalDate.class).parse(text),
                    zone);
        }
        Object value = attribute.type().parse(text);
        return switch (operator) {
            case IS -> Condition.in(attribute, List.of(value));
            case AT_LEAST -> new Condition.Compare(attribute, Comparison.AT_LEAST, value);
            case AT_MOST -> new Condition.Compare(attribute, Comparison.AT_MOST, value);
        };
    }

    /** A date compared with a time stands for the whole of that day. */
    private static Condition withinDay(ValueAttribute attribute, Operator operator, LocalDate day, ZoneId zone) {
        Function<LocalDate, Object> startOf = date -> Timeline.startOf(date, attribute, zone);
        Supplier<Condition> from = () -> new Condition.Compare(attribute, Comparison.AT_LEAST, startOf.apply(day));
        Supplier<Condition> until = () -> day.getYear() == 9999 && day.getDayOfYear() == 365
                ? Condition.Constant.ALWAYS
                : new Condition.Compare(attribute, Comparison.BELOW, startOf.apply(day.plusDays(1)));
        return switch (operator) {
            case IS -> from.get().and(until.get());
            case AT_LEAST -> from.get();
            case AT_MOST -> until.get();
        };
    }

    /** Follows relations through those rows only that the user may view. */
    private Condition visibly(List<Relation> steps, Condition condition) {
        Condition result = condition;
        for (Relation step : steps.reversed()) {
            result = Condition.related(step, access.through(step).and(result));
        }
        return result;
    }

    /** A hidden field gets the same answer as one that does not exist. */
    private Field named(
            RowSource resource, String name, String parameter, Predicate<Field> suits, UnaryOperator<String> refusal) {
        OpenPaths open = new OpenPaths(access);
        return open.named(resource, name)
                .filter(suits)
                .orElseThrow(() -> new InvalidQueryException(
                        parameter,
                        refusal.apply(StringUtils.truncate(name))
                                + Names.hint(
                                        name,
                                        open.near(resource, name).stream()
                                                .filter(suits)
                                                .map(Field::apiName)
                                                .toList())));
    }

    private static String noFilter(String name) {
        return Messages.text("query.noFilter", name);
    }

    private static String noSort(String name) {
        return Messages.text("query.noSort", name);
    }
}
