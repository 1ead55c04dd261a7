package dev.inlay.write.check;

import dev.inlay.Operation;
import dev.inlay.declaration.Behaviour;
import dev.inlay.hibernate.write.FilelessQuery;
import dev.inlay.model.Accessor;
import dev.inlay.model.ElementCollection;
import dev.inlay.model.EntityModel;
import dev.inlay.model.Relation;
import dev.inlay.model.SingularAttribute;
import dev.inlay.model.ValueAttribute;
import dev.inlay.model.value.ValueType;
import dev.inlay.read.size.FileUseReader;
import dev.inlay.registry.OwnerLink;
import dev.inlay.registry.Registry;
import dev.inlay.registry.RowRules;
import dev.inlay.registry.RowSource;
import dev.inlay.write.pipeline.RowId;
import jakarta.persistence.metamodel.EntityType;
import jakarta.validation.Validator;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.metadata.BeanDescriptor;
import jakarta.validation.metadata.ConstraintDescriptor;
import jakarta.validation.metadata.PropertyDescriptor;
import java.lang.annotation.ElementType;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hibernate.Session;
import org.springframework.util.StringUtils;

/**
 * The code of the application that a write may give entities to: declared functions, constraints, callbacks, listeners and the
 * entities' own methods. Only of those methods can it be told what they read, so all else counts as reading every file.
 *
 * @param held the rows that the transaction has locked with their owners, also for later writes
 */
record EntityCode(Session session, Registry registry, Validator validator, Set<RowId> held) {

    /** Collections call these. */
    private static final Set<String> COMPARING = Set.of("equals", "hashCode", "compareTo");

    /** Whether any could get at the files of an entity, in a write to the rows of some. */
    boolean mayRead(EntityModel holder, Set<EntityModel> written, Set<Operation> operations) {
        if (FilelessQuery.isObserved(session) || asksOwners(written)) {
            return true;
        }
        // A deletion also changes the rows that refer to its own.
        Set<EntityModel> changed = new HashSet<>(written);
        if (operations.contains(Operation.DELETE)) {
            written.stream()
                    .filter(type -> !type.isElement())
                    .flatMap(type -> registry.model().referrers(type).stream())
                    .flatMap(referrer -> referrer.entity().withSubtypes())
                    .forEach(changed::add);
        }
        FileUseReader methods = new FileUseReader(classes().toList());
        return written.stream().flatMap(this::rules).anyMatch(rules -> hasFunctions(rules, operations))
                || closure(Stream.concat(Stream.of(holder), changed.stream()), this::related).stream()
                        .filter(type -> written.contains(type)
                                || closure(Stream.of(type), this::related).stream()
                                        .anyMatch(holder::overlaps))
                        .anyMatch(type -> hasConstraints(type, holder)
                                || (!type.isElement() && hasCode(type, methods, changed.contains(type))));
    }

    /** Some entities, and all that a function leads to from them, each with its subtypes. */
    static Set<EntityModel> closure(Stream<EntityModel> start, Function<EntityModel, Stream<EntityModel>> next) {
        Set<EntityModel> found = new HashSet<>();
        Queue<EntityModel> open = new ArrayDeque<>(start.toList());
        while (!open.isEmpty()) {
            open.remove().withSubtypes().filter(found::add).flatMap(next).forEach(open::add);
        }
        return found;
    }

    /** Records are saved after their rows, and are read afresh for it. Only a locked one is asked for its derived values beforehand. */
    private boolean asksOwners(Set<EntityModel> written) {
        return !registry.locks().isEmpty()
                && closure(
                                Stream.concat(written.stream(), held.stream().map(RowId::entity)),
                                type -> registry.inlines().links(type).stream().map(OwnerLink::parent))
                        .stream()
                        .flatMap(this::rules)
                        .anyMatch(RowRules::derives);
    }

    private Stream<RowRules> rules(EntityModel entity) {
        return registry.sources().stream()
                .filter(source -> source.entity().overlaps(entity))
                .map(RowSource::rules);
    }

    private static boolean hasFunctions(RowRules rules, Set<Operation> operations) {
        return rules.behaviours().stream().anyMatch(behaviour -> switch (behaviour) {
            case Behaviour.Hook it -> !Collections.disjoint(it.operations(), operations);
            case Behaviour.Numbering it -> it.format().isPresent();
            case Behaviour.WhenEmpty it -> true;
            case Behaviour.Derive it -> true;
            case Behaviour.OnChange it -> true;
            case Behaviour.Rule it -> true;
            case Behaviour.TypedBy it -> true;
            // It runs only for a change that names it.
            case Behaviour.Action it -> false;
            case Behaviour.Output it -> false;
            case Behaviour.Slug it -> false;
            case Behaviour.Stamp it -> false;
            case Behaviour.Choices it -> false;
            case Behaviour.FileName it -> false;
            case Behaviour.Tree it -> false;
            case Behaviour.SoftDelete it -> false;
            case Behaviour.Duplicable it -> false;
            case Behaviour.NamedFilter it -> false;
            case Behaviour.NeedsApproval it -> false;
            case Behaviour.Lock it -> false;
        });
    }

    /** Hibernate calls the accessors of what is mapped by them, and a write those of the rows that it changes. */
    private boolean hasCode(EntityModel type, FileUseReader methods, boolean written) {
        Set<String> called = new HashSet<>(COMPARING);
        type.attributes()
                .forEach(it ->
                        called.addAll(accessors(it.name(), it.accessor(), written && it instanceof SingularAttribute)));
        type.elementCollections().forEach(it -> called.addAll(accessors(it.name(), it.accessor(), false)));
        validator.getConstraintsForClass(type.javaType()).getConstrainedProperties().stream()
                .filter(EntityCode::callsGetter)
                .forEach(property -> called.addAll(accessors(property.getPropertyName())));
        type.unsupported().forEach(name -> called.addAll(accessors(name)));
        return FilelessQuery.isObserved(session, type.javaType())
                // The code of an embedded value is not read.
                || type.attributes().stream()
                        .anyMatch(it -> it instanceof Relation && it.accessor() instanceof Accessor.Embedded)
                || !methods.leaveFilesAlone(type.javaType(), called);
    }

    private static List<String> accessors(String attribute, Accessor accessor, boolean assigned) {
        String top = attribute.split("\\.", 2)[0];
        if (accessor.outermost() instanceof Accessor.Direct direct
                && direct.property().isField()) {
            return assigned ? List.of("set" + StringUtils.capitalize(top)) : List.of();
        }
        return accessors(top);
    }

    private static List<String> accessors(String attribute) {
        return Stream.of("set", "get", "is", "has")
                .map(verb -> verb + StringUtils.capitalize(attribute))
                .toList();
    }

    private static boolean callsGetter(PropertyDescriptor property) {
        return property.isCascaded()
                || !property.getConstrainedContainerElementTypes().isEmpty()
                || property.findConstraints().declaredOn(ElementType.METHOD).hasConstraints();
    }

    /** A stock constraint sees only its own value, and a file that is left out is still null or not. */
    private boolean hasConstraints(EntityModel type, EntityModel holder) {
        BeanDescriptor bean = validator.getConstraintsForClass(type.javaType());
        return bean.hasConstraints()
                || Arrays.stream(type.javaType().getAnnotations())
                        .anyMatch(it -> it.annotationType().getSimpleName().equals("GroupSequenceProvider"))
                || bean.getConstrainedProperties().stream().anyMatch(property -> {
                    boolean file = type.overlaps(holder) && property.getElementClass() == byte[].class;
                    return property.getConstraintDescriptors().stream()
                            .map(ConstraintDescriptor::getAnnotation)
                            .anyMatch(it -> file
                                    ? !(it instanceof NotNull)
                                    : !it.annotationType()
                                            .getName()
                                            .matches("(jakarta\\.validation|org\\.hibernate\\.validator)\\..*"));
                });
    }

    /** An attribute that the model does not know, or that takes any entity, may lead anywhere. */
    static boolean leadsAnywhere(EntityModel entity) {
        return !entity.unsupported().isEmpty()
                || entity.attributes(ValueAttribute.class).stream()
                        .anyMatch(it -> it.type().kind() == ValueType.Kind.ANY);
    }

    Stream<EntityModel> related(EntityModel entity) {
        if (leadsAnywhere(entity)) {
            return classes().flatMap(type -> registry.model().entity(type).stream());
        }
        return Stream.concat(
                entity.attributes(Relation.class).stream().map(Relation::target),
                entity.elementCollections().stream().map(ElementCollection::row));
    }

    private Stream<Class<?>> classes() {
        return session.getMetamodel().getEntities().stream().map(EntityType::getJavaType);
    }
}
