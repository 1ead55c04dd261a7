package dev.inlay.read.history;

import dev.inlay.model.EntityModel;
import dev.inlay.model.ReferenceAttribute;
import dev.inlay.read.history.log.KeyMention;
import dev.inlay.read.history.log.LoggedRow;
import dev.inlay.registry.access.Condition;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Tests a scope against the values that rows had when they were deleted, since the database can no longer be asked about
 * them. What those values cannot settle, such as a Criteria predicate or a collection, counts as not met.
 */
record DeletedRowScope(Targets targets) {

    /** Which of some rows, stored or deleted in their turn, meet a condition. */
    interface Targets {
        Set<KeyMention> meeting(EntityModel entity, Condition condition, Collection<KeyMention> mentions);
    }

    List<LoggedRow> among(List<LoggedRow> deletions, Condition scope) {
        return deletions.stream().filter(test(deletions, scope)).toList();
    }

    private Predicate<LoggedRow> test(List<LoggedRow> rows, Condition condition) {
        return switch (condition) {
            case Condition.Constant constant -> row -> constant == Condition.Constant.ALWAYS;
            case Condition.AllOf all -> each(rows, all.conditions()).reduce(row -> true, Predicate::and);
            case Condition.AnyOf any -> each(rows, any.conditions()).reduce(row -> false, Predicate::or);
            case Condition.Strict strict -> test(rows, strict.equality());
            case Condition.KeyIn in -> row -> in.keys().contains(row.key());
            case Condition.In in ->
                row -> row.before(in.attribute().name())
                        .map(text -> LoggedValueReader.plain(in.attribute().type(), text))
                        .filter(last ->
                                in.values().stream().map(in.attribute()::read).anyMatch(last::equals))
                        .isPresent();
            case Condition.OfSubtype typed ->
                test(rows, typed.condition()).and(row -> row.entity().isA(typed.subtype()));
            case Condition.Not(Condition.OfSubtype typed) ->
                row -> !row.entity().isA(typed.subtype());
            case Condition.Related(ReferenceAttribute reference, Condition inner) -> {
                Set<KeyMention> met =
                        targets.meeting(reference.target(), inner, LoggedRow.formerTargets(rows, reference));
                yield row -> row.formerTarget(reference).filter(met::contains).isPresent();
            }
            default -> row -> false;
        };
    }

    private Stream<Predicate<LoggedRow>> each(List<LoggedRow> rows, List<Condition> conditions) {
        return conditions.stream().map(condition -> test(rows, condition));
    }
}
