/**
 * What the REST API and GraphQL have in common: a servlet that knows its caller, a JSON body read within limits, and
 * what a caller is told when something fails. The classes are internal.
 */
@NullMarked
package dev.inlay.http;

import org.jspecify.annotations.NullMarked;
