package dev.inlay.document.match;

import dev.inlay.document.Document;
import dev.inlay.document.GivenValue;
import dev.inlay.model.value.Key;
import dev.inlay.model.value.Value;
import dev.inlay.registry.Inline;
import dev.inlay.registry.RowSource;
import dev.inlay.write.Problem;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One document within its tree, with the values that have been found for it so far. */
final class DocumentNode extends GivenRow {
    private final Document document;
    private final List<String> matchBy;
    private final Map<String, Value> values = new LinkedHashMap<>();
    private final List<RowClues.Family<DocumentNode>> families = new ArrayList<>();

    /** The references whose rows were created for them. All nodes of a tree share this. */
    private final List<Document> created;

    DocumentNode(Document document, RowSource place, @Nullable DocumentNode parent, List<String> matchBy) {
        super(place, parent);
        this.created = parent == null ? new ArrayList<>(0) : parent.created;
        this.document = document;
        this.matchBy = matchBy;
    }

    Document document() {
        return document;
    }

    /** The fields that tell it from its siblings, if any do. */
    List<String> matchBy() {
        return matchBy;
    }

    @Override
    protected Optional<Key> namedKey() {
        return document.key().flatMap(text -> place().entity().key().parse(text));
    }

    @Override
    protected boolean insistsOnKey() {
        return document.key().isPresent();
    }

    /** Which children and described rows there are must still be so when they are written. */
    @Override
    protected boolean needsLock() {
        return hasChildren() || !document.values().values().stream().allMatch(GivenValue.Plain.class::isInstance);
    }

    @Override
    protected boolean hasChildren() {
        return !document.children().isEmpty();
    }

    @Override
    protected Optional<RowSource> subtype() {
        return document.type()
                .flatMap(name -> place().creatable().stream()
                        .filter(variant -> variant.entity().name().equals(name))
                        .findFirst());
    }

    @Override
    protected Optional<Value> given(String field) {
        return Optional.ofNullable(values.get(field));
    }

    List<Document> created() {
        return created;
    }

    boolean deletes() {
        return document.is(Document.Mark.DELETE);
    }

    /** Whether its values and children are to be written. Those that served to find a row to link are not. */
    boolean edits() {
        return !deletes() && !(match() == Match.SEARCH && place() instanceof Inline);
    }

    /** The values that are settled so far, by field, with references as links. */
    Map<String, Value> values() {
        return values;
    }

    Document.Rows rows(Inline inline) {
        return Objects.requireNonNull(document.children().get(inline.name()));
    }

    void addFamily(Inline inline) {
        Document.Rows given = rows(inline);
        List<String> by = given.matchBy().stream().toList();
        List<DocumentNode> children = given.documents().stream()
                .map(child -> new DocumentNode(child, inline, this, by))
                .toList();
        boolean whole = given.others() != Document.Others.STAY || !by.isEmpty();
        families.add(new RowClues.Family<>(inline, this, children, whole, new ArrayList<>()));
    }

    List<RowClues.Family<DocumentNode>> families() {
        return families;
    }

    Problem problem(Problem.Kind kind, String field, String message) {
        return new Problem(kind, document.path(), field, message);
    }
}
