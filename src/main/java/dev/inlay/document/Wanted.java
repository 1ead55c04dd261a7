package dev.inlay.document;

import dev.inlay.model.AttributePath;
import dev.inlay.model.Value;
import java.util.Map;

/**
 * A row that a document describes.
 *
 * @param implied what else the row must have, because a sibling field narrows the choices
 */
record Wanted(Document document, Map<AttributePath, Value> implied) {}
