package dev.inlay.draft.store;

import java.time.Instant;

/** A draft in the database, without its content. */
public record KeptDraft(String id, Instant keptAt) {}
