/**
 * The REST API: a thin adapter that turns HTTP into readings and documents, and decides nothing about access itself.
 * Its routes are a promise to users; the classes are internal.
 */
@NullMarked
package dev.inlay.rest;

import org.jspecify.annotations.NullMarked;
