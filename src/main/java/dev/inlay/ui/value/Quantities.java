package dev.inlay.ui.value;

import dev.inlay.declaration.FieldOption;
import dev.inlay.model.value.Value;
import dev.inlay.text.Currencies;
import dev.inlay.text.Formats;
import dev.inlay.text.Messages;
import java.math.BigDecimal;
import java.util.Optional;

/**
 * Writes the numbers of one field with their currency, unit or per cent sign.
 *
 * @param shared what all its values count
 * @param mayBeCents whether they may count the cents of their currency, which then stands in brackets and not as their unit
 */
public record Quantities(Optional<FieldOption.Measure> shared, boolean mayBeCents) {

    public static final Quantities PLAIN = new Quantities(Optional.empty(), false);

    /** What stands after each number, unless that has a currency of its own. It may be empty. */
    public String unit() {
        return shared.map(measure -> switch (measure) {
                    case FieldOption.Money money -> money.code();
                    case FieldOption.Unit unit -> unit.text().isEmpty() ? "" : Messages.label(unit.text());
                    case FieldOption.Percent percent -> "%";
                    case FieldOption.MoneyBy by -> "";
                })
                .orElse("");
    }

    public String write(Value.Numeric number) {
        if (mayBeCents && !number.currency().isBlank()) {
            return "%s\u00a0(%s)"
                    .formatted(
                            write(new Value.Numeric(number.amount())),
                            number.currency().strip());
        }
        String unit = number.currency().isBlank() ? unit() : number.currency().strip();
        String digits = Formats.number(Currencies.padded(shown(number.amount()), unit));
        if (unit.isEmpty()) {
            return digits;
        }
        return unit.equals("%") ? Messages.text("editor.percent", digits) : digits + "\u00a0" + unit;
    }

    /** The number that people see for a stored one. */
    public BigDecimal shown(BigDecimal stored) {
        return stored.movePointRight(places());
    }

    BigDecimal stored(BigDecimal shown) {
        return shown.movePointLeft(places());
    }

    Value shown(Value stored) {
        return places() != 0 && stored instanceof Value.Numeric number
                ? new Value.Numeric(shown(number.amount()))
                : stored;
    }

    int places() {
        return shared.orElse(null) instanceof FieldOption.Percent percent ? percent.places() : 0;
    }
}
