package dev.inlay;

import dev.inlay.declaration.Behaviour;
import dev.inlay.declaration.DeclaredAdmin;
import dev.inlay.declaration.DeclaredFigure;
import dev.inlay.declaration.DeclaredMenu;
import dev.inlay.declaration.DeclaredPrintout;
import dev.inlay.declaration.PropertyName;
import dev.inlay.model.Names;
import dev.inlay.model.Nouns;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.data.core.TypedPropertyPath;

/**
 * Collects the options of an {@link Admin}. Each has a default, so none is needed. Those for the form are in
 * {@link FormBuilder}, those for a save in {@link BehaviourBuilder}, and roles and order in {@link RowsBuilder}.
 *
 * @param <T> the entity
 */
public final class AdminBuilder<T> extends RowsBuilder<T, AdminBuilder<T>> {

    private final Class<T> entity;
    private final List<PropertyName> title = new ArrayList<>();
    private final List<PropertyName> columns = new ArrayList<>();
    private final List<PropertyName> filters = new ArrayList<>();
    private final List<PropertyName> search = new ArrayList<>();
    private final List<PropertyName> editable = new ArrayList<>();
    private final List<PropertyName> totals = new ArrayList<>();
    private final List<DeclaredFigure> figures = new ArrayList<>();
    private final List<Function<User, Scope<T>>> scopes = new ArrayList<>();
    private final Set<Operation> denied = EnumSet.noneOf(Operation.class);
    private final Map<Operation, Set<String>> reserved = new EnumMap<>(Operation.class);
    private Optional<PropertyName> dateHierarchy = Optional.empty();
    private final List<DeclaredPrintout> printouts = new ArrayList<>();
    private DeclaredMenu menu = DeclaredMenu.DEFAULT;
    private String name;
    private String label;
    private String pluralLabel;

    AdminBuilder(Class<T> entity) {
        this.entity = entity;
        this.name = Names.slug(entity.getSimpleName());
        this.label = Names.label(entity.getSimpleName());
        this.pluralLabel = Nouns.plural(label);
    }

    /** The name in URLs. That of {@code InvoiceLine} is {@code invoice-line} by default. */
    public AdminBuilder<T> name(String name) {
        this.name = name;
        return this;
    }

    /** What the screens call one row and several. */
    public AdminBuilder<T> label(String singular, String plural) {
        this.label = singular;
        this.pluralLabel = plural;
        return this;
    }

    /** Puts the entity into a group of the menu and of the home page. Those that name the same group stand together. */
    public AdminBuilder<T> menu(String group) {
        menu = menu.in(group);
        return this;
    }

    /**
     * The entity's place in the menu. Lower numbers come first, and then the entries that have none, by their labels. A
     * group stands where its first entry would.
     */
    public AdminBuilder<T> menuOrder(int order) {
        menu = menu.at(order);
        return this;
    }

    /** The icon in the menu, by its name among Vaadin's icons, such as {@code cart} or {@code file-text}. */
    public AdminBuilder<T> icon(String name) {
        menu = menu.withIcon(name);
        return this;
    }

    /** Leaves the entity out of the menu and the home page's cards. Links and the search still lead to it. */
    public AdminBuilder<T> notInMenu() {
        menu = menu.unlisted();
        return this;
    }

    /**
     * The values that, joined by spaces, name a row in headings, links and pickers. The default is an attribute such as
     * {@code name} or {@code title}, or else the key. {@code toString} is never called.
     */
    @SafeVarargs
    @SuppressWarnings("varargs")
    public final AdminBuilder<T> title(TypedPropertyPath<T, ?>... properties) {
        return add(title, PropertyName.all(properties));
    }

    /** Like {@link #title(TypedPropertyPath...)}, by name. */
    public AdminBuilder<T> title(String... properties) {
        return add(title, PropertyName.all(properties));
    }

    /** The columns of the list, in order: attributes, paths across references, and computed values. */
    @SafeVarargs
    @SuppressWarnings("varargs")
    public final AdminBuilder<T> list(TypedPropertyPath<T, ?>... properties) {
        return add(columns, PropertyName.all(properties));
    }

    /** Like {@link #list(TypedPropertyPath...)}, by name. */
    public AdminBuilder<T> list(String... properties) {
        return add(columns, PropertyName.all(properties));
    }

    /** Columns of the list that can be edited in place. Each must be a field of the form too, and has that field's rules. */
    @SafeVarargs
    @SuppressWarnings("varargs")
    public final AdminBuilder<T> editable(TypedPropertyPath<T, ?>... columns) {
        return add(editable, PropertyName.all(columns));
    }

    /** Numeric columns whose sums, over all rows that match the filters, stand below the list. */
    @SafeVarargs
    @SuppressWarnings("varargs")
    public final AdminBuilder<T> totals(TypedPropertyPath<T, ? extends Number>... columns) {
        return add(totals, PropertyName.all(columns));
    }

    /** Like {@link #totals(TypedPropertyPath...)}, by name. */
    public AdminBuilder<T> totals(String... columns) {
        return add(totals, PropertyName.all(columns));
    }

    /** Offers to narrow the list by the year, then the month and then the day of a date. */
    public AdminBuilder<T> dateHierarchy(TypedPropertyPath<T, ?> date) {
        dateHierarchy = Optional.of(PropertyName.of(date));
        return this;
    }

    /** The filters above the list. The type of each decides its control: a choice, a range or a picker. */
    @SafeVarargs
    @SuppressWarnings("varargs")
    public final AdminBuilder<T> filters(TypedPropertyPath<T, ?>... properties) {
        return add(filters, PropertyName.all(properties));
    }

    /** Like {@link #filters(TypedPropertyPath...)}, by name. */
    public AdminBuilder<T> filters(String... properties) {
        return add(filters, PropertyName.all(properties));
    }

    /**
     * A named filter: a tab above the list, with the number of its rows. URLs and the APIs know "Low stock" as
     * {@code low-stock}. It does not exist for a user who may not read all that it names.
     */
    public AdminBuilder<T> filter(String label, Scope<T> rows) {
        return add(new Behaviour.NamedFilter(label, user -> rows, true));
    }

    /** A named filter whose rows depend on the user, such as "Mine". {@link Scope#none()} takes its tab away. */
    public AdminBuilder<T> filter(String label, Function<User, Scope<T>> rows) {
        return add(new Behaviour.NamedFilter(label, rows::apply, false));
    }

    /** Where the search box and pickers look besides a row's label. Each word must occur in one of these places. */
    @SafeVarargs
    @SuppressWarnings("varargs")
    public final AdminBuilder<T> search(TypedPropertyPath<T, ?>... properties) {
        return add(search, PropertyName.all(properties));
    }

    /** Like {@link #search(TypedPropertyPath...)}, by name. */
    public AdminBuilder<T> search(String... properties) {
        return add(search, PropertyName.all(properties));
    }

    /**
     * Limits the rows that exist for a user, administrators included. Several scopes must all hold. The function is
     * called for each query, and once for each role at start-up to check its paths.
     */
    public AdminBuilder<T> scope(Function<User, Scope<T>> scope) {
        scopes.add(scope);
        return this;
    }

    /**
     * Lets nobody, administrators included, perform these operations on the entity's rows, be it on their own screens, in
     * an inline or by a cascade. This overrides {@code allow}. {@link Operation#VIEW} cannot be denied.
     */
    public AdminBuilder<T> deny(Operation first, Operation... more) {
        denied.addAll(EnumSet.of(first, more));
        return this;
    }

    /**
     * Keeps {@link Operation#EXPORT} or {@link Operation#IMPORT} for administrators and these roles, also where the rows
     * are an inline of another entity. It only takes away: a role must still be allowed to view, or to add or change.
     */
    public AdminBuilder<T> onlyFor(Operation operation, String role, String... more) {
        Stream<String> earlier = reserved.getOrDefault(operation, Set.of()).stream();
        reserved.put(
                operation,
                Stream.concat(earlier, Stream.concat(Stream.of(role), Stream.of(more)))
                        .collect(Collectors.toUnmodifiableSet()));
        return this;
    }

    /**
     * Says that a reference to the same entity forms a tree: the list unfolds by it, and no row can become its own
     * ancestor. A reference called {@code parent} is taken for one by default.
     */
    public AdminBuilder<T> tree(TypedPropertyPath<T, ?> parent) {
        return add(new Behaviour.Tree(PropertyName.of(parent)));
    }

    /**
     * Makes deleting set a flag or a time in place of removing the row. Such a row is gone from lists, pickers and inlines,
     * and whoever may delete can restore it.
     */
    public AdminBuilder<T> softDelete(TypedPropertyPath<T, ?> flag) {
        return add(new Behaviour.SoftDelete(PropertyName.of(flag)));
    }

    /**
     * Offers one more print view of each record, such as a delivery note: under this title, and without these fields and
     * inlines. A path through an inline leaves out a field or an inline of each of its rows.
     */
    @SafeVarargs
    @SuppressWarnings("varargs")
    public final AdminBuilder<T> printWithout(String title, TypedPropertyPath<T, ?>... properties) {
        printouts.add(new DeclaredPrintout(title, PropertyName.all(properties)));
        return this;
    }

    /** Offers to start a new record as a copy of one, with its inline rows but without its key, unique values or stamps. */
    public AdminBuilder<T> duplicable() {
        return add(new Behaviour.Duplicable(List.of()));
    }

    /**
     * Like {@link #duplicable()}, but these fields and inlines start as they do in any new record. A path through an
     * inline leaves out a field or an inline of each of its rows.
     */
    @SafeVarargs
    @SuppressWarnings("varargs")
    public final AdminBuilder<T> duplicableWithout(TypedPropertyPath<T, ?>... properties) {
        return add(new Behaviour.Duplicable(PropertyName.all(properties)));
    }

    /** Like {@link #duplicableWithout(TypedPropertyPath...)}, by name. */
    public AdminBuilder<T> duplicableWithout(String... properties) {
        return add(new Behaviour.Duplicable(PropertyName.all(properties)));
    }

    /** Adds a button to each record, and to the list for a selection of rows. */
    public AdminBuilder<T> action(Action<T> action) {
        action.approvals().forEach(this::add);
        return add(action.declare(entity));
    }

    /** Puts a number or a chart on the home page, for each user over the rows that they may view. */
    public AdminBuilder<T> figure(String label, Consumer<FigureBuilder<T>> options) {
        FigureBuilder<T> figure = new FigureBuilder<>();
        options.accept(figure);
        figures.add(figure.build(label));
        return this;
    }

    /** Ends the declaration. Return the result from a bean method. */
    public Admin<T> build() {
        return new DeclaredAdmin<>(
                entity,
                name,
                label,
                pluralLabel,
                menu,
                List.copyOf(printouts),
                List.copyOf(title),
                List.copyOf(columns),
                List.copyOf(filters),
                List.copyOf(search),
                List.copyOf(editable),
                List.copyOf(totals),
                dateHierarchy,
                List.copyOf(figures),
                List.copyOf(scopes),
                Set.copyOf(denied),
                Map.copyOf(reserved),
                rows());
    }

    @Override
    AdminBuilder<T> self() {
        return this;
    }

    private AdminBuilder<T> add(List<PropertyName> option, List<PropertyName> names) {
        option.addAll(names);
        return this;
    }
}
