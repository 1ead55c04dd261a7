/**
 * Pastes cells from a spreadsheet into the draft of an inline. They are read by the import's readers, and nothing is
 * stored until the form is saved.
 */
@NullMarked
package dev.inlay.transfer.paste;

import org.jspecify.annotations.NullMarked;
