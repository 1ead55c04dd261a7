/**
 * Keeps the queries that are the same from request to request, with parameters for their values. {@code Statements} is
 * the entry point.
 */
@NullMarked
package dev.inlay.read.sql.kept;

import org.jspecify.annotations.NullMarked;
