/**
 * Decides which entities stand for a schema. The result is a plan in JPA's and Hibernate's own annotations, from which both
 * the classes of a running site and the generated sources are made.
 */
@NullMarked
package dev.inlay.app.connect.mapping;

import org.jspecify.annotations.NullMarked;
