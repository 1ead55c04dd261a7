/** Holds the saves that need an approval, and decides on them. Internal: nothing here is a promise to users. */
@NullMarked
package dev.inlay.write.approval;

import org.jspecify.annotations.NullMarked;
