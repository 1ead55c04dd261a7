/** The import screen and the export menu. Both leave the work to {@link dev.inlay.transfer.Transfers}. Internal. */
@NullMarked
package dev.inlay.ui.transfer;

import org.jspecify.annotations.NullMarked;
