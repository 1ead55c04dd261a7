package dev.inlay.write;

import dev.inlay.model.Column;
import dev.inlay.model.EntityModel;
import dev.inlay.model.Names;
import dev.inlay.model.SingularAttribute;
import dev.inlay.model.UniqueKey;
import jakarta.validation.ConstraintViolationException;
import java.sql.SQLException;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hibernate.NonUniqueObjectException;
import org.hibernate.PropertyValueException;

/** Turns what the database or Hibernate's own validation refused into a problem on the row and field at fault. */
record Refusals(Validation validation, Problems problems) {

    private static final String INTEGRITY_STATES = "23";
    private static final String DATA_STATES = "22";

    /** MySQL gives these no state of their own: a missing value, a character out of the charset, a check. */
    private static final Set<Integer> MYSQL_REFUSALS = Set.of(1364, 1366, 3819, 3988);

    private static final Pattern DUPLICATE = Pattern.compile("(?i)duplicate (entry|key)|unique index");
    private static final Pattern FOREIGN_KEY = Pattern.compile("(?i)foreign key|referential integrity");
    private static final Pattern MISSING = Pattern.compile("(?i)cannot be null|null not allowed|default value");
    private static final Pattern TOO_LONG = Pattern.compile("(?i)too long");
    private static final Pattern CHARACTERS = Pattern.compile("(?i)incorrect string value|collation");
    private static final Pattern COLUMN = Pattern.compile("(?i)(?:column|field) [\"'`]+([^\"'` ]+)");

    /** Around the name of an index: what comes before and after it may quote the user's own values. */
    private static final Pattern INDEX = Pattern.compile("(?s).* for key '([^']+)'$|violation: \"(.*?) ON ");

    /**
     * Notes the problem behind a failure of the statement for a node's row.
     *
     * @return false if the failure is no refusal
     */
    boolean explain(RuntimeException failure, Node node) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof ConstraintViolationException invalid) {
                invalid.getConstraintViolations().forEach(violation -> validation.report(node, violation));
                return true;
            }
            if (cause instanceof PropertyValueException missing) {
                validation.report(node, missing.getPropertyName(), Validation.REQUIRED);
                return true;
            }
            if (cause instanceof NonUniqueObjectException) {
                reportKey(node);
                return true;
            }
            if (cause instanceof SQLException sql && isRefusal(sql)) {
                explain(String.valueOf(sql.getMessage()), node);
                return true;
            }
        }
        return false;
    }

    private static boolean isRefusal(SQLException sql) {
        String state = String.valueOf(sql.getSQLState());
        return state.startsWith(INTEGRITY_STATES)
                || state.startsWith(DATA_STATES)
                || (state.equals("HY000") && MYSQL_REFUSALS.contains(sql.getErrorCode()));
    }

    /** The database's own text is never passed on: it quotes SQL, and values of rows that the user may not view. */
    private void explain(String message, Node node) {
        String row = Names.inSentence(node.source().label());
        if (DUPLICATE.matcher(message).find()) {
            uniqueKey(message, node)
                    .ifPresentOrElse(key -> UniqueValues.report(validation, node, key), () -> reportKey(node));
        } else if (FOREIGN_KEY.matcher(message).find()) {
            problems.add(
                    Problem.Kind.CONFLICT,
                    node,
                    "",
                    node.deletes()
                            ? "This %s cannot be deleted, because other records refer to it.".formatted(row)
                            : "This %s refers to a record that no longer exists.".formatted(row));
        } else {
            validation.report(node, field(message, node), reason(message));
        }
    }

    private static String reason(String message) {
        if (MISSING.matcher(message).find()) {
            return Validation.REQUIRED;
        }
        if (TOO_LONG.matcher(message).find()) {
            return "This is too long for the database.";
        }
        return CHARACTERS.matcher(message).find()
                ? "This has characters that the database cannot store."
                : "The database does not accept this value.";
    }

    private void reportKey(Node node) {
        EntityModel entity = node.source().entity();
        UniqueValues.report(
                validation,
                node,
                new UniqueKey(
                        "",
                        entity.keyAttributes().stream()
                                .filter(node.assignments()::containsKey)
                                .toList()));
    }

    private static Optional<UniqueKey> uniqueKey(String message, Node node) {
        Matcher index = INDEX.matcher(message);
        if (!index.find()) {
            return Optional.empty();
        }
        String named = Objects.requireNonNullElse(index.group(1), index.group(2));
        List<String> names = List.of(named.replace("\"", "").split("[. ]"));
        return node.source().entity().uniqueKeys().stream()
                .filter(key -> names.contains(key.name()))
                .findFirst();
    }

    /** The attribute whose column the message names. A check names only itself, but is often named after its column. */
    private static String field(String message, Node node) {
        Matcher named = COLUMN.matcher(message);
        String headline = message.lines().findFirst().orElse("").toLowerCase(Locale.ROOT);
        Optional<String> column = named.find() ? Optional.of(named.group(1)) : Optional.empty();
        Collection<SingularAttribute> suspects = column.isPresent()
                ? node.source().entity().attributes(SingularAttribute.class)
                : node.assignments().keySet();
        return suspects.stream()
                .filter(attribute -> attribute.columns().stream()
                        .map(Column::name)
                        .anyMatch(name -> column.map(name::equalsIgnoreCase)
                                .orElseGet(() -> headline.matches(".*[^a-z]" + Pattern.quote(name) + "[^a-z].*"))))
                .map(SingularAttribute::name)
                .findFirst()
                .orElse("");
    }
}
