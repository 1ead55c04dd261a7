package dev.inlay.document.match;

import dev.inlay.Operation;
import dev.inlay.document.Document;
import dev.inlay.document.json.JsonNames;
import dev.inlay.model.value.Key;
import dev.inlay.model.value.Value;
import dev.inlay.read.Row;
import dev.inlay.registry.Inline;
import dev.inlay.registry.Resource;
import dev.inlay.registry.RowSource;
import dev.inlay.registry.access.Access;
import dev.inlay.text.Messages;
import dev.inlay.write.Problem;
import dev.inlay.write.WriteTransaction;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Tells the matcher which rows documents mean. One with a key means that row and no other, and values count only where
 * the client has asked for that, or in a many-to-many.
 */
record DocumentClues(
        WriteTransaction transaction, ReferenceResolver resolver, List<Problem> problems, List<String> upsertBy)
        implements RowClues<DocumentNode> {

    @Override
    public List<Family<DocumentNode>> families(List<DocumentNode> parents) {
        StoringHalted.ifAny(problems);
        List<DocumentNode> edited = parents.stream().filter(DocumentNode::edits).toList();
        resolver.settle(edited, field -> true);
        for (DocumentNode parent : edited) {
            for (String name : parent.document().children().keySet()) {
                parent.source()
                        .form()
                        .inline(name)
                        .filter(inline -> transaction.access().may(Operation.VIEW, inline))
                        .ifPresentOrElse(
                                parent::addFamily, () -> invalid(parent, name, Messages.text("api.noSuchField")));
            }
        }
        return edited.stream().flatMap(parent -> parent.families().stream()).toList();
    }

    @Override
    public boolean mentions(DocumentNode row, String field) {
        return row.document().values().containsKey(field);
    }

    @Override
    public List<List<Map<String, Value>>> siblingProbes(List<DocumentNode> rows) {
        rows.stream()
                .filter(row -> !row.matchBy().isEmpty())
                .collect(Collectors.groupingBy(DocumentNode::matchBy, LinkedHashMap::new, Collectors.toList()))
                .forEach((names, own) -> resolver.settle(own, field -> names.contains(field.name())));
        return rows.stream()
                .map(row -> LookupKeys.inFull(List.of(row.matchBy()), row::value))
                .toList();
    }

    @Override
    public List<List<Map<String, Value>>> searchProbes(RowSource place, List<DocumentNode> rows) {
        if (place instanceof Inline) {
            return new DescribedRowFinder(transaction)
                    .probes(LookupKeys.of(transaction.access(), place), described(rows));
        }
        resolver.settle(upsertBy.isEmpty() ? List.of() : rows, field -> upsertBy.contains(field.name()));
        return rows.stream()
                .map(row -> LookupKeys.inFull(
                        List.of(upsertBy), name -> row.value(name).filter(GivenValueConverter::isFindable)))
                .toList();
    }

    @Override
    public Map<DocumentNode, Key> choose(RowSource place, Map<DocumentNode, List<Row>> found) {
        Map<DocumentNode, Key> keys = new LinkedHashMap<>();
        found.forEach((row, fitting) -> {
            if (fitting.size() == 1) {
                keys.put(row, fitting.getFirst().key());
            } else if (!fitting.isEmpty()
                    || (place instanceof Inline && row.document().is(Document.Mark.STORED))) {
                invalid(row, "", DescribedRowFinder.notOne(fitting));
            }
        });
        // A rehearsal stores no row to link, so there each parent keeps its own.
        if (place instanceof Inline inline && !transaction.isRehearsing()) {
            createRepeated(inline, found.keySet(), keys);
        }
        return keys;
    }

    /** A new row that several parents name is created once, ahead of them, and then linked to each. */
    private void createRepeated(Inline inline, Set<DocumentNode> rows, Map<DocumentNode, Key> keys) {
        StoringHalted.ifAny(problems);
        Access access = transaction.access();
        Optional<Resource> resource = access.registry().resource(inline.entity());
        if (resource.isPresent() && access.may(Operation.ADD, inline)) {
            var creator = new DescribedRowCreator(transaction, resource.get(), LookupKeys.of(access, inline));
            List<DocumentNode> repeated = creator.repeated(rows.stream()
                    .filter(row -> !keys.containsKey(row) && !row.deletes())
                    .toList());
            Iterator<Key> created =
                    creator.create(described(repeated), resolver.imported()).iterator();
            repeated.forEach(row -> keys.put(row, created.next()));
        }
    }

    @Override
    public boolean accepts(DocumentNode row, Key found, boolean links) {
        return !links || !(row.deletes() || row.document().is(Document.Mark.MEMBER));
    }

    /**
     * The write path refuses only what would change something, and a client should not take its silence for a right.
     * Someone who may only add can still upsert, to add what is missing.
     */
    @Override
    public void checkTops(List<DocumentNode> tops) {
        check(tops, false);
        Access access = transaction.access();
        for (DocumentNode top : tops) {
            boolean mayName = access.may(Operation.CHANGE, top.source())
                    || (!top.insistsOnKey() && access.may(Operation.ADD, top.source()));
            if (top.stored().isPresent() && top.edits() && !mayName) {
                String rows = Messages.inSentence(top.place().pluralLabel());
                problems.add(top.problem(Problem.Kind.FORBIDDEN, "", Messages.text("problem.mayNotChange", rows)));
            }
        }
    }

    @Override
    public void check(Family<DocumentNode> family) {
        check(
                family.rows(),
                family.inline().isLinked()
                        || family.parent().rows(family.inline()).matchBy().isPresent());
    }

    /** A row to delete can be absent where it is named by its values, so that the request can be repeated. */
    private void check(List<DocumentNode> siblings, boolean canBeAbsent) {
        Set<Key> named = new HashSet<>();
        for (DocumentNode row : siblings) {
            Document document = row.document();
            if (row.insistsOnKey() && row.stored().isEmpty()) {
                if (!document.is(Document.Mark.IF_THERE)) {
                    problems.add(row.problem(Problem.Kind.NOT_FOUND, "", Messages.text("api.notThere")));
                }
            } else if (row.key().filter(key -> !named.add(key)).isPresent()) {
                invalid(row, "", Messages.text("api.namedTwice"));
            } else if (row.deletes()
                    && row.stored().isEmpty()
                    && !(canBeAbsent && !document.values().isEmpty())) {
                invalid(row, "", Messages.text("api.deleteWhich"));
            } else if (document.type()
                    .filter(type -> !type.equals(row.source().entity().name()))
                    .isPresent()) {
                String types = row.place().creatable().stream()
                        .map(it -> it.entity().name())
                        .collect(Collectors.joining(", "));
                String message = row.stored().isPresent()
                        ? Messages.text("api.typeFixed")
                        : Messages.text("api.noSuchType", types);
                invalid(row, JsonNames.TYPE, message);
            }
        }
    }

    private void invalid(DocumentNode row, String field, String message) {
        problems.add(row.problem(Problem.Kind.INVALID, field, message));
    }

    private static List<DescribedRow> described(List<DocumentNode> rows) {
        return rows.stream()
                .map(row -> new DescribedRow(row.document(), Map.of()))
                .toList();
    }
}
