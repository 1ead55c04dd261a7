/**
 * The words and formats of the user at hand, which every layer needs and none should have to pass on. Internal, but the
 * keys of the messages are a promise to those who override them.
 */
@NullMarked
package dev.inlay.text;

import org.jspecify.annotations.NullMarked;
