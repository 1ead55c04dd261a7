package dev.inlay.write.owner;

import dev.inlay.Operation;
import dev.inlay.declaration.Behaviour;
import dev.inlay.model.value.Key;
import dev.inlay.read.Row;
import dev.inlay.read.limit.HeapReservation;
import dev.inlay.read.query.RowTracer;
import dev.inlay.read.size.Footprint;
import dev.inlay.read.size.RecordSizes;
import dev.inlay.read.sql.Batches;
import dev.inlay.read.sql.Queries;
import dev.inlay.registry.Inline;
import dev.inlay.registry.InlineGraph;
import dev.inlay.registry.RowSource;
import dev.inlay.registry.access.Access;
import dev.inlay.registry.access.Condition;
import dev.inlay.write.RowPath;
import dev.inlay.write.check.FileUse;
import dev.inlay.write.check.RowValidator;
import dev.inlay.write.history.SaveOrigin;
import dev.inlay.write.owner.PendingOwners.Owner;
import dev.inlay.write.pipeline.ChangeNode;
import dev.inlay.write.pipeline.ProblemRelay;
import jakarta.validation.Validator;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.hibernate.Session;

/**
 * Saves the pending owners, from the bottom up. Each is read afresh under its lock, after its rows are stored, so its
 * functions see all of them. The user needs no right to it: their right to its row was enough.
 *
 * @param told the rights of whoever hears of a refusal
 */
public record OwnerSaves(Session session, Access access, Access told, Validator validator, PendingOwners pending) {

    /** An owner may bring thousands of rows along. */
    private static final int BATCH = 100;

    /** A round is needed only for what the hooks and derived values of the last one wrote. */
    private static final int MOST_ROUNDS = 50;

    /** The path says where the caller is told of a problem that a save has caused. */
    public void run(Function<SaveOrigin, RowPath> path, BiConsumer<Queries, Map<ChangeNode, Owner>> save) {
        InlineGraph graph = access.registry().inlines();
        for (int round = 0; !pending.isEmpty(); round++) {
            if (round == MOST_ROUNDS) {
                throw new IllegalStateException("The derived values and hooks of %s keep changing each other"
                        .formatted(pending.all().stream()
                                .map(Owner::place)
                                .distinct()
                                .toList()));
            }
            Queries queries = new Queries(session, access);
            pending.locks().lock(queries, pending.all().stream().map(Owner::row).toList());
            for (List<Owner> layer : new OwnerOrder(graph, new RowTracer(queries), pending).layers()) {
                // An inline has the hooks of its rows' own declaration as well as its own, so it is the one to run
                // them.
                layer.stream()
                        .sorted(Comparator.comparing(owner -> !(owner.place() instanceof Inline)))
                        .collect(Collectors.groupingBy(Owner::place, LinkedHashMap::new, Collectors.toList()))
                        .forEach((place, owners) -> Batches.of(owners, BATCH).forEach(batch -> {
                            batch.forEach(pending::remove);
                            if (place.withVariants().anyMatch(this::hasRules)) {
                                cut(place, batch).forEach(part -> save(place, part, path, save));
                            }
                        }));
            }
        }
    }

    private List<List<Owner>> cut(RowSource place, List<Owner> owners) {
        if (owners.size() < 2) {
            return List.of(owners);
        }
        Map<Key, Footprint> sizes = new RecordSizes(
                        new Queries(session, access), access.registry().inlines())
                .of(
                        place.entity(),
                        owners.stream().map(owner -> owner.row().key()).toList());
        return Footprint.cut(owners, owner -> sizes.getOrDefault(owner.row().key(), new Footprint()));
    }

    private void save(
            RowSource place,
            List<Owner> owners,
            Function<SaveOrigin, RowPath> path,
            BiConsumer<Queries, Map<ChangeNode, Owner>> save) {
        session.clear();
        HeapReservation reservation = HeapReservation.open();
        try (reservation) {
            Queries queries = new Queries(session, access);
            queries.leftOut().allow(FileUse.ofOwners(session, access.registry(), validator, place));
            save.accept(queries, load(queries, place, owners, path));
        }
    }

    private Map<ChangeNode, Owner> load(
            Queries queries, RowSource place, List<Owner> owners, Function<SaveOrigin, RowPath> path) {
        Condition named =
                Condition.keyIn(owners.stream().map(owner -> owner.row().key()).toList());
        Map<Key, Object> stored = queries.entities(place.entity(), named);
        // Read now, as PostgreSQL answers nothing more after a statement that it has refused.
        Map<Key, Row> visible = Queries.withoutLocks(session, told)
                .rows(place.rules(), List.of(), named.and(told.listed(place.entity())));
        Map<ChangeNode, Owner> nodes = new LinkedHashMap<>();
        for (Owner owner : owners) {
            Key key = owner.row().key();
            Object entity = stored.get(key);
            if (entity != null) {
                RowSource source = access.registry()
                        .inlines()
                        .as(place, access.registry().model().entityOf(entity));
                ChangeNode.Role role = owner.isChanged() && pending.claimHooks(owner.row())
                        ? ChangeNode.Role.OWNER
                        : ChangeNode.Role.FOLLOWER;
                pending.frozen().setBystander(owner.row(), !owner.isChanged());
                Optional<String> label = Optional.ofNullable(visible.get(key)).map(Row::label);
                nodes.put(
                        ChangeNode.unnamed(
                                role,
                                source,
                                key,
                                entity,
                                new ProblemRelay(path.apply(owner.origin()), "", () -> label, told.user())),
                        owner);
            }
        }
        return nodes;
    }

    /** Most records have nothing that a change of their rows could affect, and are then only locked. */
    private boolean hasRules(RowSource place) {
        return RowValidator.mayReadOtherRows(validator, place)
                || access.registry().approvals().cover(place)
                || place.rules().all(Behaviour.Stamp.class).stream().anyMatch(Behaviour.Stamp::onEverySave)
                || place.rules().all(Behaviour.Hook.class).stream()
                        .anyMatch(hook -> hook.operations().contains(Operation.CHANGE))
                || place.form().inlines().stream()
                        .anyMatch(inline -> inline.isLimited() || RowValidator.mayReadOtherRows(validator, inline));
    }
}
