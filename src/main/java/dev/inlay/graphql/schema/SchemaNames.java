package dev.inlay.graphql.schema;

import dev.inlay.User;
import dev.inlay.model.EntityModel;
import dev.inlay.model.Names;
import dev.inlay.model.SingularAttribute;
import dev.inlay.model.ValueAttribute;
import dev.inlay.model.value.ValueType;
import dev.inlay.read.query.QueryablePaths;
import dev.inlay.read.records.RecordOutline;
import dev.inlay.registry.Inline;
import dev.inlay.registry.Registry;
import dev.inlay.registry.Resource;
import dev.inlay.registry.RowSource;
import dev.inlay.registry.access.Access;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.util.StringUtils;

/**
 * The names in all schemas of a site. They are given out for everything that is declared, so a name means the same to
 * every caller. Inlay's own come first, then those of resources, and those made from others last.
 */
public final class SchemaNames {

    public static final String ID = "id";
    static final String LABEL = "_label";
    static final String WITHHELD = "_withheld";
    static final String LOCKED = "_locked";
    public static final String TYPE = "_type";
    static final String CURRENT_USER = "currentUser";

    /** The types that go with the type of a row, by what they add to its name. */
    public enum Suffix {
        BASE,
        FILTER,
        SORT,
        INPUT,
        TYPE,
        CHANGES,
        CONNECTION,
        EDGE,
        PAYLOAD,
        NAMED_FILTER,
        CHOICE_FIELD
    }

    public record Roots(String one, String list, String choices) {}

    private final GraphQlNames types = new GraphQlNames(
            Stream.concat(ScalarTypes.names(), CommonTypes.names()).toList());
    private final Map<TypePlace, List<RowSource>> sources;
    private final Map<TypePlace, String> rows = new HashMap<>();
    private final Map<Derived, String> derived = new HashMap<>();
    private final Map<String, Roots> roots = new HashMap<>();
    private final Map<String, Map<String, String>> fields = new HashMap<>();
    private final Map<Class<?>, Enumeration> enums = new HashMap<>();

    private final GraphQlNames query = new GraphQlNames(List.of(CURRENT_USER));
    private final ActionNames actions;
    private final ApprovalNames approvals;

    private record Derived(TypePlace place, Suffix suffix) {}

    record Enumeration(String name, String filter) {}

    public SchemaNames(Registry registry) {
        // By name and not by label, which a translation could change.
        List<RowSource> all = registry.sources().stream()
                .sorted(Comparator.comparing(RowSource::place))
                .toList();
        List<Resource> resources = registry.resources().stream()
                .sorted(Comparator.comparing((Resource it) -> !it.name().matches("[\\w-]+"))
                        .thenComparing(Resource::name))
                .toList();
        this.sources =
                all.stream().collect(Collectors.groupingBy(TypePlace::of, LinkedHashMap::new, Collectors.toList()));
        resources.forEach(resource -> rows.put(TypePlace.of(resource), types.claim(wanted(resource))));
        Map<EntityModel, Long> places =
                sources.keySet().stream().collect(Collectors.groupingBy(TypePlace::entity, Collectors.counting()));
        sources.forEach((place, copies) -> rows.computeIfAbsent(
                place, absent -> types.claim(wanted(copies.getFirst(), places.getOrDefault(place.entity(), 0L) == 1))));
        Access everything = registry.access(User.of("", User.ADMIN));
        all.stream()
                .collect(Collectors.groupingBy(RowSource::place, LinkedHashMap::new, Collectors.toList()))
                .forEach((path, here) -> fields.put(path, fieldNames(everything, here)));
        for (TypePlace place : sources.keySet()) {
            for (Suffix suffix : Suffix.values()) {
                String ending = GraphQlNames.type(Names.slug(suffix.name()));
                derived.put(new Derived(place, suffix), types.claim(rows.get(place) + ending));
            }
        }
        nameRoots(resources);
        this.actions = new ActionNames(registry, resources, this::type, types);
        actions.parameters()
                .forEach(field -> field.type().filter(SchemaNames::isEnumerable).ifPresent(this::nameEnum));
        this.approvals = new ApprovalNames(types, query, actions.mutations());
    }

    /** The copies of a source that share its type. */
    List<RowSource> copies(RowSource source) {
        return sources.getOrDefault(TypePlace.of(source), List.of(source));
    }

    /** The name of an object type, or where there are subtypes that of their interface. */
    public String type(RowSource source) {
        return Objects.requireNonNull(rows.get(TypePlace.of(source)));
    }

    public String type(RowSource source, Suffix suffix) {
        return Objects.requireNonNull(derived.get(new Derived(TypePlace.of(source), suffix)));
    }

    /** The type of the rows that have this very entity, and none of its subtypes. */
    String object(RowSource source) {
        return source.variants().isEmpty() ? type(source) : type(source, Suffix.BASE);
    }

    public ActionNames actions() {
        return actions;
    }

    ApprovalNames approvals() {
        return approvals;
    }

    public Roots roots(Resource resource) {
        return Objects.requireNonNull(roots.get(resource.name()));
    }

    /** The name of a field or a list, from its name in the REST API. */
    public String field(RowSource source, String apiName) {
        String name = fields.getOrDefault(source.place(), Map.of()).get(apiName);
        return name != null ? name : GraphQlNames.field(apiName);
    }

    /** The name of the field that gives one page of a list. */
    String connection(RowSource source, String list) {
        return field(source, connection(list));
    }

    /** None for a type whose constants GraphQL could not name. */
    Optional<Enumeration> enumeration(ValueType type) {
        return Optional.ofNullable(enums.get(type.javaType()));
    }

    /** A type is one row, so the resource {@code pets} of the entity {@code Pet} goes by the latter. */
    private static String wanted(Resource resource) {
        String named = GraphQlNames.type(resource.name());
        String entity = simpleName(resource.entity());
        return named.equalsIgnoreCase(Names.plural(entity)) ? entity : named;
    }

    /** An entity that is in one place only gives its own name. In several it may have other fields in each. */
    private static String wanted(RowSource source, boolean onlyPlace) {
        EntityModel entity = source.entity();
        if (!entity.isElement() && (onlyPlace || source instanceof Resource)) {
            return simpleName(entity);
        }
        boolean subtype = source instanceof Inline inline
                && !entity.equals(inline.ownership().child());
        return GraphQlNames.type(source.place() + (subtype ? "." + entity.name() : ""));
    }

    private static String simpleName(EntityModel entity) {
        return GraphQlNames.type(entity.name().substring(entity.name().lastIndexOf('.') + 1));
    }

    private void nameRoots(List<Resource> resources) {
        Map<Resource, String> singular = new LinkedHashMap<>();
        resources.forEach(resource -> singular.put(resource, query.claim(StringUtils.uncapitalize(type(resource)))));
        singular.forEach((resource, one) -> roots.put(
                resource.name(),
                new Roots(
                        one,
                        query.claim(one.endsWith("s") ? one + "List" : Names.plural(one)),
                        query.claim(one + "Choices"))));
    }

    private Map<String, String> fieldNames(Access access, List<RowSource> here) {
        Set<String> apiNames = new LinkedHashSet<>();
        Set<String> lists = new LinkedHashSet<>();
        for (RowSource source : here) {
            RecordOutline outline = new RecordOutline(access, source);
            apiNames.addAll(outline.members().keySet());
            outline.lists().forEach(list -> lists.add(list.name()));
            Stream.concat(outline.fields().stream(), new QueryablePaths(access).of(source).stream())
                    .forEach(field -> {
                        apiNames.add(field.apiName());
                        field.type().filter(SchemaNames::isEnumerable).ifPresent(this::nameEnum);
                    });
        }
        GraphQlNames space = new GraphQlNames(List.of(ID, LABEL, WITHHELD, LOCKED, TYPE));
        Map<String, String> names = new HashMap<>();
        apiNames.stream()
                .sorted(Comparator.comparing(name -> !GraphQlNames.field(name).equals(name)))
                .forEach(name -> names.put(
                        name,
                        name.equals(ID) && isKeyedById(here.getFirst()) ? ID : space.claim(GraphQlNames.field(name))));
        lists.forEach(list -> names.put(connection(list), space.claim(names.get(list) + "Connection")));
        return names;
    }

    /** No name in the REST API has a slash. */
    private static String connection(String list) {
        return list + "/connection";
    }

    private void nameEnum(ValueType type) {
        enums.computeIfAbsent(type.javaType(), java -> {
            String outer = java.getEnclosingClass() == null
                    ? ""
                    : java.getEnclosingClass().getSimpleName();
            String name = types.claim(GraphQlNames.type(outer + java.getSimpleName()));
            return new Enumeration(name, types.claim(name + "Filter"));
        });
    }

    private static boolean isEnumerable(ValueType type) {
        return type.javaType().isEnum()
                && !type.choices().isEmpty()
                && type.choices().stream().allMatch(name -> name.matches("(?!__|(true|false|null)$)[_A-Za-z]\\w*"));
    }

    /** Whether what the REST API calls {@code id} is the whole key, and so needs no name of its own. */
    private static boolean isKeyedById(RowSource source) {
        List<SingularAttribute> key = source.entity().keyAttributes();
        return key.size() == 1
                && key.getFirst() instanceof ValueAttribute
                && key.getFirst().name().equals(ID)
                && source.form().fields().stream()
                        .noneMatch(field ->
                                field.apiName().equals(ID) && !field.name().equals(ID));
    }
}
