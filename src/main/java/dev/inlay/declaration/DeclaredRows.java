package dev.inlay.declaration;

import dev.inlay.Operation;
import dev.inlay.Scope;
import dev.inlay.User;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** What a {@link dev.inlay.RowsBuilder} was told. */
public record DeclaredRows(
        DeclaredForm form, Map<Class<?>, DeclaredForm> subtypes, List<Sort> sort, List<Grant> grants) {

    public record Sort(PropertyName property, boolean descending) {}

    /** Without a function for its rows, it holds for all. */
    public record Grant(String role, Set<Operation> operations, Optional<Function<User, Scope<?>>> rows) {}
}
