/** The options of a rule that asks for someone's approval, and the event that tells an application of each request. */
@NullMarked
package dev.inlay.approval;

import org.jspecify.annotations.NullMarked;
