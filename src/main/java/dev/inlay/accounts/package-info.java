/**
 * Who may sign in, and who is signed in now: the host's users or Inlay's built-in accounts. Internal: nothing here is a
 * promise to users.
 */
@NullMarked
package dev.inlay.accounts;

import org.jspecify.annotations.NullMarked;
