/** Keeps the roles that administrators make in the browser, and finds out at each request who has which. */
@NullMarked
package dev.inlay.accounts.roles;

import org.jspecify.annotations.NullMarked;
