package dev.inlay.app.connect.admin;

import dev.inlay.Operation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads a rule such as {@code {field: creditLimit, by: MANAGER}}. */
final class ApprovalRuleReader {

    private static final Map<String, Operation> OPERATIONS =
            Map.of("add", Operation.ADD, "change", Operation.CHANGE, "delete", Operation.DELETE);

    private ApprovalRuleReader() {}

    /** Empty for one that is refused. */
    static Optional<Option> read(Yaml rule) {
        List<String> role = new ArrayList<>();
        List<String> field = new ArrayList<>();
        List<Operation> operation = new ArrayList<>();
        List<RowCondition> when = new ArrayList<>();
        List<String> excepted = new ArrayList<>();
        rule.read(Map.of(
                "by", it -> role.add(it.text()),
                "field", it -> field.add(EntryReader.path(it.text())),
                "operation", it -> it.oneOf(OPERATIONS).ifPresent(operation::add),
                "when", it -> when.add(ConditionReader.read(it)),
                "exceptFor", it -> excepted.addAll(it.texts())));
        if (role.isEmpty()) {
            rule.refuse("Name the role that approves, as in 'by: MANAGER'.");
        } else if (field.isEmpty() && operation.isEmpty() && when.isEmpty()) {
            rule.refuse("Say what needs the approval, with 'field', 'operation' or 'when'.");
        } else if (!field.isEmpty() && !operation.isEmpty()) {
            rule.refuse("Give a 'field' or an 'operation', not both. A list gives several rules.");
        } else if (when.stream().anyMatch(RowCondition::namesUser)) {
            rule.refuse("An approval rule is the same for all users, so it cannot name $user.");
        } else {
            return Optional.of(new Option.NeedsApproval(
                    role.getFirst(),
                    field.stream().findFirst(),
                    operation.stream().findFirst(),
                    when.stream().findFirst(),
                    excepted));
        }
        return Optional.empty();
    }
}
