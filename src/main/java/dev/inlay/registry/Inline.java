package dev.inlay.registry;

import dev.inlay.declaration.DeclaredInline;
import dev.inlay.model.Key;
import dev.inlay.model.Names;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;

/** Child rows that are edited inside their parent's form. */
public final class Inline implements RowSource {

    private final RowSource parent;
    private final DeclaredInline declaration;
    private final Ownership ownership;
    private final String label;
    private final RowRules rules;
    private final List<Sort> sort;
    private final Form form;

    /** The form comes as a function because its own inlines refer back to this one. */
    Inline(
            RowSource parent,
            DeclaredInline declaration,
            Ownership ownership,
            String label,
            RowRules rules,
            List<Sort> sort,
            Function<RowSource, Form> form) {
        this.parent = parent;
        this.declaration = declaration;
        this.ownership = ownership;
        this.label = label;
        this.rules = rules;
        this.sort = sort;
        this.form = form.apply(this);
    }

    public RowSource parent() {
        return parent;
    }

    public Ownership ownership() {
        return ownership;
    }

    public boolean isTabular() {
        return declaration.style() == DeclaredInline.Style.TABULAR;
    }

    public int atLeast() {
        return declaration.atLeast();
    }

    public int atMost() {
        return declaration.atMost();
    }

    /** All rows of these parents, whoever may see them. */
    public Condition childrenOf(Collection<Key> parents) {
        return ownership.childrenOf(Condition.keyIn(parents));
    }

    /** The inline's own grants, which narrow the others only if there are any. */
    Optional<Grants> grants() {
        return Optional.of(declaration.form().grants())
                .filter(grants -> !grants.isEmpty())
                .map(Grants::new);
    }

    @Override
    public String name() {
        return ownership.name();
    }

    @Override
    public String label() {
        return label;
    }

    @Override
    public String pluralLabel() {
        return Objects.requireNonNullElseGet(declaration.label(), () -> Names.label(name()));
    }

    @Override
    public RowRules rules() {
        return rules;
    }

    @Override
    public Form form() {
        return form;
    }

    @Override
    public List<Sort> sort() {
        return sort;
    }

    @Override
    public String toString() {
        return parent + "." + name();
    }
}
