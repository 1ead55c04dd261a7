package dev.inlay.transfer.plan;

import dev.inlay.document.match.GivenRow;
import dev.inlay.document.match.RowClues;
import dev.inlay.model.AttributePath;
import dev.inlay.model.value.Value;
import dev.inlay.read.Row;
import dev.inlay.read.query.FieldLookup;
import dev.inlay.read.records.RowTree;
import dev.inlay.read.sql.Batches;
import dev.inlay.registry.Inline;
import dev.inlay.registry.Resource;
import dev.inlay.registry.RowSource;
import dev.inlay.registry.access.Condition;
import dev.inlay.transfer.column.FileValue;
import dev.inlay.transfer.column.ShortenedKeys;
import dev.inlay.write.WriteTransaction;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Refuses the rows that may mean another record than they name, since a spreadsheet drops the zeros of a key. */
record ShortenedKeyCheck(WriteTransaction transaction, EntryClues clues) {

    /** Each part of a key takes up to twelve parameters. */
    private static final int KEYS_IN_A_STATEMENT = 250;

    void check(Resource resource, List<RowPlan> tops) {
        ShortenedKeys keys = new ShortenedKeys(transaction.access(), transaction::queries);
        keys.prepare(tops.stream().flatMap(RowPlan::tree).flatMap(ShortenedKeyCheck::key));
        tops.stream()
                .flatMap(RowPlan::tree)
                .forEach(plan -> key(plan)
                        .forEach(datum -> keys.refusal(datum, plan.changes() || plan.isRefused())
                                .ifPresent(reason -> plan.refuse(datum, reason))));

        amongAll(resource, tops, transaction.access().rows(resource));
        Map<Inline, List<RowPlan>> linkable = new LinkedHashMap<>();
        for (RowClues.Family<RowPlan> family : clues.matched()) {
            if (family.inline().isLinked() && transaction.access().mayLink(family.inline())) {
                linkable.computeIfAbsent(family.inline(), absent -> new ArrayList<>())
                        .addAll(family.rows());
            } else {
                List<Row> siblings = family.stored().stream().map(RowTree::row).toList();
                byFields(family.rows()).forEach(alike -> refuse(alike, siblings));
            }
        }
        linkable.forEach(
                (inline, rows) -> amongAll(inline, rows, transaction.access().choices(inline.entity())));
    }

    /** About the key of a top row that no record has, the user is asked. */
    private static Stream<FileValue> key(RowPlan plan) {
        boolean child = plan.place() instanceof Inline;
        return plan
                .entry()
                .key()
                .filter(key -> !plan.place().entity().isElement() && (child || plan.match() == GivenRow.Match.KEY))
                .stream();
    }

    private void amongAll(RowSource place, List<RowPlan> plans, Condition visible) {
        FieldLookup lookup = new FieldLookup(transaction.queries(), place.rules());
        for (List<DoubtfulKey> alike : byFields(plans)) {
            for (List<DoubtfulKey> batch : Batches.of(alike, KEYS_IN_A_STATEMENT)) {
                Map<AttributePath, Set<Value>> values = new HashMap<>();
                batch.forEach(key -> key.given()
                        .keySet()
                        .forEach(name -> values.computeIfAbsent(place.entity().path(name), absent -> new HashSet<>())
                                .addAll(key.readings(name))));
                refuse(batch, lookup.holding(values, visible));
            }
        }
    }

    /** The unique keys by which rows were looked for and which may have lost zeros, in lists of the same fields. */
    private Collection<List<DoubtfulKey>> byFields(List<RowPlan> plans) {
        return plans.stream()
                .filter(plan -> plan.match() != GivenRow.Match.KEY
                        && plan.entry()
                                .key()
                                .filter(key -> key.slot().writable())
                                .isEmpty())
                .flatMap(plan -> clues.uniqueValues(plan.entry()).stream()
                        .flatMap(given -> DoubtfulKey.of(plan, given).stream()))
                .collect(Collectors.groupingBy(key -> key.given().keySet(), LinkedHashMap::new, Collectors.toList()))
                .values();
    }

    private static void refuse(List<DoubtfulKey> keys, Collection<Row> stored) {
        Set<String> names = keys.getFirst().given().keySet();
        Map<Map<String, String>, List<Row>> similar =
                stored.stream().collect(Collectors.groupingBy(row -> DoubtfulKey.outline(names, row::value)));
        for (DoubtfulKey key : keys) {
            similar.getOrDefault(key.outline(), List.of()).forEach(key::refuseIfShortFor);
        }
    }
}
