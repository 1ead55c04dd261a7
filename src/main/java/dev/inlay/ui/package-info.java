/**
 * The Vaadin screens, and here what they all share. They know rows and changes, never entities. Internal: nothing here
 * is a promise to users.
 */
@NullMarked
package dev.inlay.ui;

import org.jspecify.annotations.NullMarked;
