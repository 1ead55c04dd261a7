/**
 * Import and export, for the screens and the API alike: {@link dev.inlay.transfer.Transfers} starts both. Rows go out
 * through the read path and come in as documents through the write path. Internal: nothing here is a promise to users.
 */
@NullMarked
package dev.inlay.transfer;

import org.jspecify.annotations.NullMarked;
