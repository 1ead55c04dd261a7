/**
 * What applications import: {@link dev.inlay.Admin} declares an entity's screens and rules. This package and
 * {@code dev.inlay.vaadin} are the public API; the others are internal.
 */
@NullMarked
package dev.inlay;

import org.jspecify.annotations.NullMarked;
