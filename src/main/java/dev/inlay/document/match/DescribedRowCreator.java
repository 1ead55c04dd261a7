package dev.inlay.document.match;

import dev.inlay.document.Document;
import dev.inlay.document.GivenValue;
import dev.inlay.document.StoreResult;
import dev.inlay.document.Submission;
import dev.inlay.document.json.JsonNames;
import dev.inlay.model.EntityModel;
import dev.inlay.model.value.Key;
import dev.inlay.model.value.Value;
import dev.inlay.registry.Resource;
import dev.inlay.text.Messages;
import dev.inlay.write.Outcome;
import dev.inlay.write.Problem;
import dev.inlay.write.Progress;
import dev.inlay.write.RowPath;
import dev.inlay.write.WriteTransaction;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes the rows that references describe and that do not exist yet, each as a save of its own resource. */
record DescribedRowCreator(WriteTransaction transaction, Resource resource, LookupKeys type) {

    static boolean isPossible(DescribedRow wanted) {
        Document document = wanted.document();
        return !document.is(Document.Mark.STORED) && (!document.values().isEmpty() || document.is(Document.Mark.NEW));
    }

    /** A key for each. Those that describe the same row get the same one. */
    List<Key> create(List<DescribedRow> wanted, boolean imported) {
        List<List<String>> uniqueKeys = type.uniqueKeys();
        Map<Object, Integer> known = new HashMap<>();
        List<Document> documents = new ArrayList<>();
        List<Integer> indexes = new ArrayList<>();
        for (DescribedRow one : wanted) {
            Document document = completed(one);
            List<Object> identities = identities(document, uniqueKeys);
            int index = identities.stream()
                    .filter(known::containsKey)
                    .findFirst()
                    .map(known::get)
                    .orElse(documents.size());
            if (index == documents.size()) {
                documents.add(document);
            }
            identities.forEach(identity -> known.putIfAbsent(identity, index));
            indexes.add(index);
        }
        List<StoreResult.Written> written = store(documents, imported);
        StoringHalted.ifAny(IntStream.range(0, documents.size())
                .filter(i -> transaction.isHeld(resource, written.get(i).outcome()))
                .mapToObj(i -> DocumentWrite.refersToHeld(documents.get(i)))
                .toList());
        return indexes.stream()
                .map(index -> ((Outcome.Saved) written.get(index).outcome()).key())
                .toList();
    }

    private List<StoreResult.Written> store(List<Document> documents, boolean imported) {
        try {
            return new DocumentWrite(transaction).store(resource, Submission.of(documents, imported), Progress.NONE);
        } catch (StoringHalted halt) {
            boolean closed = imported && ChangeDrafter.isOnlyByHand(transaction.access(), resource);
            throw !closed && halt.result() instanceof StoreResult.Refused refused
                    ? explained(documents, refused)
                    : halt;
        }
    }

    /** Those of some entries that describe the same row as another does. */
    List<DocumentNode> repeated(List<DocumentNode> entries) {
        List<List<String>> uniqueKeys = type.uniqueKeys();
        Map<Object, Long> occurrences = entries.stream()
                .flatMap(entry -> identities(entry.document(), uniqueKeys).stream())
                .collect(Collectors.groupingBy(identity -> identity, Collectors.counting()));
        return entries.stream()
                .filter(entry -> identities(entry.document(), uniqueKeys).stream()
                        .anyMatch(identity -> occurrences.getOrDefault(identity, 0L) > 1))
                .toList();
    }

    /** A mistyped natural key would otherwise be answered only with the fields that a new row lacks. */
    private static StoringHalted explained(List<Document> documents, StoreResult.Refused refused) {
        Set<RowPath> rows = refused.problems().stream().map(Problem::row).collect(Collectors.toSet());
        Stream<Problem> reasons = documents.stream()
                .filter(document -> !document.is(Document.Mark.NEW) && rows.contains(document.path()))
                .map(document ->
                        new Problem(Problem.Kind.INVALID, document.path(), "", Messages.text("api.fitsNoneNorNew")));
        return new StoringHalted(new StoreResult.Refused(
                Stream.concat(reasons, refused.problems().stream()).toList()));
    }

    private Document completed(DescribedRow wanted) {
        Document document = wanted.document();
        for (Map.Entry<String, Value> implied : wanted.implied().entrySet()) {
            String name = implied.getKey();
            if (type.source()
                    .flatMap(source -> source.form().field(name))
                    .filter(field -> transaction.access().writes(type.rules(), field, true))
                    .isPresent()) {
                document =
                        document.orElse(name, GivenValue.text(implied.getValue().text()));
            }
        }
        Optional<String> subtype = Optional.of(type.entity())
                .filter(own -> !own.equals(resource.entity()))
                .map(EntityModel::name);
        return new Document(
                document.path(),
                Optional.empty(),
                document.type().or(() -> subtype),
                document.values(),
                document.children(),
                document.marks());
    }

    private static List<Object> identities(Document document, List<List<String>> uniqueKeys) {
        if (document.is(Document.Mark.NEW)) {
            return List.of();
        }
        Map<String, Object> content = content(document);
        List<Object> identities = new ArrayList<>(LookupKeys.inFull(
                uniqueKeys,
                name -> Optional.ofNullable(content.get(name)).filter(part -> !part.equals(Value.empty()))));
        identities.add(content);
        return identities;
    }

    /** What a document says, apart from where it stands. */
    private static Map<String, Object> content(Document document) {
        Map<String, Object> content = new HashMap<>();
        content.put(JsonNames.KEY, List.of(document.key(), document.type()));
        document.values().forEach((name, given) -> content.put(name, content(given)));
        document.children()
                .forEach((name, rows) -> content.put(
                        name,
                        rows.documents().stream()
                                .map(DescribedRowCreator::content)
                                .toList()));
        return content;
    }

    static Object content(GivenValue given) {
        return switch (given) {
            case GivenValue.Plain(Value value) -> value;
            case GivenValue.Amended amended -> amended;
            case GivenValue.Described(Document document) -> content(document);
            case GivenValue.Several(List<GivenValue> items) ->
                items.stream().map(DescribedRowCreator::content).toList();
        };
    }
}
