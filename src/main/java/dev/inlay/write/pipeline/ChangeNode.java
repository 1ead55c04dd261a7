package dev.inlay.write.pipeline;

import dev.inlay.model.Attribute;
import dev.inlay.model.CollectionAttribute;
import dev.inlay.model.Element;
import dev.inlay.model.EntityModel;
import dev.inlay.model.SingularAttribute;
import dev.inlay.model.value.Key;
import dev.inlay.model.value.Value;
import dev.inlay.registry.Inline;
import dev.inlay.registry.RowSource;
import dev.inlay.text.Messages;
import dev.inlay.write.Change;
import dev.inlay.write.RowPath;
import dev.inlay.write.Seen;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One row of the tree, with what the write has found out about it so far. */
public final class ChangeNode {

    public enum Action {
        CREATE,
        UPDATE,
        LINK,
        ACT,
        REMOVE,
        RESTORE
    }

    /** Why a row is a part of the write. */
    public enum Role {
        /** A change names it. */
        NAMED,
        /** One of its rows was written elsewhere, which counts as a change of its own. */
        OWNER,
        /** Its derived values and its rules may read a row that changed. No hook runs for it. */
        FOLLOWER
    }

    /** The rows that an edit of a many-to-many field adds and takes away. */
    public record LinkEdit(List<Object> added, List<Object> removed) {}

    private final Change change;
    private final Action action;
    private final RowSource place;
    private final @Nullable ChangeNode parent;
    private final RowPath path;
    private final Map<Inline, List<ChangeNode>> children = new LinkedHashMap<>();
    private final Map<Inline, List<Object>> orders = new LinkedHashMap<>();
    private final List<Inline> unloaded = new ArrayList<>(0);
    private final Map<SingularAttribute, Optional<Object>> assignments = new LinkedHashMap<>();
    private final Map<CollectionAttribute, LinkEdit> links = new LinkedHashMap<>();
    private final List<Object> erased = new ArrayList<>();
    private final List<String> editedFields = new ArrayList<>();
    private RowSource source;
    private Role role = Role.NAMED;
    private @Nullable ProblemRelay relay;
    private @Nullable Object entity;
    private @Nullable Key storedKey;

    public ChangeNode(Change change, RowSource place, @Nullable ChangeNode parent, RowPath path) {
        this.change = change;
        this.action = actionOf(change);
        this.place = place;
        this.source = place;
        this.parent = parent;
        this.path = path;
    }

    /** A stored row that no change names. The source is that for the row's own type. */
    public static ChangeNode unnamed(Role role, RowSource source, Key key, Object entity, ProblemRelay relay) {
        ChangeNode node = new ChangeNode(new Change.Update(key, Map.of(), Map.of()), source, null, relay.row());
        node.role = role;
        node.relay = relay;
        node.entity = entity;
        return node;
    }

    public Role role() {
        return role;
    }

    public Optional<ProblemRelay> relay() {
        return Optional.ofNullable(relay);
    }

    public Change change() {
        return change;
    }

    /** The rules and form for the row's own type. */
    public RowSource source() {
        return source;
    }

    /** The inline that the row is in, as its parent's form has it. */
    public Optional<Inline> inline() {
        return place instanceof Inline inline && role == Role.NAMED ? Optional.of(inline) : Optional.empty();
    }

    public Optional<ChangeNode> parent() {
        return Optional.ofNullable(parent);
    }

    public RowPath path() {
        return path;
    }

    public Action action() {
        return action;
    }

    private static Action actionOf(Change change) {
        return switch (change) {
            case Change.Create create -> Action.CREATE;
            case Change.Update update -> Action.UPDATE;
            case Change.Link link -> Action.LINK;
            case Change.Act act -> Action.ACT;
            case Change.Delete delete -> Action.REMOVE;
            case Change.Restore restore -> Action.RESTORE;
            case Change.Reorder reorder ->
                throw new IllegalArgumentException("Only the rows of an inline have an order");
        };
    }

    /** The key that the change names, which a new row does not have. */
    public Optional<Key> namedKey() {
        return creates() ? Optional.empty() : change.namedKey();
    }

    public Map<String, Change.Edit> edits() {
        if (change instanceof Change.Create create) {
            Map<String, Change.Edit> edits = new LinkedHashMap<>();
            create.values().forEach((name, value) -> {
                if (isSent(value)) {
                    edits.put(name, new Change.Edit(Optional.empty(), value));
                }
            });
            return edits;
        }
        return switch (change) {
            case Change.Update update -> update.edits();
            case Change.Link link -> link.update().edits();
            default -> Map.of();
        };
    }

    /** The value of one of the {@link #edits()}. */
    public Optional<Value> given(String field) {
        return change instanceof Change.Create create
                ? Optional.ofNullable(create.values().get(field)).filter(ChangeNode::isSent)
                : Optional.ofNullable(edits().get(field)).map(Change.Edit::value);
    }

    public boolean edits(String field) {
        return given(field).isPresent();
    }

    /** A duplicate shows its template's files, which are copied and not sent. */
    private static boolean isSent(Value value) {
        return !(value instanceof Value.Binary);
    }

    /** What the user saw of the row. Unlinking leaves it alone, so nothing counts then. */
    public Seen seen() {
        return switch (change) {
            case Change.Update update -> update.seen();
            case Change.Link link -> link.update().seen();
            case Change.Delete delete when !unlinks() -> delete.seen();
            case Change.Act act -> act.seen();
            default -> Seen.NOTHING;
        };
    }

    public boolean creates() {
        return action() == Action.CREATE;
    }

    /** Whether the row leaves its place: deleted, marked as deleted, or unlinked. */
    public boolean deletes() {
        return action() == Action.REMOVE;
    }

    public boolean unlinks() {
        return deletes() && inline().filter(Inline::isLinked).isPresent();
    }

    /** Whether the row leaves the database. */
    public boolean erases() {
        return deletes() && !unlinks() && source.rules().deletedFlag().isEmpty();
    }

    /** Whether the row is a value in an element collection, and so no entity. */
    public boolean isElement() {
        return source.entity().isElement();
    }

    /** Whether an attribute is the row's reference to the parent that it is saved under. */
    public boolean isToParent(Attribute attribute) {
        return role == Role.NAMED && place.isToParent(attribute);
    }

    /** The row's key, which a new row has once it is stored. */
    public Key key() {
        return storedKey != null
                ? storedKey
                : namedKey().or(() -> source.entity().key().ofEntity(entity())).orElseThrow();
    }

    /** After the flush, when the key of a new row is final. */
    void keepKey() {
        storedKey = key();
    }

    /** What the row's attributes are read from and written to. */
    public Object entity() {
        return Objects.requireNonNull(entity);
    }

    /** What the application's own functions and constraints are given: the entity, or an element's value. */
    public Optional<Object> subject() {
        return entity() instanceof Element element ? Optional.ofNullable(element.value()) : Optional.of(entity());
    }

    void bind(Object entity, EntityModel type) {
        this.entity = entity;
        this.source = place.as(type);
    }

    public Map<Inline, List<ChangeNode>> children() {
        return children;
    }

    List<ChangeNode> children(Inline inline) {
        return Objects.requireNonNull(children.get(inline));
    }

    /** For each indexed collection that is reordered, some of its members in their new order. */
    Map<Inline, List<Object>> orders() {
        return orders;
    }

    public Stream<Inline> reordered() {
        return orders.keySet().stream();
    }

    /** The inlines that lose rows without their collection being loaded. */
    public List<Inline> unloaded() {
        return unloaded;
    }

    /** The fields for which the change has something other than what is stored, be that valid or not. */
    public List<String> editedFields() {
        return editedFields;
    }

    /** The checked values to set, with null as empty. Those that equal what is stored are left out. */
    public Map<SingularAttribute, Optional<Object>> assignments() {
        return assignments;
    }

    public LinkEdit links(CollectionAttribute collection) {
        return links.computeIfAbsent(collection, absent -> new LinkEdit(new ArrayList<>(), new ArrayList<>()));
    }

    public Map<CollectionAttribute, LinkEdit> links() {
        return links;
    }

    /** The entities that left the database because of this row's deletion, its own among them. */
    public List<Object> erased() {
        return erased;
    }

    /** Whether this row itself, or one below it, is to be written. Linking a row changes only its parent. */
    public boolean changes() {
        return role != Role.NAMED
                || !(action() == Action.UPDATE || action() == Action.LINK)
                || !assignments.isEmpty()
                || !links.isEmpty()
                || !orders.isEmpty()
                || children.keySet().stream().anyMatch(this::changesRowsOf);
    }

    /** Whether a row of an inline is to be written, linked or moved. */
    public boolean changesRowsOf(Inline inline) {
        return orders.containsKey(inline)
                || children.getOrDefault(inline, List.of()).stream()
                        .anyMatch(child -> child.action() == Action.LINK || child.changes());
    }

    /** This node and all below it, parents first. */
    public Stream<ChangeNode> tree() {
        return new ChangeTrees(List.of(this)).tree();
    }

    /** This node and all above it, the top row last. */
    public Stream<ChangeNode> upwards() {
        return Stream.concat(Stream.of(this), parent().stream().flatMap(ChangeNode::upwards));
    }

    /** The row's name within a sentence. */
    public String noun() {
        return Messages.inSentence(source.label());
    }
}
