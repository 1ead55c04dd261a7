package dev.inlay.draft;

import dev.inlay.registry.Field;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The editors that depend on the fields of one row, such as a picker whose choices another field narrows. */
public final class FieldWatchers {

    /** Hears that a field has changed: by the user's typing, or by their taking someone else's value. */
    public interface Watcher {
        void changed(boolean typed);
    }

    private record Place(RowDraft row, String field) {}

    private final Map<String, Map<Place, Watcher>> byField = new HashMap<>(0);

    /** Each editor replaces its forerunner in the same place. */
    public void add(String watched, RowDraft row, Field field, Watcher watcher) {
        byField.computeIfAbsent(watched, name -> new HashMap<>()).put(new Place(row, field.name()), watcher);
    }

    void tell(String changed, boolean typed) {
        List.copyOf(byField.getOrDefault(changed, Map.of()).values()).forEach(watcher -> watcher.changed(typed));
    }
}
