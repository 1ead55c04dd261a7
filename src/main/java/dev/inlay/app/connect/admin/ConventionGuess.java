package dev.inlay.app.connect.admin;

import static dev.inlay.app.connect.schema.Framework.DJANGO;
import static dev.inlay.app.connect.schema.Framework.LARAVEL;
import static dev.inlay.app.connect.schema.Framework.RAILS;

import dev.inlay.app.connect.mapping.Entity;
import dev.inlay.app.connect.mapping.Property.Plain;
import dev.inlay.app.connect.schema.Table;
import dev.inlay.app.connect.schema.TableColumn;
import dev.inlay.app.connect.schema.TextSample;
import dev.inlay.text.StockMessage;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The options by which a table's rows are written as its own application writes them.
 *
 * @param title the columns that name a row
 */
record ConventionGuess(Conventions conventions, Entity entity, TextSample sample, List<Plain> title) {

    private static final int MOST_EXAMPLES = 5;
    private static final String CLASS_NAME = "[A-Z]\\w*((::|\\\\)[A-Z]\\w*)*";

    /** Django leaves these columns blank as seldom as it does a name. */
    private static final String CODES = "(.*_)?(status|state|type|kind|slug|code|currency|sku|number|name|title)";

    List<Option> options() {
        return entity.all(Plain.class)
                .filter(plain -> entity.isWritable() && plain.isUpdatable())
                .filter(plain -> !conventions.settings().isSecret(entity, plain))
                .flatMap(this::options)
                .toList();
    }

    Optional<Option.Paths> softDelete() {
        return entity.all(Plain.class)
                .filter(plain -> conventions.marksDeletion(table(), plain.column()))
                .findFirst()
                .map(plain -> new Option.Paths(
                        Option.Use.SOFT_DELETE, List.of(plain.name().java())));
    }

    private Stream<Option> options(Plain plain) {
        String path = plain.name().java();
        if (conventions.stampsCreation(table(), plain.column())) {
            return Stream.of(new Option.Paths(Option.Use.STAMP_CREATED, List.of(path)));
        }
        if (conventions.stampsChange(table(), plain.column())) {
            return Stream.of(new Option.Paths(Option.Use.STAMP_UPDATED, List.of(path)));
        }
        if (!plain.column().isText() || plain.type().javaType() != String.class) {
            return Stream.empty();
        }
        return identifier(plain.column())
                .map(form -> identifier(plain, form))
                .or(() -> className(plain))
                .orElseGet(() -> mayBeBlank(plain) ? Stream.of(new Option.MayBeBlank(path)) : Stream.empty());
    }

    /** Django gives no other field a column of a fixed length. The texts that are there have the last word. */
    private Optional<IdentifierForm> identifier(TableColumn column) {
        boolean fixed = column.type().matches("char|character");
        boolean own = table().key().equals(List.of(column.name()))
                || Conventions.name(column).matches("uuid|ulid");
        List<String> texts = sample.texts(column);
        return Stream.of(IdentifierForm.values())
                .filter(form -> conventions.holds(Convention.IDENTIFIERS, table()) && form.length() == column.length())
                .filter(form -> form == IdentifierForm.COMPACT_UUID
                        ? conventions.shows(DJANGO) && fixed
                        : conventions.shows(RAILS, LARAVEL) && own && (fixed || !texts.isEmpty()))
                .filter(form -> 2
                                * texts.stream()
                                        .filter(own ? form::fits : form::looksMade)
                                        .count()
                        >= texts.size())
                .findFirst();
    }

    /** One that does not tell rows apart names something elsewhere, so it cannot be made up. */
    private Stream<Option> identifier(Plain plain, IdentifierForm form) {
        String path = plain.name().java();
        List<Option> options = new ArrayList<>();
        if (plain.column().isNeeded() && table().isUnique(plain.columns())) {
            options.add(new Option.MadeIfEmpty(path, form));
        }
        if (form == IdentifierForm.COMPACT_UUID) {
            options.add(new Option.WithoutDashes(path, plain.inKey()));
        }
        options.add(new Option.Matches(path, form.regexp(), form.message()));
        return options.stream();
    }

    /** The application fails to load a row whose subclass, or whose polymorphic reference, names no class. */
    private Optional<Stream<Option>> className(Plain plain) {
        String name = Conventions.name(plain.column());
        boolean polymorphic = name.endsWith("_type")
                && table().columns().stream().map(Conventions::name).anyMatch(name.replaceFirst("type$", "id")::equals);
        List<String> texts = sample.texts(plain.column());
        boolean named = conventions.shows(RAILS)
                ? polymorphic || name.equals("type")
                : conventions.shows(LARAVEL) && polymorphic && !texts.isEmpty();
        if (!named
                || !conventions.holds(Convention.CLASS_NAMES, table())
                || !texts.stream().allMatch(text -> text.matches(CLASS_NAME))) {
            return Optional.empty();
        }
        String examples = String.join(", ", texts.stream().limit(MOST_EXAMPLES).toList());
        boolean qualified = !texts.isEmpty() && texts.stream().allMatch(text -> text.contains("\\"));
        return Optional.of(Stream.of(new Option.Matches(
                plain.name().java(),
                qualified ? "([A-Z]\\w*\\\\)+[A-Z]\\w*" : CLASS_NAME,
                (texts.isEmpty() ? StockMessage.CLASS_NAME : StockMessage.CLASS_LIKE).declare(examples))));
    }

    private boolean mayBeBlank(Plain plain) {
        TableColumn column = plain.column();
        boolean usual = conventions.shows(DJANGO)
                && !title.contains(plain)
                && table().uniqueKeys().stream().noneMatch(key -> key.contains(column.name()))
                && (!Conventions.name(column).matches(CODES)
                        || Conventions.name(column).matches("(first|middle|last)_name"));
        return conventions.holds(Convention.BLANKS, table())
                && column.isNeeded()
                && !plain.inKey()
                && !table().isUnique(plain.columns())
                && (usual || sample.hasBlanks(column));
    }

    private Table table() {
        return entity.table();
    }
}
