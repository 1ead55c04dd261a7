/**
 * CSV, XLSX and JSON files as people save them, read into cells and written from cells. Nothing here knows an entity.
 * Internal: nothing here is a promise to users.
 */
@NullMarked
package dev.inlay.transfer.file;

import org.jspecify.annotations.NullMarked;
