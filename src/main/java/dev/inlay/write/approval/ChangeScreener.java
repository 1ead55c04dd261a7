package dev.inlay.write.approval;

import dev.inlay.database.HostDatabase;
import dev.inlay.declaration.Behaviour;
import dev.inlay.read.approval.Proposal;
import dev.inlay.read.limit.HeapReservation;
import dev.inlay.registry.Resource;
import dev.inlay.registry.RowSource;
import dev.inlay.registry.access.Access;
import dev.inlay.write.Change;
import dev.inlay.write.Outcome;
import dev.inlay.write.Rehearsal;
import dev.inlay.write.RowPath;
import dev.inlay.write.pipeline.ChangeNode;
import dev.inlay.write.pipeline.ChangeRehearser;
import dev.inlay.write.pipeline.ChangeTrees;
import dev.inlay.write.pipeline.ProblemCollector;
import dev.inlay.write.pipeline.SaveContext;
import jakarta.validation.Validator;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hibernate.FlushMode;
import org.hibernate.Session;

/** Rehearses changes before they are written, to learn which of them need an approval and what those would do. */
record ChangeScreener(
        HostDatabase database,
        Session session,
        Access access,
        Validator validator,
        Clock clock,
        Optional<String> reverts) {

    /** So that the numbers of two rehearsals differ in each digit. */
    private static final int FAR_APART = 11_111;

    /** @param label what the record is called, as far as the user may see */
    record Screened(Set<String> roles, Proposal proposal, Change pinned, String label, boolean changes) {}

    private record FirstLook(Set<String> roles, Proposal proposal) {}

    /** Reads the outcome of one rehearsal from its entities. */
    private interface Inspection<R> {
        R of(SaveContext context, RehearsedValues values, ChangeTrees roots, List<Outcome.Saved> judged);
    }

    /**
     * By their indexes, the changes that a rule holds, and those that are wanted anyway. It ends in a
     * {@link ProblemCollector.Refusal} if any change is not valid.
     *
     * @param point gives where the history stands
     */
    SortedMap<Integer, Screened> screen(
            Resource resource,
            List<Change> changes,
            IntFunction<RowPath> path,
            Predicate<Change> wanted,
            LongSupplier point) {
        SortedMap<Integer, FirstLook> first = firstLook(resource, changes, path, wanted);
        SortedMap<Integer, Screened> screened = new TreeMap<>();
        if (first.isEmpty()) {
            return screened;
        }
        List<Integer> indexes = List.copyOf(first.keySet());
        long now = point.getAsLong();
        List<ChangePinner> pinner = new ArrayList<>();
        return rehearse(
                session,
                new Rehearsal(resource, false),
                nodes(resource, changes, path, indexes.stream()),
                FAR_APART,
                (context, roots) -> pinner.add(new ChangePinner(context, roots)),
                (context, values, roots, judged) -> {
                    Iterator<FirstLook> earlier = first.values().iterator();
                    for (int i = 0; i < indexes.size(); i++) {
                        ChangeNode root = roots.nodes().get(i);
                        FirstLook look = earlier.next();
                        screened.put(
                                indexes.get(i),
                                new Screened(
                                        look.roles(),
                                        new ProposalWriter(context, values)
                                                .of(root)
                                                .agreedWith(look.proposal()),
                                        pinner.getFirst().pin(root, now),
                                        judged.get(i).label(),
                                        root.changes()));
                    }
                    return screened;
                });
    }

    /**
     * Validation may count on the hooks before it, so changes that have such hooks are rehearsed once with them, under a
     * savepoint that takes back what they write and publish. An action's hooks would miss its effect.
     */
    void validateWithHooks(Resource resource, List<Change> changes, IntFunction<RowPath> path, Set<Integer> held) {
        ChangeTrees roots =
                nodes(resource, changes, path, held.stream().filter(i -> !(changes.get(i) instanceof Change.Act)));
        if (!roots.nodes().isEmpty() && hasHooks(resource) && database.canJoin()) {
            database.joiningCaller().read(nested -> {
                nested.setHibernateFlushMode(FlushMode.COMMIT);
                return rehearse(
                        nested,
                        new Rehearsal(resource, true),
                        roots,
                        0,
                        (context, all) -> {},
                        (context, values, all, judged) -> judged);
            });
        }
    }

    private SortedMap<Integer, FirstLook> firstLook(
            Resource resource, List<Change> changes, IntFunction<RowPath> path, Predicate<Change> wanted) {
        return rehearse(
                session,
                new Rehearsal(resource, false),
                nodes(
                        resource,
                        changes,
                        path,
                        IntStream.range(0, changes.size()).boxed()),
                0,
                (context, roots) -> {},
                (context, values, roots, judged) -> {
                    Map<ChangeNode, Set<String>> roles = values.roles(roots);
                    SortedMap<Integer, FirstLook> found = new TreeMap<>();
                    for (int i = 0; i < changes.size(); i++) {
                        ChangeNode root = roots.nodes().get(i);
                        if (roles.containsKey(root) || wanted.test(root.change())) {
                            found.put(
                                    i,
                                    new FirstLook(
                                            roles.getOrDefault(root, Set.of()),
                                            new ProposalWriter(context, values).of(root)));
                        }
                    }
                    return found;
                });
    }

    private <R> R rehearse(
            Session in,
            Rehearsal rehearsal,
            ChangeTrees roots,
            int numbersSkipped,
            BiConsumer<SaveContext, ChangeTrees> onceChecked,
            Inspection<R> inspection) {
        HeapReservation reservation = HeapReservation.open();
        try (reservation) {
            SaveContext context = SaveContext.rehearsing(in, access, clock, reverts, rehearsal, numbersSkipped);
            RehearsedValues values = new RehearsedValues(context);
            List<Outcome.Saved> judged = new ChangeRehearser(context, validator, rehearsal)
                    .run(rehearsal.resource(), roots, () -> {
                        values.noteBefore(roots);
                        onceChecked.accept(context, roots);
                    });
            return inspection.of(context, values, roots, judged);
        } finally {
            // No flush may find the edits.
            in.clear();
        }
    }

    private static ChangeTrees nodes(
            Resource resource, List<Change> changes, IntFunction<RowPath> path, Stream<Integer> indexes) {
        return new ChangeTrees(indexes.map(i -> new ChangeNode(changes.get(i), resource, null, path.apply(i)))
                .toList());
    }

    private static boolean hasHooks(RowSource place) {
        return place.withVariants()
                .anyMatch(type -> type.rules().all(Behaviour.Hook.class).stream()
                                .anyMatch(hook -> hook.phase() == Behaviour.Phase.BEFORE)
                        || type.form().inlines().stream().anyMatch(ChangeScreener::hasHooks));
    }
}
