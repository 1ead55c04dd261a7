package dev.inlay.document.match;

import dev.inlay.document.Document;
import dev.inlay.model.value.Key;
import dev.inlay.model.value.Value;
import dev.inlay.read.records.RowTree;
import dev.inlay.registry.Field;
import dev.inlay.registry.Inline;
import dev.inlay.registry.RowSource;
import dev.inlay.registry.access.Access;
import dev.inlay.write.Problem;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One document within its tree, with the stored row and the values that have been found for it so far. */
final class DocumentNode {

    /** The children that a document gives for one inline, and those that are stored there. */
    record Family(Document.Rows given, List<DocumentNode> entries, List<RowTree> stored) {}

    private final Document document;
    private final RowSource place;
    private final @Nullable DocumentNode parent;
    private final Map<String, Value> values = new LinkedHashMap<>();
    private final Map<Inline, Family> families = new LinkedHashMap<>();
    private Optional<RowTree> stored = Optional.empty();
    private boolean links;
    private boolean onlyNames;

    DocumentNode(Document document, RowSource place, @Nullable DocumentNode parent) {
        this.document = document;
        this.place = place;
        this.parent = parent;
    }

    Document document() {
        return document;
    }

    Optional<DocumentNode> parent() {
        return Optional.ofNullable(parent);
    }

    /** The rules and form for the row's own type. */
    RowSource source() {
        return stored.map(RowTree::source).or(this::named).orElse(place);
    }

    /** The subtype that the document names, if there is such a one. */
    Optional<RowSource> named() {
        return document.type()
                .flatMap(name -> place.creatable().stream()
                        .filter(variant -> variant.entity().name().equals(name))
                        .findFirst());
    }

    RowSource place() {
        return place;
    }

    Optional<RowTree> stored() {
        return stored;
    }

    static List<DocumentNode> keyless(List<DocumentNode> entries) {
        return entries.stream()
                .filter(entry -> entry.document().key().isEmpty())
                .toList();
    }

    /** The key that the document gives, if a row could have it. */
    Optional<Key> namedKey() {
        return document.key().flatMap(place.entity().key()::parse);
    }

    /** The key of the stored row that it was found to mean. */
    Optional<Key> key() {
        return stored.map(tree -> tree.row().key());
    }

    void bind(RowTree row) {
        stored = Optional.of(row);
    }

    /**
     * Binds a row of a many-to-many.
     *
     * @param member whether the parent has it already
     * @param described whether the document's values served to find it, and are no edits
     */
    void bindShared(RowTree row, boolean member, boolean described) {
        bind(row);
        links = !member;
        onlyNames = described;
    }

    boolean links() {
        return links;
    }

    boolean deletes() {
        return document.is(Document.Mark.DELETE);
    }

    /** Whether the document's values and children are to be written. */
    boolean edits() {
        return !deletes() && !onlyNames;
    }

    /** Whether the user can set a field in this row. */
    boolean takes(Access access, Field field) {
        return source().form().field(field.name()).isPresent()
                && access.writes(source().rules(), field, stored.isEmpty());
    }

    /** The values that are settled so far, by field, with references as links. */
    Map<String, Value> values() {
        return values;
    }

    /** What a field will hold, as far as the document and the stored row tell. */
    Optional<Value> value(String field) {
        return Optional.ofNullable(values.get(field)).or(() -> current(field));
    }

    Optional<Value> current(String field) {
        return stored.map(tree -> tree.row().values().get(field));
    }

    Map<Inline, Family> families() {
        return families;
    }

    Problem problem(Problem.Kind kind, String field, String message) {
        return new Problem(kind, document.path(), field, message);
    }
}
