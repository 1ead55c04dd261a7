/**
 * The form in which a change is kept for later, by {@link dev.inlay.write.json.ChangeJson}. Internal: nothing here is a
 * promise to users.
 */
@NullMarked
package dev.inlay.write.json;

import org.jspecify.annotations.NullMarked;
