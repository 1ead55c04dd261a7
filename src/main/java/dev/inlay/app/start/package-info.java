/** What the runnable site checks before it starts: its settings, its port, and its way into the database. */
@NullMarked
package dev.inlay.app.start;

import org.jspecify.annotations.NullMarked;
