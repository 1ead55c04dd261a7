package dev.inlay.declaration;

import dev.inlay.Operation;
import dev.inlay.Scope;
import dev.inlay.approval.ApprovalOptions;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** Collects the options of one {@code needsApproval}. */
public final class ApprovalDeclaration<T> implements ApprovalOptions<T> {

    private final String role;
    private final Set<String> exempt = new HashSet<>();
    private Scope<T> rows = Scope.all();

    public ApprovalDeclaration(String role, Consumer<ApprovalOptions<T>> options) {
        this.role = role;
        options.accept(this);
    }

    @Override
    public ApprovalOptions<T> when(Scope<T> condition) {
        rows = rows.and(condition);
        return this;
    }

    @Override
    public ApprovalOptions<T> exceptFor(String first, String... more) {
        exempt.add(first);
        exempt.addAll(Arrays.asList(more));
        return this;
    }

    public Behaviour.NeedsApproval forOperations(Operation first, Operation... more) {
        return declare(EnumSet.of(first, more), Optional.empty(), Optional.empty());
    }

    public Behaviour.NeedsApproval forField(PropertyName field) {
        return declare(Set.of(Operation.ADD, Operation.CHANGE), Optional.of(field), Optional.empty());
    }

    public Behaviour.NeedsApproval forAction(String label) {
        return declare(Set.of(), Optional.empty(), Optional.of(label));
    }

    private Behaviour.NeedsApproval declare(
            Set<Operation> operations, Optional<PropertyName> field, Optional<String> action) {
        return new Behaviour.NeedsApproval(role, operations, field, action, rows, Set.copyOf(exempt));
    }
}
