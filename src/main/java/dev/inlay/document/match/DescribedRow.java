package dev.inlay.document.match;

import dev.inlay.document.Document;
import dev.inlay.model.value.Value;
import java.util.Map;

/**
 * A row that a document describes.
 *
 * @param implied what else the row must have, because a sibling field narrows the choices
 */
record DescribedRow(Document document, Map<String, Value> implied) {}
