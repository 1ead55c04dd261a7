/**
 * Finds the stored rows that requests and files mean, and drafts the changes to them. {@code RowMatcher} matches rows for
 * both, and {@code DocumentWrite} takes the steps of a write in order.
 */
@NullMarked
package dev.inlay.document.match;

import org.jspecify.annotations.NullMarked;
