package dev.inlay.graphql.schema;

import static dev.inlay.graphql.schema.NamedTypes.argument;

import dev.inlay.Operation;
import dev.inlay.graphql.FieldArguments;
import dev.inlay.model.EntityModel;
import dev.inlay.model.Relation;
import dev.inlay.model.ValueAttribute;
import dev.inlay.read.query.InvalidQueryException;
import dev.inlay.read.query.ListQuery;
import dev.inlay.read.query.ListQuery.Operator;
import dev.inlay.read.query.QueryablePaths;
import dev.inlay.read.records.RecordOutline;
import dev.inlay.registry.Field;
import dev.inlay.registry.Inline;
import dev.inlay.registry.RowSource;
import dev.inlay.text.Messages;
import graphql.Scalars;
import graphql.schema.GraphQLArgument;
import graphql.schema.GraphQLInputType;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The arguments {@code filter}, {@code search} and {@code sort} of a list, and the {@link ListQuery} that they come to. */
public final class FilterArguments {

    public static final String FILTER = "filter";
    public static final String SEARCH = "search";
    private static final String SORT = "sort";

    /**
     * What a filter can name.
     *
     * @param path what the read path calls it
     * @param below for a reference or an inline, where its rows are filtered by more than their keys
     */
    private record Term(String path, Optional<Field> field, Optional<RowSource> below) {}

    /** For a key that is not one plain value. */
    private static final Term WHOLE_KEY = new Term(ListQuery.KEY, Optional.empty(), Optional.empty());

    private final RoleSchema schema;
    private final Map<TypePlace, Map<String, Term>> terms = new ConcurrentHashMap<>();
    private final Map<TypePlace, List<Field>> open = new ConcurrentHashMap<>();

    FilterArguments(RoleSchema schema) {
        this.schema = schema;
    }

    /** Embedded values can only be filtered. */
    public List<GraphQLArgument> arguments(RowSource source) {
        List<GraphQLArgument> arguments = new ArrayList<>();
        if (!terms(source).isEmpty()) {
            arguments.add(argument(FILTER, filter(source), null));
        }
        if (!source.entity().isElement()) {
            arguments.add(argument(SEARCH, Scalars.GraphQLString, "Words that must all occur"));
            if (open(source).stream().anyMatch(Field::isSortable)) {
                String name = schema.names.type(source, SchemaNames.Suffix.SORT);
                GraphQLInputType order = schema.types.enumeration(name, () -> orders(source));
                arguments.add(argument(SORT, NamedTypes.listOf(order), "In place of the declared order"));
            }
        }
        return arguments;
    }

    public ListQuery query(RowSource source, Map<String, Object> arguments) {
        List<ListQuery.Filter> filters = new ArrayList<>();
        collect(source, arguments.get(FILTER), "", filters);
        List<ListQuery.Order> sort = FieldArguments.list(arguments.get(SORT)).stream()
                .map(ListQuery.Order.class::cast)
                .toList();
        return new ListQuery(Objects.toString(arguments.get(SEARCH), ""), filters, sort, ListQuery.ALL.zone());
    }

    private void collect(RowSource source, @Nullable Object filter, String prefix, List<ListQuery.Filter> filters) {
        conditions(prefix, filter).forEach((name, given) -> {
            Term term = Objects.requireNonNull(terms(source).get(name));
            String path = prefix + term.path();
            Optional<EntityModel> target = term.field().flatMap(Field::target);
            if (term.equals(WHOLE_KEY)) {
                // Across a reference, the read path compares the reference itself.
                String compared = prefix.isEmpty() ? path : prefix.substring(0, prefix.length() - 1);
                compare(compared, given, source.entity().key()::textOf, filters);
            } else if (term.below().isPresent()) {
                collect(term.below().get(), given, path + ".", filters);
            } else if (target.isPresent()) {
                Object ids = conditions(path + ".", given).get(SchemaNames.ID);
                compare(path, ids, target.get().key()::textOf, filters);
            } else {
                compare(path, given, UnaryOperator.identity(), filters);
            }
        });
    }

    /** A null is refused in favour of {@code isNull}, since passing it over would give every row to someone who asked for those without a value. */
    private static Map<String, Object> conditions(String prefix, @Nullable Object given) {
        Map<String, Object> conditions = new LinkedHashMap<>();
        FieldArguments.object(given).forEach((name, value) -> {
            if (value == null) {
                throw new InvalidQueryException(Messages.text("graphql.nullFilter", prefix + name));
            }
            conditions.put(name, value);
        });
        return conditions;
    }

    private static void compare(
            String path, @Nullable Object operators, UnaryOperator<String> text, List<ListQuery.Filter> filters) {
        conditions(path + ".", operators).forEach((name, value) -> {
            Operator operator = switch (name) {
                case ScalarTypes.GTE -> Operator.AT_LEAST;
                case ScalarTypes.LTE -> Operator.AT_MOST;
                case ScalarTypes.IS_NULL -> Operator.IS_NULL;
                default -> Operator.IS;
            };
            List<?> values = name.equals(ScalarTypes.IN) ? FieldArguments.list(value) : List.of(value);
            UnaryOperator<String> asText = operator == Operator.IS_NULL ? UnaryOperator.identity() : text;
            filters.add(new ListQuery.Filter(
                    path,
                    operator,
                    values.stream().map(Object::toString).map(asText).toList()));
        });
    }

    private GraphQLInputType filter(RowSource source) {
        String name = schema.names.type(source, SchemaNames.Suffix.FILTER);
        return schema.types.inputObject(
                name,
                "All that is given must hold",
                () -> terms(source).entrySet().stream()
                        .map(term -> NamedTypes.input(term.getKey(), type(term.getKey(), term.getValue()), null))
                        .toList());
    }

    private GraphQLInputType type(String name, Term term) {
        if (term.below().isPresent()) {
            return filter(term.below().get());
        }
        if (name.equals(SchemaNames.ID)) {
            return CommonTypes.ID_FILTER;
        }
        Field field = term.field().orElseThrow();
        return field.target().isPresent() ? CommonTypes.LINK_FILTER : schema.values.filter(field);
    }

    private Map<String, Term> terms(RowSource source) {
        return terms.computeIfAbsent(TypePlace.of(source), place -> {
            Map<String, Term> all = new LinkedHashMap<>();
            for (Field field : open(source)) {
                if (isFilter(source, field)) {
                    Term term = new Term(field.apiName(), Optional.of(field), target(source, field));
                    all.put(schema.names.field(source, field.apiName()), term);
                    if (field.attribute()
                            .filter(it -> it instanceof ValueAttribute
                                    && source.entity().keyAttributes().equals(List.of(it)))
                            .isPresent()) {
                        all.put(SchemaNames.ID, term);
                    }
                }
            }
            if (!source.entity().isElement()) {
                all.putIfAbsent(SchemaNames.ID, WHOLE_KEY);
            }
            for (Inline inline : new RecordOutline(schema.access, source).inlines()) {
                if (source.entity().attribute(inline.name()).orElse(null) instanceof Relation && hasFilters(inline)) {
                    Term term = new Term(inline.name(), Optional.empty(), Optional.of(inline));
                    all.put(schema.names.field(source, inline.name()), term);
                }
            }
            return all;
        });
    }

    /** Such as {@code total_DESC}, and one step across a reference, {@code customer_city_ASC}. */
    private Map<String, ListQuery.Order> orders(RowSource source) {
        Map<String, String> paths = new LinkedHashMap<>();
        List<Field> own = open(source).stream().filter(Field::isSortable).toList();
        own.forEach(field -> paths.put(schema.names.field(source, field.apiName()), field.apiName()));
        for (Field reference : own) {
            target(source, reference)
                    .ifPresent(target -> open(target).stream()
                            .filter(field -> field.isSortable() && field.path().isPresent())
                            .forEach(field -> paths.putIfAbsent(
                                    GraphQlNames.field(schema.names.field(source, reference.apiName()) + "_"
                                            + schema.names.field(target, field.apiName())),
                                    reference.apiName() + "." + field.apiName())));
        }
        Map<String, ListQuery.Order> orders = new LinkedHashMap<>();
        paths.forEach((name, path) -> {
            orders.put(GraphQlNames.field(name + "_ASC"), new ListQuery.Order(path, false));
            orders.put(GraphQlNames.field(name + "_DESC"), new ListQuery.Order(path, true));
        });
        return orders;
    }

    private Optional<RowSource> target(RowSource source, Field field) {
        return field.target()
                .filter(target -> !source.entity().isElement())
                .flatMap(target -> schema.access.registry().resource(target).map(resource -> resource.as(target)))
                .filter(target -> schema.access.may(Operation.VIEW, target) && hasFilters(target));
    }

    private boolean hasFilters(RowSource source) {
        return open(source).stream().anyMatch(field -> isFilter(source, field));
    }

    private static boolean isFilter(RowSource source, Field field) {
        return field.path().isPresent() || source.entity().isElement();
    }

    private List<Field> open(RowSource source) {
        return open.computeIfAbsent(TypePlace.of(source), place -> new QueryablePaths(schema.access).of(source));
    }
}
