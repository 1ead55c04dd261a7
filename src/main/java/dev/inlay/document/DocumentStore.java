package dev.inlay.document;

import dev.inlay.User;
import dev.inlay.document.match.DocumentWrite;
import dev.inlay.document.match.LookupKeys;
import dev.inlay.document.match.ProblemPlaces;
import dev.inlay.document.match.StoringHalted;
import dev.inlay.model.value.Key;
import dev.inlay.read.records.RecordOutline;
import dev.inlay.registry.Field;
import dev.inlay.registry.Resource;
import dev.inlay.write.Change;
import dev.inlay.write.Outcome;
import dev.inlay.write.Progress;
import dev.inlay.write.RepeatGuard;
import dev.inlay.write.RowPath;
import dev.inlay.write.WriteTransaction;
import dev.inlay.write.Writer;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Stores documents through the one write path. Everything that they leave to be looked up, such as natural keys, the
 * rows of an upsert and the children to replace, is looked up inside the write's transaction and through the user's rules.
 */
public record DocumentStore(Writer writer, RepeatGuard<StoreResult> guard) {

    public DocumentStore(Writer writer) {
        this(writer, RepeatGuard.none());
    }

    public StoreResult store(User user, Resource resource, Submission submission, Progress progress) {
        Function<WriteTransaction, StoreResult> work = transaction -> {
            if (!submission.upsertBy().isEmpty()) {
                transaction.waitForSameContent(resource, submission.contentHash());
            }
            return store(transaction, resource, submission, progress);
        };
        StoreResult result = transact(user, work);
        return mayHaveLostARace(resource, submission, result) ? transact(user, work) : result;
    }

    /** Makes a change to one record as a whole, such as an action, provided that it is still as it was read. */
    public StoreResult apply(User user, Resource resource, Key key, Change change, Precondition precondition) {
        return transact(user, transaction -> {
            if (!precondition.holds(transaction, resource, key)) {
                return new StoreResult.Stale();
            }
            ProblemPlaces places = new ProblemPlaces();
            places.note(RowPath.top(0), RowPath.ROOT, resource);
            Outcome.Accepted outcome = places.accepted(transaction.writeAll(resource, List.of(change), Progress.NONE))
                    .getFirst();
            return new StoreResult.Stored(List.of(new StoreResult.Written(change, outcome)));
        });
    }

    /** Stores the documents of an import as one step of its transaction. */
    public static StoreResult storeImported(
            WriteTransaction transaction, Resource resource, List<Document> documents, Progress progress) {
        try {
            return store(transaction, resource, Submission.of(documents, true), progress);
        } catch (StoringHalted halt) {
            return halt.result();
        }
    }

    /** The sets of fields by which a user can upsert. */
    public static List<List<Field>> uniqueKeys(RecordOutline outline) {
        LookupKeys lookup = LookupKeys.of(outline.access(), outline.source());
        Map<String, Field> fields = lookup.fields();
        return lookup.uniqueKeys().stream()
                .map(key -> key.stream().map(fields::get).toList())
                .toList();
    }

    private static StoreResult store(
            WriteTransaction transaction, Resource resource, Submission submission, Progress progress) {
        boolean stale = submission.documents().stream()
                .flatMap(document -> document.key().flatMap(resource.entity().key()::parse).stream())
                .anyMatch(key -> !submission.precondition().holds(transaction, resource, key));
        return stale
                ? new StoreResult.Stale()
                : new StoreResult.Stored(new DocumentWrite(transaction).store(resource, submission, progress));
    }

    /** A row that is not there yet cannot be locked, so another write may take its unique key after the look-up. */
    private static boolean mayHaveLostARace(Resource resource, Submission submission, StoreResult result) {
        Set<String> fields = submission.upsertBy().stream()
                .map(name -> resource.form().field(name).map(Field::apiName).orElse(name))
                .collect(Collectors.toSet());
        return result instanceof StoreResult.Refused refused
                && refused.problems().stream().allMatch(problem -> fields.contains(problem.field()));
    }

    private StoreResult transact(User user, Function<WriteTransaction, StoreResult> work) {
        return writer.transact(
                user,
                transaction -> {
                    try {
                        StoreResult result =
                                guard.isFirst(transaction) ? work.apply(transaction) : new StoreResult.Cancelled();
                        if (result instanceof StoreResult.Stored) {
                            guard.stored(transaction, result);
                        }
                        return result;
                    } catch (StoringHalted halt) {
                        return halt.result();
                    }
                },
                result -> result instanceof StoreResult.Stored,
                problem -> new StoreResult.Refused(List.of(problem)));
    }
}
