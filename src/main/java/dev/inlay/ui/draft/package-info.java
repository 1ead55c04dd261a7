/**
 * Keeps what is typed into a form as a draft in the database, and offers it again. Internal: nothing here is a promise to
 * users.
 */
@NullMarked
package dev.inlay.ui.draft;

import org.jspecify.annotations.NullMarked;
