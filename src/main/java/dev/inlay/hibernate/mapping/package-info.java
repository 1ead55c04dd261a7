/**
 * The mapping of entities to tables, as Hibernate has resolved it. {@link dev.inlay.hibernate.mapping.MappedUnit} reads it
 * once, into types that show nothing of Hibernate's.
 */
@NullMarked
package dev.inlay.hibernate.mapping;

import org.jspecify.annotations.NullMarked;
