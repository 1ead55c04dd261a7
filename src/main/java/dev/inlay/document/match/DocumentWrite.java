package dev.inlay.document.match;

import dev.inlay.document.Document;
import dev.inlay.document.StoreResult;
import dev.inlay.document.Submission;
import dev.inlay.registry.Resource;
import dev.inlay.write.Change;
import dev.inlay.write.Outcome;
import dev.inlay.write.Problem;
import dev.inlay.write.Progress;
import dev.inlay.write.RowPath;
import dev.inlay.write.WriteTransaction;
import java.util.ArrayList;
import java.util.List;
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
        for (List<Integer> wave : dependencies.inOrder()) {
            int before = written.size();
            List<Document> own = wave.stream().map(documents::get).toList();
            var rows = storeTogether(
                            resource, own, clues, submission.imported(), done -> progress.reached(before + done))
                    .iterator();
            wave.forEach(index -> written.put(index, rows.next()));
        }
        return List.copyOf(written.values());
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
        List<Outcome.Saved> saved = places.saved(transaction.writeAll(resource, changes, progress));
        return IntStream.range(0, tops.size())
                .mapToObj(i -> new StoreResult.Written(changes.get(i), saved.get(i)))
                .toList();
    }
}
