package dev.inlay.transfer.file;

/**
 * The text of a file.
 *
 * @param marked whether it began with UTF-8's byte-order mark, as Inlay's exports and Excel's do
 */
record Decoded(String text, boolean marked) {}
