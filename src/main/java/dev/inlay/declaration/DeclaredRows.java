package dev.inlay.declaration;

import dev.inlay.Operation;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What a {@link dev.inlay.RowsBuilder} was told. */
public record DeclaredRows(
        DeclaredForm form, Map<Class<?>, DeclaredForm> subtypes, List<Sort> sort, List<Grant> grants) {

    public record Sort(PropertyName property, boolean descending) {}

    public record Grant(String role, Set<Operation> operations) {}
}
