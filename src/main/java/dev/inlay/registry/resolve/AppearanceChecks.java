package dev.inlay.registry.resolve;

import dev.inlay.declaration.FieldOption;
import dev.inlay.model.AttributePath;
import dev.inlay.model.EntityModel;
import dev.inlay.model.Names;
import dev.inlay.model.value.ValueType;
import dev.inlay.model.value.ValueType.Kind;
import dev.inlay.registry.Field;
import dev.inlay.registry.measure.Measures;
import dev.inlay.text.Currencies;
import java.util.List;
import java.util.Locale;

/** Checks that a field suits its currency, its unit, its badges and its editor. */
final class AppearanceChecks {

    private AppearanceChecks() {}

    static void check(EntityModel entity, Field field) {
        field.rule().measure().ifPresent(measure -> check(entity, field, measure));
        field.rule().badges().forEach(badge -> check(field, badge));
        if (field.rule().isRadio() && !field.is(Kind.CHOICE)) {
            throw new DeclarationFault("'%s' has no fixed choices, so it has no radio buttons.", field.name());
        }
    }

    private static void check(EntityModel entity, Field field, FieldOption.Measure measure) {
        if (field.type().filter(type -> type.kind().isNumeric()).isEmpty()) {
            throw new DeclarationFault(
                    "'%s' is not a number, so it has no currency, unit or percentage.", field.name());
        }
        if (measure instanceof FieldOption.Money(String code) && !Currencies.isCode(code)) {
            throw new DeclarationFault(
                    "money: '%s' is no ISO code of a currency.%s Give a getter for a currency that the row has.",
                    code, Names.suggestion(code.toUpperCase(Locale.ROOT), Currencies.codes()));
        }
        if (measure instanceof FieldOption.Percent(int whole)
                && !Integer.toString(whole).matches("10*")) {
            throw new DeclarationFault(
                    "percent takes what is stored for 100%%, which is a power of ten such as 1 or 100, and not %d.",
                    whole);
        }
        if (measure instanceof FieldOption.MoneyBy by) {
            if (by.currency().fault() != null) {
                throw new DeclarationFault("%s", by.currency().fault());
            }
            AttributePath currency = Measures.find(entity, by.currency().path());
            if (currency.isToMany() || !Measures.canBeCurrency(currency.last())) {
                throw new DeclarationFault("money: '%s' is not one Currency, text or enum.", currency);
            }
            if (entity.isElement() && !currency.isDirect()) {
                throw new DeclarationFault("money: '%s' is not a part of the embedded value itself.", currency);
            }
        }
    }

    private static void check(Field field, FieldOption.Badge badge) {
        ValueType type = field.type()
                .filter(it -> List.of(Kind.CHOICE, Kind.BOOLEAN, Kind.TEXT).contains(it.kind()))
                .orElseThrow(() -> new DeclarationFault(
                        "'%s' is not an enum, a flag or a text, so it has no badge.", field.name()));
        if (badge.values().isEmpty()) {
            throw new DeclarationFault("badge: Give at least one value of '%s'.", field.name());
        }
        List<String> known = type.kind() == Kind.BOOLEAN ? List.of("true", "false") : type.choices();
        for (String value : badge.values()) {
            if (type.kind() != Kind.TEXT && !known.contains(value)) {
                throw new DeclarationFault(
                        "badge: '%s' has no value '%s'.%s", field.name(), value, Names.suggestion(value, known));
            }
        }
    }
}
