/** Puts the demo into a database: its tables, its generated data and its users. */
@NullMarked
package dev.inlay.app.demo.setup;

import org.jspecify.annotations.NullMarked;
