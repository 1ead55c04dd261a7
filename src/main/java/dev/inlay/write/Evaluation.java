package dev.inlay.write;

import dev.inlay.model.value.Value;
import dev.inlay.write.pipeline.RowId;
import java.util.List;
import java.util.Map;

/**
 * What a save of a change would come to, as far as can be told without writing. It has values for the rows that the save
 * would write, and for the fields that the user may read. A value that is not yet known is absent.
 *
 * @param byPath the values of new rows and of elements, by {@link Problem#row}
 * @param byKey the values of stored rows, among them those that only follow from the change
 */
public record Evaluation(
        List<Problem> problems, Map<RowPath, Map<String, Value>> byPath, Map<RowId, Map<String, Value>> byKey) {}
