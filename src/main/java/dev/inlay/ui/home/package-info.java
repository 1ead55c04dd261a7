/** The home page: the declared figures and charts, the entities and what happened lately. Internal: nothing here is a promise to users. */
@NullMarked
package dev.inlay.ui.home;

import org.jspecify.annotations.NullMarked;
