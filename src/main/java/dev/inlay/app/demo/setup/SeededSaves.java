package dev.inlay.app.demo.setup;

import dev.inlay.Operation;
import dev.inlay.app.demo.setup.SeedInserts.SeedRow;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.apache.commons.text.CaseUtils;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Collects made-up saves, and writes them to the history in the order of their times. */
final class SeededSaves {

    private record Line(Operation operation, SeedRow row, ObjectNode changes) {}

    /** One save of one record. */
    record Save(
            LocalDateTime utc,
            String user,
            SeedRow top,
            @Nullable String action,
            List<Line> lines) {

        /** A row that came or went with all its values. */
        void whole(Operation operation, SeedRow row) {
            boolean added = operation == Operation.ADD;
            lines.add(new Line(
                    operation, row, changes(row, added ? Map.of() : row.values, added ? row.values : Map.of())));
        }

        void changed(SeedRow old, SeedRow now) {
            lines.add(new Line(Operation.CHANGE, now, changes(now, old.values, now.values)));
        }
    }

    private final List<Save> saves = new ArrayList<>();

    Save at(LocalDateTime utc, String user, SeedRow top, @Nullable String action) {
        saves.add(new Save(utc, user, top, action, new ArrayList<>()));
        return saves.getLast();
    }

    void insert(SeedInserts inserts) {
        saves.sort(Comparator.comparing(Save::utc));
        for (int i = 0; i < saves.size(); i++) {
            Save save = saves.get(i);
            for (Line line : save.lines) {
                inserts.into("inlay_history")
                        .set("save_id", new UUID(0, i).toString())
                        .set("saved_at", save.utc)
                        .set("username", save.user)
                        .set("action_label", save.action)
                        .set("root_entity", CaseUtils.toCamelCase(save.top.table, true, '_'))
                        .set("root_key", Long.toString(save.top.id()))
                        .set("entity", CaseUtils.toCamelCase(line.row.table, true, '_'))
                        .set("row_key", Long.toString(line.row.id()))
                        .set("operation", line.operation)
                        .set("changes", line.changes.toString())
                        .insert();
            }
        }
    }

    /** By attribute. The key and the marks of the last change are no part of the history. */
    private static ObjectNode changes(
            SeedRow row, Map<String, @Nullable Object> old, Map<String, @Nullable Object> now) {
        ObjectNode changes = JsonMapper.shared().createObjectNode();
        for (String column : row.values.keySet()) {
            if (!column.matches("id|changed_.*") && !Objects.equals(old.get(column), now.get(column))) {
                changes.putObject(CaseUtils.toCamelCase(column.replaceFirst("_id$", ""), false, '_'))
                        .put("old", Objects.toString(SeedInserts.plain(old.get(column)), null))
                        .put("new", Objects.toString(SeedInserts.plain(now.get(column)), null));
            }
        }
        return changes;
    }
}
