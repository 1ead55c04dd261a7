package dev.inlay.write.pipeline;

import dev.inlay.hibernate.Expressions;
import dev.inlay.hibernate.HibernateRelease;
import dev.inlay.hibernate.write.PlainUpdates;
import dev.inlay.hibernate.write.SharedRefresh;
import dev.inlay.hibernate.write.WriteObserver;
import dev.inlay.model.Accessor;
import dev.inlay.model.EntityModel;
import dev.inlay.model.LargeValues;
import dev.inlay.model.SingularAttribute;
import dev.inlay.model.Trigger;
import dev.inlay.read.sql.Batches;
import dev.inlay.write.failure.SharedStatementRules;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaUpdate;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Path;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.criteria.Root;
import jakarta.validation.Validator;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.hibernate.Session;
import org.jspecify.annotations.Nullable;

/**
 * Stores many changed rows ahead of the flush, which would send a statement for each. Rows in which the same attributes
 * have changed share one of JPA's bulk updates. Whatever it leaves, or the database refuses, the flush writes row by row,
 * and so names the row at fault.
 */
record BulkUpdates(SaveContext context, Validator validator, WriteObserver journal) {

    /** Fewer rows gain little, as an update takes two statements for its savepoint. */
    static final int MANY = 20;

    private static final int ROWS_IN_A_STATEMENT = 500;
    private static final int LONGEST_TEXT = 1000;

    /** A CASE gives these to their column unaltered on every database. Rows must agree in any other value. */
    private static final Set<Class<?>> VARYING =
            Set.of(Short.class, Integer.class, Long.class, BigDecimal.class, String.class, LocalDate.class);

    /** What the rows of one statement have in common. */
    private record Shape(Class<?> type, Set<String> attributes, Map<String, @Nullable Object> shared) {}

    /** A row that is referred to, whatever its class takes for equal. */
    private record Target(Class<?> type, Object identifier) {}

    void send(List<Object> entities) {
        if (entities.size() < MANY
                || !HibernateRelease.isTested(context.session().getSessionFactory())) {
            return;
        }
        PlainUpdates plain = new PlainUpdates(context.session());
        Set<Object> passed = Collections.newSetFromMap(new IdentityHashMap<>());
        entities.stream()
                .filter(passed::add)
                // A trigger may count on the order of the rows.
                .filter(row -> context.model()
                        .entityOf(row)
                        .automation()
                        .on(Trigger.Event.UPDATE)
                        .isEmpty())
                .flatMap(row -> plain.of(row).stream())
                .filter(row ->
                        !row.needsRefresh() || mayBeReadAgain(context.model().entityOf(row.entity())))
                // The flush validates each row that it writes, whoever has changed it.
                .filter(row -> validator.validate(row.entity()).isEmpty())
                .collect(Collectors.groupingBy(this::shape, LinkedHashMap::new, Collectors.toList()))
                .forEach((shape, rows) -> {
                    if (rows.size() >= MANY) {
                        Batches.of(rows, ROWS_IN_A_STATEMENT).forEach(some -> send(shape, some));
                    }
                });
    }

    /** That calls no setter, loads no file, and changes no reference by way of its twin. */
    private static boolean mayBeReadAgain(EntityModel entity) {
        return !entity.largeValues().any(LargeValues.Reach.ROW)
                && entity.unsupported().isEmpty()
                && entity.attributes(SingularAttribute.class).stream()
                        .allMatch(it -> it.accessor() instanceof Accessor.Direct direct
                                && direct.property().isField());
    }

    private Shape shape(PlainUpdates.Update row) {
        Map<String, @Nullable Object> shared = new HashMap<>();
        row.values().forEach((attribute, value) -> {
            if (value == null || !mayVary(value) || !row.isUnconverted(attribute, value)) {
                shared.put(attribute, value == null ? null : comparable(row, attribute, value));
            }
        });
        return new Shape(row.type(), row.values().keySet(), shared);
    }

    private static boolean mayVary(Object value) {
        return VARYING.contains(value.getClass()) && !(value instanceof String text && text.length() > LONGEST_TEXT);
    }

    private Object comparable(PlainUpdates.Update row, String attribute, Object value) {
        var factory = context.session().getSessionFactory();
        var mapped = factory.getMetamodel().entity(row.type()).getAttribute(attribute);
        return mapped.isAssociation()
                ? new Target(
                        mapped.getJavaType(), factory.getPersistenceUnitUtil().getIdentifier(value))
                : value;
    }

    private void send(Shape shape, List<PlainUpdates.Update> rows) {
        boolean stored = new SharedStatementRules(context)
                .attempt(
                        UnaryOperator.identity(),
                        session -> session.createMutationQuery(statement(session, shape.type(), shape, rows))
                                                .executeUpdate()
                                        == rows.size()
                                && refresh(rows).stream().allMatch(refresh -> refresh.readsJustThese(session)));
        if (stored) {
            refresh(rows).ifPresent(refresh -> refresh.run(context.session()));
            rows.forEach(this::noteStored);
        }
    }

    private static Optional<SharedRefresh> refresh(List<PlainUpdates.Update> rows) {
        return Optional.of(rows.getFirst())
                .filter(PlainUpdates.Update::needsRefresh)
                .map(first -> new SharedRefresh(first.type(), identifiers(rows)));
    }

    private void noteStored(PlainUpdates.Update row) {
        if (!row.needsRefresh()) {
            // Hibernate takes an entity that is made modifiable again to be as stored, so a flush writes only what
            // changes later.
            context.session().setReadOnly(row.entity(), true);
            context.session().setReadOnly(row.entity(), false);
        }
        Map<String, @Nullable Object> after = new HashMap<>(row.before());
        after.putAll(row.values());
        row.version()
                .ifPresent(name -> after.put(
                        name,
                        context.session()
                                .getSessionFactory()
                                .getPersistenceUnitUtil()
                                .getVersion(row.entity())));
        journal.wroteRow(row.entity(), Optional.of(row.before()), Optional.of(after));
    }

    private static <T> CriteriaUpdate<T> statement(
            Session session, Class<T> type, Shape shape, List<PlainUpdates.Update> rows) {
        CriteriaBuilder builder = session.getCriteriaBuilder();
        CriteriaUpdate<T> update = builder.createCriteriaUpdate(type);
        Root<T> root = update.from(type);
        for (String attribute : shape.attributes()) {
            Path<Object> column = root.get(attribute);
            Function<PlainUpdates.Update, @Nullable Object> value =
                    row -> row.values().get(attribute);
            if (shape.shared().get(attribute) instanceof Target target) {
                update.<Object, Object>set(column, session.getReference(target.type(), target.identifier()));
            } else if (agree(rows, value)) {
                update.<Object, Object>set(column, value.apply(rows.getFirst()));
            } else {
                update.<Object>set(column, byRow(builder, root, column, rows, value));
            }
        }
        Predicate named = Expressions.identifier(root).in(identifiers(rows));
        String version = rows.getFirst().version().orElse(null);
        if (version == null) {
            return update.where(named);
        }
        Path<Number> counter = root.get(version);
        update.<Number>set(counter, builder.sum(counter, 1));
        return update.where(
                named,
                builder.equal(
                        counter,
                        byRow(
                                builder,
                                root,
                                root.get(version),
                                rows,
                                row -> row.before().get(version))));
    }

    private static List<Object> identifiers(List<PlainUpdates.Update> rows) {
        return rows.stream().map(PlainUpdates.Update::identifier).toList();
    }

    private static boolean agree(
            List<PlainUpdates.Update> rows, Function<PlainUpdates.Update, @Nullable Object> value) {
        return rows.stream().allMatch(row -> Objects.equals(value.apply(row), value.apply(rows.getFirst())));
    }

    /** The column itself comes last, which gives the database the type of the values. */
    private static Expression<Object> byRow(
            CriteriaBuilder builder,
            Root<?> root,
            Path<Object> column,
            List<PlainUpdates.Update> rows,
            Function<PlainUpdates.Update, @Nullable Object> value) {
        CriteriaBuilder.SimpleCase<Object, Object> choice = builder.selectCase(Expressions.identifier(root));
        rows.forEach(row -> choice.when(row.identifier(), value.apply(row)));
        return choice.otherwise(column);
    }
}
