/** The rules that ask for an approval, resolved and checked. Internal: nothing here is a promise to users. */
@NullMarked
package dev.inlay.registry.approval;

import org.jspecify.annotations.NullMarked;
