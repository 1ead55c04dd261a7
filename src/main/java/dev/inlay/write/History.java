package dev.inlay.write;

import dev.inlay.model.EntityModel;
import dev.inlay.model.Value;
import dev.inlay.registry.Access;
import dev.inlay.registry.Registry;
import java.sql.PreparedStatement;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Records a journal in {@code inlay_history}, on the connection of the write that it describes. */
record History(Work work) {

    private static final String INSERT = """
            insert into inlay_history
                (save_id, saved_at, username, root_entity, root_key, entity, row_key, operation, changes)
            values (?, ?, ?, ?, ?, ?, ?, ?, ?)""";

    /** Each top row is a save of its own. Returns those for which anything was written. */
    Set<Node> record(Roots roots, List<Journal.Entry> entries) {
        if (entries.isEmpty()) {
            return Set.of();
        }
        Attribution attribution = new Attribution(roots, entries);
        Map<Node, UUID> saves = new HashMap<>();
        LocalDateTime now =
                LocalDateTime.ofInstant(work.clock().instant(), ZoneOffset.UTC).truncatedTo(ChronoUnit.MICROS);
        Access access = work.access();
        work.session().doWork(connection -> {
            try (PreparedStatement insert = connection.prepareStatement(INSERT)) {
                for (Journal.Entry entry : entries) {
                    Optional<Node> root = attribution.of(entry);
                    insert.setString(
                            1,
                            root.map(node -> saves.computeIfAbsent(node, absent -> UUID.randomUUID()))
                                    .orElseGet(UUID::randomUUID)
                                    .toString());
                    insert.setObject(2, now);
                    insert.setString(3, access.user().name());
                    insert.setString(
                            4,
                            root.map(node -> node.source().entity())
                                    .orElse(entry.entity())
                                    .name());
                    insert.setString(5, root.map(Node::key).orElse(entry.key()).text());
                    insert.setString(6, entry.entity().name());
                    insert.setString(7, entry.key().text());
                    insert.setString(8, entry.operation().name());
                    insert.setString(9, changes(entry, access.registry()));
                    insert.addBatch();
                }
                insert.executeBatch();
            }
        });
        return saves.keySet();
    }

    /** Such as {@code {"quantity":{"old":"1","new":"3"},"password":{"secret":true}}}. */
    private static String changes(Journal.Entry entry, Registry registry) {
        Map<String, Value> before = entry.before().orElse(Map.of());
        Map<String, Value> after = entry.after().orElse(Map.of());
        ObjectNode changes = JsonMapper.shared().createObjectNode();
        for (String name : (after.isEmpty() ? before : after).keySet()) {
            Value old = before.getOrDefault(name, Value.empty());
            Value now = after.getOrDefault(name, Value.empty());
            if (old.equals(now)) {
                continue;
            }
            if (registry.isSecret(entry.entity(), name)) {
                changes.putObject(name).put("secret", true);
            } else {
                changes.putObject(name).put("old", text(old)).put("new", text(now));
            }
        }
        entry.collections().forEach((name, members) -> {
            Function<Map<String, String>, Object> shown = member -> member(member, entry.entity(), name, registry);
            ObjectNode change = changes.putObject(name);
            if (members.isReordered()) {
                change.putPOJO("old", members.before().stream().map(shown).toList());
                change.putPOJO("new", members.after().stream().map(shown).toList());
            } else {
                change.putPOJO("added", members.added().stream().map(shown).toList());
                change.putPOJO("removed", members.removed().stream().map(shown).toList());
            }
        });
        return JsonMapper.shared().writeValueAsString(changes);
    }

    /** An entity as its key, and an embedded value as its parts less any secret. */
    private static Object member(Map<String, String> parts, EntityModel owner, String collection, Registry registry) {
        return owner.elementCollection(collection)
                .<Object>map(elements -> {
                    Map<String, String> open = new LinkedHashMap<>(parts);
                    open.keySet().removeIf(part -> registry.isSecret(elements.row(), part));
                    return open;
                })
                .orElseGet(() -> parts.getOrDefault(Memberships.KEY, ""));
    }

    private static @Nullable String text(Value value) {
        return value instanceof Value.Empty ? null : value.text();
    }
}
