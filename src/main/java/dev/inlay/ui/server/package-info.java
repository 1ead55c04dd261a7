/**
 * Serves the screens under the site's prefix, with a Vaadin that is set up by hand so that it scans and configures
 * nothing of the host. Internal: nothing here is a promise to users.
 */
@NullMarked
package dev.inlay.ui.server;

import org.jspecify.annotations.NullMarked;
