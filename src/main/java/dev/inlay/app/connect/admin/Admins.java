package dev.inlay.app.connect.admin;

import dev.inlay.Action;
import dev.inlay.Admin;
import dev.inlay.AdminBuilder;
import dev.inlay.InlineBuilder;
import dev.inlay.Operation;
import dev.inlay.RowsBuilder;
import dev.inlay.Scope;
import dev.inlay.Stored;
import dev.inlay.User;
import dev.inlay.app.connect.mapping.Classes;
import dev.inlay.app.connect.mapping.Entity;
import dev.inlay.app.connect.mapping.Mapping;
import dev.inlay.app.connect.mapping.Property;
import dev.inlay.app.connect.values.CounterCache;
import dev.inlay.app.connect.values.Identifiers;
import dev.inlay.approval.ApprovalOptions;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.hibernate.Hibernate;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.PropertyAccessorFactory;
import org.springframework.data.core.TypedPropertyPath;

/** Makes the {@code Admin} that a declaration describes, through the builders that applications use. */
public record Admins(Mapping mapping, Classes classes) {

    @SuppressWarnings("unchecked") // The options name attributes by text, so the entity's type plays no part.
    public Admin<?> build(Declaration declaration) {
        AdminBuilder<Object> admin = Admin.of((Class<Object>) classes.of(declaration.entity()));
        declaration.options().forEach(option -> apply(declaration.entity(), option, admin));
        return admin.build();
    }

    private void apply(Entity entity, Option option, RowsBuilder<Object, ?> rows) {
        switch (option) {
            case Option.Url(String name) -> own(rows).name(name);
            case Option.Label(String singular, String plural) -> own(rows).label(singular, plural);
            case Option.MenuGroup(String name) -> own(rows).menu(name);
            case Option.MenuOrder(int order) -> own(rows).menuOrder(order);
            case Option.Icon(String name) -> own(rows).icon(name);
            case Option.Printout printout -> apply(printout, own(rows));
            case Option.NotInMenu() -> own(rows).notInMenu();
            case Option.Paths(Option.Use use, List<String> paths) -> paths.forEach(path -> apply(use, path, rows));
            case Option.Fieldset(String heading, List<String> paths) ->
                rows.fieldset(heading, paths.toArray(String[]::new));
            case Option.Field(String path, List<Trait> traits) ->
                rows.field(path, field -> traits.forEach(trait -> trait.applyTo(field)));
            case Option.Initial(String path, Object value) -> rows.initial(Admin.attribute(path), user -> value);
            case Option.MayBeBlank(String path) ->
                rows.whenEmpty(Admin.attribute(path), row -> Objects.requireNonNullElse(read(row, path), ""));
            case Option.MadeIfEmpty(String path, IdentifierForm form) ->
                rows.whenEmpty(Admin.attribute(path), row -> form.make());
            case Option.WithoutDashes(String path, boolean inKey)
            when inKey -> rows.before(Operation.ADD, (row, user) -> compact(row, path));
            case Option.WithoutDashes it -> rows.beforeSave((row, user) -> compact(row, it.path()));
            case Option.Matches it -> rows.validate(Admin.attribute(it.path()), row -> meets(row, it), it.message());
            case Option.FillFromUser(String path) -> rows.fillFromUser(path, User::name);
            case Option.Sum sum -> rows.derive(Admin.attribute(sum.path()), row -> sum(entity, sum, row));
            case Option.Count(String path, String counted) ->
                rows.derive(
                        Admin.attribute(path),
                        row -> ((Collection<?>) Objects.requireNonNull(read(row, counted))).size());
            case Option.Held it ->
                rows.derive(
                        Admin.attribute(it.path()),
                        row -> it.nullable()
                                ? read(row, it.path())
                                : Objects.requireNonNullElse(read(row, it.path()), it.zero()));
            case Option.CountedIn(String reference, String counter) -> {
                CounterCache cache = new CounterCache(reference, counter);
                rows.after(Operation.ADD, cache::added)
                        .after(Operation.CHANGE, cache::changed)
                        .after(Operation.DELETE, cache::deleted);
            }
            case Option.Inline inline -> apply(entity, inline, rows);
            case Option.Collapsed() -> ((InlineBuilder<?>) rows).collapsed();
            case Option.AtLeast(int count) -> ((InlineBuilder<?>) rows).atLeast(count);
            case Option.AtMost(int count) -> ((InlineBuilder<?>) rows).atMost(count);
            case Option.Allow(String role, List<Operation> operations) ->
                operations.forEach(operation -> rows.allow(role, operation));
            case Option.Deny(List<Operation> operations) -> operations.forEach(own(rows)::deny);
            case Option.OnlyFor(Operation operation, List<String> roles) ->
                roles.forEach(role -> own(rows).onlyFor(operation, role));
            case Option.Lock lock -> apply(lock, rows);
            case Option.NeedsApproval rule -> apply(rule, rows);
            case Option.Link link -> own(rows).action(action(link));
            case Option.Scoped scope -> own(rows).scope(user -> scope(entity, scope, user));
            case Option.ScopedWhen(RowCondition when, List<String> except) ->
                own(rows).scope(user -> isExcepted(user, except) ? Scope.all() : when.scopeFor(user));
            case Option.NamedFilter(String label, RowCondition met)
            when met.namesUser() -> own(rows).filter(label, met::scopeFor);
            case Option.NamedFilter(String label, RowCondition met) -> own(rows).filter(label, met.scope());
        }
    }

    private static void apply(Option.Use use, String path, RowsBuilder<Object, ?> rows) {
        switch (use) {
            case TITLE -> {
                if (rows instanceof InlineBuilder<?> inline) {
                    inline.title(path);
                } else {
                    own(rows).title(path);
                }
            }
            case LIST -> own(rows).list(path);
            case EDITABLE -> own(rows).editable(Admin.attribute(path));
            case TOTALS -> own(rows).totals(path);
            case FILTERS -> own(rows).filters(path);
            case SEARCH -> own(rows).search(path);
            case DATE_HIERARCHY -> own(rows).dateHierarchy(Admin.attribute(path));
            case TREE -> own(rows).tree(Admin.attribute(path));
            case SOFT_DELETE -> {
                if (rows instanceof InlineBuilder<?> inline) {
                    inline.softDelete(Admin.attribute(path));
                } else {
                    own(rows).softDelete(Admin.attribute(path));
                }
            }
            case STAMP_CREATED -> rows.stampCreated(Admin.attribute(path));
            case STAMP_UPDATED -> rows.stampUpdated(Admin.attribute(path));
            case SORT -> rows.sort(path);
            case SORT_DESCENDING -> rows.sortDescending(path);
            case FIELDS -> rows.fields(path);
            case EXCLUDE -> rows.exclude(path);
        }
    }

    private void apply(Entity parent, Option.Inline inline, RowsBuilder<Object, ?> rows) {
        Entity child = mapping.reached(parent, inline.path()).orElse(parent);
        Consumer<InlineBuilder<Object>> options =
                builder -> inline.options().forEach(option -> apply(child, option, builder));
        switch (inline.style()) {
            case TABULAR -> rows.tabular(inline.path(), options);
            case STACKED -> rows.stacked(inline.path(), options);
            case ONE_TO_ONE -> rows.oneToOne(Admin.attribute(inline.path()), options);
        }
    }

    @SuppressWarnings("unchecked") // No array of a generic type can be made.
    private static void apply(Option.Printout printout, AdminBuilder<Object> admin) {
        admin.printWithout(
                printout.title(),
                printout.without().stream().map(Admin::attribute).toArray(TypedPropertyPath[]::new));
    }

    private static void apply(Option.Lock lock, RowsBuilder<Object, ?> rows) {
        rows.lock(lock.when().scope(), lock.reason(), open -> {
            lock.except().forEach(open::except);
            lock.exceptFor().forEach(open::exceptFor);
        });
    }

    private static void apply(Option.NeedsApproval rule, RowsBuilder<Object, ?> rows) {
        Scope<Object> when = rule.when().map(RowCondition::scope).orElseGet(Scope::all);
        Consumer<ApprovalOptions<Object>> excepted = options -> rule.exceptFor().forEach(options::exceptFor);
        Consumer<ApprovalOptions<Object>> narrowed = excepted.andThen(options -> options.when(when));
        if (rule.field().isPresent()) {
            rows.needsApproval(Admin.attribute(rule.field().get()), rule.role(), narrowed);
        } else if (rule.operation().isPresent()) {
            rows.needsApproval(rule.operation().get(), rule.role(), narrowed);
        } else {
            rows.needsApproval(when, rule.role(), excepted);
        }
    }

    private static Action<Object> action(Option.Link link) {
        Action<Object> action = Action.link(link.label(), link.address())
                .when(link.when().map(RowCondition::scope).orElseGet(Scope::all));
        List<String> roles = link.onlyFor();
        return roles.isEmpty()
                ? action
                : action.onlyFor(roles.getFirst(), roles.stream().skip(1).toArray(String[]::new));
    }

    private Scope<Object> scope(Entity entity, Option.Scoped scope, User user) {
        if (isExcepted(user, scope.except())) {
            return Scope.all();
        }
        if (entity.relation(scope.path()).orElse(null) instanceof Property.Children owners) {
            return Scope.ownedBy(
                    classes.of(mapping.target(owners)), owners.back().name().java());
        }
        return mapping.reached(entity, scope.path()).isPresent()
                ? Scope.via(scope.path())
                : Scope.is(scope.path(), user.name());
    }

    private static boolean isExcepted(User user, List<String> roles) {
        return user.isAdmin() || roles.stream().anyMatch(user::hasRole);
    }

    /** As in SQL, a row with a missing factor adds nothing. */
    private static BigDecimal sum(Entity entity, Option.Sum sum, Object parent) {
        BigDecimal total = BigDecimal.ZERO;
        for (Object row : (Collection<?>) Objects.requireNonNull(read(parent, sum.rows()))) {
            if (sum.deletedFlag()
                    .map(flag -> read(row, flag))
                    .filter(mark -> !mark.equals(false))
                    .isEmpty()) {
                total = total.add(sum.factors().stream()
                        .map(factor -> new BigDecimal(Objects.toString(read(row, factor), "0")))
                        .reduce(BigDecimal.ONE, BigDecimal::multiply));
            }
        }
        int scale = entity.plain(sum.path()).orElseThrow().column().scale();
        return scale < 0 ? total : total.setScale(scale, RoundingMode.HALF_UP);
    }

    private static boolean meets(Object row, Option.Matches rule) {
        return !Stored.hasChanged(row, Admin.attribute(rule.path()))
                || !(read(row, rule.path()) instanceof String text)
                || text.matches(rule.regexp());
    }

    private static void compact(Object row, String field) {
        PropertyAccessorFactory.forDirectFieldAccess(Hibernate.unproxy(row))
                .setPropertyValue(field, Identifiers.compact((String) read(row, field)));
    }

    private static @Nullable Object read(Object row, String field) {
        return PropertyAccessorFactory.forDirectFieldAccess(Hibernate.unproxy(row))
                .getPropertyValue(field);
    }

    /** Only a table's own entry can have the options that an inline lacks. */
    @SuppressWarnings("unchecked") // Both are builders of the same rows.
    private static AdminBuilder<Object> own(RowsBuilder<Object, ?> rows) {
        return (AdminBuilder<Object>) rows;
    }
}
