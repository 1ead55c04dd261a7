package dev.inlay.write.history;

import dev.inlay.Operation;
import dev.inlay.User;
import dev.inlay.database.HostGuards;
import dev.inlay.model.EntityModel;
import dev.inlay.model.value.Key;
import dev.inlay.model.value.Value;
import dev.inlay.read.limit.StatementTimeLimit;
import dev.inlay.registry.Registry;
import dev.inlay.registry.Resource;
import dev.inlay.text.Messages;
import dev.inlay.write.Change;
import dev.inlay.write.Problem;
import dev.inlay.write.RowPath;
import dev.inlay.write.pipeline.ChangeNode;
import dev.inlay.write.pipeline.ChangeTrees;
import dev.inlay.write.pipeline.SaveContext;
import java.io.StringWriter;
import java.sql.PreparedStatement;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.json.JsonMapper;

/** Records a journal in {@code inlay_history}, on the connection of the write that it describes. */
public record HistoryWriter(SaveContext context) {

    private static final String INSERT = """
            insert into inlay_history
                (save_id, saved_at, username, display_name, action_label, reverts,
                root_entity, root_key, entity, row_key, operation, changes, tenant, host_filters, approver, approver_name)
            values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)""";

    private static final int LONGEST_LABEL = 230;

    /** A driver holds a whole batch, and takes this much for a row beside its text. */
    private static final int ROW_BYTES = 4000;

    private static final int MOST_HELD = 6 << 20;

    /** An entry with the save that it is a part of. One that no top row accounts for is a save of its own. */
    public record Line(SaveOrigin origin, Optional<ChangeNode> root, WriteJournal.Entry entry) {}

    /** Each top row that a change names is a save of its own. */
    public List<Line> record(ChangeTrees roots, List<WriteJournal.Entry> entries) {
        if (!entries.isEmpty()) {
            context.reverts().ifPresent(this::checkNotReverted);
        }
        return record(roots, entries, root -> origin(root.source().entity(), root.key(), action(root), root.path()));
    }

    /** Adds the entries to the saves that a function gives for their top rows. */
    public List<Line> record(
            ChangeTrees roots, List<WriteJournal.Entry> entries, Function<ChangeNode, SaveOrigin> origins) {
        if (entries.isEmpty()) {
            return List.of();
        }
        JournalAttribution attribution = new JournalAttribution(context.model(), roots, entries);
        Map<ChangeNode, SaveOrigin> saves = new HashMap<>();
        List<Line> lines = entries.stream()
                .map(entry -> {
                    Optional<ChangeNode> root = attribution.of(entry);
                    SaveOrigin origin = root.map(node -> saves.computeIfAbsent(node, origins))
                            .orElseGet(() -> origin(entry.entity(), entry.key(), Optional.empty(), RowPath.ROOT));
                    return new Line(origin, root, entry);
                })
                .toList();
        insert(lines);
        new ParentIndexWriter(context, saves, lines).store();

        return lines;
    }

    private static SaveOrigin origin(EntityModel entity, Key key, Optional<String> action, RowPath path) {
        return new SaveOrigin(UUID.randomUUID().toString(), entity, key, action, path);
    }

    private void insert(List<Line> lines) {
        LocalDateTime now = LocalDateTime.ofInstant(context.clock().instant(), ZoneOffset.UTC)
                .truncatedTo(ChronoUnit.MICROS);
        User user = context.access().user();
        String displayName =
                user.displayName().equals(user.name()) ? null : StringUtils.truncate(user.displayName(), LONGEST_LABEL);
        Optional<User> approver = context.approver();
        String approverName = approver.map(it -> StringUtils.truncate(it.displayName(), LONGEST_LABEL))
                .orElse(null);
        HostGuards guards = new HostGuards(context.session());
        // The root tenant writes the rows of any other, which should find that in their history.
        String tenant = guards.seesAllTenants() ? "" : guards.tenant();
        String filters = guards.filters();
        StatementTimeLimit.doWork(context.session(), connection -> {
            try (PreparedStatement insert = connection.prepareStatement(INSERT)) {
                long held = 0;
                for (Line line : lines) {
                    if (held > MOST_HELD) {
                        insert.executeBatch();
                        held = 0;
                    }
                    WriteJournal.Entry entry = line.entry();
                    insert.setString(1, line.origin().id());
                    insert.setObject(2, now);
                    insert.setString(3, user.name());
                    insert.setString(4, displayName);
                    insert.setString(5, line.origin().action().orElse(null));
                    insert.setString(6, context.reverts().orElse(null));
                    insert.setString(7, line.origin().entity().name());
                    insert.setString(8, line.origin().key().text());
                    insert.setString(9, entry.entity().name());
                    insert.setString(10, entry.key().text());
                    insert.setString(11, entry.operation().name());
                    String changes = changes(entry, context.access().registry());
                    held += ROW_BYTES + changes.length();
                    insert.setString(12, changes);
                    insert.setString(13, tenant);
                    insert.setString(14, entry.operation() == Operation.DELETE ? filters : null);
                    insert.setString(15, approver.map(User::name).orElse(null));
                    insert.setString(16, approverName);
                    insert.addBatch();
                }
                insert.executeBatch();
            }
        });
    }

    /** Reverting a deletion twice would add two records, and those share no row to lock but the history's own. */
    private void checkNotReverted(String save) {
        boolean reverted = context.queries().sql(sql -> {
            sql.sql("select id from inlay_history where save_id = ? order by id limit 1 for update")
                    .param(save)
                    .query()
                    .singleColumn();
            return sql.sql("select count(*) from inlay_history where reverts = ?")
                            .param(save)
                            .query(Long.class)
                            .single()
                    > 0;
        });
        if (reverted) {
            context.problems().add(Problem.general(Problem.Kind.CONFLICT, Messages.text("history.revertedAlready")));
            throw context.problems().refusal();
        }
    }

    /** As it is declared, so that each reader gets it in their own language. */
    private static Optional<String> action(ChangeNode root) {
        return root.change() instanceof Change.Act act && root.source() instanceof Resource resource
                ? resource.action(act.action())
                        .map(action -> StringUtils.truncate(action.declared().label(), LONGEST_LABEL))
                : Optional.empty();
    }

    /**
     * Such as {@code {"quantity":{"old":"1","new":"3"},"password":{"secret":true}}}. A deletion also names the attributes
     * that were null, since a scope may ask for that.
     */
    private static String changes(WriteJournal.Entry entry, Registry registry) {
        Map<String, Value> before = entry.before().orElse(Map.of());
        Map<String, Value> after = entry.after().orElse(Map.of());
        StringWriter text = new StringWriter();
        try (JsonGenerator json = JsonMapper.shared().createGenerator(text)) {
            json.writeStartObject();
            for (String name : (after.isEmpty() ? before : after).keySet()) {
                Value old = before.getOrDefault(name, Value.empty());
                Value now = after.getOrDefault(name, Value.empty());
                if (old.equals(now)) {
                    if (entry.operation() == Operation.DELETE && !registry.isSecret(entry.entity(), name)) {
                        json.writeNullProperty(name);
                    }
                } else if (registry.isSecret(entry.entity(), name)) {
                    json.writeObjectPropertyStart(name)
                            .writeBooleanProperty("secret", true)
                            .writeEndObject();
                } else {
                    json.writeObjectPropertyStart(name)
                            .writeStringProperty("old", text(old))
                            .writeStringProperty("new", text(now))
                            .writeEndObject();
                }
            }
            entry.collections().forEach((name, members) -> {
                Function<Map<String, String>, Object> shown = member -> member(member, entry.entity(), name, registry);
                json.writeObjectPropertyStart(name);
                if (members.isReordered()) {
                    json.writePOJOProperty(
                            "old", members.before().stream().map(shown).toList());
                    json.writePOJOProperty(
                            "new", members.after().stream().map(shown).toList());
                } else {
                    json.writePOJOProperty(
                            "added", members.added().stream().map(shown).toList());
                    json.writePOJOProperty(
                            "removed", members.removed().stream().map(shown).toList());
                }
                json.writeEndObject();
            });
            json.writeEndObject();
        }
        return text.toString();
    }

    /** An entity as its key, and an embedded value as its parts less any secret. */
    private static Object member(Map<String, String> parts, EntityModel owner, String collection, Registry registry) {
        return owner.elementCollection(collection)
                .<Object>map(elements -> {
                    Map<String, String> open = new LinkedHashMap<>(parts);
                    open.keySet().removeIf(part -> registry.isSecret(elements.row(), part));
                    return open;
                })
                .orElseGet(() -> parts.getOrDefault(CollectionChange.KEY, ""));
    }

    private static @Nullable String text(Value value) {
        return value instanceof Value.Empty ? null : value.text();
    }
}
