/**
 * GraphQL: a thin adapter that gives each set of roles a schema, and turns a query into readings and a mutation into
 * documents. The schema's names are a promise to users; the classes are internal.
 */
@NullMarked
package dev.inlay.graphql;

import org.jspecify.annotations.NullMarked;
