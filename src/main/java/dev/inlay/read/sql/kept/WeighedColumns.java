package dev.inlay.read.sql.kept;

import dev.inlay.hibernate.Expressions;
import dev.inlay.model.EntityModel;
import dev.inlay.read.sql.QueryTree;
import dev.inlay.read.sql.VendorSql;
import jakarta.persistence.criteria.Expression;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.hibernate.query.criteria.HibernateCriteriaBuilder;

/**
 * The forms in which a {@link WeighedFetch} sends a query.
 *
 * @param longest how many bytes a text may have in the guarded form
 */
record WeighedColumns<R>(Template<R> rows, Form form, long longest) implements Template<WeighedColumns.Layout<R>> {

    enum Form {
        FULL,
        /** With nulls in the place of long texts, and their sizes in columns after the others. */
        GUARDED,
        /** The number of rows, and the bytes in each column of long texts. */
        TOTALS
    }

    /**
     * The columns of the full form.
     *
     * @param longTexts the positions of those that can hold a long text, each with the most characters that it can
     * @param hasConvertedText such a text cannot be left out, as the converter of a column that is never null need not take a null
     */
    record Layout<R>(R reader, int columns, Map<Integer, Integer> longTexts, boolean hasConvertedText) {}

    @Override
    public EntityModel entity() {
        return rows.entity();
    }

    @Override
    public Layout<R> build(QueryTree tree) {
        R reader = rows.build(tree);
        HibernateCriteriaBuilder builder = tree.builder();
        VendorSql vendor = new VendorSql(builder);
        List<Expression<?>> columns = tree.projection().columns();
        Map<Integer, Integer> longTexts = tree.projection().longTexts();
        if (form == Form.TOTALS) {
            List<Expression<?>> totals = new ArrayList<>(List.of(builder.count()));
            longTexts.keySet().forEach(position -> totals.add(builder.sum(vendor.size(columns.get(position)))));
            tree.query().orderBy(List.of());
            tree.projection().replace(totals);
        } else if (form == Form.GUARDED) {
            List<Expression<?>> guarded = new ArrayList<>(columns);
            longTexts.forEach((position, capacity) -> {
                if (capacity > longest) {
                    Expression<Long> size = vendor.size(columns.get(position));
                    guarded.set(position, unlessLonger(builder, columns.get(position), size));
                    guarded.add(builder.<Long>selectCase().when(builder.gt(size, builder.literal(longest)), size));
                }
            });
            tree.projection().replace(guarded);
        }
        boolean converted = longTexts.keySet().stream().map(columns::get).anyMatch(Expressions::isConverted);
        return new Layout<>(reader, columns.size(), longTexts, converted);
    }

    private <T> Expression<T> unlessLonger(
            HibernateCriteriaBuilder builder, Expression<T> text, Expression<Long> size) {
        return builder.<T>selectCase().when(builder.le(size, builder.literal(longest)), text);
    }
}
