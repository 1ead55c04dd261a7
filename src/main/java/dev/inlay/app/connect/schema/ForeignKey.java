package dev.inlay.app.connect.schema;

import java.util.List;

/** Columns that refer to as many columns of a table, in the same order. */
public record ForeignKey(List<String> columns, String target, List<String> targetColumns, boolean cascades) {}
