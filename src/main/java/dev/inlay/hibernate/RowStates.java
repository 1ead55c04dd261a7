package dev.inlay.hibernate;

import static org.hibernate.bytecode.enhance.spi.LazyPropertyInitializer.UNFETCHED_PROPERTY;

import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Root;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.hibernate.event.spi.AbstractDatabaseOperationEvent;
import org.hibernate.event.spi.PostUpdateEvent;
import org.hibernate.generator.Generator;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.hibernate.persister.entity.EntityPersister;
import org.jspecify.annotations.Nullable;

/** What a row holds before and after a statement. The states in Hibernate's events can say less than that, or more. */
public final class RowStates {

    private RowStates() {}

    /**
     * Completes an old state from the database, for the lazy attributes that are lost without having been loaded.
     *
     * @param known none for an enhanced entity that was changed without being loaded at all
     * @param next none if the row is deleted
     */
    public static @Nullable Object[] before(
            AbstractDatabaseOperationEvent event,
            @Nullable Object @Nullable [] known,
            @Nullable Object @Nullable [] next) {
        EntityPersister persister = event.getPersister();
        @Nullable Object[] state = new Object[persister.getNumberOfAttributeMappings()];
        for (int i = 0; i < state.length; i++) {
            AttributeMapping attribute = persister.getAttributeMapping(i);
            state[i] = known == null ? UNFETCHED_PROPERTY : known[i];
            if (isMissing(attribute, state[i]) && (next == null || !isUnfetched(next[i]))) {
                state[i] = stored(event, persister.getMappedClass(), attribute.getAttributeName());
            }
        }
        return state;
    }

    /** Whether a row's state can be told without asking the database. */
    public static boolean isComplete(EntityPersister persister, @Nullable Object[] state) {
        return IntStream.range(0, state.length).noneMatch(i -> isMissing(persister.getAttributeMapping(i), state[i]));
    }

    /** The new state, with the old value wherever the statement had no column for the new one. */
    public static @Nullable Object[] after(PostUpdateEvent event, @Nullable Object[] before) {
        @Nullable Object[] state = new Object[before.length];
        Arrays.setAll(state, i -> wasWritten(event, i) ? event.getState()[i] : before[i]);
        return state;
    }

    public static Map<String, @Nullable Object> byName(EntityPersister persister, @Nullable Object[] state) {
        Map<String, @Nullable Object> values = new HashMap<>();
        for (int i = 0; i < state.length; i++) {
            if (!isUnfetched(state[i])) {
                values.put(persister.getPropertyNames()[i], state[i]);
            }
        }
        return values;
    }

    private static boolean wasWritten(PostUpdateEvent event, int position) {
        EntityPersister persister = event.getPersister();
        Generator generator = persister.getGenerators()[position];
        if (generator != null && generator.generatesOnUpdate()) {
            return true;
        }
        if (!persister.getPropertyUpdateability()[position]) {
            // A plain attribute may write the column of such a reference.
            return persister.getPropertyTypes()[position].isEntityType() && event.getOldState() != null;
        }
        return !persister.isDynamicUpdate()
                || event.getDirtyProperties() == null
                || IntStream.of(event.getDirtyProperties()).anyMatch(dirty -> dirty == position);
    }

    private static @Nullable Object stored(AbstractDatabaseOperationEvent event, Class<?> entity, String attribute) {
        var builder = event.getFactory().getCriteriaBuilder();
        CriteriaQuery<Object> query = builder.createQuery();
        Root<?> root = query.from(entity);
        query.select(root.get(attribute)).where(builder.equal(Expressions.identifier(root), event.getId()));
        return event.getSession().createSelectionQuery(query).getSingleResultOrNull();
    }

    private static boolean isMissing(AttributeMapping attribute, @Nullable Object value) {
        return isUnfetched(value) && !attribute.isPluralAttributeMapping() && !attribute.isVirtual();
    }

    private static boolean isUnfetched(@Nullable Object value) {
        return UNFETCHED_PROPERTY.equals(value);
    }
}
