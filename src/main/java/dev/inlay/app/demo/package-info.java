/** The demo, a book wholesaler: its entities, and their declarations in {@code SalesAdmin} and {@code CatalogueAdmin}. */
@NullMarked
package dev.inlay.app.demo;

import org.jspecify.annotations.NullMarked;
