package dev.inlay.app.connect.source;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeSpec;
import dev.inlay.Action;
import dev.inlay.Admin;
import dev.inlay.FieldOptions;
import dev.inlay.Operation;
import dev.inlay.Scope;
import dev.inlay.Stored;
import dev.inlay.User;
import dev.inlay.app.connect.admin.IdentifierForm;
import dev.inlay.app.connect.admin.Option;
import dev.inlay.app.connect.admin.RowCondition;
import dev.inlay.app.connect.admin.Trait;
import dev.inlay.app.connect.mapping.Entity;
import dev.inlay.app.connect.mapping.Property;
import dev.inlay.app.connect.values.CounterCache;
import dev.inlay.app.connect.values.Identifiers;
import dev.inlay.app.connect.values.PasswordHashes;
import dev.inlay.model.value.ValueTypes;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.util.StringUtils;
import org.springframework.util.unit.DataSize;

/** The source of one declaration. Each option becomes the call that {@link dev.inlay.app.connect.admin.Admins} makes for it. */
record AdminSource(String values, Getters getters) {

    TypeSpec.Builder type(String className, List<Option> options) {
        MethodSpec bean = MethodSpec.methodBuilder(
                        StringUtils.uncapitalize(getters.entity().className()) + "Screens")
                .addAnnotation(Bean.class)
                .returns(ParameterizedTypeName.get(ClassName.get(Admin.class), getters.type()))
                .addCode("return $T.of($T.class)$>$>$L\n.build();$<$<\n", Admin.class, getters.type(), lines(options))
                .build();
        return TypeSpec.classBuilder(className)
                .addAnnotation(AnnotationSpec.builder(Configuration.class)
                        .addMember("value", "proxyBeanMethods = false")
                        .build())
                .addMethod(bean);
    }

    private CodeBlock lines(List<Option> options) {
        return options.stream()
                .map(option -> CodeBlock.of("\n$L", call(option)))
                .collect(CodeBlock.joining(""));
    }

    private CodeBlock call(Option option) {
        return switch (option) {
            case Option.Url(String name) -> call("name", literal(name));
            case Option.Label(String singular, String plural) -> call("label", literal(singular), literal(plural));
            case Option.MenuGroup(String name) -> call("menu", literal(name));
            case Option.MenuOrder(int order) -> call("menuOrder", literal(order));
            case Option.Icon(String name) -> call("icon", literal(name));
            case Option.Printout(String title, List<String> without) ->
                call(
                        "printWithout",
                        Stream.concat(
                                Stream.of(literal(title)), without.stream().map(getters::of)));
            case Option.NotInMenu() -> call("notInMenu");
            case Option.Paths(Option.Use use, List<String> paths) ->
                call(Option.method(use), paths.stream().map(getters::of));
            case Option.Fieldset(String heading, List<String> paths) ->
                call(
                        "fieldset",
                        Stream.concat(
                                Stream.of(literal(heading)), paths.stream().map(getters::of)));
            case Option.Field(String path, List<Trait> traits) ->
                call(
                        "field",
                        getters.of(path),
                        traits.stream().map(this::call).collect(CodeBlock.joining("", "field -> field", "")));
            case Option.Initial(String path, Object value) ->
                call("initial", getters.of(path), CodeBlock.of("user -> $L", literal(value)));
            case Option.MayBeBlank(String path) ->
                call(
                        "whenEmpty",
                        getters.typed(path, ClassName.get(String.class)),
                        CodeBlock.of("row -> $T.toString($L, $S)", Objects.class, Getters.call("row", path), ""));
            case Option.MadeIfEmpty(String path, IdentifierForm form) ->
                call(
                        "whenEmpty",
                        getters.typed(path, ClassName.get(String.class)),
                        CodeBlock.of("row -> $T.$N()", identifiers(), Option.method(form)));
            case Option.WithoutDashes it -> withoutDashes(it);
            case Option.Matches it -> call("validate", getters.of(it.path()), rule(it), literal(it.message()));
            case Option.FillFromUser(String path) ->
                call("fillFromUser", getters.of(path), CodeBlock.of("$T::name", User.class));
            case Option.Sum sum -> call("derive", getters.typed(sum.path(), ClassName.get(BigDecimal.class)), sum(sum));
            case Option.Count(String path, String rows) ->
                call(
                        "derive",
                        getters.typed(path, ClassName.get(Integer.class)),
                        CodeBlock.of("parent -> $L.size()", Getters.call("parent", rows)));
            case Option.Held counter -> held(counter);
            case Option.CountedIn counted -> hooks(counted);
            case Option.Inline inline -> inline(inline);
            case Option.Collapsed() -> call("collapsed");
            case Option.AtLeast(int rows) -> call("atLeast", literal(rows));
            case Option.AtMost(int rows) -> call("atMost", literal(rows));
            case Option.Allow(String role, List<Operation> operations) ->
                call("allow", Stream.concat(Stream.of(literal(role)), names(operations)));
            case Option.Deny(List<Operation> operations) -> call("deny", names(operations));
            case Option.OnlyFor(Operation operation, List<String> roles) ->
                call(
                        "onlyFor",
                        Stream.concat(names(List.of(operation)), roles.stream().map(AdminSource::literal)));
            case Option.Lock lock -> lock(lock);
            case Option.NeedsApproval rule -> approval(rule);
            case Option.Link link -> call("action", link(link));
            case Option.Scoped scope -> call("scope", scope(scope));
            case Option.ScopedWhen scope -> call("scope", unless(scope.except(), rows(scope.when())));
            case Option.NamedFilter(String label, RowCondition met) ->
                call("filter", literal(label), met.namesUser() ? CodeBlock.of("user -> $L", rows(met)) : rows(met));
        };
    }

    private CodeBlock call(Trait trait) {
        ClassName hashes = ClassName.get(values, PasswordHashes.class.getSimpleName());
        List<String> given = trait.arguments();
        return switch (trait.kind()) {
            case ENCODED -> CodeBlock.of(".secret($T::$L)", hashes, given.getFirst());
            case MAX_SIZE -> call("maxSize", CodeBlock.of("$T.ofBytes($LL)", DataSize.class, given.getFirst()));
            case MONEY_BY -> call("money", getters.of(given.getFirst()));
            case PERCENT -> call("percent", literal(Integer.valueOf(given.getFirst())));
            case BADGE ->
                call(
                        "badge",
                        Stream.concat(
                                Stream.of(CodeBlock.of("$T.$N", FieldOptions.Tone.class, given.getFirst())),
                                given.stream().skip(1).map(AdminSource::literal)));
            default -> call(Option.method(trait.kind()), given.stream().map(AdminSource::literal));
        };
    }

    private CodeBlock withoutDashes(Option.WithoutDashes option) {
        CodeBlock hook = CodeBlock.of(
                "(row, user) -> row.set$L($T.compact($L))",
                StringUtils.capitalize(option.path()),
                identifiers(),
                Getters.call("row", option.path()));
        return option.inKey()
                ? call("before", CodeBlock.of("$T.ADD", Operation.class), hook)
                : call("beforeSave", hook);
    }

    private CodeBlock held(Option.Held counter) {
        String stored = Getters.call("row", counter.path());
        return call(
                "derive",
                getters.typed(counter.path(), ClassName.get(counter.type())),
                counter.nullable()
                        ? CodeBlock.of("row -> $L", stored)
                        : CodeBlock.of(
                                "row -> $T.requireNonNullElse($L, $L)",
                                Objects.class,
                                stored,
                                counter.type() == Long.class ? "0L" : "0"));
    }

    private CodeBlock hooks(Option.CountedIn counted) {
        CodeBlock cache = CodeBlock.of(
                "new $T($S, $S)",
                ClassName.get(values, CounterCache.class.getSimpleName()),
                counted.reference(),
                counted.counter());
        return CodeBlock.of(
                ".after($1T.ADD, $2L::added)\n.after($1T.CHANGE, $2L::changed)\n.after($1T.DELETE, $2L::deleted)",
                Operation.class,
                cache);
    }

    private CodeBlock rule(Option.Matches rule) {
        return CodeBlock.of(
                "row -> !$1T.hasChanged(row, $2L)$W|| $3L == null$W|| $3L.matches($4S)",
                Stored.class,
                getters.of(rule.path()),
                Getters.call("row", rule.path()),
                rule.regexp());
    }

    private ClassName identifiers() {
        return ClassName.get(values, Identifiers.class.getSimpleName());
    }

    private CodeBlock inline(Option.Inline inline) {
        Getters child = getters.at(inline.path());
        CodeBlock rows = getters.typed(
                inline.path(),
                inline.style() == Option.Style.ONE_TO_ONE
                        ? child.type()
                        : ParameterizedTypeName.get(ClassName.get(Collection.class), child.type()));
        CodeBlock options = new AdminSource(values, child).lines(inline.options());
        return options.isEmpty()
                ? call(Option.method(inline.style()), rows)
                : call(Option.method(inline.style()), rows, CodeBlock.of("rows -> rows$>$>$L$<$<", options));
    }

    private CodeBlock link(Option.Link link) {
        CodeBlock.Builder code = CodeBlock.builder()
                .add("$T.<$T>link($S,$W$S)", Action.class, getters.type(), link.label(), link.address());
        link.when().ifPresent(when -> code.add(call("when", rows(when))));
        if (!link.onlyFor().isEmpty()) {
            code.add(call("onlyFor", link.onlyFor().stream().map(AdminSource::literal)));
        }
        return code.build();
    }

    private CodeBlock lock(Option.Lock lock) {
        CodeBlock locked = rows(lock.when());
        CodeBlock open = Stream.concat(
                        lock.except().stream().map(path -> call("except", getters.of(path))),
                        lock.exceptFor().stream().map(role -> call("exceptFor", literal(role))))
                .collect(CodeBlock.joining(""));
        return open.isEmpty()
                ? call("lock", locked, literal(lock.reason()))
                : call("lock", locked, literal(lock.reason()), CodeBlock.of("lock -> lock$L", open));
    }

    private CodeBlock approval(Option.NeedsApproval rule) {
        Optional<CodeBlock> subject = rule.field()
                .map(getters::of)
                .or(() -> names(rule.operation().stream().toList()).findFirst());
        Optional<CodeBlock> when = rule.when().map(this::rows);
        CodeBlock options = Stream.concat(
                        when.filter(rows -> subject.isPresent()).map(rows -> call("when", rows)).stream(),
                        rule.exceptFor().stream().map(role -> call("exceptFor", literal(role))))
                .collect(CodeBlock.joining(""));
        CodeBlock first = subject.or(() -> when).orElseThrow();
        return options.isEmpty()
                ? call("needsApproval", first, literal(rule.role()))
                : call("needsApproval", first, literal(rule.role()), CodeBlock.of("rule -> rule$L", options));
    }

    private CodeBlock scope(Option.Scoped scope) {
        if (getters.entity().relation(scope.path()).orElse(null) instanceof Property.Children children) {
            Getters owner = getters.at(scope.path());
            return unless(
                    scope.except(),
                    CodeBlock.of(
                            "$T.ownedBy($T.class, $L)",
                            Scope.class,
                            owner.type(),
                            owner.of(children.back().name().java())));
        }
        String narrowed =
                getters.mapping().reached(getters.entity(), scope.path()).isPresent()
                        ? "$T.via($L)"
                        : "$T.is($L, user.name())";
        return unless(scope.except(), CodeBlock.of(narrowed, Scope.class, getters.of(scope.path())));
    }

    private static CodeBlock unless(List<String> excepted, CodeBlock rows) {
        CodeBlock.Builder code = CodeBlock.builder().add("user -> user.isAdmin()");
        excepted.forEach(role -> code.add(" || user.hasRole($S)", role));
        return code.add("$>$>\n? $T.all()\n: $L$<$<", Scope.class, rows).build();
    }

    private CodeBlock rows(RowCondition condition) {
        return new ScopeSource(getters).of(condition);
    }

    private CodeBlock sum(Option.Sum sum) {
        Entity rows = getters.at(sum.rows()).entity();
        CodeBlock.Builder code =
                CodeBlock.builder().add("parent -> $L.stream()$>$>", Getters.call("parent", sum.rows()));
        sum.deletedFlag()
                .ifPresent(flag -> code.add(
                        rows.holds(flag, Boolean.class)
                                ? "\n.filter(row -> !Boolean.TRUE.equals($L))"
                                : "\n.filter(row -> $L == null)",
                        Getters.call("row", flag)));
        List<CodeBlock> factors = new ArrayList<>();
        for (String name : sum.factors()) {
            Property.Plain factor = rows.plain(name).orElseThrow();
            String value = Getters.call("row", factor.name().java());
            if (factor.column().nullable()) {
                code.add("\n.filter(row -> $L != null)", value);
            }
            factors.add(
                    factor.type().javaType() == BigDecimal.class
                            ? CodeBlock.of("$L", value)
                            : CodeBlock.of("new $T($L.toString())", BigDecimal.class, value));
        }
        CodeBlock product = factors.stream()
                .reduce((a, b) -> CodeBlock.of("$L.multiply($L)", a, b))
                .orElseThrow();
        code.add("\n.map(row -> $1L)\n.reduce($2T.ZERO, $2T::add)", product, BigDecimal.class);
        int scale = getters.entity().plain(sum.path()).orElseThrow().column().scale();
        if (scale >= 0) {
            code.add("\n.setScale($L, $T.HALF_UP)", scale, RoundingMode.class);
        }
        return code.add("$<$<").build();
    }

    /** An option turns a text into the attribute's type. */
    private static CodeBlock literal(Object value) {
        return switch (value) {
            case Boolean flag -> CodeBlock.of("$L", flag);
            case Integer number -> CodeBlock.of("$L", number);
            case String text -> CodeBlock.of("$S", text);
            default -> literal(ValueTypes.of(value.getClass()).read(value).text());
        };
    }

    private static Stream<CodeBlock> names(List<Operation> operations) {
        return operations.stream().map(operation -> CodeBlock.of("$T.$N", Operation.class, operation.name()));
    }

    private static CodeBlock call(String method, CodeBlock... arguments) {
        return call(method, Stream.of(arguments));
    }

    private static CodeBlock call(String method, Stream<CodeBlock> arguments) {
        return CodeBlock.of(".$N($L)", method, arguments.collect(CodeBlock.joining(",$W")));
    }
}
