/**
 * Reads {@code inlay_history} as one user may see it today. {@code Log} fetches saves, {@code Placing} hangs their rows on
 * the records that the user may view, and {@code Describing} keeps the fields that they may read. Internal.
 */
@NullMarked
package dev.inlay.read.history;

import org.jspecify.annotations.NullMarked;
