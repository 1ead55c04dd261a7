package dev.inlay.registry.measure;

import dev.inlay.model.AttributePath;
import dev.inlay.model.EntityModel;
import dev.inlay.model.Names;
import dev.inlay.model.ReferenceAttribute;
import dev.inlay.model.Relation;
import dev.inlay.model.value.ValueType;
import dev.inlay.registry.Registry;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the currency of a number that no declaration speaks of, so that its totals are right by default. */
record MoneyGuess(Registry registry, EntityModel entity) {

    private static final Set<String> MONEY =
            words("amount total subtotal sum price cost costs fee fees balance net gross"
                    + " tax vat charge charges salary wage payment payout paid due revenue turnover budget credit debit deposit"
                    + " premium refund freight shipping rent value");
    /** What the name of another kind of number starts or ends with. */
    private static final Set<String> COUNTED = words("percent percentage pct ratio factor quantity qty count units"
            + " weight kg volume length width height hours days points score");

    /** The like, in names that have no word of money, or have it only as in {@code totalPages}. */
    private static final Set<String> THINGS = words("number num pages copies items pieces stock seats guests nights"
            + " minutes seconds weeks months years duration distance km grams bytes size");

    /** What the name of an amount in one fixed currency has in it. */
    private static final Set<String> FIXED = words("converted eur usd gbp chf jpy");

    /** What leaves it open whether a number is an amount in the row's currency. */
    private static final Set<String> UNCLEAR = words("rate base home local");

    private static final Pattern MINOR_UNIT =
            Pattern.compile("(?i)(ct?s?|cents?|¢|p|pence|rp|rappen|øre|öre|minor( units)?)\\.?");

    private static final Pattern IN_CENTS = Pattern.compile("((In)?(Cents|Pence|Minor(Units)?)|\\bcents)$");

    /** Whether an amount may count the cents of its currency, and not its main unit. */
    static boolean mayBeCents(String name, ValueType type) {
        return type.kind() == ValueType.Kind.INTEGER || IN_CENTS.matcher(name).find();
    }

    /** Whether a unit may be a fraction of any currency, as {@code ct} is, and as a word is that follows a price. */
    static boolean mayCountMoney(String unit, String name, ValueType type) {
        return MINOR_UNIT.matcher(unit).matches() || (!unit.isEmpty() && speaksOfMoney(name, type));
    }

    /** The currency of a number whose name says that it is an amount. */
    Optional<AttributePath> currency(String name, ValueType type) {
        return currency(name, speaksOfMoney(name, type));
    }

    /** The currency of any number whose name does not say that it is something else. Sums are kept apart by it. */
    Optional<AttributePath> possibleCurrency(String name) {
        List<String> words = wordsOf(name);
        boolean counts = !words.isEmpty()
                && !words.contains("per")
                && !IN_CENTS.matcher(name).find()
                && (isCounted(words.getLast()) || (isCounted(words.getFirst()) && Collections.disjoint(words, MONEY)));
        return currency(name, !counts && Collections.disjoint(words, FIXED));
    }

    private Optional<AttributePath> currency(String name, boolean takesThatOfRow) {
        Optional<AttributePath> itsOwn = named(entity, IN_CENTS.matcher(name).replaceFirst("") + "Currency");
        if (itsOwn.isPresent() || !takesThatOfRow) {
            return itsOwn;
        }
        // The amount and the currency of an embedded value are both below its name.
        return named(entity, name.substring(0, name.lastIndexOf('.') + 1) + "currency")
                .or(() -> named(entity, "currency"))
                .or(() -> ofParent(List.of()));
    }

    /** A whole number must end in such a word, as {@code totalPages} and {@code paymentId} are no amounts. */
    static boolean speaksOfMoney(String name, ValueType type) {
        List<String> words = wordsOf(name);
        List<String> telling = type.kind() == ValueType.Kind.INTEGER
                ? words.subList(Math.max(0, words.size() - 1), words.size())
                : words;
        return (IN_CENTS.matcher(name).find() || !Collections.disjoint(telling, MONEY))
                && Stream.of(COUNTED, FIXED, UNCLEAR).allMatch(other -> Collections.disjoint(words, other));
    }

    private static boolean isCounted(String word) {
        return COUNTED.contains(word) || THINGS.contains(word);
    }

    private static List<String> wordsOf(String name) {
        String amount = IN_CENTS.matcher(name).replaceFirst("");
        String own = amount.substring(amount.lastIndexOf('.') + 1);
        return own.isEmpty()
                ? List.of()
                : Names.words(own).stream()
                        .map(word -> word.toLowerCase(Locale.ROOT))
                        .toList();
    }

    /** That of the one row which has this among its children, as an order has its lines, or else that of a row further up. */
    private Optional<AttributePath> ofParent(List<Relation> way) {
        EntityModel child = way.isEmpty() ? entity : way.getLast().target();
        List<List<Relation>> ways = child.attributes(ReferenceAttribute.class).stream()
                .filter(reference -> leadsToParent(child, reference) && !isOnTheWay(reference.target(), way))
                .map(parent -> Stream.concat(way.stream(), Stream.of(parent)).toList())
                .toList();
        List<AttributePath> found = ways.stream()
                .flatMap(up -> named(up.getLast().target(), "currency").map(path -> path.after(up)).stream())
                .toList();
        if (found.isEmpty()) {
            found = ways.stream().flatMap(up -> ofParent(up).stream()).toList();
        }
        return found.size() == 1 ? Optional.of(found.getFirst()) : Optional.empty();
    }

    /** In a tree, no one step leads to the top. */
    private boolean isOnTheWay(EntityModel parent, List<Relation> way) {
        return parent.equals(entity)
                || way.stream().anyMatch(step -> step.target().equals(parent));
    }

    private boolean leadsToParent(EntityModel child, ReferenceAttribute reference) {
        return registry.sources().stream()
                .anyMatch(source -> source.entity().equals(child) && source.isToParent(reference));
    }

    /** An attribute of this name, or the code of the row that a reference of this name leads to. */
    private Optional<AttributePath> named(EntityModel owner, String name) {
        Stream<AttributePath> plain = Stream.of(name, name + "Code")
                .flatMap(it -> owner.attribute(it).stream())
                .map(AttributePath::of);
        Stream<AttributePath> referred = owner.attribute(name).stream()
                .filter(attribute -> attribute instanceof ReferenceAttribute && !owner.isElement())
                .map(ReferenceAttribute.class::cast)
                .flatMap(reference -> Stream.of("code", "isoCode", "currencyCode", "id", "name")
                        .flatMap(it -> reference.target().attribute(it).stream())
                        .map(code -> new AttributePath(List.of(reference), code)));
        return Stream.concat(plain, referred)
                .filter(path -> Measures.canBeCurrency(path.last()))
                .findFirst();
    }

    private static Set<String> words(String all) {
        return Set.of(all.split(" "));
    }
}
