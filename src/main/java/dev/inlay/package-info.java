/**
 * What applications import: {@link dev.inlay.Admin} declares an entity's screens and rules. This package alone is the
 * public API; the packages below it are internal.
 */
@NullMarked
package dev.inlay;

import org.jspecify.annotations.NullMarked;
