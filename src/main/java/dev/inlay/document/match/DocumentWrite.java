package dev.inlay.document.match;

import dev.inlay.document.Document;
import dev.inlay.document.StoreResult;
import dev.inlay.document.Submission;
import dev.inlay.registry.Resource;
import dev.inlay.text.Messages;
import dev.inlay.write.Change;
import dev.inlay.write.Outcome;
import dev.inlay.write.Problem;
import dev.inlay.write.Progress;
import dev.inlay.write.RowPath;
import dev.inlay.write.WriteTransaction;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Stores top documents: it has their rows matched, and drafts and writes the changes. */
public final class DocumentWrite {

    private final WriteTransaction transaction;
    private final List<Problem> problems = new ArrayList<>();

    public DocumentWrite(WriteTransaction transaction) {
        this.transaction = transaction;
    }

    public List<StoreResult.Written> store(Resource resource, Submission submission, Progress progress) {
        List<Document> documents = submission.documents();
        SortedMap<Integer, StoreResult.Written> written = new TreeMap<>();
        DependencyOrder dependencies = new DependencyOrder(transaction.access(), resource, documents);
        ReferenceResolver resolver =
                new ReferenceResolver(transaction, problems, dependencies.amongThemselves(), submission.imported());
        DocumentClues clues = new DocumentClues(transaction, resolver, problems, submission.upsertBy());
        Set<Integer> unborn = new HashSet<>();
        for (List<Integer> wave : dependencies.inOrder()) {
            StoringHalted.ifAny(wave.stream()
                    .flatMap(index -> dependencies.referencesTo(index, unborn))
                    .map(DocumentWrite::refersToHeld)
                    .toList());
            int before = written.size();
            List<Document> own = wave.stream().map(documents::get).toList();
            var rows = storeTogether(
                            resource, own, clues, submission.imported(), done -> progress.reached(before + done))
                    .iterator();
            for (int index : wave) {
                StoreResult.Written row = rows.next();
                written.put(index, row);
                if (row.change() instanceof Change.Create && transaction.isHeld(resource, row.outcome())) {
                    unborn.add(index);
                }
            }
        }
        return List.copyOf(written.values());
    }

    static Problem refersToHeld(Document reference) {
        return new Problem(Problem.Kind.INVALID, reference.path(), "", Messages.text("api.refersToHeld"));
    }

    private List<StoreResult.Written> storeTogether(
            Resource resource, List<Document> documents, DocumentClues clues, boolean imported, Progress progress) {
        List<DocumentNode> tops = documents.stream()
                .map(document -> new DocumentNode(document, resource, null, List.of()))
                .toList();
        new RowMatcher<>(transaction, clues).match(resource, tops);
        StoringHalted.ifAny(problems);

        ProblemPlaces places = new ProblemPlaces();
        ChangeDrafter drafting = new ChangeDrafter(transaction.access(), places, problems, imported);
        List<Change> changes = IntStream.range(0, tops.size())
                .mapToObj(i -> drafting.top(tops.get(i), RowPath.top(i)))
                .toList();
        StoringHalted.ifAny(problems);
        List<Outcome.Accepted> saved = places.accepted(transaction.writeAll(resource, changes, progress));
        // Such a row would stay, even if the change that it is for were rejected.
        StoringHalted.ifAny(IntStream.range(0, tops.size())
                .filter(i -> transaction.isHeld(resource, saved.get(i)))
                .boxed()
                .flatMap(i -> tops.get(i).created().stream())
                .map(reference ->
                        new Problem(Problem.Kind.INVALID, reference.path(), "", Messages.text("api.heldCreates")))
                .toList());
        return IntStream.range(0, tops.size())
                .mapToObj(i -> new StoreResult.Written(changes.get(i), saved.get(i)))
                .toList();
    }
}
