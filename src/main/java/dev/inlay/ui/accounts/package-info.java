/** The screens for the built-in accounts, and each user's own account. */
@NullMarked
package dev.inlay.ui.accounts;

import org.jspecify.annotations.NullMarked;
