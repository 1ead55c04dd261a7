/**
 * The site for a database that has no entities. Its tables become entity classes and {@code Admin} declarations at
 * start-up, and from there on Inlay treats them like any application's.
 */
@NullMarked
package dev.inlay.app.connect;

import org.jspecify.annotations.NullMarked;
