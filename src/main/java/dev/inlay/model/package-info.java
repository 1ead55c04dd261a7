/**
 * What JPA and the database say about the host's entities: attributes, keys, paths and value types. Internal: nothing
 * here is a promise to users.
 */
@NullMarked
package dev.inlay.model;

import org.jspecify.annotations.NullMarked;
