/**
 * The {@code Admin} declarations of a mapped schema: guessed, and corrected by {@code inlay.yml}. They are data first, so
 * that they can be written as source as well as built.
 */
@NullMarked
package dev.inlay.app.connect.admin;

import org.jspecify.annotations.NullMarked;
