/** The claims desk of a small insurer. Its screens and rules are declared in {@code ClaimsAdmin}. */
@NullMarked
package com.example.claims;

import org.jspecify.annotations.NullMarked;
