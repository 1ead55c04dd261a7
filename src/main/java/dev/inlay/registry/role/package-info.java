/**
 * The roles that administrators make in the browser, resolved against the declarations. They give {@code Access} more
 * grants, field rules and conditions of the kinds that it has anyway.
 */
@NullMarked
package dev.inlay.registry.role;

import org.jspecify.annotations.NullMarked;
