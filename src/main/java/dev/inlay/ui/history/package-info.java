/** The history of one record and of the whole site, and the dialog that reverts a save. Internal. */
@NullMarked
package dev.inlay.ui.history;

import org.jspecify.annotations.NullMarked;
