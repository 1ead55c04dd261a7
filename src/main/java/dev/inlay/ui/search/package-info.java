/** The one search across all entities and screens. Internal: nothing here is a promise to users. */
@NullMarked
package dev.inlay.ui.search;

import org.jspecify.annotations.NullMarked;
