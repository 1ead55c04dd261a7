package dev.inlay.document.match;

import dev.inlay.Operation;
import dev.inlay.declaration.Behaviour;
import dev.inlay.document.Document;
import dev.inlay.document.GivenValue;
import dev.inlay.model.EntityModel;
import dev.inlay.model.value.Key;
import dev.inlay.model.value.Value;
import dev.inlay.read.Row;
import dev.inlay.read.records.RecordOutline;
import dev.inlay.registry.Field;
import dev.inlay.registry.Resource;
import dev.inlay.registry.RowSource;
import dev.inlay.registry.access.Access;
import dev.inlay.write.Problem;
import dev.inlay.write.WriteTransaction;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Sets the field values of documents. It finds the rows that their references describe, or else creates them, all of
 * one type together.
 *
 * @param neverNew the references whose rows the submission itself stores
 */
record ReferenceResolver(
        WriteTransaction transaction, List<Problem> problems, Set<Document> neverNew, boolean imported) {

    private record Open(DocumentNode entry, Field field, GivenValue given) {}

    private record Asked(DocumentNode entry, DescribedRow wanted, boolean mayCreate, Consumer<Value> answer) {}

    /** Settles those fields of some entries that a test picks and that are not settled yet. */
    void settle(List<DocumentNode> entries, Predicate<Field> picked) {
        Map<RowSource, Map<String, Field>> fields = new HashMap<>();
        List<Open> open = new ArrayList<>();
        for (DocumentNode entry : entries) {
            Map<String, Field> own = fields.computeIfAbsent(entry.source(), this::fields);
            entry.document().values().forEach((name, given) -> {
                Field field = own.get(name);
                if (field == null || !picked.test(field) || entry.values().containsKey(name)) {
                    return;
                }
                if (given instanceof GivenValue.Plain(Value value)) {
                    entry.values().put(name, GivenValueConverter.typed(field, value));
                } else {
                    open.add(new Open(entry, field, given));
                }
            });
        }
        StoringHalted.ifAny(problems);
        new ExpandedReferenceCheck(transaction, problems)
                .checkUnchanged(open.stream()
                        .flatMap(it -> ExpandedReferenceCheck.within(it.field(), it.given()))
                        .toList());
        // A field whose choices depend on a sibling waits for that.
        while (!open.isEmpty()) {
            Set<List<Object>> unsettled = open.stream()
                    .map(it -> List.<Object>of(it.entry(), it.field().name()))
                    .collect(Collectors.toSet());
            Map<Boolean, List<Open>> waiting = open.stream()
                    .collect(Collectors.partitioningBy(it -> choices(it)
                            .filter(rule -> unsettled.contains(
                                    List.<Object>of(it.entry(), rule.ownPath().path())))
                            .isPresent()));
            List<Open> ready = waiting.getOrDefault(false, List.of());
            resolve(ready.isEmpty() ? open : ready);
            open.clear();
            open.addAll(ready.isEmpty() ? List.of() : waiting.getOrDefault(true, List.of()));
        }
    }

    private Map<String, Field> fields(RowSource source) {
        RecordOutline outline = new RecordOutline(transaction.access(), source);
        Map<String, Field> fields =
                new HashMap<>(LookupKeys.of(transaction.access(), source).fields());
        outline.fields().forEach(field -> fields.put(field.name(), field));
        return fields;
    }

    private void resolve(List<Open> round) {
        Map<EntityModel, List<Asked>> asked = new LinkedHashMap<>();
        IdentityHashMap<Open, List<Value>> results = new IdentityHashMap<>();
        for (Open open : round) {
            List<GivenValue> items = open.given() instanceof GivenValue.Amended amended
                    ? GivenValueConverter.links(
                            open.field(),
                            amended,
                            open.entry().current(open.field().name()))
                    : open.given().items();
            List<Value> values = new ArrayList<>(Collections.nCopies(items.size(), Value.empty()));
            results.put(open, values);
            for (int i = 0; i < items.size(); i++) {
                int index = i;
                Optional<Value> known = GivenValueConverter.known(open.field(), items.get(i));
                if (known.isEmpty() && items.get(i) instanceof GivenValue.Described(Document document)) {
                    var wanted = new DescribedRow(document, open.entry().implied(transaction.access(), open.field()));
                    boolean mayCreate = isKept(open) && !neverNew.contains(document);
                    asked.computeIfAbsent(open.field().target().orElseThrow(), absent -> new ArrayList<>())
                            .add(new Asked(open.entry(), wanted, mayCreate, value -> values.set(index, value)));
                }
                known.ifPresent(value -> values.set(index, value));
            }
        }
        asked.forEach(this::answer);
        for (Open open : round) {
            List<Value> values = Objects.requireNonNull(results.get(open));
            Value value = open.given() instanceof GivenValue.Several || open.given() instanceof GivenValue.Amended
                    ? values.stream()
                            .filter(Value.Malformed.class::isInstance)
                            .findFirst()
                            .orElseGet(() -> new Value.Many(values))
                    : values.getFirst();
            open.entry().values().put(open.field().name(), value);
        }
    }

    private void answer(EntityModel target, List<Asked> asked) {
        LookupKeys type = LookupKeys.of(transaction.access(), target);
        List<List<Row>> found = new DescribedRowFinder(transaction)
                .find(type, asked.stream().map(Asked::wanted).toList());
        Access access = transaction.access();
        Optional<Resource> resource = access.registry().resource(target).filter(own -> access.may(Operation.ADD, own));
        List<Asked> missing = new ArrayList<>();
        for (int i = 0; i < asked.size(); i++) {
            List<Row> rows = found.get(i);
            Asked one = asked.get(i);
            if (rows.size() == 1) {
                one.answer().accept(rows.getFirst().link());
            } else if (rows.isEmpty()
                    && one.mayCreate()
                    && resource.isPresent()
                    && DescribedRowCreator.isPossible(one.wanted())) {
                missing.add(one);
                one.entry().created().add(one.wanted().document());
            } else {
                one.answer().accept(new Value.Malformed("", DescribedRowFinder.notOne(rows)));
            }
        }
        if (!missing.isEmpty()) {
            Iterator<Key> keys = new DescribedRowCreator(transaction, resource.orElseThrow(), type)
                    .create(missing.stream().map(Asked::wanted).toList(), imported)
                    .iterator();
            missing.forEach(one -> one.answer().accept(new Value.Link(keys.next(), "")));
        }
    }

    /** Whether the write could store a value. One that only tells rows apart, or is ignored, must not create a row. */
    private boolean isKept(Open open) {
        DocumentNode entry = open.entry();
        return entry.edits() && entry.takes(transaction.access(), open.field());
    }

    private static Optional<Behaviour.Choices> choices(Open open) {
        return open.entry().source().rules().choices(open.field().name());
    }
}
