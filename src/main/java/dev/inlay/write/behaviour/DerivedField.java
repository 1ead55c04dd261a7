package dev.inlay.write.behaviour;

import dev.inlay.declaration.Behaviour;
import dev.inlay.model.SingularAttribute;
import dev.inlay.model.value.Value;
import dev.inlay.registry.RowRules;
import dev.inlay.registry.RowSource;
import jakarta.persistence.EntityNotFoundException;
import java.util.List;
import java.util.Optional;
import org.hibernate.UnresolvableObjectException;

/** A stored field with the function that derives it. */
record DerivedField(SingularAttribute attribute, Behaviour.Derive derive) {

    static List<DerivedField> of(RowSource source) {
        RowRules rules = source.rules();
        return rules.all(Behaviour.Derive.class).stream()
                .map(derive -> new DerivedField(
                        (SingularAttribute) rules.path(derive.field()).last(), derive))
                .toList();
    }

    /** What the function gives for a row now. It is empty if the function fails. */
    Optional<Value> answer(Object row) {
        try {
            return ValueGenerator.tentatively(
                    () -> attribute.read(derive.value().apply(row)));
        } catch (EntityNotFoundException | UnresolvableObjectException dangling) {
            // The save may be the very one that mends or deletes the row.
            return Optional.empty();
        }
    }

    Value held(Object row) {
        return attribute.read(attribute.accessor().get(row));
    }
}
