package dev.inlay.read.history;

import dev.inlay.Operation;
import dev.inlay.model.EntityModel;
import dev.inlay.model.ReferenceAttribute;
import dev.inlay.model.Relation;
import dev.inlay.model.value.Key;
import dev.inlay.read.history.log.KeyMention;
import dev.inlay.read.history.log.LoggedRow;
import dev.inlay.read.history.log.LoggedSave;
import dev.inlay.read.query.RowTracer;
import dev.inlay.registry.Inline;
import dev.inlay.registry.Resource;
import dev.inlay.registry.RowSource;
import dev.inlay.registry.access.Access;
import dev.inlay.registry.access.Condition;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.util.LinkedMultiValueMap;
import org.springframework.util.MultiValueMap;

/**
 * Hangs the rows of some saves on the records that they belong to, inline by inline from the bottom up. A row that the user
 * may not view drops out with all below it. Each place costs a few statements, however many saves there are.
 */
public record RowPlacer(Access access, RowTracer tracer, HistoryVisibility visibility, List<LoggedSave> saves) {

    private record Spot(String save, Key key) {}

    private record Candidate(LoggedSave save, Key key, Optional<LoggedRow> own) {

        KeyMention mention() {
            return own.map(LoggedRow::mention).orElseGet(() -> save.mention(key));
        }
    }

    /** The inlines that the user may view in a place, for any of its types. */
    public static Stream<Inline> inlines(Access access, RowSource place) {
        return place.withVariants()
                .flatMap(variant -> variant.form().inlines().stream())
                .filter(inline -> !inline.entity().isElement() && access.may(Operation.VIEW, inline));
    }

    /** A resource's records. The saved one and the one asked for are there even if only the far side of a link was written. */
    List<TouchedRow> records(Resource resource, Optional<Key> asked) {
        return rows(resource, save -> Stream.concat(save.root(resource).stream(), asked.stream()));
    }

    private List<TouchedRow> rows(RowSource place, Function<LoggedSave, Stream<Key>> besides) {
        Map<Inline, Map<Spot, List<TouchedRow>>> below = new HashMap<>();
        inlines(access, place).forEach(inline -> below.put(inline, byParent(inline)));
        Map<String, List<Key>> parents = below.values().stream()
                .flatMap(children -> children.keySet().stream())
                .collect(Collectors.groupingBy(Spot::save, Collectors.mapping(Spot::key, Collectors.toList())));
        List<Candidate> candidates = new ArrayList<>();
        for (LoggedSave save : saves) {
            Set<Key> written = new HashSet<>();
            for (LoggedRow row : save.rows(place.entity())) {
                candidates.add(new Candidate(save, row.key(), Optional.of(row)));
                written.add(row.key());
            }
            Stream.concat(besides.apply(save), parents.getOrDefault(save.id(), List.of()).stream())
                    .filter(written::add)
                    .forEach(key -> candidates.add(new Candidate(save, key, Optional.empty())));
        }
        Map<KeyMention, HistoryVisibility.Fate> visible =
                visibility.in(place, candidates.stream().map(Candidate::mention).toList());
        return candidates.stream()
                .flatMap(candidate -> Stream.ofNullable(visible.get(candidate.mention()))
                        .map(fate -> touched(place, candidate, fate, below)))
                .filter(row -> access.may(Operation.VIEW, row.source()))
                .toList();
    }

    private static TouchedRow touched(
            RowSource place,
            Candidate row,
            HistoryVisibility.Fate fate,
            Map<Inline, Map<Spot, List<TouchedRow>>> below) {
        RowSource source = place.as(row.own().map(LoggedRow::entity).orElse(fate.type()));
        Spot spot = new Spot(row.save().id(), row.key());
        Map<Inline, List<TouchedRow>> children = new HashMap<>();
        below.forEach((inline, bySpot) -> children.put(inline, bySpot.getOrDefault(spot, List.of())));
        return new TouchedRow(row.save(), source, row.key(), row.own(), fate, children);
    }

    private Map<Spot, List<TouchedRow>> byParent(Inline inline) {
        List<TouchedRow> rows = rows(inline, save -> Stream.empty());
        Function<TouchedRow, Stream<Key>> parents = inline.ownership()
                .foreignKey()
                .<Function<TouchedRow, Stream<Key>>>map(reference -> row -> referredTo(row, reference))
                .orElseGet(() -> holders(inline, rows));
        MultiValueMap<Spot, TouchedRow> byParent = new LinkedMultiValueMap<>();
        rows.forEach(row -> parents.apply(row)
                .forEach(parent -> byParent.add(new Spot(row.save().id(), parent), row)));
        return byParent;
    }

    /** A row that moved belongs under both of its parents. */
    private static Stream<Key> referredTo(TouchedRow row, ReferenceAttribute toParent) {
        List<Key> logged =
                row.own().stream().flatMap(own -> own.targets(toParent)).toList();
        return logged.isEmpty() ? row.fate().parent().stream() : logged.stream();
    }

    /** Where only the parent knows of the relation: the parent that took the row in or let it go, or else the one that has it now. */
    private Function<TouchedRow, Stream<Key>> holders(Inline inline, List<TouchedRow> rows) {
        EntityModel parent = inline.parent().entity();
        Relation relation = (Relation) parent.attribute(inline.name()).orElseThrow();
        MultiValueMap<Spot, Key> logged = new LinkedMultiValueMap<>();
        saves.forEach(save -> save.rows(parent)
                .forEach(holder ->
                        holder.targets(relation).forEach(key -> logged.add(new Spot(save.id(), key), holder.key()))));
        // A shared row's own changes are no part of each record that links to it, only of the one that it was edited
        // in.
        Optional<Resource> editedIn =
                inline.isLinked() && inline.parent() instanceof Resource top ? Optional.of(top) : Optional.empty();
        Condition among = editedIn.map(top -> Condition.keyIn(saves.stream()
                        .flatMap(save -> save.root(top).stream())
                        .distinct()
                        .toList()))
                .orElse(Condition.Constant.ALWAYS);
        Map<Key, List<Key>> current = tracer.owners(
                parent,
                among,
                relation,
                rows.stream().map(TouchedRow::key).distinct().toList());
        return row -> {
            List<Key> now = row.fate().presence() == RowChange.Presence.GONE
                    ? List.of()
                    : current.getOrDefault(row.key(), List.of());
            Stream<Key> holders = logged.getOrDefault(new Spot(row.save().id(), row.key()), now).stream();
            return editedIn.isEmpty()
                    ? holders
                    : holders.filter(key -> row.save().root(editedIn.get()).equals(Optional.of(key)));
        };
    }
}
