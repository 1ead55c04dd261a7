/**
 * Rows as clients and files give them: whole documents that name other rows by key or by content. This turns them into
 * changes inside the write's own transaction, and maps them to and from JSON. Internal: nothing here is a promise to users.
 */
@NullMarked
package dev.inlay.document;

import org.jspecify.annotations.NullMarked;
