package dev.inlay.write.check;

import dev.inlay.model.EntityModel;
import dev.inlay.model.value.Key;
import dev.inlay.read.query.RowTracer;
import dev.inlay.read.sql.RightsQuery;
import dev.inlay.registry.access.RestrictedRows;
import dev.inlay.registry.access.RowRights;
import dev.inlay.write.pipeline.RowId;
import dev.inlay.write.pipeline.SaveContext;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Reads the rights in stored rows for a write, while nobody else can change those rows or the records that own them. */
public record StoredRights(SaveContext context) {

    /** For rows that the write has locked already. One that cannot be read counts as restricted in every way. */
    public Function<Key, RowRights> ofHeld(
            EntityModel entity, Collection<Key> keys, List<RestrictedRows> restrictions) {
        Map<Key, RowRights> found = read(entity, keys, restrictions);
        RowRights unknown = RowRights.of(restrictions.stream().map(RestrictedRows::restriction));
        return key -> found.getOrDefault(key, unknown);
    }

    /** For rows that the write only touches from outside. */
    public Function<Key, RowRights> of(EntityModel entity, Collection<Key> keys, List<RestrictedRows> restrictions) {
        if (!restrictions.isEmpty()) {
            hold(entity, keys);
        }
        return ofHeld(entity, keys, restrictions);
    }

    private Map<Key, RowRights> read(EntityModel entity, Collection<Key> keys, List<RestrictedRows> restrictions) {
        Map<Key, RowRights> rights = new HashMap<>();
        // The owners are asked directly as well: a row may have moved while its lock was waited for, and in a
        // caller's transaction on MySQL a subquery sees an old snapshot.
        restrictions.stream()
                .filter(restriction -> context.stores())
                .flatMap(restriction -> restriction.inherited().stream())
                .collect(Collectors.groupingBy(
                        from -> List.of(
                                from.link(), from.inline(), from.parents().entity()),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values()
                .forEach(alike -> inherit(keys, alike, rights));
        Map<Key, RowRights> own = new RightsQuery(context.queries()).of(entity, keys, restrictions);
        own.replaceAll((key, found) -> found.and(rights.getOrDefault(key, RowRights.UNRESTRICTED)));
        return own;
    }

    private void inherit(Collection<Key> keys, List<RestrictedRows.Inherited> alike, Map<Key, RowRights> rights) {
        RestrictedRows.Inherited from = alike.getFirst();
        Map<Key, List<Key>> owners = new RowTracer(context.queries()).owners(from.link(), keys);
        Set<Key> all = owners.values().stream().flatMap(List::stream).collect(Collectors.toSet());
        hold(from.parents().entity(), all);
        Map<Key, RowRights> above = read(
                from.parents().entity(),
                all,
                alike.stream().map(RestrictedRows.Inherited::parents).toList());
        owners.forEach((row, parents) -> parents.forEach(parent -> rights.merge(
                row, above.getOrDefault(parent, RowRights.UNRESTRICTED).below(from.inline()), RowRights::and)));
    }

    private void hold(EntityModel entity, Collection<Key> keys) {
        if (context.stores()) {
            context.owners()
                    .locks()
                    .lock(
                            context.queries(),
                            keys.stream().map(key -> new RowId(entity, key)).toList());
        }
    }
}
