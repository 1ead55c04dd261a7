/**
 * What applications implement to give a type of their own an editor and a look. Like {@code dev.inlay}, and unlike the
 * other packages, this one is public API.
 */
@NullMarked
package dev.inlay.vaadin;

import org.jspecify.annotations.NullMarked;
