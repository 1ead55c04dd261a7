/** The list of an entity's rows, with its search and filters. Internal: nothing here is a promise to users. */
@NullMarked
package dev.inlay.ui.list;

import org.jspecify.annotations.NullMarked;
