/**
 * The plain records behind the public builders: what a declaration said, before it is checked against the model.
 * Internal, and one layer with {@code dev.inlay}, so that the public types need no accessors for Inlay's own use.
 */
@NullMarked
package dev.inlay.declaration;

import org.jspecify.annotations.NullMarked;
