package dev.inlay.read.history;

import dev.inlay.Operation;
import dev.inlay.model.EntityModel;
import dev.inlay.model.Relation;
import dev.inlay.model.SingularAttribute;
import dev.inlay.model.value.Value;
import dev.inlay.read.approval.ProposedRow;
import dev.inlay.read.approval.StoredRequest;
import dev.inlay.read.history.log.HistoryTable;
import dev.inlay.read.history.log.KeyMention;
import dev.inlay.read.history.log.LogOrigin;
import dev.inlay.read.history.log.LoggedSave;
import dev.inlay.read.query.RowTracer;
import dev.inlay.read.sql.Batches;
import dev.inlay.read.sql.Queries;
import dev.inlay.registry.RowSource;
import dev.inlay.registry.access.Access;
import dev.inlay.registry.access.ConditionEvaluator;
import dev.inlay.registry.access.Truth;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds out which rows of some held saves a user may view today, and what they and the rows that they name are called. */
final class ProposalVisibility {

    private final Access access;
    private final String tenant;
    private final DeletionGuards guards;
    private final HistoryVisibility visibility;
    private final LoggedValueReader values;
    private final Map<PlacedRow, HistoryVisibility.Fate> fates = new HashMap<>();

    ProposalVisibility(Access access, Queries queries, List<PlacedRow> rows) {
        this.access = access;
        this.tenant = queries.guards().tenant();
        this.guards = new DeletionGuards(queries, access.user());
        this.visibility = new HistoryVisibility(
                access, new RowTracer(queries), new HistoryTable(queries, access.registry()), guards);
        this.values = new LoggedValueReader(visibility, List.of());
        rows.forEach(this::noteTargets);
        rows.stream()
                .filter(row -> access.may(Operation.VIEW, row.place()) && access.may(Operation.VIEW, row.source()))
                .collect(Collectors.groupingBy(PlacedRow::place))
                .forEach((place, own) -> {
                    judgeStored(
                            place,
                            own.stream().filter(row -> row.key().isPresent()).toList());
                    judgeUnsaved(
                            place,
                            own.stream().filter(row -> row.key().isEmpty()).toList());
                });
    }

    /** Empty for a row that the user may not view. */
    Optional<HistoryVisibility.Fate> fate(PlacedRow row) {
        return Optional.ofNullable(fates.get(row));
    }

    Value value(PlacedRow row, SingularAttribute attribute, Optional<String> text) {
        return values.of(save(row), attribute, text);
    }

    /** A withheld value for a row that the user may not view. */
    Value link(PlacedRow row, EntityModel target, String key) {
        return target.key()
                .parse(key)
                .map(own -> values.link(save(row), target, own))
                .orElse(new Value.Withheld(0));
    }

    private void noteTargets(PlacedRow row) {
        LoggedSave save = save(row);
        EntityModel entity = row.source().entity();
        row.row().values().forEach((name, value) -> {
            if (entity.attribute(name).orElse(null) instanceof SingularAttribute attribute) {
                Stream.concat(value.before().stream(), value.after().stream())
                        .forEach(text -> values.note(save, attribute, text));
            }
        });
        row.row().links().forEach((name, keys) -> {
            if (entity.attribute(name).orElse(null) instanceof Relation links) {
                note(save, links.target(), keys);
            }
        });
        row.row()
                .orders()
                .forEach((name, keys) -> row.source()
                        .form()
                        .inline(name)
                        .filter(inline -> !inline.entity().isElement())
                        .ifPresent(inline -> note(save, inline.entity(), keys)));
        if (row.parent().isEmpty()) {
            row.asked()
                    .arguments()
                    .forEach(
                            (field, text) -> values.note(save, field.attribute().orElseThrow(), text));
        }
    }

    private void note(LoggedSave save, EntityModel target, ProposedRow.Keys keys) {
        Stream.concat(keys.before().stream(), keys.after().stream())
                .flatMap(text -> target.key().parse(text).stream())
                .forEach(key -> values.note(save, target, key));
    }

    private void judgeStored(RowSource place, List<PlacedRow> rows) {
        Function<PlacedRow, KeyMention> mention =
                row -> save(row).mention(row.key().orElseThrow());
        for (List<PlacedRow> some : Batches.ofKeys(rows)) {
            Map<KeyMention, HistoryVisibility.Fate> found =
                    visibility.in(place, some.stream().map(mention).toList());
            some.forEach(
                    row -> Optional.ofNullable(found.get(mention.apply(row))).ifPresent(fate -> fates.put(row, fate)));
        }
    }

    /** What cannot be judged is out of scope, unless the user has typed it themselves. */
    private void judgeUnsaved(RowSource place, List<PlacedRow> rows) {
        if (rows.isEmpty()) {
            return;
        }
        EntityModel entity = place.entity();
        Function<PlacedRow, Truth> inScope = entity.isElement()
                ? row -> Truth.TRUE
                : new ConditionEvaluator<>(new UnsavedRowFacts(visibility::meeting, this::save))
                        .test(entity, rows, access.rows(entity));
        for (PlacedRow row : rows) {
            Truth truth = inScope.apply(row);
            boolean visible = truth == Truth.TRUE
                    || (truth == Truth.UNKNOWN && row.asked().own());
            if (visible && (row.parent().isPresent() || guards.letThrough(entity, origin(row)))) {
                fates.put(
                        row,
                        new HistoryVisibility.Fate(
                                row.source().entity(), "", RowChange.Presence.UNSAVED, Optional.empty()));
            }
        }
    }

    private LogOrigin origin(PlacedRow row) {
        StoredRequest request = row.asked().request();
        return new LogOrigin(tenant, request.asked().username(), request.hostFilters());
    }

    /** An empty save, which places the keys of a request in the history. */
    private LoggedSave save(PlacedRow row) {
        StoredRequest request = row.asked().request();
        StoredRequest.Step asked = request.asked();
        var stamp = new HistoryEntry.Stamp(asked.time(), asked.username(), asked.displayName(), "", "", false, false);
        return new LoggedSave("", request.historyId(), tenant, stamp, request.entity(), "", List.of(), 0);
    }
}
