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
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.hibernate.FlushMode;
import org.hibernate.Session;

/** Rehearses changes before they are written, to learn which of them need an approval and what those would do. */
record ChangeScreener(
        HostDatabase database,
        Session session,
        Access access,
        Validator validator,
        Clock clock,
        ApprovalGate.Terms terms) {

    /** So that the numbers of two rehearsals differ in each digit. */
    private static final int FAR_APART = 11_111;

    /** @param label what the record is called, as far as the user may see */
    record Screened(Set<String> roles, Proposal proposal, Change pinned, String label, boolean changes) {

        private Screened correctedBy(Set<String> more, Proposal hooked) {
            Set<String> all = new TreeSet<>(roles);
            all.addAll(more);
            return new Screened(all, proposal.correctedBy(hooked), pinned, label, changes);
        }
    }

    /** The function gives the path of the change with an index. */
    record Batch(Resource resource, List<Change> changes, IntFunction<RowPath> path) {

        /** Fresh nodes for one rehearsal, by the indexes of their changes. */
        SortedMap<Integer, ChangeNode> nodes(Collection<Integer> indexes) {
            SortedMap<Integer, ChangeNode> nodes = new TreeMap<>();
            indexes.forEach(i -> nodes.put(i, new ChangeNode(changes.get(i), resource, null, path.apply(i))));
            return nodes;
        }
    }

    /** What one rehearsal has made of a change. */
    private record Look(Set<String> roles, Proposal proposal) {}

    /** One rehearsal of some changes of a batch. */
    private record Stage(
            SaveContext context,
            ChangeRehearser rehearser,
            RehearsedValues values,
            SortedMap<Integer, ChangeNode> nodes) {

        ChangeTrees roots() {
            return new ChangeTrees(List.copyOf(nodes.values()));
        }

        List<Outcome.Saved> run(boolean validates, Runnable onceChecked) {
            ChangeTrees roots = roots();
            Runnable noting = () -> {
                values.noteBefore(roots);
                onceChecked.run();
            };
            return rehearser.run(rehearser.rehearsal().resource(), roots, noting, validates);
        }

        /** For the changes that a rule holds, and for those that are wanted anyway. */
        Map<Integer, Look> looks(Predicate<Change> wanted) {
            Map<ChangeNode, Set<String>> roles = values.roles(roots());
            Map<Integer, Look> looks = new HashMap<>();
            nodes.forEach((index, root) -> {
                if (roles.containsKey(root) || wanted.test(root.change())) {
                    looks.put(
                            index,
                            new Look(roles.getOrDefault(root, Set.of()), new ProposalWriter(context, values).of(root)));
                }
            });
            return looks;
        }
    }

    /**
     * By their indexes, the changes that a rule holds, and those that are wanted anyway. It ends in a
     * {@link ProblemCollector.Refusal} if one of them is not valid. Whether the others are is for their save to say.
     *
     * @param point gives where the history stands
     */
    SortedMap<Integer, Screened> screen(Batch batch, Predicate<Change> wanted, LongSupplier point) {
        List<Integer> all = IntStream.range(0, batch.changes().size()).boxed().toList();
        Map<Integer, Look> first = rehearse(session, batch, all, false, 0, stage -> {
            stage.run(false, () -> {});
            return stage.looks(wanted);
        });
        if (first.isEmpty()) {
            return new TreeMap<>();
        }
        // The hooks of an action would miss its effect.
        List<Integer> hooked = hasHooks(batch.resource()) && database.canJoin()
                ? first.keySet().stream()
                        .filter(i -> !(batch.changes().get(i) instanceof Change.Act))
                        .toList()
                : List.of();
        SortedMap<Integer, Screened> screened =
                secondLook(batch, first, hooked.size() < first.size(), point.getAsLong());
        correctByHooks(batch, hooked, screened);
        return screened;
    }

    /** Shows only what the first look has worked out alike. */
    private SortedMap<Integer, Screened> secondLook(
            Batch batch, Map<Integer, Look> first, boolean validates, long point) {
        return rehearse(session, batch, first.keySet(), false, FAR_APART, stage -> {
            ChangePinner pinner = new ChangePinner(stage.context());
            Iterator<Outcome.Saved> judged =
                    stage.run(validates, () -> pinner.read(stage.roots())).iterator();
            SortedMap<Integer, Screened> screened = new TreeMap<>();
            stage.nodes().forEach((index, root) -> {
                Look look = Objects.requireNonNull(first.get(index));
                Proposal again = new ProposalWriter(stage.context(), stage.values()).of(root);
                screened.put(
                        index,
                        new Screened(
                                look.roles(),
                                again.agreedWith(look.proposal()),
                                pinner.pin(root, point),
                                judged.next().label(),
                                root.changes()));
            });
            return screened;
        });
    }

    /**
     * Validation may count on the hooks before it, and they may alter what was typed or is guarded. So changes that have such hooks
     * are rehearsed with them, and once more if they do alter that.
     */
    private void correctByHooks(Batch batch, List<Integer> indexes, SortedMap<Integer, Screened> screened) {
        Map<Integer, Look> hooked = withHooks(batch, indexes, 0);
        Map<Integer, Look> again = withHooks(
                batch,
                hooked.entrySet().stream()
                        .filter(it -> {
                            Proposal plain = Objects.requireNonNull(screened.get(it.getKey()))
                                    .proposal();
                            return !plain.correctedBy(it.getValue().proposal()).equals(plain);
                        })
                        .map(Map.Entry::getKey)
                        .toList(),
                FAR_APART);
        again.forEach((index, look) -> screened.computeIfPresent(
                index,
                (same, plain) -> plain.correctedBy(
                        look.roles(),
                        look.proposal()
                                .agreedWith(Objects.requireNonNull(hooked.get(index))
                                        .proposal()))));
    }

    /** Under a savepoint, which takes back what the hooks write and publish. */
    private Map<Integer, Look> withHooks(Batch batch, List<Integer> indexes, int numbersSkipped) {
        if (indexes.isEmpty()) {
            return Map.of();
        }
        return database.joiningCaller().read(nested -> {
            nested.setHibernateFlushMode(FlushMode.COMMIT);
            return rehearse(nested, batch, indexes, true, numbersSkipped, stage -> {
                stage.run(true, () -> {});
                return stage.looks(any -> true);
            });
        });
    }

    private <R> R rehearse(
            Session in,
            Batch batch,
            Collection<Integer> indexes,
            boolean hooks,
            int numbersSkipped,
            Function<Stage, R> steps) {
        HeapReservation reservation = HeapReservation.open();
        try (reservation) {
            Rehearsal rehearsal = new Rehearsal(batch.resource(), hooks);
            SaveContext context = SaveContext.rehearsing(
                    in, access, clock, terms.reverts(), terms.approver(), rehearsal, numbersSkipped);
            return steps.apply(new Stage(
                    context,
                    new ChangeRehearser(context, validator, rehearsal),
                    new RehearsedValues(context),
                    batch.nodes(indexes)));
        } finally {
            // No flush may find the edits.
            in.clear();
        }
    }

    private static boolean hasHooks(RowSource place) {
        return place.withVariants()
                .anyMatch(type -> type.rules().all(Behaviour.Hook.class).stream()
                                .anyMatch(hook -> hook.phase() == Behaviour.Phase.BEFORE)
                        || type.form().inlines().stream().anyMatch(ChangeScreener::hasHooks));
    }
}
