package dev.inlay.document;

import dev.inlay.model.value.Value;
import java.util.List;

/** What a document holds for a field. */
public sealed interface GivenValue {

    /** A value, or as text anything that parses to one, such as the key of a reference. */
    record Plain(Value value) implements GivenValue {}

    /** A reference to the row with the document's key, or else to the one with its values, or else to a new one. */
    record Described(Document document) implements GivenValue {}

    /** All links of a many-to-many. */
    record Several(List<GivenValue> items) implements GivenValue {}

    /** Links to put into a many-to-many and to take out of it, by their keys. Its other links stay as they are. */
    record Amended(List<Value> added, List<Value> removed) implements GivenValue {}

    /** What it gives for each row of a many-to-many, or else just itself. */
    default List<GivenValue> items() {
        return List.of(this);
    }

    static GivenValue text(String text) {
        return new Plain(new Value.Text(text));
    }

    /** A mistake that the write reports on the field, together with all others. */
    static GivenValue malformed(String reason) {
        return new Plain(new Value.Malformed("", reason));
    }
}
