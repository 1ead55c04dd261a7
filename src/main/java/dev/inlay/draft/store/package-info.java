/**
 * Keeps unsaved drafts in {@code inlay_draft}, for the user who typed them. Internal: nothing here is a promise to users.
 */
@NullMarked
package dev.inlay.draft.store;

import org.jspecify.annotations.NullMarked;
