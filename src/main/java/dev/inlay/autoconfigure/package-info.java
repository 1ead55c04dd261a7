/**
 * Wires Inlay into a Spring Boot application without changing anything about the application itself. The
 * {@code inlay.*} properties are a promise to users; the classes are internal.
 */
@NullMarked
package dev.inlay.autoconfigure;

import org.jspecify.annotations.NullMarked;
