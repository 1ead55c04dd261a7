package dev.inlay.ui.action;

import dev.inlay.model.value.Key;
import dev.inlay.registry.Resource;
import dev.inlay.registry.access.Restriction;
import dev.inlay.registry.access.RowRights;
import dev.inlay.text.Messages;
import dev.inlay.ui.RowCount;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * The selected rows, with the rights in those that are locked or that the user may not change or delete. A dialog leaves
 * such rows out, and says so before anything is done.
 */
record RestrictedSelection(Resource resource, List<Key> keys, Map<Key, RowRights> restricted) {

    /** What stands in the way of one piece of work in a row. */
    interface Obstacle extends Function<RowRights, Optional<Restriction>> {}

    List<Key> open(Obstacle obstacle) {
        return keys.stream().filter(key -> in(key, obstacle).isEmpty()).toList();
    }

    /** A sentence for each reason. */
    List<String> leftOut(Obstacle obstacle) {
        return keys.stream()
                .flatMap(key -> in(key, obstacle).stream())
                .collect(Collectors.groupingBy(Restriction::message, LinkedHashMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .map(rows -> Messages.text("action.leftOut", RowCount.text(resource, rows.getValue()), rows.getKey()))
                .toList();
    }

    /** For when no row is left. */
    void refuse(String title, Obstacle obstacle) {
        Prompt prompt = new Prompt(title);
        prompt.say(Messages.text("action.appliesToNone"));
        keys.stream()
                .flatMap(key -> in(key, obstacle).stream())
                .map(Restriction::message)
                .distinct()
                .forEach(prompt::say);
        prompt.ask();
    }

    private Optional<Restriction> in(Key key, Obstacle obstacle) {
        return Optional.ofNullable(restricted.get(key)).flatMap(obstacle);
    }
}
