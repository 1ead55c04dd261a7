/** How each type of value is shown and edited on the screens. Internal: nothing here is a promise to users. */
@NullMarked
package dev.inlay.ui.value;

import org.jspecify.annotations.NullMarked;
