/**
 * The one read path: every row that Inlay shows comes from {@link dev.inlay.read.Reader}, through the user's permissions
 * and scopes. Internal: nothing here is a promise to users.
 */
@NullMarked
package dev.inlay.read;

import org.jspecify.annotations.NullMarked;
