package dev.inlay.write.revert;

import dev.inlay.model.value.Key;
import dev.inlay.read.Reader;
import dev.inlay.read.history.HistoryEntry;
import dev.inlay.registry.access.Access;
import dev.inlay.registry.access.RowRights;
import dev.inlay.write.Change;
import dev.inlay.write.Outcome;
import dev.inlay.write.Problem;
import dev.inlay.write.Writer;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Takes a save back by a new, checked write. It works from the entry as the user sees it, and so from nothing hidden. */
public record Reverter(Reader reader, Writer writer, Access access) {

    /**
     * The ids of those entries of which the user could take anything back. It knows of no later edit, and asks the database
     * only for the state of the records, once for each entity whose rights depend on that.
     */
    public Set<String> offered(List<HistoryEntry> entries) {
        Set<String> offered = new HashSet<>();
        entries.stream()
                .flatMap(entry -> new RevertPlanner(access, PresentRows.UNKNOWN).invert(entry).stream())
                .collect(Collectors.groupingBy(Revert::resource))
                .forEach((resource, reverts) -> {
                    List<Key> keys = reverts.stream()
                            .map(revert -> revert.effect().key())
                            .toList();
                    Map<Key, RowRights> rights = reader.selections().restricted(access.user(), resource, keys);
                    reverts.stream()
                            .filter(revert -> revert.change() instanceof Change.Create
                                    || isOpen(
                                            revert.change(),
                                            rights.getOrDefault(revert.effect().key(), RowRights.UNRESTRICTED)))
                            .forEach(revert -> offered.add(revert.save()));
                });
        return offered;
    }

    /**
     * Empty if there is no such save for this user, or nothing that they could take back. It finds later edits by reading
     * alone, since a rehearsal would run the application's hooks.
     */
    public Optional<Revert> plan(String save) {
        return reader.history()
                .find(access.user(), save)
                .flatMap(entry -> entry.top()
                        .flatMap(top ->
                                new RevertPlanner(access, PresentRows.of(reader, access, save, top)).invert(entry)))
                .map(this::withRestrictions);
    }

    /** Writes what was planned, all or nothing. The write path judges it afresh. */
    public Outcome write(Revert revert) {
        return revert.obstacles().isEmpty()
                ? writer.revert(access.user(), revert)
                : new Outcome.Refused(List.of(Problem.general(
                        Problem.Kind.CONFLICT, revert.obstacles().getFirst().message())));
    }

    /** Adds what the state of any row has against it, which an evaluation finds as the save would. */
    private Revert withRestrictions(Revert revert) {
        if (access.registry().locks().isEmpty()
                && access.restrictions().of(revert.resource()).isEmpty()) {
            return revert;
        }
        List<Problem> problems = writer.evaluate(access.user(), revert.resource(), revert.change()).problems().stream()
                .filter(problem -> problem.kind() == Problem.Kind.LOCKED || problem.kind() == Problem.Kind.FORBIDDEN)
                .toList();
        return problems.isEmpty() ? revert : revert.with(problems);
    }

    private static boolean isOpen(Change change, RowRights rights) {
        if (!(change instanceof Change.Update update)) {
            return rights.againstDeletion().isEmpty();
        }
        return update.edits().keySet().stream()
                        .allMatch(field -> rights.against(field).isEmpty())
                && update.children().entrySet().stream()
                        .allMatch(rows ->
                                rows.getValue().stream().allMatch(row -> isOpen(row, rights.below(rows.getKey()))));
    }
}
