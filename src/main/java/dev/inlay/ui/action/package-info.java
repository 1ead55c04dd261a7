/**
 * The dialogs that change records without opening their forms: declared actions, bulk edits and deletions. Internal:
 * nothing here is a promise to users.
 */
@NullMarked
package dev.inlay.ui.action;

import org.jspecify.annotations.NullMarked;
