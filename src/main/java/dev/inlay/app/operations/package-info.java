/** What those who run the site need of it. It depends on libraries that only the runnable jar has. */
@NullMarked
package dev.inlay.app.operations;

import org.jspecify.annotations.NullMarked;
