package dev.inlay.access;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.User;
import dev.inlay.read.Selection;
import dev.inlay.registry.Resource;
import dev.inlay.support.Clerk;
import dev.inlay.support.Draft;
import dev.inlay.support.TestSite;
import dev.inlay.support.Visitor;
import dev.inlay.transfer.Export;
import dev.inlay.transfer.ImportReport;
import dev.inlay.transfer.file.FileFormat;
import dev.inlay.write.BulkOutcome;
import dev.inlay.write.Change;
import dev.inlay.write.Outcome;
import dev.inlay.write.Problem;
import dev.inlay.write.Progress;
import java.util.List;
import tools.jackson.databind.json.JsonMapper;

/**
 * A visitor who writes by importing a JSON file and counts by exporting one. What no file can say, such as a deletion, is
 * done at the screens.
 *
 * <p>An import does not refuse all that the screens do: it leaves out a column that the user may not set, and adds a row
 * whose key it does not find. So a test gets the screens' refusal, once the import is found to write nothing of what they refuse.
 */
final class ImportVisitor extends Visitor {

    ImportVisitor(TestSite site, User user) {
        super(site, user);
    }

    @Override
    public long count(Class<?> entity, String... parameters) {
        byte[] file = new Clerk(this, entity)
                .export(Selection.all(query(parameters)), new Export.Options(FileFormat.JSON, List.of(), true, true));
        return JsonMapper.shared().readTree(file).size();
    }

    @Override
    public Outcome write(Class<?> entity, Draft draft) {
        Resource resource = site().resource(entity);
        Change change = draft.toChange(resource);
        if (deletes(change)) {
            return super.write(entity, draft);
        }
        String file = "[%s]".formatted(ApiVisitor.json(change));
        Clerk clerk = new Clerk(this, entity);
        if (isAccepted(resource, change)) {
            ImportReport.Row row = clerk.load(file).rows().getFirst();
            return new Outcome.Saved(
                    row.key().orElseThrow(),
                    open(entity, row.key().orElseThrow()).label(),
                    row.fate() != ImportReport.Fate.UNCHANGED,
                    List.of());
        }
        Outcome.Refused refused = (Outcome.Refused) super.write(entity, draft);
        ImportReport preview = clerk.preview(file);
        if (preview.state() != ImportReport.State.REFUSED) {
            assertThat(preview.state()).isEqualTo(ImportReport.State.READY);
            refused.problems()
                    .forEach(problem -> assertLeftOut(problem, preview.rows().getFirst()));
        }
        return refused;
    }

    /** Tries a change on the write path, and takes it back. */
    private boolean isAccepted(Resource resource, Change change) {
        return site().writer()
                .transact(
                        user(),
                        transaction -> transaction.writeAll(resource, List.of(change), Progress.NONE)
                                instanceof BulkOutcome.Saved,
                        accepted -> false,
                        failure -> false);
    }

    private static void assertLeftOut(Problem problem, ImportReport.Row row) {
        assertThat(row.differences())
                .as("what is imported in spite of %s", problem)
                .allMatch(written -> {
                    if (problem.kind() == Problem.Kind.NOT_FOUND) {
                        return written.before().isEmpty();
                    }
                    return !problem.field().isEmpty() && !written.name().equals(problem.field());
                });
        boolean nothingElseToWrite = problem.field().isEmpty()
                || (problem.row().isRoot() && row.differences().isEmpty());
        if (problem.kind() != Problem.Kind.NOT_FOUND && nothingElseToWrite) {
            assertThat(row.fate()).as("in spite of %s", problem).isEqualTo(ImportReport.Fate.UNCHANGED);
        }
    }

    private static boolean deletes(Change change) {
        return change instanceof Change.Delete
                || change.children().values().stream().flatMap(List::stream).anyMatch(ImportVisitor::deletes);
    }
}
