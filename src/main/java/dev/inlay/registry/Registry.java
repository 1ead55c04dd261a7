package dev.inlay.registry;

import dev.inlay.Action.Command;
import dev.inlay.Admin;
import dev.inlay.User;
import dev.inlay.declaration.Behaviour;
import dev.inlay.declaration.DeclaredAdmin;
import dev.inlay.model.EntityModel;
import dev.inlay.model.Model;
import dev.inlay.registry.access.Access;
import dev.inlay.registry.access.Locks;
import dev.inlay.registry.access.ScopeConditions;
import dev.inlay.registry.action.ActionCatalogue;
import dev.inlay.registry.approval.ApprovalRules;
import dev.inlay.registry.measure.Measures;
import dev.inlay.registry.resolve.ActionResolver;
import dev.inlay.registry.resolve.DeclarationFault;
import dev.inlay.registry.resolve.DeclarationFindings;
import dev.inlay.registry.resolve.DistinctLabels;
import dev.inlay.registry.resolve.InlineChildResolver;
import dev.inlay.registry.resolve.InvalidDeclarationsException;
import dev.inlay.registry.resolve.MenuChecks;
import dev.inlay.registry.resolve.ResourceResolver;
import dev.inlay.registry.role.HeldRoles;
import dev.inlay.registry.role.RoleRows;
import java.text.Collator;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Every declared resource, resolved and checked. It is built once at start-up and never changes. */
public final class Registry {

    private static final Logger log = LoggerFactory.getLogger(Registry.class);

    /** What a name in a URL looks like. None starts with an underscore, as the site's own screens do. */
    public static final Pattern NAME = Pattern.compile("[\\p{L}\\d][\\p{L}\\p{M}\\d_-]*");

    /** The names that no resource can have, as other things live at their URLs. */
    public static final Set<String> RESERVED = Set.of("login", "logout", "api", "graphql", "VAADIN");

    private final Model model;
    private final boolean readOnly;
    private final Rulebook rulebook;
    private final List<Resource> resources;
    private final Map<String, Resource> byName;
    private final Map<EntityModel, Optional<Resource>> byEntity = new ConcurrentHashMap<>();
    private final Map<EntityModel, Set<String>> secrets = new ConcurrentHashMap<>();
    private final IdentityHashMap<Admin<?>, String> places = new IdentityHashMap<>();
    private final List<RowSource> sources;
    private final Map<EntityModel, List<Inline>> owners;
    private final InlineGraph inlines;
    private final Locks locks;
    private final ApprovalRules approvals;
    private final ActionCatalogue actions;
    private final Map<Class<?>, Object> shared = new ConcurrentHashMap<>();
    private volatile HeldRoles.Source storedRoles = HeldRoles.Source.NONE;

    /**
     * Resolves the declarations, given by the names of their beans.
     *
     * @param noun what messages call a declaration, before its name
     * @param icons those that the menu can show
     * @throws InvalidDeclarationsException with every problem in any of them
     */
    public Registry(
            Model model,
            Map<String, ? extends Admin<?>> beans,
            Map<String, Command> commands,
            FieldOrder order,
            boolean readOnly,
            Clock clock,
            String noun,
            List<String> icons) {
        this.readOnly = readOnly;
        DeclarationFindings all = new DeclarationFindings();
        Map<EntityRules, DeclarationFindings> declared = new LinkedHashMap<>();
        beans.forEach((bean, admin) -> {
            String place = "%s '%s'".formatted(noun, bean);
            DeclarationFindings findings = all.within(place);
            Admin<?> distinct = DistinctLabels.among(beans.values(), admin);
            places.put(distinct, place);
            findings.check("of", () -> declared.put(rules(model, distinct, declared.keySet(), findings), findings));
        });
        this.model = model;
        List<EntityRules> withSubtypes = new ArrayList<>(declared.keySet());
        declared.forEach((rules, findings) -> rules.entity()
                .subtypes()
                .forEach(subtype -> withSubtypes.add(EntityRules.declared(subtype, rules.declaration(), findings))));
        withSubtypes.addAll(InlineChildResolver.resolve(model, declared));
        this.rulebook = new Rulebook(withSubtypes, clock);

        ResourceResolver resolver = new ResourceResolver(model, rulebook, order);
        List<Resource> resolved = new ArrayList<>();
        declared.forEach((rules, findings) -> {
            resolved.add(resolver.resolve(rules, findings));
            ScopeConditions.check(rulebook, rules, findings);
            MenuChecks.check(rules.declaration().menu(), icons, findings);
        });
        this.actions = new ActionResolver(model, rulebook, resolved).resolve(declared, commands, all);
        all.throwIfAny();
        resolved.sort(Comparator.comparing(Resource::pluralLabel, Collator.getInstance(Locale.ROOT)));
        this.resources = List.copyOf(resolved);
        this.byName = resources.stream().collect(Collectors.toMap(Resource::name, resource -> resource));
        this.sources = resources.stream().flatMap(Registry::withInlines).toList();
        this.owners = sources.stream()
                .filter(Inline.class::isInstance)
                .map(Inline.class::cast)
                .filter(inline ->
                        inline.ownsEntities() && !rulebook.of(inline.entity()).declared())
                .collect(Collectors.groupingBy(Inline::entity));
        this.inlines = new InlineGraph(sources);
        this.locks = new Locks(rulebook, sources, inlines);
        this.approvals = new ApprovalRules(rulebook, sources);
        reportUnsupported(sources);
    }

    public Model model() {
        return model;
    }

    /** Whether everyone may only view. Such a site has no tables of its own, and so no history. */
    public boolean isReadOnly() {
        return readOnly;
    }

    /** All resources, by their labels. */
    public List<Resource> resources() {
        return resources;
    }

    /** The resources, with their variants and inlines at any depth. */
    public List<RowSource> sources() {
        return sources;
    }

    public InlineGraph inlines() {
        return inlines;
    }

    public Clock clock() {
        return rulebook.clock();
    }

    public Measures measures() {
        return new Measures(this);
    }

    public ActionCatalogue actions() {
        return actions;
    }

    public ApprovalRules approvals() {
        return approvals;
    }

    /** Whether any write can be held for an approval. */
    public boolean hasApprovals() {
        return !isReadOnly() && !approvals().isEmpty();
    }

    public Locks locks() {
        return locks;
    }

    public Optional<Resource> resource(String name) {
        return Optional.ofNullable(byName.get(name));
    }

    /** The resource whose screens show an entity, which for a subtype is that of its supertype. */
    public Optional<Resource> resource(EntityModel entity) {
        return byEntity.computeIfAbsent(
                entity,
                asked -> resources.stream()
                        .filter(resource -> asked.isA(resource.entity()))
                        .findFirst());
    }

    /** For an entity with no declaration, the inlines that own its rows and whose rules it has in their place. */
    public List<Inline> owners(EntityModel entity) {
        return owners.getOrDefault(entity, List.of());
    }

    /** The places whose rules hold for a row that is reached from elsewhere: its own screens, or else its inlines. */
    public List<RowSource> places(EntityModel entity) {
        return resource(entity)
                .map(own -> List.of(own.as(entity)))
                .orElseGet(() -> List.copyOf(owners(entity).stream()
                        .collect(Collectors.toMap(
                                Inline::place, inline -> inline, (first, copy) -> first, LinkedHashMap::new))
                        .values()));
    }

    /** Whether a hook or an action can be given the rows of an entity, or a record that has them in an inline. */
    public boolean runsCodeOn(EntityModel entity) {
        return sources().stream()
                .filter(source -> source.entity().overlaps(entity))
                .anyMatch(Registry::runsCode);
    }

    private static boolean runsCode(RowSource source) {
        return !source.rules().all(Behaviour.Hook.class).isEmpty()
                || !source.rules().all(Behaviour.Action.class).isEmpty()
                || (source instanceof Inline inline && runsCode(inline.parent()));
    }

    /** The inlines that a row has in a place and on its own screens, as a deletion takes both. */
    public List<Inline> inlinesOf(RowSource source, Predicate<Inline> wanted) {
        Map<String, Inline> found = new LinkedHashMap<>();
        Stream.concat(Stream.of(source), resource(source.entity()).stream().map(own -> own.as(source.entity())))
                .flatMap(place -> place.form().inlines().stream())
                .filter(wanted)
                .forEach(inline -> found.putIfAbsent(inline.name(), inline));
        return List.copyOf(found.values());
    }

    /** How a message names the declaration of an entity, such as {@code Bean 'customer'}. */
    public String declaredIn(EntityModel entity) {
        return Objects.requireNonNull(places.get(rules(entity).declaration()));
    }

    public EntityRules rules(EntityModel entity) {
        return rulebook.of(entity);
    }

    /** Whether any declaration, an inline's included, makes an attribute of this entity or of a supertype a secret. */
    public boolean isSecret(EntityModel entity, String attribute) {
        return secrets.computeIfAbsent(entity, this::findSecrets).contains(attribute);
    }

    private Set<String> findSecrets(EntityModel entity) {
        return Stream.concat(
                        Stream.of(rulebook.of(entity).rows()),
                        sources.stream()
                                .filter(source -> entity.isA(source.entity()))
                                .map(RowSource::rules))
                .flatMap(rules -> rules.fields().keySet().stream()
                        .filter(name -> rules.field(name).isSecret()))
                .collect(Collectors.toSet());
    }

    /** What this user may do. Make one for each action: it remembers the scopes that it has worked out. */
    public Access access(User user) {
        return access(user, storedRoles.of(user));
    }

    /** What a user would be able to do with these stored roles. */
    public Access access(User user, HeldRoles held) {
        return new Access(this, new RoleRows(this, new ScopeConditions(rulebook, user), held));
    }

    /** The one object of a type that a higher layer keeps for as long as these declarations hold. */
    public <T> T shared(Class<T> type, Supplier<T> first) {
        return type.cast(shared.computeIfAbsent(type, absent -> first.get()));
    }

    public HeldRoles.Source storedRoles() {
        return storedRoles;
    }

    /** Called once, during start-up. Their table is made only after the declarations have been found valid. */
    public void follow(HeldRoles.Source roles) {
        storedRoles = roles;
    }

    private static EntityRules rules(
            Model model, Admin<?> bean, Set<EntityRules> earlier, DeclarationFindings findings) {
        if (!(bean instanceof DeclaredAdmin<?> admin)) {
            throw new DeclarationFault("Make it with Admin.of(…).build(), not by implementing Admin.");
        }
        EntityModel entity = model.entity(admin.entity())
                .orElseThrow(() -> new DeclarationFault(
                        "%s is not a JPA entity.", admin.entity().getName()));
        if (earlier.stream().anyMatch(other -> other.entity().equals(entity))) {
            throw new DeclarationFault(
                    "%s has another Admin already. One declaration holds all of an entity's rules.", entity);
        }
        for (EntityRules other : earlier) {
            if (entity.isA(other.entity()) || other.entity().isA(entity)) {
                throw new DeclarationFault(
                        "%s and %s share rows, so they share one Admin. Declare the subclass with subtype(…).",
                        entity, other.entity());
            }
        }
        String name = admin.name();
        if (!NAME.matcher(name).matches()) {
            findings.add("name", "'%s' is no name for a URL. Use letters, digits and hyphens.".formatted(name));
        } else if (RESERVED.contains(name)
                || earlier.stream().anyMatch(other -> other.declaration().name().equals(name))) {
            findings.add("name", "The URL '%s' is taken. Choose another with name(…).".formatted(name));
        }
        return EntityRules.declared(entity, admin, findings);
    }

    private static void reportUnsupported(List<RowSource> sources) {
        List<String> attributes = sources.stream()
                .map(RowSource::entity)
                .distinct()
                .flatMap(entity -> entity.unsupported().stream().map(name -> entity + "." + name))
                .toList();
        if (!attributes.isEmpty()) {
            log.info("Inlay has no editor for these attributes, and leaves them as they are: {}", attributes);
        }
    }

    private static Stream<RowSource> withInlines(RowSource source) {
        return Stream.concat(
                Stream.of(source),
                Stream.concat(source.variants().stream(), source.form().inlines().stream())
                        .flatMap(Registry::withInlines));
    }
}
