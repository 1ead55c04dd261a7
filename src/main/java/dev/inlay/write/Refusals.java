package dev.inlay.write;

import dev.inlay.model.Column;
import dev.inlay.model.EntityModel;
import dev.inlay.model.SingularAttribute;
import dev.inlay.model.UniqueKey;
import dev.inlay.text.Messages;
import jakarta.validation.ConstraintViolationException;
import java.sql.SQLException;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hibernate.NonUniqueObjectException;
import org.hibernate.PropertyValueException;

/** Turns what the database or Hibernate's own validation refused into a problem on the row and field at fault. */
record Refusals(Validation validation, Problems problems) {

    private static final String INTEGRITY_STATES = "23";
    private static final String DATA_STATES = "22";

    /** Told apart by MySQL's and H2's error codes, since a message also holds whatever the user typed. */
    private enum Cause {
        DUPLICATE,
        REFERRED_TO,
        DANGLING,
        MISSING,
        TOO_LONG,
        CHARACTERS,
        OTHER;

        static Optional<Cause> of(SQLException failure) {
            String state = String.valueOf(failure.getSQLState());
            return Optional.ofNullable(
                    switch (failure.getErrorCode()) {
                        case 1062, 1586, 23505 -> DUPLICATE;
                        case 1217, 1451, 23503 -> REFERRED_TO;
                        case 1216, 1452, 23506 -> DANGLING;
                        case 1048, 1364, 23502 -> MISSING;
                        case 1406, 22001 -> TOO_LONG;
                        case 1366, 3988 -> CHARACTERS;
                        // MySQL gives no such state to a value outside an ENUM, a trigger's signal or a check.
                        case 1265, 1644, 3819 -> OTHER;
                        default -> state.startsWith(INTEGRITY_STATES) || state.startsWith(DATA_STATES) ? OTHER : null;
                    });
        }
    }

    private static final Pattern COLUMN =
            Pattern.compile("(?i)(?:(?:column|field) [\"'`]+|foreign key ?\\(`?)([^\"'` ,)]+)");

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
                validation.report(node, missing.getPropertyName(), Validation.required());
                return true;
            }
            if (cause instanceof NonUniqueObjectException) {
                reportKey(node);
                return true;
            }
            if (cause instanceof SQLException sql && Cause.of(sql).isPresent()) {
                explain(Cause.of(sql).orElseThrow(), String.valueOf(sql.getMessage()), node);
                return true;
            }
        }
        return false;
    }

    /** The database's own text is never passed on: it quotes SQL, and values of rows that the user may not view. */
    private void explain(Cause cause, String message, Node node) {
        String row = Messages.inSentence(node.source().label());
        String field = field(message, node);
        switch (cause) {
            case DUPLICATE ->
                uniqueKey(message, node)
                        .ifPresentOrElse(key -> UniqueValues.report(validation, node, key), () -> reportKey(node));
            case REFERRED_TO ->
                problems.add(
                        Problem.Kind.CONFLICT,
                        node,
                        "",
                        node.deletes()
                                ? Messages.text("problem.referredToDelete", row)
                                : Messages.text("problem.referredToChange", row));
            case DANGLING ->
                problems.add(
                        Problem.Kind.CONFLICT,
                        node,
                        validation.work().access().shows(node.source(), field) ? field : "",
                        Messages.text("problem.dangling", row));
            case MISSING -> validation.report(node, field, Validation.required());
            case TOO_LONG -> validation.report(node, field, Messages.text("problem.tooLongToStore"));
            case CHARACTERS -> validation.report(node, field, Messages.text("problem.characters"));
            case OTHER -> validation.report(node, field, Messages.text("problem.databaseRefuses"));
        }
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
                                .toList(),
                        false));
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
