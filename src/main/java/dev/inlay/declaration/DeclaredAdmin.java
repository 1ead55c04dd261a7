package dev.inlay.declaration;

import dev.inlay.Admin;
import dev.inlay.Operation;
import dev.inlay.Scope;
import dev.inlay.User;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** What an {@link dev.inlay.AdminBuilder} was told. An empty list asks for the default. */
public record DeclaredAdmin<T>(
        Class<T> entity,
        String name,
        String label,
        String pluralLabel,
        DeclaredMenu menu,
        List<DeclaredPrintout> printouts,
        List<PropertyName> title,
        List<PropertyName> columns,
        List<PropertyName> filters,
        List<PropertyName> search,
        List<PropertyName> editable,
        List<PropertyName> totals,
        Optional<PropertyName> dateHierarchy,
        List<DeclaredFigure> figures,
        List<Function<User, Scope<T>>> scopes,
        Set<Operation> denied,
        Map<Operation, Set<String>> reserved,
        DeclaredRows rows)
        implements Admin<T> {

    public DeclaredAdmin<T> labelled(String singular, String plural) {
        return new DeclaredAdmin<>(
                entity,
                name,
                singular,
                plural,
                menu,
                printouts,
                title,
                columns,
                filters,
                search,
                editable,
                totals,
                dateHierarchy,
                figures,
                scopes,
                denied,
                reserved,
                rows);
    }

    /** The rows that all of the scopes leave to a user. */
    public Scope<T> scopeFor(User user) {
        return scopes.stream()
                .map(scope -> Objects.requireNonNull(
                        scope.apply(user), "A scope returned null. Return Scope.all() or Scope.none() instead."))
                .reduce(Scope.all(), Scope::and);
    }
}
