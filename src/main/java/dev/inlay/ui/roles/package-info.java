/** The screens on which administrators make roles, and try them out. */
@NullMarked
package dev.inlay.ui.roles;

import org.jspecify.annotations.NullMarked;
