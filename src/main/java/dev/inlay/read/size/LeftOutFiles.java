package dev.inlay.read.size;

import dev.inlay.hibernate.HibernateRelease;
import dev.inlay.hibernate.write.FilelessQuery;
import dev.inlay.model.Accessor;
import dev.inlay.model.EntityModel;
import dev.inlay.model.LargeValues.Reach;
import dev.inlay.model.ReferenceAttribute;
import dev.inlay.model.ValueAttribute;
import dev.inlay.model.value.Key;
import dev.inlay.read.size.Footprint.StoredRow;
import dev.inlay.read.sql.Batches;
import dev.inlay.read.sql.Predicates;
import dev.inlay.read.sql.Queries;
import dev.inlay.read.sql.Select;
import dev.inlay.registry.access.Condition;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.hibernate.Session;
import org.jspecify.annotations.Nullable;

/**
 * Loads plain entities without their files, for a write that neither reads nor changes those. An empty array stands for each file, in
 * the entity and in Hibernate's snapshot alike, so no update names its column and the history sees no change.
 */
public final class LeftOutFiles {

    /** What a write knows of its use of files before it loads a row. */
    public interface Use {

        /** Whether nothing can read the files of an entity and of its subtypes, except in the rows that are needed whole. */
        boolean isKnown(EntityModel entity);

        boolean needsWhole(EntityModel entity, Key key);
    }

    private record Place(StoredRow row, String attribute) {}

    private record Gap(EntityModel entity, Object row, ValueAttribute file, Place place, long bytes) {}

    private static final byte[] PLACEHOLDER = {};

    private final Session session;
    private final Queries queries;
    private final LoadedFiles loaded;
    private final Map<EntityModel, Optional<FilelessQuery>> statements = new HashMap<>();
    private final List<Gap> gaps = new ArrayList<>(0);
    private @Nullable Use use;
    private boolean any;

    public LeftOutFiles(Session session, Queries queries, LoadedFiles loaded) {
        this.session = session;
        this.queries = queries;
        this.loaded = loaded;
    }

    /** Until this is called, all rows are loaded whole. Whoever calls it must not let the session's entities outlive the write. */
    public void allow(Use known) {
        use = known;
    }

    /** Whether some of the measured rows are to be loaded here. */
    public boolean takesSome(EntityModel entity, Map<Key, Footprint> measured) {
        return use != null
                && measured.entrySet().stream()
                                .filter(row -> takes(entity, row.getKey()))
                                .mapToLong(row -> row.getValue().bytes())
                                .sum()
                        > Footprint.SLIGHT
                && statement(entity, Set.of()).isPresent();
    }

    /** Whether no code of the application can come upon the rows of an entity in this write. */
    public boolean isOutOfCodesReach(EntityModel entity) {
        return use != null && use.isKnown(entity);
    }

    public boolean takes(EntityModel entity, Key key) {
        return use != null && !use.needsWhole(entity, key);
    }

    /** The rows of their eager references must be in the session, or Hibernate would fetch those with all that they bring along. */
    public List<Object> load(EntityModel entity, List<Key> keys, Map<Key, Footprint> measured) {
        if (keys.isEmpty()) {
            return List.of();
        }
        Map<Place, Optional<Long>> sizes = sizes(entity, keys);
        Map<StoredRow, Long> saved = sizes.entrySet().stream()
                .collect(Collectors.toMap(
                        it -> it.getKey().row(), it -> it.getValue().orElse(0L), Long::sum));
        Footprint rest = new Footprint();
        saved.forEach((row, bytes) ->
                rest.add(row, measured.getOrDefault(row.key(), new Footprint()).bytes() - bytes));
        loaded.count(rest);
        any = true;
        return statement(entity, Set.of())
                .orElseThrow()
                .run(keys.stream().map(key -> key.parts().getFirst()).toList(), row -> fill(entity, row, sizes));
    }

    /**
     * The last guard, after the last flush. It asks the database, and so holds whatever Hibernate has sent.
     *
     * @throws IllegalStateException to roll the write back, if it has emptied, replaced or deleted a file that it did not have
     */
    @SuppressWarnings("ReferenceEquality")
    public void checkIntact() {
        gaps.stream().collect(Collectors.groupingBy(Gap::entity)).forEach((entity, all) -> {
            Map<Place, Optional<Long>> now = sizes(
                    entity, all.stream().map(gap -> gap.place().row().key()).collect(Collectors.toSet()));
            for (Gap gap : all) {
                Optional<Long> size = now.get(gap.place());
                // A filter may hide a row that is still stored.
                boolean lost =
                        size == null ? !session.contains(gap.row()) : gap.bytes() > 0 && size.equals(Optional.of(0L));
                if (lost || gap.file().accessor().get(gap.row()) != PLACEHOLDER) {
                    throw new IllegalStateException(
                            "A write has touched %s.%s, which was not loaded, and is rolled back"
                                    .formatted(entity, gap.file().name()));
                }
            }
        });
    }

    /** So that whatever comes next in the transaction gets whole rows. */
    public void forget() {
        if (any) {
            session.clear();
            gaps.clear();
        }
        use = null;
    }

    /** A file that is null stays so, for the sake of conditions and of {@code @NotNull}. */
    private void fill(EntityModel entity, Object row, Map<Place, Optional<Long>> sizes) {
        EntityModel type = entity.model().entityOf(row);
        StoredRow stored = new StoredRow(type, type.key().ofEntity(row).orElseThrow());
        for (ValueAttribute file : type.largeValues().files()) {
            Place place = new Place(stored, file.name());
            sizes.getOrDefault(place, Optional.empty()).ifPresent(bytes -> {
                ((Accessor.Direct) file.accessor()).property().exchange(row, null, PLACEHOLDER);
                gaps.add(new Gap(entity, row, file, place, bytes));
            });
        }
        // Hibernate takes an entity that is made modifiable again to be as stored.
        session.setReadOnly(row, true);
        session.setReadOnly(row, false);
    }

    /** A file that is null has no size. */
    private Map<Place, Optional<Long>> sizes(EntityModel entity, Collection<Key> keys) {
        Map<Place, Optional<Long>> sizes = new HashMap<>();
        entity.withSubtypes()
                .forEach(type -> type.largeValues().files().stream()
                        .filter(file -> type.equals(entity)
                                || type.declaring(file.name()).equals(type))
                        .forEach(file -> Batches.ofKeys(keys).forEach(some -> {
                            Select select = queries.select(type);
                            var keyOf = select.key();
                            var isNull = select.holds(new Condition.IsNull(file));
                            var size = select.projection().size(file);
                            select.run(Condition.keyIn(some), Predicates.Plan.PER_ROW)
                                    .forEach(tuple -> sizes.put(
                                            new Place(new StoredRow(type, keyOf.apply(tuple)), file.name()),
                                            isNull.apply(tuple) ? Optional.empty() : Optional.of(size.apply(tuple))));
                        })));
        return sizes;
    }

    /** @param path the entities whose eager references have led here */
    private Optional<FilelessQuery> statement(EntityModel entity, Set<EntityModel> path) {
        if (!statements.containsKey(entity) && !path.contains(entity)) {
            Set<EntityModel> longer = new HashSet<>(path);
            longer.add(entity);
            statements.put(
                    entity,
                    query(entity)
                            .filter(query -> entity.withSubtypes().allMatch(type -> bringsNoFiles(type, longer)))
                            .filter(query -> use != null && use.isKnown(entity)));
        }
        return statements.getOrDefault(entity, Optional.empty());
    }

    private Optional<FilelessQuery> query(EntityModel entity) {
        if (!HibernateRelease.isTested(session.getEntityManagerFactory()) || session.isDefaultReadOnly()) {
            return Optional.empty();
        }
        return FilelessQuery.of(
                session,
                entity.javaType(),
                (type, name) -> entity.model().entity(type).orElseThrow().largeValues().files().stream()
                        .anyMatch(file -> file.name().equals(name)));
    }

    /** The native query leaves no proxy for an eager reference, and joins no row whose key it does not have. */
    private boolean bringsNoFiles(EntityModel type, Set<EntityModel> path) {
        return type.attributes(ReferenceAttribute.class).stream()
                .allMatch(reference -> reference.holdsKey()
                        && (!type.isEager(reference)
                                || !reference.target().largeValues().any(Reach.ROW)
                                || statement(reference.target(), path).isPresent()));
    }
}
