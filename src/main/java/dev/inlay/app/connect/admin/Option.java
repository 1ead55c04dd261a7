package dev.inlay.app.connect.admin;

import dev.inlay.Operation;
import java.util.List;
import java.util.Optional;
import org.apache.commons.text.CaseUtils;

/** One call to a builder. Paths are dotted, in Java's names. */
public sealed interface Option {

    /** The builder methods that take nothing but paths, under their own names. */
    enum Use {
        TITLE,
        LIST,
        EDITABLE,
        TOTALS,
        FILTERS,
        SEARCH,
        DATE_HIERARCHY,
        TREE,
        SOFT_DELETE,
        STAMP_CREATED,
        STAMP_UPDATED,
        SORT,
        SORT_DESCENDING,
        FIELDS,
        EXCLUDE
    }

    enum Style {
        TABULAR,
        STACKED,
        ONE_TO_ONE
    }

    /** The builder method that a constant stands for, which is also its name in {@code inlay.yml}. */
    static String method(Enum<?> constant) {
        return CaseUtils.toCamelCase(constant.name(), false, '_');
    }

    record Url(String name) implements Option {}

    record Label(String singular, String plural) implements Option {}

    record MenuGroup(String name) implements Option {}

    record MenuOrder(int order) implements Option {}

    record Icon(String name) implements Option {}

    record NotInMenu() implements Option {}

    record Printout(String title, List<String> without) implements Option {}

    record Paths(Use use, List<String> paths) implements Option {}

    record Fieldset(String heading, List<String> paths) implements Option {}

    record Field(String path, List<Trait> traits) implements Option {}

    record Initial(String path, Object value) implements Option {}

    /** For a text that the database wants empty and not null. */
    record MayBeBlank(String path) implements Option {}

    record MadeIfEmpty(String path, IdentifierForm form) implements Option {}

    /** Stores a typed UUID as its 32 digits. */
    record WithoutDashes(String path, boolean inKey) implements Option {}

    /** Refuses a new value of a text that has another form. What is stored may stay. */
    record Matches(String path, String regexp, String message) implements Option {}

    record FillFromUser(String path) implements Option {}

    /** Keeps in a field the sum, over some rows, of the product of some of their numbers. Deleted rows do not count. */
    record Sum(String path, String rows, List<String> factors, Optional<String> deletedFlag) implements Option {}

    /** Keeps in a field the number of some rows. */
    record Count(String path, String rows) implements Option {}

    /** Keeps the number of these rows in a field of the row that they refer to, and are no inline of. */
    record CountedIn(String reference, String counter) implements Option {}

    /** A counter that follows from other rows, so that nobody sets it. One that cannot be empty starts at zero. */
    record Held(String path, Class<?> type, boolean nullable) implements Option {

        Object zero() {
            return type == Long.class ? (Object) 0L : (Object) 0;
        }
    }

    record Inline(String path, Style style, List<Option> options) implements Option {}

    record Collapsed() implements Option {}

    record AtLeast(int rows) implements Option {}

    record AtMost(int rows) implements Option {}

    record Allow(String role, List<Operation> operations) implements Option {}

    record Deny(List<Operation> operations) implements Option {}

    record OnlyFor(Operation operation, List<String> roles) implements Option {}

    record Lock(RowCondition when, String reason, List<String> except, List<String> exceptFor) implements Option {}

    /** With neither a field nor an operation, it has a condition and is about additions and changes. */
    record NeedsApproval(
            String role,
            Optional<String> field,
            Optional<Operation> operation,
            Optional<RowCondition> when,
            List<String> exceptFor)
            implements Option {}

    /** An action that opens an address. */
    record Link(String label, String address, Optional<RowCondition> when, List<String> onlyFor) implements Option {}

    /**
     * The rows that have the user's name at a path, or whose related row at a path is in scope. Administrators and the
     * roles that are excepted get all rows.
     */
    record Scoped(String path, List<String> except) implements Option {}

    /** Like {@link Scoped}, for the rows that meet a condition. */
    record ScopedWhen(RowCondition when, List<String> except) implements Option {}

    record NamedFilter(String label, RowCondition rows) implements Option {}
}
