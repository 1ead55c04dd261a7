package dev.inlay.write;

import dev.inlay.model.Column;
import dev.inlay.model.EntityModel;
import dev.inlay.model.ReferenceAttribute;
import dev.inlay.model.SingularAttribute;
import dev.inlay.model.UniqueKey;
import dev.inlay.model.Value;
import dev.inlay.model.ValueAttribute;
import dev.inlay.model.ValueType;
import dev.inlay.read.Predicates;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.CriteriaUpdate;
import jakarta.persistence.criteria.Path;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.criteria.Root;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hibernate.Session;
import org.hibernate.query.criteria.HibernateCriteriaBuilder;

/**
 * Writes some columns of one row ahead of the flush, to free a unique value. It goes past the persistence context, which
 * is harmless: the entity is dirty in the same attributes, so the flush writes them again, with callbacks and history.
 */
record Detour(Session session, EntityModel model, Object entity) {

    void write(Map<SingularAttribute, Optional<Object>> values) {
        update(model.javaType(), values);
    }

    /** Writes the values with one of them replaced by a spare. If there is no spare, the flush reports the clash. */
    void park(UniqueKey key, Map<SingularAttribute, Optional<Object>> values) {
        for (SingularAttribute attribute : values.keySet()) {
            boolean nullable = attribute.columns().stream().allMatch(Column::nullable);
            Optional<Object> spare = nullable ? Optional.empty() : spare(key, attribute);
            if (nullable || spare.isPresent()) {
                Map<SingularAttribute, Optional<Object>> parked = new LinkedHashMap<>(values);
                parked.put(attribute, spare);
                write(parked);
                return;
            }
        }
    }

    private <T> void update(Class<T> type, Map<SingularAttribute, Optional<Object>> values) {
        HibernateCriteriaBuilder builder = session.getCriteriaBuilder();
        CriteriaUpdate<T> update = builder.createCriteriaUpdate(type);
        Root<T> root = update.from(type);
        values.forEach((attribute, value) -> update.set(path(root, attribute), value.orElse(null)));
        session.createMutationQuery(update.where(builder.equal(root, entity))).executeUpdate();
    }

    /** A value that no row has among those that share this row's other parts of the key. */
    private Optional<Object> spare(UniqueKey key, SingularAttribute attribute) {
        if (attribute instanceof ValueAttribute text && text.type().kind() == ValueType.Kind.TEXT) {
            String random = UUID.randomUUID().toString().replace("-", "");
            int limit = text.limits().length();
            return Optional.of(limit > 0 && limit < random.length() ? random.substring(0, limit) : random);
        }
        Set<Value> taken = taken(key, attribute);
        Stream<?> candidates = switch (attribute) {
            case ValueAttribute value ->
                candidates(value, taken).flatMap(candidate -> value.type().tryParse(candidate).stream());
            case ReferenceAttribute reference -> firstRows(reference.target().javaType(), taken.size() + 1);
        };
        return candidates
                .filter(candidate -> !taken.contains(attribute.read(candidate)))
                .<Object>map(candidate -> candidate)
                .findFirst();
    }

    private Set<Value> taken(UniqueKey key, SingularAttribute attribute) {
        HibernateCriteriaBuilder builder = session.getCriteriaBuilder();
        CriteriaQuery<Object> query = builder.createQuery(Object.class);
        Root<?> root = query.from(model.javaType());
        query.select(path(root, attribute))
                .where(key.attributes().stream()
                        .filter(other -> !other.equals(attribute))
                        .map(other -> builder.equal(
                                path(root, other), other.accessor().get(entity)))
                        .toArray(Predicate[]::new));
        return session.createSelectionQuery(query).getResultList().stream()
                .map(attribute::read)
                .collect(Collectors.toSet());
    }

    /** Values just past those in use, which a check such as "position >= 0" accepts too. */
    private static Stream<String> candidates(ValueAttribute attribute, Set<Value> taken) {
        return Stream.concat(attribute.type().choices().stream(), taken.stream().flatMap(value -> switch (value) {
            case Value.Numeric number ->
                Stream.of(number.amount().add(BigDecimal.ONE).toPlainString());
            case Value.Day day -> Stream.of(day.date().plusDays(1).toString());
            case Value.TimeOfDay time -> Stream.of(time.time().plusSeconds(1).toString());
            case Value.WallTime time -> Stream.of(time.dateTime().plusSeconds(1).toString());
            case Value.Moment moment ->
                Stream.of(moment.instant().plusSeconds(1).toString());
            default -> Stream.of(UUID.randomUUID().toString());
        }));
    }

    private <T> Stream<T> firstRows(Class<T> type, int count) {
        CriteriaQuery<T> query = session.getCriteriaBuilder().createQuery(type);
        query.from(type);
        return session.createSelectionQuery(query).setMaxResults(count).getResultList().stream();
    }

    private static Path<Object> path(Root<?> root, SingularAttribute attribute) {
        return Predicates.path(root, attribute.name());
    }
}
