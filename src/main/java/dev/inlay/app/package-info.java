/** The runnable site. It is in {@code inlay-app.jar} only, never in the library. */
@NullMarked
package dev.inlay.app;

import org.jspecify.annotations.NullMarked;
