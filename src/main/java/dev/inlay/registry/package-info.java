/**
 * Declarations resolved against the model and checked at start-up, and what they allow each user. Internal: nothing
 * here is a promise to users.
 */
@NullMarked
package dev.inlay.registry;

import org.jspecify.annotations.NullMarked;
