package dev.inlay.write.revert;

import dev.inlay.model.value.Value;
import dev.inlay.read.history.FieldChange;
import dev.inlay.read.history.InlineChange;
import dev.inlay.read.history.RowChange;
import dev.inlay.registry.Field;
import dev.inlay.registry.Form;
import dev.inlay.text.Messages;
import dev.inlay.write.Problem;
import dev.inlay.write.RowPath;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Finds the rows and fields that the problems of a revert are about, so that they can be named to the user. */
final class RevertObstacles {

    private RevertObstacles() {}

    /** The effect has the rows of each inline in the order of their changes, so a problem's path holds for it too. */
    static Revert.Obstacle of(RowChange effect, Problem problem) {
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
                field.flatMap(it -> problem.current().map(now -> new FieldChange(it, Value.empty(), now, false)));
        return new Revert.Obstacle(
                List.copyOf(place),
                current.isPresent() ? Messages.text("history.changedSince") : problem.message(),
                current);
    }
}
