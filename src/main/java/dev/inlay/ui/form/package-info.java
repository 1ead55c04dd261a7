/**
 * The screen of one record, with its inlines. What is typed lives in drafts and not in the components, so only the rows
 * in view need any. Internal: nothing here is a promise to users.
 */
@NullMarked
package dev.inlay.ui.form;

import org.jspecify.annotations.NullMarked;
