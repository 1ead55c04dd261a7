package dev.inlay.write.check;

import dev.inlay.model.value.Key;
import dev.inlay.registry.FieldConditions;
import dev.inlay.registry.Inline;
import dev.inlay.registry.Ownership;
import dev.inlay.registry.access.Condition;
import dev.inlay.text.Messages;
import dev.inlay.write.pipeline.ChangeNode;
import dev.inlay.write.pipeline.SaveContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;

/**
 * Holds inlines to {@code atLeast} and {@code atMost}, with the rows that the user cannot see. A number that is out of bounds
 * already may stay, or move towards them.
 */
public final class RowCountChecker {

    /** @param unwritten the part of the growth that the database does not have yet */
    private record Count(ChangeNode parent, int growth, int unwritten) {}

    private final SaveContext context;
    private final Map<Inline, Map<ChangeNode, Count>> counts = new LinkedHashMap<>();
    private final List<Runnable> byCondition = new ArrayList<>();

    public RowCountChecker(SaveContext context) {
        this.context = context;
    }

    /** Before anything is flushed, for the rows that the node's own changes add and remove. */
    public void planned(ChangeNode node) {
        for (Inline inline : node.source().form().inlines()) {
            int growth = node.children().getOrDefault(inline, List.of()).stream()
                    .mapToInt(
                            row -> row.creates() || row.action() == ChangeNode.Action.LINK ? 1 : row.deletes() ? -1 : 0)
                    .sum();
            note(inline, new Count(node, growth, growth));
        }
    }

    /** For rows that came or went by other ways, and are stored by now. */
    public void written(ChangeNode node, ToIntFunction<Inline> growth) {
        node.source().form().inlines().forEach(inline -> note(inline, new Count(node, growth.applyAsInt(inline), 0)));
    }

    public void check() {
        counts.forEach((inline, parents) -> {
            Map<Key, Long> stored = inline.entity().isElement()
                    ? Map.of()
                    : context.queries()
                            .counts(
                                    inline,
                                    parents.keySet().stream()
                                            .flatMap(parent -> parent.namedKey().stream())
                                            .toList());
            parents.forEach((parent, count) -> check(
                    inline,
                    count,
                    inline.ownership() instanceof Ownership.Elements elements
                            ? elements.attribute().of(parent.entity()).size()
                            : parent.namedKey().map(stored::get).orElse(0L)));
        });
    }

    /** Once the edits are made, for the inlines whose conditions say whether they need rows. */
    public void checkByCondition() {
        byCondition.forEach(Runnable::run);
    }

    private void note(Inline inline, Count count) {
        if (mayFall(inline, count) || mayRise(inline, count) || mayNeedRows(inline, count)) {
            counts.computeIfAbsent(inline, absent -> new LinkedHashMap<>()).put(count.parent(), count);
        }
    }

    private void check(Inline inline, Count count, long stored) {
        long rows = stored + count.unwritten();
        if (mayRise(inline, count) && rows > inline.atMost()) {
            report(inline, count.parent(), Messages.text("problem.tooManyRows", inline.atMost()));
        } else if (conditions(inline, count).isPresent()) {
            byCondition.add(() -> demand(
                    inline,
                    count,
                    rows,
                    switch (FieldConditionChecker.state(count.parent(), inline.name())) {
                        case OPEN -> inline.atLeast();
                        case REQUIRED -> Math.max(1, inline.atLeast());
                        case READ_ONLY, HIDDEN -> 0;
                    }));
        } else if (mayFall(inline, count)) {
            demand(inline, count, rows, inline.atLeast());
        }
    }

    private void demand(Inline inline, Count count, long rows, int fewest) {
        if (rows < fewest) {
            report(
                    inline,
                    count.parent(),
                    inline.isSingle() ? RowValidator.required() : Messages.text("problem.tooFewRows", fewest));
        }
    }

    /** Any edit of the parent may be the one that shows the inline, or makes it required. */
    private static boolean mayNeedRows(Inline inline, Count count) {
        return (count.parent().role() == ChangeNode.Role.NAMED || count.growth() < 0)
                && conditions(inline, count)
                        .filter(it -> inline.atLeast() > 0 || it.required() != Condition.Constant.NEVER)
                        .isPresent();
    }

    private static Optional<FieldConditions> conditions(Inline inline, Count count) {
        return Optional.ofNullable(count.parent().source().form().conditions().get(inline.name()));
    }

    private void report(Inline inline, ChangeNode parent, String message) {
        boolean named =
                parent.role() == ChangeNode.Role.NAMED || context.access().shows(parent.source(), inline.name());
        context.problems().invalid(parent, named ? inline.name() : "", message);
    }

    private static boolean mayFall(Inline inline, Count count) {
        return (count.growth() < 0 || count.parent().creates()) && inline.atLeast() > 0;
    }

    private static boolean mayRise(Inline inline, Count count) {
        return count.growth() > 0 && inline.atMost() < Integer.MAX_VALUE;
    }
}
