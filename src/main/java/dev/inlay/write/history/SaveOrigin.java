package dev.inlay.write.history;

import dev.inlay.model.EntityModel;
import dev.inlay.model.value.Key;
import dev.inlay.write.RowPath;
import java.util.Optional;

/**
 * One save of the history, which the changes of its rows' owners become a part of.
 *
 * @param entity with the key, the record that was saved
 * @param path where the caller is told of a problem
 */
public record SaveOrigin(String id, EntityModel entity, Key key, Optional<String> action, RowPath path) {}
