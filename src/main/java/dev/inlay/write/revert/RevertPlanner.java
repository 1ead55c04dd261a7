package dev.inlay.write.revert;

import dev.inlay.Operation;
import dev.inlay.declaration.Behaviour;
import dev.inlay.model.SingularAttribute;
import dev.inlay.read.Row;
import dev.inlay.read.history.FieldChange;
import dev.inlay.read.history.HistoryEntry;
import dev.inlay.read.history.InlineChange;
import dev.inlay.read.history.RowChange;
import dev.inlay.read.history.RowChange.Kind;
import dev.inlay.read.history.RowChange.Presence;
import dev.inlay.registry.Inline;
import dev.inlay.registry.Resource;
import dev.inlay.registry.RowRules;
import dev.inlay.registry.RowSource;
import dev.inlay.registry.access.Access;
import dev.inlay.text.Messages;
import dev.inlay.write.Change;
import dev.inlay.write.Seen;
import dev.inlay.write.revert.Revert.Reason;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Turns one entry of the history into the change that takes it back, and lists what that change has to leave. */
final class RevertPlanner {

    /** One row's part of the revert. */
    private record Step(Change change, RowChange effect) {}

    private final Access access;
    private final PresentRows present;
    private final Set<Revert.Omission> omissions = new LinkedHashSet<>();
    private final Set<Revert.Obstacle> obstacles = new LinkedHashSet<>();
    private boolean allDeletionsShown;

    RevertPlanner(Access access, PresentRows present) {
        this.access = access;
        this.present = present;
    }

    Optional<Revert> invert(HistoryEntry entry) {
        allDeletionsShown = entry.whole();
        return entry.top()
                .filter(top -> !entry.stamp().reverted())
                .flatMap(this::top)
                .map(step -> {
                    entry.others().stream()
                            .filter(other -> !onlyFollowed(other, step.effect()))
                            .forEach(other -> omit(List.of(other.source().label(), other.label()), Reason.ELSEWHERE));
                    return revert(entry.id(), step.change(), step.effect());
                });
    }

    private Revert revert(String save, Change change, RowChange effect) {
        Resource resource = access.registry().resource(effect.source().entity()).orElseThrow();
        return new Revert(save, resource, change, effect, List.copyOf(omissions), List.copyOf(obstacles));
    }

    /** Whether a record changed by nothing but the saved row and what is derived from it, as it will again. */
    private static boolean onlyFollowed(RowChange row, RowChange saved) {
        RowRules rules = row.source().rules();
        Set<String> derived = rules.fieldsOf(Behaviour.Derive.class);
        return (row.key().equals(saved.key())
                        && rules.entity().overlaps(saved.source().entity()))
                || (row.kind() == Kind.CHANGED
                        && row.fields().stream()
                                .allMatch(it -> derived.contains(it.field().name()))
                        && row.children().allMatch(child -> onlyFollowed(child, saved)));
    }

    private Optional<Step> top(RowChange row) {
        RowSource source = row.source();
        boolean live = row.presence() == Presence.LIVE;
        if (row.kind() == Kind.MARKED_DELETED || row.kind() == Kind.RESTORED) {
            boolean restores = row.kind() == Kind.MARKED_DELETED;
            row.fields().forEach(field -> omit(List.of(field.field().label()), Reason.ELSEWHERE));
            return Optional.of(
                            restores
                                    ? step(new Change.Restore(row.key()), row, Kind.RESTORED)
                                    : step(new Change.Delete(row.key()), row, Kind.MARKED_DELETED))
                    .filter(step -> access.may(Operation.DELETE, source)
                            && row.presence() == (restores ? Presence.MARKED_DELETED : Presence.LIVE));
        }
        if (row.kind() == Kind.DELETED) {
            if (source.entity().keyAttributes().stream()
                    .anyMatch(key -> key.editable() == SingularAttribute.Editable.NEVER)) {
                omit(List.of(row.label()), Reason.NEW_KEY);
            }
            return mayAddAll(row) ? add(row, List.of()) : Optional.empty();
        }
        if (row.kind() == Kind.ADDED) {
            return live ? delete(row, List.of()) : Optional.empty();
        }
        return live && access.may(Operation.CHANGE, source) ? update(row, List.of()) : Optional.empty();
    }

    /** A record comes back with all its rows or not at all. */
    private boolean mayAddAll(RowChange row) {
        return row.whole()
                && access.may(Operation.ADD, row.source())
                && row.children().filter(child -> child.kind() == Kind.DELETED).allMatch(this::mayAddAll);
    }

    private Optional<Step> add(RowChange row, List<String> place) {
        RowSource source = row.source();
        if (!access.may(Operation.ADD, source)) {
            return omit(then(place, row.label()), Reason.FORBIDDEN);
        }
        if (!mayAddAll(row) || (!allDeletionsShown && !source.entity().isElement())) {
            return omit(then(place, row.label()), Reason.INCOMPLETE);
        }
        OldValues old = new OldValues(access, row, true, (field, reason) -> omit(then(place, field.label()), reason));
        Map<String, List<Change>> children = new LinkedHashMap<>();
        List<InlineChange> inlines = inlines(row, place, children);
        return Optional.of(new Step(
                new Change.Create(old.values(), children, Optional.of(source.entity()), Optional.empty()),
                effect(row, Kind.ADDED, old.effect(), inlines)));
    }

    private Optional<Step> update(RowChange row, List<String> place) {
        OldValues old = new OldValues(access, row, false, (field, reason) -> omit(then(place, field.label()), reason));
        Map<String, List<Change>> children = new LinkedHashMap<>();
        List<InlineChange> inlines = inlines(row, place, children);
        if (old.effect().isEmpty() && children.isEmpty()) {
            return Optional.empty();
        }
        List<String> named = place.isEmpty() ? place : then(place, row.label());
        Seen left = Seen.of(present.valuesLeft(row));
        present.row(row).stream()
                .flatMap(now -> old.editedSince(left, now))
                .forEach(now -> changedSince(then(named, now.field().label()), Optional.of(now)));
        return access.may(Operation.CHANGE, row.source())
                ? Optional.of(new Step(
                        new Change.Update(row.key(), old.edits(), children, left),
                        effect(row, Kind.CHANGED, old.effect(), inlines)))
                : omit(then(place, row.label()), Reason.FORBIDDEN);
    }

    private Optional<Step> delete(RowChange row, List<String> place) {
        if (!access.may(Operation.DELETE, row.source())) {
            return omit(then(place, row.label()), Reason.FORBIDDEN);
        }
        AddedRowCheck added = new AddedRowCheck(access, present);
        if (!added.isUnchanged(row)) {
            changedSince(then(place, row.label()), Optional.empty());
        }
        Kind kind = row.source().rules().deletedFlag().isPresent() ? Kind.MARKED_DELETED : Kind.DELETED;
        return Optional.of(step(new Change.Delete(row.key(), added.seen(row)), row, kind));
    }

    private List<InlineChange> inlines(RowChange parent, List<String> above, Map<String, List<Change>> children) {
        List<InlineChange> effects = new ArrayList<>();
        for (InlineChange changed : parent.inlines()) {
            Inline inline = changed.inline();
            List<String> place = then(above, inline.pluralLabel());
            List<Step> steps = (inline.entity().isElement() ? keyed(parent, changed, place) : changed.rows())
                    .stream()
                            .flatMap(row -> child(changed, row, place).stream())
                            .toList();
            List<Change> changes = steps.stream().map(Step::change).collect(Collectors.toCollection(ArrayList::new));
            Optional<InlineChange.Order> order =
                    changed.order().filter(it -> !it.before().equals(it.after()) && access.mayReorder(inline));
            order.ifPresent(it -> changes.add(new Change.Reorder(
                    it.before().stream().<Change.Place>map(Change.Stored::new).toList(), it.after())));
            boolean appended = inline.isReorderable()
                    && parent.kind() != Kind.DELETED
                    && changes.stream().anyMatch(it -> it instanceof Change.Create || it instanceof Change.Link);
            if (appended
                    || order.filter(InlineChange.Order::swapped).isPresent()
                            != changed.order().isPresent()) {
                omit(place, Reason.ORDER);
            }
            if (!changes.isEmpty()) {
                children.put(inline.name(), List.copyOf(changes));
                effects.add(new InlineChange(
                        inline, steps.stream().map(Step::effect).toList(), order));
            }
        }
        return List.copyOf(effects);
    }

    private Optional<Step> child(InlineChange among, RowChange row, List<String> place) {
        Inline inline = among.inline();
        List<String> named = then(place, row.label());
        boolean live = row.presence() == Presence.LIVE;
        // A shared row is only ever linked and unlinked here, and the write path takes one change for each row.
        boolean shared = inline.isLinked()
                && (row.kind() != Kind.CHANGED
                        || among.rows().stream()
                                .anyMatch(other -> other.key().equals(row.key()) && other.kind() != Kind.CHANGED));
        return switch (row.kind()) {
            case LINKED ->
                !live
                        ? Optional.empty()
                        : access.may(Operation.DELETE, inline)
                                ? Optional.of(step(new Change.Delete(row.key()), row, Kind.UNLINKED))
                                : omit(named, Reason.FORBIDDEN);
            case UNLINKED ->
                !live
                        ? omit(named, Reason.GONE)
                        : access.mayLink(inline)
                                ? Optional.of(step(Change.Link.of(row.key()), row, Kind.LINKED))
                                : omit(named, Reason.FORBIDDEN);
            case ADDED -> shared ? omit(named, Reason.ELSEWHERE) : live ? delete(row, place) : Optional.empty();
            case DELETED -> shared ? omit(named, Reason.ELSEWHERE) : add(row, place);
            case CHANGED ->
                shared ? omit(named, Reason.ELSEWHERE) : live ? update(row, place) : omit(named, Reason.GONE);
            case MARKED_DELETED, RESTORED, MOVED -> omit(named, Reason.ELSEWHERE);
        };
    }

    /** An embedded value has no key in the history. It gets that of a value which looks just like it now. */
    private List<RowChange> keyed(RowChange parent, InlineChange changed, List<String> place) {
        Optional<List<Row>> stored = present.rows(changed.inline(), parent.key());
        List<Row> left = new ArrayList<>(stored.orElse(List.of()));
        List<RowChange> keyed = new ArrayList<>();
        for (RowChange row : changed.rows()) {
            List<Row> alike = left.stream()
                    .filter(now -> AddedRowCheck.isAsLeft(row, now))
                    .toList();
            if (stored.isEmpty() || row.kind() == Kind.DELETED) {
                keyed.add(row);
            } else if (alike.isEmpty()) {
                changedSince(then(place, row.label()), Optional.empty());
                keyed.add(row);
            } else if (alike.size() > 1
                    && (!row.whole()
                            || alike.stream().map(Row::values).distinct().count() > 1)) {
                // They may differ in what the user cannot see, and the wrong one must not be touched.
                omit(then(place, row.label()), Reason.ELSEWHERE);
            } else {
                if (alike.size() > 1 && changed.inline().isReorderable()) {
                    omit(place, Reason.ORDER);
                }
                left.remove(alike.getLast());
                keyed.add(row.withKey(alike.getLast().key()));
            }
        }
        return keyed;
    }

    private void changedSince(List<String> place, Optional<FieldChange> current) {
        obstacles.add(new Revert.Obstacle(place, Messages.text("history.changedSince"), current));
    }

    private Optional<Step> omit(List<String> place, Reason reason) {
        omissions.add(new Revert.Omission(place, reason));
        return Optional.empty();
    }

    private static Step step(Change change, RowChange row, Kind kind) {
        List<FieldChange> fields = row.source().entity().isElement()
                ? row.fields().stream()
                        .map(it -> new FieldChange(it.field(), /* before= */ it.after(), /* after= */ it.before()))
                        .toList()
                : List.of();
        return new Step(change, effect(row, kind, fields, List.of()));
    }

    private static RowChange effect(RowChange row, Kind kind, List<FieldChange> fields, List<InlineChange> inlines) {
        return new RowChange(row.source(), row.key(), row.label(), kind, row.presence(), fields, inlines, true);
    }

    private static List<String> then(List<String> place, String label) {
        return Stream.concat(place.stream(), Stream.of(label)).toList();
    }
}
