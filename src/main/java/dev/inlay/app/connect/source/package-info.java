/** Writes a connected site as a Maven project: the same entities and declarations, as sources for people to keep. */
@NullMarked
package dev.inlay.app.connect.source;

import org.jspecify.annotations.NullMarked;
