package dev.inlay.ui.approval;

import dev.inlay.User;
import dev.inlay.read.approval.RequestView;
import dev.inlay.read.history.RowChange;
import dev.inlay.registry.Field;
import dev.inlay.registry.Inline;
import dev.inlay.registry.RowSource;
import dev.inlay.transfer.file.Excerpt;
import dev.inlay.write.Change;
import dev.inlay.write.RowPath;
import dev.inlay.write.approval.Approvals;
import dev.inlay.write.approval.Decision;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Says why a decision was refused, with the labels of the row and the field at fault. */
record RefusalWords(Approvals approvals, User user, RequestView request) {

    List<String> of(Decision.Refused refused) {
        Optional<Change> change =
                refused.problems().stream().allMatch(problem -> problem.row().isRoot())
                        ? Optional.empty()
                        : approvals.changeOf(user, request.key());
        return refused.problems().stream()
                .map(problem -> {
                    List<String> place = place(
                            request.resource(),
                            Optional.of(request.record()),
                            change,
                            problem.row().steps(),
                            problem.field());
                    return (place.isEmpty() ? "" : String.join(" › ", place) + ": ") + problem.message();
                })
                .distinct()
                .toList();
    }

    /** A path counts the rows of the change, and the user has been shown those of them that they may see. */
    private static List<String> place(
            RowSource source,
            Optional<RowChange> shown,
            Optional<Change> change,
            List<RowPath.Step> steps,
            String field) {
        if (steps.size() < 2
                || !(steps.get(0) instanceof RowPath.Name(String name))
                || !(steps.get(1) instanceof RowPath.Index(int index))) {
            RowSource type = shown.map(RowChange::source).orElse(source);
            return type
                    .form()
                    .field(field)
                    .map(Field::label)
                    .or(() -> type.anyInline(field).map(Inline::pluralLabel))
                    .stream()
                    .toList();
        }
        Optional<Inline> inline = source.anyInline(name);
        if (inline.isEmpty()) {
            return List.of();
        }
        List<Change> siblings = change.map(it -> it.children().get(name)).orElse(List.of());
        Optional<Change> child = siblings.stream().skip(index).findFirst();
        List<RowChange> rows = shown.stream()
                .flatMap(row -> row.inlines().stream())
                .filter(it -> it.inline().name().equals(name))
                .flatMap(it -> it.rows().stream())
                .toList();
        Optional<RowChange> row = child.flatMap(it -> it instanceof Change.Create
                ? rows.stream()
                        .filter(one -> one.kind() == RowChange.Kind.ADDED)
                        .skip(siblings.stream()
                                .limit(index)
                                .filter(Change.Create.class::isInstance)
                                .count())
                        .findFirst()
                : rows.stream()
                        .filter(one -> it.namedKey().equals(Optional.of(one.key())))
                        .findFirst());
        List<String> place = new ArrayList<>(List.of(inline.get().pluralLabel()));
        row.ifPresent(it -> place.add(Excerpt.of(it.label())));
        place.addAll(place(inline.get(), row, child, steps.subList(2, steps.size()), field));
        return place;
    }
}
