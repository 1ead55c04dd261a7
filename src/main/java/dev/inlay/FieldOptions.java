package dev.inlay;

import dev.inlay.declaration.FieldOption;
import dev.inlay.declaration.PropertyName;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.springframework.data.core.TypedPropertyPath;
import org.springframework.util.unit.DataSize;

/**
 * Options for one field, which hold wherever it appears: in lists, filters, forms and inlines.
 *
 * {@snippet :
 * Admin.of(Book.class).field(Book::getCostPrice, field -> field.label("Cost").visibleTo("BUYER"))
 * }
 */
public final class FieldOptions implements Conditional<FieldOptions> {

    /** The colours of badges. Only the last three say whether a value is good or bad, and so they are never a default. */
    public enum Tone {
        GREY,
        BLUE,
        PURPLE,
        TEAL,
        PINK,
        GREEN,
        AMBER,
        RED
    }

    private final List<FieldOption> options = new ArrayList<>();

    FieldOptions() {}

    /** The caption. By default it is the attribute's name in words. */
    public FieldOptions label(String label) {
        return with(new FieldOption.Label(label));
    }

    /** The name in URL parameters and APIs, if it should not be the attribute's. */
    public FieldOptions apiName(String name) {
        return with(new FieldOption.ApiName(name));
    }

    /** A hint below the editor. */
    public FieldOptions help(String text) {
        return with(new FieldOption.Help(text));
    }

    /** Hides the field from everyone but these roles and administrators. The others cannot sort or search by it. */
    public FieldOptions visibleTo(String... roles) {
        return with(new FieldOption.VisibleTo(Set.copyOf(Arrays.asList(roles))));
    }

    /** Locks the field for everyone but these roles and administrators. */
    public FieldOptions editableBy(String... roles) {
        return with(new FieldOption.EditableBy(Set.copyOf(Arrays.asList(roles))));
    }

    /** Locks the field for everyone. */
    public FieldOptions readOnly() {
        return with(FieldOption.Flag.READ_ONLY);
    }

    /** Locks the field, or an inline, for everyone in the stored rows that meet a condition. Users read the reason. */
    public <T> FieldOptions lock(Scope<T> rows, String reason) {
        return with(new FieldOption.Lock(rows, reason));
    }

    /** Lets a field that the database requires be left empty, because a hook or a callback fills it. */
    public FieldOptions optional() {
        return with(FieldOption.Flag.OPTIONAL);
    }

    /** Demands a value although the column allows none, whenever the field is shown and not read-only. */
    public FieldOptions required() {
        return requiredWhen(Scope.all());
    }

    @Override
    public FieldOptions shownWhen(Scope<?> condition) {
        return with(new FieldOption.When(FieldOption.Effect.SHOWN, condition));
    }

    @Override
    public FieldOptions requiredWhen(Scope<?> condition) {
        return with(new FieldOption.When(FieldOption.Effect.REQUIRED, condition));
    }

    @Override
    public FieldOptions readOnlyWhen(Scope<?> condition) {
        return with(new FieldOption.When(FieldOption.Effect.READ_ONLY, condition));
    }

    /** Edits the text in a box of several lines, as columns of more than 500 characters are anyway. */
    public FieldOptions multiline() {
        return with(FieldOption.Flag.MULTILINE);
    }

    /** Offers the values of an enum as radio buttons. A cell of a table or a list has no room, and keeps its drop-down. */
    public FieldOptions radio() {
        return with(FieldOption.Flag.RADIO);
    }

    /**
     * Makes a number an amount in one currency, given by its ISO code, such as {@code EUR}.
     */
    public FieldOptions money(String currencyCode) {
        return with(new FieldOption.Money(currencyCode));
    }

    /**
     * Makes a number an amount in the currency that its row has, or a row that it refers to. That is a {@code Currency}, a
     * text or an enum. Totals then have an amount for each currency.
     */
    public <T> FieldOptions money(TypedPropertyPath<T, ?> currency) {
        return with(new FieldOption.MoneyBy(PropertyName.of(currency)));
    }

    /** Shows a unit after a number, such as {@code kg}. An empty one makes a plain number of what looks like money. */
    public FieldOptions unit(String unit) {
        return with(new FieldOption.Unit(unit));
    }

    /**
     * Shows and edits a number as a percentage. URLs and the APIs keep the stored number.
     *
     * @param whole what is stored for 100%: 1 if 19% is stored as 0.19, and 100 if it is stored as 19
     */
    public FieldOptions percent(int whole) {
        return with(new FieldOption.Percent(whole));
    }

    /** Gives some values of an enum, a flag or a text a coloured badge. The enum's other values are then grey. */
    public FieldOptions badge(Tone tone, Object... values) {
        return with(new FieldOption.Badge(
                tone,
                Arrays.stream(values)
                        .map(value -> value instanceof Enum<?> constant ? constant.name() : String.valueOf(value))
                        .toList()));
    }

    /**
     * Shows the text as a link if it is an {@code http}, {@code https} or {@code mailto} URL, an e-mail address, or a
     * relative address. {@code /reports/7} starts at the application's root, and {@code ./book/7} at the site's.
     */
    public FieldOptions link() {
        return with(FieldOption.Flag.LINK);
    }

    /** Shows a {@code byte[]} as a picture, and accepts only PNG, JPEG, GIF and WebP. */
    public FieldOptions image() {
        return with(FieldOption.Flag.IMAGE);
    }

    /** The largest file that a {@code byte[]} accepts. The default is 10 MB, or what the column holds if that is less. */
    public FieldOptions maxSize(DataSize size) {
        return with(new FieldOption.MaxSize(size.toBytes()));
    }

    /** Makes a text write-only: never shown, searched or recorded. Names like {@code password} are so by default. */
    public FieldOptions secret() {
        return with(new FieldOption.Secret(true));
    }

    /**
     * Makes a text write-only, and stores what the encoder makes of it, such as a password's hash. With
     * {@link UnaryOperator#identity()} even a password is stored as it is typed.
     */
    public FieldOptions secret(UnaryOperator<String> encoder) {
        return secret().with(new FieldOption.Encoder(encoder));
    }

    /** Makes a text a secret that cannot be set until it has an encoder. Names like {@code password} are so by default. */
    public FieldOptions password() {
        return secret().with(FieldOption.Flag.PASSWORD);
    }

    /** Shows a text whose name only looks like that of a secret. */
    public FieldOptions notSecret() {
        return with(new FieldOption.Secret(false));
    }

    FieldOptions with(FieldOption option) {
        options.add(option);
        return this;
    }

    List<FieldOption> options() {
        return List.copyOf(options);
    }
}
