package dev.inlay.write.revert;

import dev.inlay.model.value.Value;
import dev.inlay.read.history.FieldChange;
import dev.inlay.read.history.InlineChange;
import dev.inlay.read.history.RowChange;
import dev.inlay.registry.Field;
import dev.inlay.registry.Form;
import dev.inlay.registry.Resource;
import dev.inlay.text.Messages;
import dev.inlay.write.Change;
import dev.inlay.write.Problem;
import dev.inlay.write.RowPath;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * What reverting one save would do, worked out for one user.
 *
 * @param save the id of that save
 * @param effect the same as {@code change}, in the form in which the history is shown
 * @param omissions what the save did and the revert leaves
 * @param obstacles why it cannot be done now, such as a later edit of the same field
 */
public record Revert(
        String save,
        Resource resource,
        Change change,
        RowChange effect,
        List<Omission> omissions,
        List<Obstacle> obstacles) {

    /** Something that stays as it is. Its place is the labels that lead to a field or a row. */
    public record Omission(List<String> place, Reason reason) {}

    /** A reason against the revert. For a conflict on a field, it has what the field holds now. */
    public record Obstacle(List<String> place, String message, Optional<FieldChange> current) {}

    public enum Reason {
        SECRET,
        FILE,
        READ_ONLY,
        DERIVED,
        /** The old or the new value is a row that the user may not view. */
        RESTRICTED,
        /** The row, or the one that the old value refers to, has been deleted. */
        GONE,
        /** The old value does not fit the field's type any more. */
        UNREADABLE,
        FORBIDDEN,
        /** A deleted row held more than the user could give it back. */
        INCOMPLETE,
        /** The row comes back at the end, or the rows keep their present order. */
        ORDER,
        /** It was written along with the record, and has to be changed on its own screens. */
        ELSEWHERE,
        /** The database gives the record that comes back another key. */
        NEW_KEY,
        /** The record takes the next number of its series. */
        NEW_NUMBER
    }

    /** This revert, stopped by what the write path said against it. */
    public Revert with(List<Problem> problems) {
        return new Revert(
                save,
                resource,
                change,
                effect,
                omissions,
                problems.stream().map(this::obstacle).toList());
    }

    /** Whether the revert takes back all that does not follow by itself. */
    public boolean isComplete() {
        return omissions.stream().allMatch(it -> it.reason() == Reason.DERIVED || it.reason() == Reason.NEW_KEY);
    }

    /** The effect has the rows of each inline in the order of their changes, so a problem's path holds for it too. */
    private Obstacle obstacle(Problem problem) {
        List<String> place = new ArrayList<>();
        RowChange row = effect;
        List<RowPath.Step> steps = problem.row().steps();
        for (int i = 1; i < steps.size(); i++) {
            if (steps.get(i - 1) instanceof RowPath.Name(String name)
                    && steps.get(i) instanceof RowPath.Index(int index)) {
                InlineChange inline = row.inlines().stream()
                        .filter(it -> it.inline().name().equals(name))
                        .findFirst()
                        .orElseThrow();
                row = inline.rows().get(index);
                place.addAll(List.of(inline.inline().pluralLabel(), row.label()));
            }
        }
        Form form = row.source().form();
        Optional<Field> field = form.field(problem.field());
        form.label(problem.field()).ifPresent(place::add);
        Optional<FieldChange> current =
                field.flatMap(it -> problem.current().map(now -> new FieldChange(it, Value.empty(), now)));
        return new Obstacle(
                List.copyOf(place),
                current.isPresent() ? Messages.text("history.changedSince") : problem.message(),
                current);
    }
}
