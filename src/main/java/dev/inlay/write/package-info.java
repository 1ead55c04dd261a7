/**
 * The one write path: {@link dev.inlay.write.Writer} checks a tree of changes, applies it in one transaction and records
 * it in the history. Internal: nothing here is a promise to users.
 */
@NullMarked
package dev.inlay.write;

import org.jspecify.annotations.NullMarked;
