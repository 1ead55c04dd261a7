package dev.inlay.document.match;

import dev.inlay.Operation;
import dev.inlay.document.Document;
import dev.inlay.document.StoreResult;
import dev.inlay.document.Submission;
import dev.inlay.registry.Inline;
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
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Stores top documents: it matches their rows, then those of their children level by level, and writes the changes. */
public final class DocumentWrite {

    private final WriteTransaction transaction;
    private final List<Problem> problems = new ArrayList<>();
    private final Set<Document> amongThemselves = new HashSet<>();
    private final ReferenceResolver resolver;
    private final RowMatcher matcher;

    public DocumentWrite(WriteTransaction transaction) {
        this.transaction = transaction;
        this.resolver = new ReferenceResolver(transaction, problems, amongThemselves);
        this.matcher = new RowMatcher(transaction, resolver, problems);
    }

    public List<StoreResult.Written> store(Resource resource, Submission submission, Progress progress) {
        List<Document> documents = submission.documents();
        SortedMap<Integer, StoreResult.Written> written = new TreeMap<>();
        DependencyOrder dependencies = new DependencyOrder(transaction.access(), resource, documents);
        amongThemselves.addAll(dependencies.amongThemselves());
        for (List<Integer> wave : dependencies.inOrder()) {
            int before = written.size();
            Iterator<StoreResult.Written> rows = storeTogether(
                            resource,
                            wave.stream().map(documents::get).toList(),
                            submission.upsertBy(),
                            done -> progress.reached(before + done))
                    .iterator();
            wave.forEach(index -> written.put(index, rows.next()));
        }
        return List.copyOf(written.values());
    }

    private List<StoreResult.Written> storeTogether(
            Resource resource, List<Document> documents, List<String> upsertBy, Progress progress) {
        List<DocumentNode> tops = documents.stream()
                .map(document -> new DocumentNode(document, resource, null))
                .toList();
        matcher.tops(resource, tops, upsertBy);
        descend(tops);

        ProblemPlaces places = new ProblemPlaces();
        ChangeDrafter drafting = new ChangeDrafter(transaction.access(), places, problems);
        List<Change> changes = IntStream.range(0, tops.size())
                .mapToObj(i -> drafting.top(tops.get(i), RowPath.top(i)))
                .toList();
        StoringHalted.ifAny(problems);
        List<Outcome.Saved> saved = places.saved(transaction.writeAll(resource, changes, progress));
        return IntStream.range(0, tops.size())
                .mapToObj(i -> new StoreResult.Written(changes.get(i), saved.get(i)))
                .toList();
    }

    /** A level at a time, so that the rows below many parents share their statements. */
    private void descend(List<DocumentNode> level) {
        StoringHalted.ifAny(problems);
        List<DocumentNode> edited = level.stream().filter(DocumentNode::edits).toList();
        resolver.settle(edited, field -> true);
        Map<Inline, List<DocumentNode>> parents = new LinkedHashMap<>();
        for (DocumentNode parent : edited) {
            parent.document()
                    .children()
                    .keySet()
                    .forEach(name -> parent.source()
                            .form()
                            .inline(name)
                            .filter(inline -> transaction.access().may(Operation.VIEW, inline))
                            .ifPresentOrElse(
                                    inline -> parents.computeIfAbsent(inline, absent -> new ArrayList<>())
                                            .add(parent),
                                    () -> problems.add(parent.problem(
                                            Problem.Kind.INVALID, name, Messages.text("api.noSuchField")))));
        }
        List<DocumentNode> next = new ArrayList<>();
        parents.forEach((inline, owners) -> next.addAll(matcher.children(inline, owners)));
        if (!next.isEmpty()) {
            descend(next);
        }
    }
}
