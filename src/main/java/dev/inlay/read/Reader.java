package dev.inlay.read;

import dev.inlay.Operation;
import dev.inlay.User;
import dev.inlay.model.AttributePath;
import dev.inlay.model.EntityModel;
import dev.inlay.model.Key;
import dev.inlay.model.Value;
import dev.inlay.model.ValueAttribute;
import dev.inlay.model.ValueType;
import dev.inlay.registry.Access;
import dev.inlay.registry.Condition;
import dev.inlay.registry.Field;
import dev.inlay.registry.Inline;
import dev.inlay.registry.Registry;
import dev.inlay.registry.Resource;
import dev.inlay.registry.RowRules;
import dev.inlay.registry.RowSource;
import dev.inlay.registry.Sort;
import jakarta.persistence.EntityManagerFactory;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.hibernate.FlushMode;
import org.hibernate.Session;
import org.hibernate.SessionFactory;

/**
 * The one read path. Every method takes the user and returns immutable values, with permissions and scopes applied in
 * SQL: a row that the user may not view does not exist.
 *
 * <p>Each may throw {@link DatabaseUnavailableException}, and those that take a query or a search text
 * {@link InvalidQueryException}.
 */
public final class Reader {

    private final SessionFactory sessions;
    private final Registry registry;

    public Reader(EntityManagerFactory factory, Registry registry) {
        this.sessions = factory.unwrap(SessionFactory.class);
        this.registry = registry;
    }

    /** Refuses a query as {@link #list} would, without asking the database. */
    public void check(User user, Resource resource, ListQuery query) {
        Narrowing narrowing = new Narrowing(registry.access(user));
        narrowing.of(resource, query);
        narrowing.order(resource, query);
    }

    /** A slice of a list, with its columns. */
    public List<Row> list(User user, Resource resource, ListQuery query, Slice slice) {
        return read(user, (access, queries) -> {
            Narrowing narrowing = new Narrowing(access);
            Ordering ordering = Ordering.by(narrowing.order(resource, query), true);
            return queries.page(
                    resource.rules(), resource.listing().columns(), narrowing.of(resource, query), ordering, slice);
        });
    }

    public long count(User user, Resource resource, ListQuery query) {
        return read(
                user, (access, queries) -> queries.count(resource.entity(), new Narrowing(access).of(resource, query)));
    }

    /** One row, with the fields of its form. */
    public Optional<Row> find(User user, RowSource source, Key key) {
        try {
            return read(user, (access, queries) -> {
                Condition where = Condition.keyIs(key).and(access.rows(source));
                return Optional.ofNullable(
                        queries.rows(source.rules(), source.form().fields(), where)
                                .get(key));
            });
        } catch (InvalidQueryException keyThatNoRowCanHave) {
            return Optional.empty();
        }
    }

    /** What the fields of a new row hold before anything is typed: the entity's own initial values. */
    public Map<String, Value> defaults(User user, RowSource source) {
        Object blank = source.entity().instantiate();
        Map<String, Value> values = new LinkedHashMap<>();
        for (Field field :
                registry.access(user).readable(source.rules(), source.form().fields())) {
            if (field.attribute().orElse(null) instanceof ValueAttribute attribute) {
                values.put(field.name(), attribute.read(attribute.accessor().get(blank)));
            }
        }
        return Collections.unmodifiableMap(values);
    }

    /** A slice of the rows that an inline has under one parent, with the fields of its form. */
    public List<Row> children(User user, Inline inline, Key parent, Slice slice) {
        return read(
                user,
                (access, queries) -> queries.page(
                        inline.rules(),
                        inline.form().fields(),
                        inline.childrenOf(List.of(parent)).and(access.rows(inline)),
                        Ordering.by(new Narrowing(access).declaredOrder(inline), false),
                        slice));
    }

    public long countChildren(User user, Inline inline, Key parent) {
        return read(
                user,
                (access, queries) -> queries.count(
                        inline.entity(), inline.childrenOf(List.of(parent)).and(access.rows(inline))));
    }

    /** The rows that a reference field can point to and that match what was typed, for a picker. */
    public List<Value.Link> choices(User user, RowSource source, Field field, String typed, Slice slice) {
        EntityModel target = field.target().orElseThrow();
        return read(user, (access, queries) -> {
            RowRules rules = registry.rules(target).rows();
            Narrowing narrowing = new Narrowing(access);
            List<Sort> byTitle = access.title(rules).stream()
                    .map(path -> new Sort(path, false))
                    .toList();
            List<Sort> order = registry.resource(target)
                    .map(narrowing::declaredOrder)
                    .filter(declared -> !declared.isEmpty())
                    .orElse(byTitle);
            Condition where = offered(access, source, field, target).and(narrowing.search(target, typed));
            return queries.page(rules, List.of(), where, Ordering.by(order, true), slice).stream()
                    .map(Row::link)
                    .toList();
        });
    }

    /** Those of some keys that {@link #choices} would offer, with their labels. */
    public List<Value.Link> links(User user, RowSource source, Field field, Collection<Key> keys) {
        EntityModel target = field.target().orElseThrow();
        return read(user, (access, queries) -> {
            Condition where = Condition.keyIn(keys).and(offered(access, source, field, target));
            return queries.rows(registry.rules(target).rows(), List.of(), where).values().stream()
                    .map(Row::link)
                    .toList();
        });
    }

    /** The values that a filter's field has in the rows that the user may view, and that contain what was typed. */
    public List<Value> values(User user, Resource resource, Field field, String typed, Slice slice) {
        AttributePath path = field.path().orElseThrow();
        ValueAttribute attribute = (ValueAttribute) path.last();
        EntityModel owner =
                path.isDirect() ? resource.entity() : path.steps().getLast().target();
        boolean searchable = !typed.isEmpty() && attribute.type().kind() == ValueType.Kind.TEXT;
        Condition matching = searchable ? new Condition.Contains(attribute, typed) : Condition.Constant.ALWAYS;
        return read(
                user,
                (access, queries) -> queries.distinct(
                        owner,
                        attribute,
                        offered(access, resource, field, owner).and(matching),
                        slice));
    }

    private static Condition offered(Access access, RowSource source, Field field, EntityModel entity) {
        return Condition.when(access.may(Operation.VIEW, source) && access.reads(source.rules(), field))
                .and(access.rows(entity));
    }

    /** A session of its own for each read, so that nothing depends on open-in-view or on the caller's transaction. */
    private <R> R read(User user, BiFunction<Access, Queries, R> reading) {
        try (Session session = sessions.openSession()) {
            session.setDefaultReadOnly(true);
            session.setHibernateFlushMode(FlushMode.MANUAL);
            Access access = registry.access(user);
            return reading.apply(access, new Queries(session, access));
        } catch (RuntimeException e) {
            throw InvalidQueryException.orElse(DatabaseUnavailableException.orElse(e));
        }
    }
}
