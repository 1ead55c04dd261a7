package dev.inlay.write.pipeline;

import dev.inlay.model.Column;
import dev.inlay.model.EntityModel;
import dev.inlay.model.SingularAttribute;
import dev.inlay.model.UniqueKey;
import dev.inlay.read.limit.StatementTimeLimit;
import dev.inlay.read.sql.Predicates;
import dev.inlay.read.sql.Queries;
import dev.inlay.write.failure.DatabaseViolation;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.criteria.CriteriaUpdate;
import jakarta.persistence.criteria.Root;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.hibernate.Session;
import org.hibernate.SharedSessionContract;
import org.hibernate.StatelessSession;
import org.hibernate.query.criteria.HibernateCriteriaBuilder;

/**
 * Writes the columns of one unique key ahead of the flush, to free a value. It goes past the persistence context, which
 * is harmless: the entity is dirty in the same attributes, so the flush writes them again, with callbacks and history.
 */
final class UniqueValueReleaser {

    private final Session session;
    private final Queries queries;
    private final UniqueKey key;

    /** For an attribute and the key's other values, those to try. The one that the database last took comes first. */
    private final Map<List<Object>, List<Object>> spares = new HashMap<>();

    UniqueValueReleaser(SaveContext context, UniqueKey key) {
        this.session = context.session();
        this.queries = context.queries();
        this.key = key;
    }

    void write(ChangeNode node, Map<SingularAttribute, Optional<Object>> values) {
        update(session, node.source().entity().javaType(), node.entity(), values);
    }

    /**
     * Writes the values with one of them replaced by a spare, which the row must leave before the next one is parked.
     *
     * @return false if the database takes no spare
     */
    boolean park(ChangeNode node, Map<SingularAttribute, Optional<Object>> values) {
        for (SingularAttribute attribute : values.keySet()) {
            Map<SingularAttribute, Optional<Object>> parked = new LinkedHashMap<>(values);
            for (List<Object> left = spares(node, attribute); !left.isEmpty(); left.removeFirst()) {
                parked.put(attribute, Optional.of(left.getFirst()));
                if (tryToWrite(node, parked)) {
                    return true;
                }
            }
            // Null comes last, as the rows that follow the value by ON UPDATE CASCADE would not follow it back.
            parked.put(attribute, Optional.empty());
            if (attribute.columns().stream().allMatch(Column::nullable) && tryToWrite(node, parked)) {
                return true;
            }
        }
        return false;
    }

    private List<Object> spares(ChangeNode node, SingularAttribute attribute) {
        EntityModel model = node.source().entity();
        Map<SingularAttribute, Optional<Object>> others = new LinkedHashMap<>();
        List<Object> group = new ArrayList<>(List.of(attribute.name()));
        for (SingularAttribute other : key.attributes()) {
            if (!other.equals(attribute)) {
                Object value = other.accessor().get(node.entity());
                others.put(other, Optional.ofNullable(value));
                group.add(other.read(value));
            }
        }
        return spares.computeIfAbsent(
                group, absent -> new ArrayList<>(new SpareValues(queries, model, attribute).among(others)));
    }

    /** In a session of its own on the same connection, because Hibernate gives a transaction up at its first failure. */
    private boolean tryToWrite(ChangeNode node, Map<SingularAttribute, Optional<Object>> values) {
        return StatementTimeLimit.doReturningWork(session, connection -> {
            Savepoint before = connection.setSavepoint();
            try (StatelessSession trial = session.getSessionFactory()
                    .withStatelessOptions()
                    .connection(connection)
                    .tenantIdentifier(session.getTenantIdentifierValue())
                    .openStatelessSession()) {
                if (!trial.isJoinedToTransaction()) {
                    trial.beginTransaction();
                }
                update(trial, node.source().entity().javaType(), node.entity(), values);
                connection.releaseSavepoint(before);
                return true;
            } catch (PersistenceException failure) {
                if (!isRefusal(failure)) {
                    throw failure;
                }
                connection.rollback(before);
                return false;
            }
        });
    }

    private static boolean isRefusal(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .anyMatch(cause -> cause instanceof SQLException sql
                        && DatabaseViolation.of(sql).isPresent());
    }

    private static <T> void update(
            SharedSessionContract session,
            Class<T> type,
            Object entity,
            Map<SingularAttribute, Optional<Object>> values) {
        HibernateCriteriaBuilder builder = session.getCriteriaBuilder();
        CriteriaUpdate<T> update = builder.createCriteriaUpdate(type);
        Root<T> root = update.from(type);
        values.forEach(
                (attribute, value) -> update.set(Predicates.<Object>path(root, attribute.name()), value.orElse(null)));
        session.createMutationQuery(update.where(builder.equal(root, entity))).executeUpdate();
    }
}
