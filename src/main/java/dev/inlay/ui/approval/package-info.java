/** The inbox of the requests for approval, the screen of one request, and what other screens say about them. */
@NullMarked
package dev.inlay.ui.approval;

import org.jspecify.annotations.NullMarked;
