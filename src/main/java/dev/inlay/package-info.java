/**
 * What applications import: {@link dev.inlay.Admin} declares an entity's screens and rules. {@link dev.inlay.Inlay}
 * reads and writes by them. This package, {@code dev.inlay.approval}, {@code dev.inlay.test} and {@code dev.inlay.vaadin}
 * are the public API; the others are internal.
 */
@NullMarked
package dev.inlay;

import org.jspecify.annotations.NullMarked;
