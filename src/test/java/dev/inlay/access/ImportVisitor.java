package dev.inlay.access;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.User;
import dev.inlay.model.SingularAttribute;
import dev.inlay.model.value.Key;
import dev.inlay.read.Row;
import dev.inlay.read.Selection;
import dev.inlay.read.query.InvalidQueryException;
import dev.inlay.registry.Field;
import dev.inlay.registry.Inline;
import dev.inlay.registry.Resource;
import dev.inlay.registry.RowSource;
import dev.inlay.support.Clerk;
import dev.inlay.support.Draft;
import dev.inlay.support.TestSite;
import dev.inlay.support.Visitor;
import dev.inlay.text.Messages;
import dev.inlay.transfer.Export;
import dev.inlay.transfer.ImportReport;
import dev.inlay.transfer.file.FileFormat;
import dev.inlay.write.BulkOutcome;
import dev.inlay.write.Change;
import dev.inlay.write.Outcome;
import dev.inlay.write.Problem;
import dev.inlay.write.Progress;
import dev.inlay.write.RepeatGuard;
import dev.inlay.write.RowPath;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.util.StringUtils;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/**
 * A visitor who writes by importing a JSON file and reads by exporting one. A file has no labels for references and no kinds
 * for its faults, so a test gets the screens' answer once the file's is found to say the same. What no file can say, such
 * as a deletion, is done at the screens.
 */
final class ImportVisitor extends Visitor {

    private static final String NO_SUCH_KEY = "987654";

    ImportVisitor(TestSite site, User user) {
        super(site, user);
    }

    @Override
    public List<Row> list(Class<?> entity, String... parameters) {
        Resource resource = site().resource(entity);
        JsonNode file = exported(entity, Selection.all(query(parameters)));
        return same(resource, resource.listing().columns(), file, super.list(entity, parameters));
    }

    @Override
    public boolean accepts(Class<?> entity, String parameter) {
        try {
            count(entity, parameter);
            return true;
        } catch (InvalidQueryException e) {
            return false;
        }
    }

    @Override
    public long count(Class<?> entity, String... parameters) {
        return exported(entity, Selection.all(query(parameters))).size();
    }

    @Override
    public Optional<Row> find(Class<?> entity, Object key) {
        Optional<Row> found = super.find(entity, key);
        Resource resource = site().resource(entity);
        same(
                resource,
                resource.form().fields(),
                record(entity, key),
                found.stream().toList());
        return found;
    }

    @Override
    public List<Row> children(Class<?> entity, Object parent, String inline) {
        Inline source = inline(entity, inline);
        return same(
                source,
                source.form().fields(),
                record(entity, parent).path(0).path(inline),
                super.children(entity, parent, inline));
    }

    @Override
    public long countChildren(Class<?> entity, Object parent, String inline) {
        return record(entity, parent).path(0).path(inline).size();
    }

    @Override
    public Outcome write(Class<?> entity, Draft draft) {
        Resource resource = site().resource(entity);
        Change change = draft.toChange(resource);
        if (change instanceof Change.Act || deletes(change)) {
            return super.write(entity, draft);
        }
        ObjectNode json = ApiVisitor.json(change);
        Clerk clerk = new Clerk(this, entity);
        if (isAccepted(resource, change)) {
            ImportReport.Row row = clerk.load(file(json)).rows().getFirst();
            if (row.fate() == ImportReport.Fate.HELD) {
                return ApiVisitor.held(row.request().orElseThrow(), change);
            }
            return new Outcome.Saved(
                    row.key().orElseThrow(),
                    open(entity, row.key().orElseThrow()).label(),
                    row.fate() != ImportReport.Fate.UNCHANGED,
                    List.of());
        }
        Outcome.Refused refused = (Outcome.Refused) super.write(entity, draft);
        Problem first = refused.problems().getFirst();
        ObjectNode row = rowAt(json, first.row());
        if (first.kind() == Problem.Kind.NOT_FOUND) {
            List<?> outOfReach = gist(clerk.preview(file(json)));
            row.put("_key", NO_SUCH_KEY);
            assertThat(outOfReach)
                    .as("a row out of reach is imported like one that does not exist")
                    .isEqualTo(gist(clerk.preview(file(json))));
        } else if (row.path(first.field()).has("_withheld")) {
            assertNotWritten(first, clerk.preview(file(json)));
        } else if (isLeftOut(first, resource, change)) {
            assertLeftOut(first, clerk.preview(file(json)));
        } else {
            ImportReport report = clerk.open(file(json)).run(Progress.NONE, RepeatGuard.none());
            assertThat(report.state()).as("in spite of %s", first).isEqualTo(ImportReport.State.REFUSED);
            assertThat(faults(report))
                    .containsExactlyInAnyOrderElementsOf(refused.problems().stream()
                            .map(problem -> problem.path() + ": " + problem.message())
                            .map(problem -> problem.replace(
                                    Messages.text("problem.noEncoder"), Messages.text("problem.readOnly")))
                            .toList());
        }
        return refused;
    }

    private static ObjectNode rowAt(ObjectNode top, RowPath path) {
        JsonNode json = top;
        for (RowPath.Step step : path.steps()) {
            json = switch (step) {
                case RowPath.Name(String name) -> json.get(name);
                case RowPath.Index(int index) -> json.get(index);
            };
        }
        return (ObjectNode) json;
    }

    private JsonNode record(Class<?> entity, Object key) {
        Key parsed =
                site().resource(entity).entity().key().parse(key.toString()).orElseThrow();
        return exported(entity, new Selection(query(), false, Set.of(parsed)));
    }

    private JsonNode exported(Class<?> entity, Selection selection) {
        return JsonMapper.shared()
                .readTree(new Clerk(this, entity)
                        .export(selection, new Export.Options(FileFormat.JSON, List.of(), true, true)));
    }

    /** The file has these rows in this order. Of the declared fields it has the same ones, with the same values. */
    private static List<Row> same(RowSource source, List<Field> declared, JsonNode file, List<Row> rows) {
        assertThat(file.valueStream().map(json -> json.get("_key").asString()))
                .containsExactlyElementsOf(
                        rows.stream().map(row -> row.key().text()).toList());
        for (int i = 0; i < rows.size(); i++) {
            for (Field field : declared) {
                if (source.form().inline(field.name()).isEmpty()) {
                    assertThat(file.get(i).optional(field.apiName()).map(ImportVisitor::text))
                            .as(field.name())
                            .isEqualTo(Optional.ofNullable(rows.get(i).values().get(field.name()))
                                    .map(value -> text(ApiVisitor.json(value))));
                }
            }
        }
        return rows;
    }

    private static String text(JsonNode value) {
        if (value.isArray()) {
            return value.valueStream()
                    .map(ImportVisitor::text)
                    .sorted()
                    .toList()
                    .toString();
        }
        return value.isObject() || value.isNull() ? value.toString() : value.asString();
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

    /** An import goes on without a column that it does not know, that a new row cannot take, or that follows from others. */
    private static boolean isLeftOut(Problem problem, Resource resource, Change change) {
        boolean follows = resource.form()
                .field(problem.path())
                .flatMap(Field::attribute)
                .filter(attribute -> attribute.editable() == SingularAttribute.Editable.NEVER)
                .isPresent();
        return follows
                || List.of(Messages.text("problem.noField"), Messages.text("problem.noInline"))
                        .contains(problem.message())
                || (change instanceof Change.Create
                        && problem.kind() == Problem.Kind.FORBIDDEN
                        && !problem.message().equals(Messages.text("problem.readOnlyNow"))
                        && !problem.field().isEmpty());
    }

    private static void assertLeftOut(Problem problem, ImportReport preview) {
        assertNotWritten(problem, preview);
        assertThat(Clerk.fates(preview)).doesNotContain(ImportReport.Fate.CHANGED);
        Stream<String> ignored = preview.columns().stream()
                .filter(column -> column.field().isEmpty())
                .map(ImportReport.Column::heading);
        assertThat(Stream.of(ignored, preview.notes().stream(), faults(preview).stream())
                        .flatMap(told -> told))
                .as("what the user is told")
                .anyMatch(told -> told.contains(problem.field()));
    }

    private static void assertNotWritten(Problem problem, ImportReport preview) {
        assertThat(preview.rows().getFirst().differences())
                .extracting(ImportReport.Difference::name)
                .doesNotContain(problem.field());
    }

    /** In the screens' words, where an import has its own. It names a field that has no column by its label. */
    private static List<String> faults(ImportReport report) {
        return Stream.concat(
                        report.failures().stream().map(problem -> problem.path() + ": " + problem.message()),
                        report.rows().stream()
                                .flatMap(row -> row.faults().stream())
                                .map(fault -> StringUtils.uncapitalize(fault.place()) + ": " + fault.message()))
                .map(fault -> fault.replaceFirst("There is no \\w+ “\\d+”\\.", Messages.text("value.notAChoice")))
                .toList();
    }

    private static List<?> gist(ImportReport preview) {
        return List.of(preview.state(), preview.notes(), Clerk.fates(preview), faults(preview));
    }

    private static String file(JsonNode row) {
        return "[%s]".formatted(row);
    }

    private static boolean deletes(Change change) {
        return change instanceof Change.Delete
                || change.children().values().stream().flatMap(List::stream).anyMatch(ImportVisitor::deletes);
    }
}
