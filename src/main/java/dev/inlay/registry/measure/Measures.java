package dev.inlay.registry.measure;

import dev.inlay.declaration.FieldOption.Measure;
import dev.inlay.declaration.FieldOption.MoneyBy;
import dev.inlay.declaration.FieldOption.Unit;
import dev.inlay.declaration.PropertyName;
import dev.inlay.model.Attribute;
import dev.inlay.model.AttributePath;
import dev.inlay.model.CollectionAttribute;
import dev.inlay.model.EntityModel;
import dev.inlay.model.ReferenceAttribute;
import dev.inlay.model.Relation;
import dev.inlay.model.UnknownAttributeException;
import dev.inlay.model.ValueAttribute;
import dev.inlay.model.value.ValueType;
import dev.inlay.registry.Field;
import dev.inlay.registry.Registry;
import dev.inlay.registry.RowRules;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds what the numbers of a field count. A number keeps its measure across references, and passes it on to its sums. */
public record Measures(Registry registry) {

    public static boolean canBeCurrency(Attribute attribute) {
        return attribute instanceof ValueAttribute value
                && !value.type().needsEntity()
                && List.of(ValueType.Kind.TEXT, ValueType.Kind.TOKEN, ValueType.Kind.CHOICE)
                        .contains(value.type().kind());
    }

    /**
     * The way to a currency that a declaration names. If the entity has no attribute of that name, it is that of the one row
     * it refers to which has, so that a line can name its order's.
     *
     * @throws UnknownAttributeException if there is none, or more than one
     */
    public static AttributePath find(EntityModel entity, String name) {
        List<AttributePath> referred = entity.attribute(name).isPresent()
                ? List.of()
                : entity.attributes(ReferenceAttribute.class).stream()
                        .flatMap(reference -> reference.target().attribute(name).stream()
                                .map(currency -> new AttributePath(List.of(reference), currency)))
                        .toList();
        if (referred.size() > 1) {
            throw new UnknownAttributeException(
                    "'%s' may be any of %s. Give the whole path.".formatted(name, referred));
        }
        return referred.isEmpty() ? entity.path(name) : referred.getFirst();
    }

    /** The currency, unit or percentage that all values of a field share. */
    public Optional<Measure> shared(Field field) {
        return declared(field).filter(measure -> !(measure instanceof MoneyBy));
    }

    /**
     * Whether a field's currency may not be what its numbers count: they may be cents, or in a sum no money at all. Only a
     * declaration says that a whole number counts a currency's main unit.
     */
    public boolean mayBeCents(Field field, boolean summed) {
        String name = across(field.source()).map(path -> path.last().name()).orElse(field.name());
        boolean sum = summed || field.source() instanceof Field.Aggregate;
        return field.type()
                        .filter(type -> MoneyGuess.mayBeCents(name, type)
                                || (sum
                                        && (!MoneyGuess.speaksOfMoney(name, type)
                                                || declared(field).isPresent())))
                        .isPresent()
                && isGuessed(field);
    }

    /** Whether the currency of a field, if it has one, follows from nothing but names. */
    public boolean isGuessed(Field field) {
        Optional<Measure> declared = field.source() instanceof Field.Aggregate sum
                        && currencyAtEnd(sum.over(), true).isPresent()
                ? atEnd(sum.over())
                : declared(field);
        return declared.filter(measure -> !(measure instanceof Unit)).isEmpty();
    }

    /** The way from a row to the currency of its amount. For a sum it may cross collections, and so lead to several. */
    public Optional<AttributePath> currency(RowRules rules, Field field) {
        return currency(rules, field, hasSeveralCurrencies(field));
    }

    /** The way to the currency by which a field's totals are kept apart. For that it is enough that it may be money. */
    public Optional<AttributePath> currencyOfTotal(RowRules rules, Field field) {
        return currency(rules, field, true);
    }

    private Optional<AttributePath> currency(RowRules rules, Field field, boolean summed) {
        ValueType type = field.type().filter(it -> it.kind().isNumeric()).orElse(null);
        if (type == null) {
            return Optional.empty();
        }
        Optional<AttributePath> inherited = across(field.source()).flatMap(path -> currencyAtEnd(path, summed));
        if (inherited.isPresent() && field.source() instanceof Field.Aggregate) {
            return inherited;
        }
        Optional<Measure> declared = rules.field(field.name()).measure();
        if (across(field.source()).isEmpty()) {
            return currency(rules.entity(), field.name(), type, declared, summed);
        }
        return declared.isEmpty() || (summed && isOpen(declared.get(), field.name(), type))
                ? inherited
                : path(rules.entity(), declared.get());
    }

    private Optional<AttributePath> currency(
            EntityModel entity, String name, ValueType type, Optional<Measure> declared, boolean summed) {
        if (declared.isPresent() && !(summed && isOpen(declared.get(), name, type))) {
            return path(entity, declared.get());
        }
        MoneyGuess guess = new MoneyGuess(registry, entity);
        return summed ? guess.possibleCurrency(name) : guess.currency(name, type);
    }

    /** Whether a declaration leaves it open that each row counts in a currency of its own. */
    private static boolean isOpen(Measure declared, String name, ValueType type) {
        return declared instanceof Unit(String unit) && MoneyGuess.mayCountMoney(unit, name, type);
    }

    /** The way to the currencies of a sum whose numbers need not have the same. */
    public Optional<AttributePath> currenciesWithin(AttributePath summed) {
        return currencyAtEnd(summed, true).filter(AttributePath::isToMany);
    }

    public boolean hasSeveralCurrencies(Field field) {
        return field.source() instanceof Field.Aggregate sum
                && currenciesWithin(sum.over()).isPresent();
    }

    /** The way to the currency of the summed number at the end of a path, from the row that has that number. */
    public Optional<AttributePath> currencyFromEnd(AttributePath path) {
        return currencyFromEnd(path, true);
    }

    private Optional<AttributePath> currencyFromEnd(AttributePath path, boolean summed) {
        return !path.isDirect()
                        && path.last() instanceof ValueAttribute number
                        && number.type().kind().isNumeric()
                ? currency(path.steps().getLast().target(), number.name(), number.type(), atEnd(path), summed)
                : Optional.empty();
    }

    private Optional<Measure> declared(Field field) {
        return field.rule().measure().or(() -> across(field.source()).flatMap(this::atEnd));
    }

    private Optional<AttributePath> currencyAtEnd(AttributePath path, boolean summed) {
        return currencyFromEnd(path, summed).map(rest -> shortened(rest.after(path.steps())));
    }

    /** What an entity's own declaration says, or else what an inline says of its rows. */
    private Optional<Measure> atEnd(AttributePath path) {
        EntityModel entity = path.steps().getLast().target();
        return Stream.concat(
                        Stream.of(registry.rules(entity).rows()),
                        registry.sources().stream()
                                .filter(source -> source.entity().equals(entity))
                                .map(source -> source.rules()))
                .flatMap(rules -> rules.field(path.last().name()).measure().stream())
                .findFirst();
    }

    /** The path of a field that takes its numbers from other rows. */
    private static Optional<AttributePath> across(Field.Source source) {
        Optional<AttributePath> path = switch (source) {
            case Field.Stored stored -> Optional.of(stored.path());
            case Field.Aggregate aggregate -> Optional.of(aggregate.over());
            case Field.Computed computed -> Optional.empty();
        };
        return path.filter(it -> !it.isDirect());
    }

    private static Optional<AttributePath> path(EntityModel entity, Measure measure) {
        return measure instanceof MoneyBy(PropertyName currency)
                ? Optional.of(find(entity, currency.path()))
                : Optional.empty();
    }

    /** {@code lines.order.currency} is the order's own {@code currency}. */
    private static AttributePath shortened(AttributePath path) {
        List<Relation> steps = new ArrayList<>();
        for (Relation step : path.steps()) {
            if (!steps.isEmpty()
                    && steps.getLast() instanceof CollectionAttribute rows
                    && step.name().equals(rows.mappedBy())) {
                steps.removeLast();
            } else {
                steps.add(step);
            }
        }
        return new AttributePath(List.copyOf(steps), path.last());
    }
}
