/** What a database says about its tables, in the same terms for every vendor. It knows nothing of entities. */
@NullMarked
package dev.inlay.app.connect.schema;

import org.jspecify.annotations.NullMarked;
