package dev.inlay.write.check;

import dev.inlay.model.value.Value;
import dev.inlay.registry.Field;
import dev.inlay.registry.Registry;
import dev.inlay.registry.RowSource;
import dev.inlay.write.Fingerprints;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Decides whether two people's edits of different fields in one row can both stay. They cannot if either changes what
 * the row refers to, since the other values were entered for one target: a quantity for a book, a price for a product.
 */
public record ContestedFields(Registry registry, RowSource source, Fingerprints seen) {

    /** The fields that have to be read to judge an edit of some others. */
    List<Field> relevantTo(Set<String> edited) {
        boolean repoints = edited.stream()
                .flatMap(name -> source.form().field(name).stream())
                .anyMatch(Field::isReference);
        return source.form().fields().stream()
                .filter(field -> !edited.isEmpty() && seen.has(field.name()))
                .filter(field -> field.isReference()
                        ? isChosen(field)
                        : repoints && field.isEntered() && !source.isPosition(field.name()))
                .toList();
    }

    /**
     * The fields in which someone else's edit does not go with this one.
     *
     * @param edited the fields to which this edit gives another value than they have now
     * @param agreed those to which it gives the value that they have now
     */
    public List<Field> against(Set<String> edited, Set<String> agreed, Map<String, Value> now) {
        return relevantTo(edited).stream()
                .filter(field -> !agreed.contains(field.name()) && seen.differs(field.name(), now.get(field.name())))
                .toList();
    }

    /** Whether people pick the target, here or on other screens. One that code sets, such as the last editor, follows any edit. */
    private boolean isChosen(Field reference) {
        return reference.isEntered()
                || registry.places(source.entity()).stream()
                        .flatMap(place -> place.form().field(reference.name()).stream())
                        .anyMatch(Field::isEntered);
    }
}
