/** The requests for approval, as they are stored and as one user may see them. Internal: nothing here is a promise to users. */
@NullMarked
package dev.inlay.read.approval;

import org.jspecify.annotations.NullMarked;
