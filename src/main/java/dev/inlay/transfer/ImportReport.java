package dev.inlay.transfer;

import dev.inlay.model.value.Key;
import dev.inlay.model.value.Value;
import dev.inlay.registry.Field;
import dev.inlay.text.Messages;
import dev.inlay.transfer.file.FileAnswers;
import dev.inlay.transfer.file.FileFormat;
import dev.inlay.transfer.file.FileRemarks;
import dev.inlay.transfer.file.Question;
import dev.inlay.transfer.plan.RowPlan;
import dev.inlay.write.Outcome;
import dev.inlay.write.Problem;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What an import did, or would do.
 *
 * @param questions what must be answered before the rows can be judged
 * @param settings what was decided about the file, and can be decided otherwise
 * @param failures what stands in the way and is no row's fault
 * @param rows the top rows, in the order of the file
 */
public record ImportReport(
        State state,
        FileFormat format,
        List<Column> columns,
        List<Question> questions,
        List<FileRemarks.Setting> settings,
        List<String> notes,
        List<Problem> failures,
        List<Row> rows) {

    /** In every state but {@link #IMPORTED}, nothing was stored. In that one, the refused rows were left out. */
    public enum State {
        ASKING,
        REFUSED,
        READY,
        /** Ready, but not as the preview showed it, since someone has changed the rows meanwhile. */
        OUTDATED,
        CANCELLED,
        IMPORTED
    }

    public enum Fate {
        CREATED,
        CHANGED,
        UNCHANGED,
        /** It waits for an approval, and nothing of it is stored. */
        HELD,
        REFUSED
    }

    /**
     * A column of the file.
     *
     * @param field the value of the option that it is matched with, or empty if it is left out
     */
    public record Column(
            String heading, String sample, String field, boolean readOnly, List<Question.Option> options) {}

    /**
     * A top row, with its children.
     *
     * @param number its first row in a sheet, or its place in a JSON list, from 1
     * @param key of a new row, this is final only once that is imported
     * @param request the key of the request that holds it, once the file is imported
     */
    public record Row(
            int number,
            Fate fate,
            String label,
            Optional<Key> key,
            List<Difference> differences,
            List<Fault> faults,
            Optional<String> request) {

        static Row of(RowPlan plan, Optional<Outcome.Accepted> outcome) {
            Optional<Outcome.Saved> saved =
                    outcome.filter(Outcome.Saved.class::isInstance).map(Outcome.Saved.class::cast);
            Optional<Outcome.Held> held =
                    outcome.filter(Outcome.Held.class::isInstance).map(Outcome.Held.class::cast);
            List<Fault> faults = !plan.isRefused()
                    ? List.of()
                    : plan.tree()
                            .flatMap(each -> each.faults().stream())
                            .sorted(Comparator.comparingInt(Fault::row))
                            .toList();
            Fate fate = !faults.isEmpty()
                    ? Fate.REFUSED
                    : held.isPresent()
                            ? Fate.HELD
                            : plan.stored().isEmpty()
                                    ? Fate.CREATED
                                    : saved.map(Outcome.Saved::wrote).orElseGet(plan::changes)
                                            ? Fate.CHANGED
                                            : Fate.UNCHANGED;
            Optional<String> label =
                    plan.stored().map(tree -> tree.row().label()).or(() -> outcome.map(Outcome.Accepted::label));
            Optional<Key> key = plan.key().or(() -> saved.map(Outcome.Saved::key));
            List<Difference> differences = fate == Fate.UNCHANGED
                    ? List.of()
                    : plan.tree().flatMap(each -> each.differences().stream()).toList();
            return new Row(
                    plan.entry().row(),
                    fate,
                    label.orElse(""),
                    key,
                    differences,
                    faults,
                    held.map(Outcome.Held::request).filter(request -> !request.isEmpty()));
        }

        /** What a user agrees to. The keys of new rows, and so the references to them, differ each time. */
        private List<?> gist() {
            var changes = differences.stream().map(it -> List.of(it.place(), it.name(), it.before()));
            return List.of(number, fate, key.filter(it -> fate != Fate.CREATED), changes.toList());
        }
    }

    /**
     * A value that is written.
     *
     * @param place the child that it is in, or empty for the top row
     * @param field absent where a whole row is linked, whose label is then the new value
     * @param before absent in a new row, and for a secret
     * @param given what the file has, if another value was stored for it
     */
    public record Difference(
            String place, Optional<Field> field, Optional<Value> before, Value after, Optional<Value> given) {

        public Difference(String place, Optional<Field> field, Optional<Value> before, Value after) {
            this(place, field, before, after, Optional.empty());
        }

        public String name() {
            return field.map(Field::apiName).orElse("");
        }
    }

    /**
     * A reason to refuse a row.
     *
     * @param path within a top row of JSON, such as {@code lines[2]}
     * @param column empty if the row as a whole is at fault
     */
    public record Fault(int row, String path, String column, String value, String message) {

        /** The column, or in JSON the member by its full path. */
        public String place() {
            return path.isEmpty()
                    ? column
                    : path + (column.isEmpty() ? "" : "." + column.substring(column.lastIndexOf('.') + 1));
        }

        /** The name of the answer that puts another value in its cell. */
        public String correction() {
            String route = path.replaceAll("\\[\\d+]", "");
            String cell = column.startsWith(route) ? path + column.substring(route.length()) : place();
            return FileAnswers.about(FileAnswers.CELL, row + "." + cell);
        }

        /** The column, the value and the reason, in a line. */
        public String describe() {
            String where = place();
            return where.isEmpty()
                    ? message
                    : value.isEmpty()
                            ? where + ": " + message
                            : Messages.text("transfer.fault.line", where, value, message);
        }
    }

    public List<Row> rows(Fate fate) {
        return rows.stream().filter(row -> row.fate() == fate).toList();
    }

    public int count(Fate fate) {
        return rows(fate).size();
    }

    /** The fates to tell of. Most sites have no approvals. */
    public Stream<Fate> fates() {
        return Stream.of(Fate.values()).filter(fate -> fate != Fate.HELD || count(fate) > 0);
    }

    /** Whether some rows are refused, and others could be imported without them. */
    public boolean isPartlyValid() {
        return failures.isEmpty() && count(Fate.REFUSED) > 0 && count(Fate.REFUSED) < rows.size();
    }

    /** Whether this, as a preview, showed what the rows come to that another run would store. */
    boolean foretold(ImportReport run) {
        return rows.size() == run.rows.size()
                && IntStream.range(0, rows.size())
                        .filter(i -> run.rows.get(i).fate() != Fate.REFUSED)
                        .allMatch(i -> rows.get(i).gist().equals(run.rows.get(i).gist()));
    }
}
