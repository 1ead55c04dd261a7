package dev.inlay.document;

import dev.inlay.Operation;
import dev.inlay.read.RowTree;
import dev.inlay.registry.Inline;
import dev.inlay.registry.Resource;
import dev.inlay.text.Messages;
import dev.inlay.write.Change;
import dev.inlay.write.Outcome;
import dev.inlay.write.Problem;
import dev.inlay.write.Progress;
import dev.inlay.write.Steps;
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

/** The steps from top documents to their write: find their rows, go down level by level, and hand over the changes. */
final class Storing {

    private final Steps steps;
    private final List<Problem> problems = new ArrayList<>();
    private final Set<Document> amongThemselves = new HashSet<>();
    private final Settling settling;
    private final Binding binding;

    Storing(Steps steps) {
        this.steps = steps;
        this.settling = new Settling(steps, problems, amongThemselves);
        this.binding = new Binding(steps, settling, problems);
    }

    List<Result.Written> store(Resource resource, Submission submission, Progress progress) {
        List<Document> documents = submission.documents();
        SortedMap<Integer, Result.Written> written = new TreeMap<>();
        Waves waves = new Waves(steps.access(), resource, documents);
        amongThemselves.addAll(waves.amongThemselves());
        for (List<Integer> wave : waves.inOrder()) {
            int before = written.size();
            Iterator<Result.Written> rows = storeTogether(
                            resource,
                            wave.stream().map(documents::get).toList(),
                            submission.upsertBy(),
                            done -> progress.reached(before + done))
                    .iterator();
            wave.forEach(index -> written.put(index, rows.next()));
        }
        return List.copyOf(written.values());
    }

    private List<Result.Written> storeTogether(
            Resource resource, List<Document> documents, List<String> upsertBy, Progress progress) {
        List<Entry> tops = documents.stream()
                .map(document -> new Entry(document, resource, null))
                .toList();
        binding.tops(resource, tops, upsertBy);
        descend(tops);

        Places places = new Places();
        Changes drafting = new Changes(steps.access(), places, problems);
        List<Change> changes = IntStream.range(0, tops.size())
                .mapToObj(i -> drafting.top(tops.get(i), Problem.topRow(i)))
                .toList();
        Halt.ifAny(problems);
        List<Outcome.Saved> saved = places.saved(steps.writeAll(resource, changes, progress));
        return IntStream.range(0, tops.size())
                .mapToObj(i ->
                        new Result.Written(changes.get(i), tops.get(i).stored().map(RowTree::row), saved.get(i)))
                .toList();
    }

    /** A level at a time, so that the rows below many parents share their statements. */
    private void descend(List<Entry> level) {
        Halt.ifAny(problems);
        List<Entry> edited = level.stream().filter(Entry::edits).toList();
        settling.settle(edited, field -> true);
        Map<Inline, List<Entry>> parents = new LinkedHashMap<>();
        for (Entry parent : edited) {
            parent.document()
                    .children()
                    .keySet()
                    .forEach(name -> parent.source()
                            .form()
                            .inline(name)
                            .filter(inline -> steps.access().may(Operation.VIEW, inline))
                            .ifPresentOrElse(
                                    inline -> parents.computeIfAbsent(inline, absent -> new ArrayList<>())
                                            .add(parent),
                                    () -> problems.add(parent.problem(
                                            Problem.Kind.INVALID, name, Messages.text("api.noSuchField")))));
        }
        List<Entry> next = new ArrayList<>();
        parents.forEach((inline, owners) -> next.addAll(binding.children(inline, owners)));
        if (!next.isEmpty()) {
            descend(next);
        }
    }
}
