package dev.inlay.read.query;

import dev.inlay.Operation;
import dev.inlay.model.Attribute;
import dev.inlay.model.AttributePath;
import dev.inlay.model.Names;
import dev.inlay.model.Relation;
import dev.inlay.registry.Field;
import dev.inlay.registry.Figure;
import dev.inlay.registry.Inline;
import dev.inlay.registry.Resource;
import dev.inlay.registry.RowRules;
import dev.inlay.registry.RowSource;
import dev.inlay.registry.access.Access;
import dev.inlay.text.Messages;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The paths by which a user may filter and sort: those that some screen shows them, continued across references and
 * inlines. An attribute that a declaration leaves out of its form, its list, its filters and its figures is not among
 * them.
 */
public record QueryablePaths(Access access) {

    static final int MOST_STEPS = 6;

    /** With so many fields to offer, those of one step further would be thousands. */
    private static final int ENOUGH_TO_OFFER = 300;

    /** The fields that a source names itself, each once. */
    public List<Field> of(RowSource source) {
        return of(source, any -> true);
    }

    private List<Field> of(RowSource source, Predicate<Field> wanted) {
        List<Field> named = new ArrayList<>();
        if (source instanceof Resource resource) {
            named.addAll(resource.listing().filters());
            resource.listing().dateHierarchy().ifPresent(named::add);
            named.addAll(resource.listing().columns());
            resource.listing().figures().stream().flatMap(Figure::narrowing).forEach(named::add);
        }
        named.addAll(source.form().fields());
        source.entity().keyAttributes().forEach(part -> named.add(field(source.rules(), AttributePath.of(part))));
        Map<String, Field> byName = new LinkedHashMap<>();
        named.stream()
                .filter(field -> wanted.test(field) && field.isComparable() && access.reads(source.rules(), field))
                .forEach(field -> byName.putIfAbsent(field.apiName(), field));
        return List.copyOf(byName.values());
    }

    /** The field with a name such as {@code customer.country}. A hidden one is as absent as one that does not exist. */
    public Optional<Field> named(RowSource source, String name) {
        Predicate<Field> meant = field -> field.apiName().equals(name);
        return of(source, meant).stream()
                .findFirst()
                .or(() -> near(source, Optional.of(name), MOST_STEPS)
                        .filter(meant)
                        .findFirst());
    }

    /** The reference for a name such as {@code customer._key}, which filters as the reference itself does. */
    public Optional<Field> referenceByKey(RowSource source, String name) {
        String key = "." + ListQuery.KEY;
        return name.endsWith(key)
                ? named(source, name.substring(0, name.length() - key.length()))
                        .filter(field -> field.target().isPresent())
                : Optional.empty();
    }

    /** The open fields to suggest in place of a name that is not: those beside each of its parts. */
    public List<Field> near(RowSource source, String name) {
        return near(source, Optional.of(name), MOST_STEPS).toList();
    }

    /** The fields to choose from, the nearest first: a source's own, and those of as many steps as keep them a short list. */
    public List<Field> offered(RowSource source) {
        Map<String, Field> byName = new LinkedHashMap<>();
        for (int steps = 0; steps <= MOST_STEPS && (steps <= 1 || byName.size() < ENOUGH_TO_OFFER); steps++) {
            near(source, Optional.empty(), steps).forEach(field -> byName.putIfAbsent(field.apiName(), field));
        }
        return List.copyOf(byName.values());
    }

    /** Follows the steps that a name begins with, or without a name all. */
    private Stream<Field> near(RowSource source, Optional<String> name, int stepsLeft) {
        Stream<Field> further = steps(source).stream()
                .filter(step -> stepsLeft > 0 && name.map(step::begins).orElse(true))
                .flatMap(step -> step.place()
                        .map(place -> near(
                                place,
                                name.map(dotted -> dotted.substring(step.name().length() + 1)),
                                stepsLeft - 1))
                        .orElseGet(() -> title(step))
                        .map(step::leadingTo))
                .filter(field -> access.reads(source.rules(), field));
        return Stream.concat(of(source).stream(), further);
    }

    private List<Step> steps(RowSource source) {
        List<Step> steps = new ArrayList<>();
        for (Field field : of(source)) {
            field.target()
                    .ifPresent(target -> steps.add(new Step(
                            field.apiName(),
                            field.declaredLabel(),
                            field.path().orElseThrow(),
                            access.registry().resource(target).map(own -> own.as(target)))));
        }
        for (Inline inline : source.form().inlines()) {
            String name = inline.name();
            Attribute relation = source.entity().attribute(name).orElse(null);
            if (relation instanceof Relation && access.may(Operation.VIEW, inline)) {
                steps.add(new Step(name, Names.label(name), AttributePath.of(relation), Optional.of(inline)));
            }
        }
        return steps;
    }

    private Stream<Field> title(Step step) {
        RowRules rules = access.rulesOf((Relation) step.path().last());
        return access.title(rules).stream().map(part -> field(rules, part));
    }

    /** A field for a path that no screen need have. */
    public static Field field(RowRules rules, AttributePath path) {
        String name = path.toString();
        return new Field(name, Names.label(name), new Field.Stored(path), rules.field(name));
    }

    /** A relation, and the screens of the rows at its end. Rows that have none give only their title. */
    private record Step(String name, String label, AttributePath path, Optional<RowSource> place) {

        boolean begins(String dotted) {
            return dotted.startsWith(name + ".");
        }

        Field leadingTo(Field rest) {
            Field.Source source = rest.source() instanceof Field.Aggregate number
                    ? new Field.Aggregate(
                            path.then(number.over()), path.relations().size() + number.lead())
                    : new Field.Stored(path.then(rest.path().orElseThrow()));
            return new Field(
                    name + "." + rest.apiName(),
                    Messages.label(label) + " › " + rest.label(),
                    source,
                    rest.rule().withoutApiName());
        }
    }
}
