package dev.inlay.access;

import static dev.inlay.Admin.attribute;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Admin;
import dev.inlay.RecordEdit;
import dev.inlay.RecordLink;
import dev.inlay.RecordQuery;
import dev.inlay.RecordView;
import dev.inlay.Records;
import dev.inlay.RefusedException;
import dev.inlay.User;
import dev.inlay.approval.Asking;
import dev.inlay.model.EntityModel;
import dev.inlay.model.value.Key;
import dev.inlay.model.value.Value;
import dev.inlay.read.Row;
import dev.inlay.read.query.Clause;
import dev.inlay.read.query.ListQuery;
import dev.inlay.registry.Field;
import dev.inlay.registry.Inline;
import dev.inlay.registry.Resource;
import dev.inlay.registry.RowAction;
import dev.inlay.registry.RowSource;
import dev.inlay.support.Draft;
import dev.inlay.support.Shop;
import dev.inlay.support.TestSite;
import dev.inlay.support.Visitor;
import dev.inlay.write.Change;
import dev.inlay.write.Outcome;
import dev.inlay.write.Problem;
import dev.inlay.write.RowPath;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.springframework.beans.BeanUtils;
import org.springframework.data.core.TypedPropertyPath;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * A visitor who calls the Java API, each time inside a transaction of their own that they then commit. The API has no
 * pickers, so those are the screens'.
 */
final class JavaVisitor extends Visitor {

    JavaVisitor(TestSite site, User user) {
        super(site, user);
    }

    @Override
    public List<Row> list(Class<?> entity, String... parameters) {
        Resource resource = site().resource(entity);
        return inTransaction(() -> narrowed(records(entity), query(parameters)).list(0, 50).stream()
                .map(view -> row(resource, resource.listing().columns(), view))
                .toList());
    }

    @Override
    public boolean accepts(Class<?> entity, String parameter) {
        try {
            list(entity, parameter);
            return true;
        } catch (RefusedException refusal) {
            assertThat(refusal.problems())
                    .extracting(RefusedException.Problem::kind)
                    .containsExactly(RefusedException.Kind.INVALID);
            return false;
        }
    }

    @Override
    public long count(Class<?> entity, String... parameters) {
        return inTransaction(() -> narrowed(records(entity), query(parameters)).count());
    }

    @Override
    public Optional<Row> find(Class<?> entity, Object key) {
        Resource resource = site().resource(entity);
        return inTransaction(() -> records(entity)
                .find(key)
                .map(view -> row(resource, resource.form().fields(), view)));
    }

    @Override
    public List<Row> children(Class<?> entity, Object parent, String name) {
        Inline inline = inline(entity, name);
        return inTransaction(() -> records(entity).find(parent).stream()
                .filter(view -> view.has(attribute(name)))
                .flatMap(view -> view.rows(Admin.<Object, List<Object>>attribute(name)).stream())
                .map(view -> row(inline, inline.form().fields(), view))
                .toList());
    }

    @Override
    public long countChildren(Class<?> entity, Object parent, String inline) {
        return children(entity, parent, inline).size();
    }

    @Override
    public Outcome write(Class<?> entity, Draft draft) {
        Resource resource = site().resource(entity);
        Change change = draft.toChange(resource);
        List<String> history = site().rows("select count(*) from inlay_history");
        return inTransaction(() -> {
            try {
                Asking.Result result = write(records(entity).asking(), resource, change);
                if (result instanceof Asking.Held held) {
                    return ApiVisitor.held(held.request(), change);
                }
                RecordLink saved = ((Asking.Done) result).record();
                boolean wrote = !history.equals(site().rows("select count(*) from inlay_history"));
                return new Outcome.Saved(key(resource.entity(), saved.key()), saved.label(), wrote, List.of());
            } catch (RefusedException refusal) {
                return new Outcome.Refused(refusal.problems().stream()
                        .map(problem -> new Problem(
                                Problem.Kind.valueOf(problem.kind().name()),
                                RowPath.ROOT,
                                problem.path(),
                                problem.message()))
                        .toList());
            }
        });
    }

    private static Asking.Result write(Asking<Object> records, Resource resource, Change change) {
        return switch (change) {
            case Change.Act act
            when act.arguments().isEmpty() -> records.run(act.key().parts(), act.action());
            case Change.Act act -> records.run(act.key().parts(), act.action(), parameters(resource, act));
            case Change.Create create -> records.create(edit -> enter(create, edit));
            case Change.Update update -> records.change(update.key().parts(), edit -> enter(update, edit));
            case Change.Delete delete -> records.delete(delete.key().parts());
            default -> throw new IllegalArgumentException(change.toString());
        };
    }

    /** The parameters of these tests are entities, of which only the key is passed on. */
    private static Record parameters(Resource resource, Change.Act act) {
        RowAction action = resource.action(act.action()).orElseThrow();
        Object[] components = action.parameters().stream()
                .map(field -> {
                    Shop.Identified row = (Shop.Identified) BeanUtils.instantiateClass(
                            field.target().orElseThrow().javaType());
                    row.id = Long.valueOf(act.arguments().get(field.name()).text());
                    return row;
                })
                .toArray();
        return BeanUtils.instantiateClass(
                BeanUtils.getResolvableConstructor(action.parameterType().orElseThrow()), components);
    }

    private static <T> void enter(Change change, RecordEdit<T> edit) {
        if (change instanceof Change.Create create) {
            create.values().forEach((name, value) -> edit.set(attribute(name), java(value)));
        } else if (change instanceof Change.Update update) {
            // A view gives no withheld value, so none can be sent back.
            update.edits().entrySet().stream()
                    .filter(entry -> !(entry.getValue().value() instanceof Value.Withheld))
                    .forEach(entry -> edit.set(
                            attribute(entry.getKey()), java(entry.getValue().value())));
        }
        change.children()
                .forEach((name, changes) ->
                        changes.forEach(row -> enter(row, edit.rows(Admin.<T, List<Object>>attribute(name)))));
    }

    private static void enter(Change change, RecordEdit.Rows<Object> rows) {
        switch (change) {
            case Change.Create create ->
                create.type()
                        .ifPresentOrElse(
                                type -> rows.add(type.javaType(), edit -> enter(create, edit)),
                                () -> rows.add(edit -> enter(create, edit)));
            case Change.Update update -> rows.change(update.key().parts(), edit -> enter(update, edit));
            case Change.Delete delete -> rows.remove(delete.key().parts());
            case Change.Link link -> rows.link(link.update().key().parts());
            default -> throw new IllegalArgumentException(change.toString());
        }
    }

    private static Object java(Value value) {
        return switch (value) {
            case Value.Empty empty -> null;
            case Value.Many many -> many.items().stream().map(Value::text).toList();
            default -> value.text();
        };
    }

    private static RecordQuery<Object> narrowed(RecordQuery<Object> all, ListQuery asked) {
        RecordQuery<Object> query = meeting(all, all, asked.clause()).search(asked.search());
        for (ListQuery.Order order : asked.sort()) {
            query = order.descending()
                    ? query.sortDescending(attribute(order.field()))
                    : query.sort(attribute(order.field()));
        }
        return query;
    }

    private static RecordQuery<Object> meeting(RecordQuery<Object> all, RecordQuery<Object> query, Clause clause) {
        return switch (clause) {
            case ListQuery.Filter filter
            when filter.field().equals(ListQuery.NAMED) ->
                query.filter(filter.values().getFirst());
            case ListQuery.Filter filter -> filtered(query, filter);
            case Clause.Not not -> query.except(meeting(all, all, not.clause()));
            case Clause.All each ->
                each.clauses().stream().reduce(query, (so, part) -> meeting(all, so, part), (first, second) -> second);
            case Clause.Any any ->
                any.clauses().stream()
                        .map(part -> meeting(all, query, part))
                        .reduce(RecordQuery::or)
                        .orElseThrow();
        };
    }

    private static RecordQuery<Object> filtered(RecordQuery<Object> query, ListQuery.Filter filter) {
        TypedPropertyPath<Object, ?> path = attribute(filter.field());
        return switch (filter.operator()) {
            case IS -> query.where(path, filter.values());
            case AT_LEAST -> query.atLeast(path, filter.values().getFirst());
            case AT_MOST -> query.atMost(path, filter.values().getFirst());
            case CONTAINS -> query.contains(path, filter.values().getFirst());
            case IS_NULL, IS_EMPTY -> filter.wantsNull() ? query.where(path, null) : query.whereNotNull(path);
        };
    }

    /** Has whichever of the declared fields the view has. */
    private static Row row(RowSource source, List<Field> declared, RecordView<Object> view) {
        Map<String, Value> values = new LinkedHashMap<>();
        for (Field field : declared) {
            if (view.isWithheld(attribute(field.name()))) {
                values.put(field.name(), new Value.Withheld(0));
            } else if (view.has(attribute(field.name()))) {
                values.put(field.name(), value(field, view));
            }
        }
        return new Row(key(source.entity(), view.key()), source.entity(), view.label(), values);
    }

    private static Value value(Field field, RecordView<Object> view) {
        if (field.target().isEmpty()) {
            Object value = view.get(attribute(field.name()));
            return value == null ? Value.empty() : new Value.Text(value.toString());
        }
        Function<RecordLink, Value> link =
                to -> new Value.Link(key(field.target().orElseThrow(), to.key()), to.label());
        return field.isMany()
                ? new Value.Many(
                        view.links(attribute(field.name())).stream().map(link).toList())
                : view.link(attribute(field.name())).map(link).orElse(Value.empty());
    }

    private static Key key(EntityModel entity, Object key) {
        return entity.key().parse(key.toString()).orElseThrow();
    }

    @SuppressWarnings("unchecked") // The tests name all fields by text.
    private Records<Object> records(Class<?> entity) {
        return site().inlay().as(user()).on((Class<Object>) entity);
    }

    private <R> R inTransaction(Supplier<R> work) {
        return new TransactionTemplate(site().application().bean(PlatformTransactionManager.class))
                .execute(status -> work.get());
    }
}
