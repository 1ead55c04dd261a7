package dev.inlay.read.sql.kept;

import dev.inlay.model.EntityModel;
import dev.inlay.model.mapping.Dbms;
import dev.inlay.read.sql.Predicates;
import dev.inlay.read.sql.kept.Statement.Shape;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.SequencedSet;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.hibernate.SessionFactory;
import org.hibernate.cfg.QuerySettings;
import org.hibernate.query.criteria.HibernateCriteriaBuilder;

/**
 * The kept queries of one site. A new one is among the recent, which push each other out. If it is used again meanwhile, it
 * stays for good, and only then may Hibernate keep its plan. No documented call takes a plan out of the application's cache
 * again, so once there are enough of those, no others are added.
 */
final class StatementCache {

    static final int MOST_RECENT = 64;
    static final int MOST_PLANNED = 256;

    private final HibernateCriteriaBuilder builder;
    private final Dbms dbms;
    private final int mostPlanned;
    private final Map<Shape<?>, List<Statement<?>>> byShape = new ConcurrentHashMap<>();
    private final SequencedSet<Statement<?>> recent = new LinkedHashSet<>();
    private final Set<Statement<?>> planned = ConcurrentHashMap.newKeySet();
    private final Map<EntityModel, Map<String, ComparedColumn>> columns = new ConcurrentHashMap<>();

    StatementCache(SessionFactory factory) {
        this.builder = factory.getCriteriaBuilder();
        this.dbms = Dbms.of(factory);
        Object room = factory.getProperties().get(QuerySettings.QUERY_PLAN_CACHE_MAX_SIZE);
        this.mostPlanned = room == null
                ? MOST_PLANNED
                : Math.min(MOST_PLANNED, Integer.parseInt(room.toString().strip()) / 8);
    }

    /** One for each set of rights that makes a difference to it. */
    @SuppressWarnings("unchecked") // Each is filed under its own shape.
    <R> List<Statement<R>> of(Shape<R> shape) {
        return (List<Statement<R>>) (List<?>) byShape.getOrDefault(shape, List.of());
    }

    synchronized void add(Statement<?> statement) {
        byShape.merge(
                statement.shape(),
                List.of(statement),
                (others, added) ->
                        Stream.concat(others.stream(), added.stream()).toList());
        recent.add(statement);
        if (recent.size() > MOST_RECENT) {
            Statement<?> oldest = recent.removeFirst();
            byShape.computeIfPresent(oldest.shape(), (shape, all) -> {
                List<Statement<?>> rest =
                        all.stream().filter(other -> !other.equals(oldest)).toList();
                return rest.isEmpty() ? null : rest;
            });
        }
    }

    /** Notes another use, and tells whether Hibernate may keep the plan. */
    boolean usedAgain(Statement<?> statement) {
        return planned.contains(statement) || promote(statement);
    }

    private synchronized boolean promote(Statement<?> statement) {
        if (recent.remove(statement)) {
            (planned.size() < mostPlanned ? planned : recent).add(statement);
        }
        return planned.contains(statement);
    }

    ComparedColumn column(EntityModel entity, String attribute) {
        return entity.isElement()
                ? ComparedColumn.UNKNOWN
                : columns.computeIfAbsent(entity, absent -> new ConcurrentHashMap<>())
                        .computeIfAbsent(
                                attribute,
                                absent -> ComparedColumn.of(
                                        Predicates.path(builder.createQuery().from(entity.javaType()), attribute)));
    }

    boolean canHold(String text) {
        return dbms.canHold(text);
    }
}
