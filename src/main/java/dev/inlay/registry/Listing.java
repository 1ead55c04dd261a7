package dev.inlay.registry;

import java.util.List;
import java.util.Optional;

/**
 * How the rows of a resource are listed and found.
 *
 * @param editable the columns that are edited in place
 * @param totals the columns that are summed
 * @param figures what the dashboard shows of the list
 */
public record Listing(
        List<Field> columns,
        List<Field> filters,
        List<Field> search,
        List<Field> editable,
        List<Field> totals,
        Optional<Field> dateHierarchy,
        List<Figure> figures) {}
