/** The options of a rule that asks for someone's approval, the writes that may wait for one, and the event for each request. */
@NullMarked
package dev.inlay.approval;

import org.jspecify.annotations.NullMarked;
