package dev.inlay.model;

import dev.inlay.model.SingularAttribute.Editable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.hibernate.generator.Assigned;
import org.hibernate.generator.Generator;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.hibernate.metamodel.mapping.BasicValuedModelPart;
import org.hibernate.metamodel.mapping.CollectionPart;
import org.hibernate.metamodel.mapping.CompositeIdentifierMapping;
import org.hibernate.metamodel.mapping.EmbeddableValuedModelPart;
import org.hibernate.metamodel.mapping.EntityIdentifierMapping;
import org.hibernate.metamodel.mapping.NonAggregatedIdentifierMapping;
import org.hibernate.metamodel.mapping.PluralAttributeMapping;
import org.hibernate.metamodel.mapping.internal.SingleAttributeIdentifierMapping;
import org.hibernate.persister.entity.EntityPersister;
import org.springframework.beans.BeanUtils;
import org.springframework.util.ClassUtils;

/** Builds an {@link EntityModel} from Hibernate's run-time mapping, which knows all that annotations and XML said. */
record EntityReader(Model model, EntityPersister persister, Tables tables, MappedTypes types) {

    EntityModel read() {
        AttributeReader reader = new AttributeReader(model, tables, types);
        readKey(reader);
        List<String> key = reader.attributes().stream().map(Attribute::name).toList();
        List<ElementCollection> elements = new ArrayList<>();
        persister.forEachAttributeMapping(mapping -> {
            if (mapping.isVirtual() || mapping.getPropertyAccess().getGetter().getMember() == null) {
                return;
            }
            Accessor accessor = direct(mapping);
            if (mapping instanceof PluralAttributeMapping plural && holdsValues(plural, accessor)) {
                elements.add(elements(plural, accessor));
            } else {
                reader.read(mapping.getAttributeName(), mapping, accessor, editable(mapping));
            }
        });
        reader.pairTwins();
        List<Attribute> attributes = reader.attributes();
        return new EntityModel(
                Shape.of(model, persister),
                new EntityModel.Parts(
                        SourceOrder.sort(attributes, keyHolder()).stream()
                                .filter(attribute -> key.contains(attribute.name()))
                                .map(SingularAttribute.class::cast)
                                .toList(),
                        SourceOrder.sort(attributes, persister.getMappedClass()),
                        List.copyOf(elements),
                        reader.uniqueKeys(),
                        reader.unsupported()));
    }

    /** The class whose fields give the parts of the key their order. */
    private Class<?> keyHolder() {
        return persister.getIdentifierMapping() instanceof NonAggregatedIdentifierMapping composite
                        && composite.hasContainingClass()
                ? composite.getMappedIdEmbeddableTypeDescriptor().getJavaType().getJavaTypeClass()
                : persister.getMappedClass();
    }

    private void readKey(AttributeReader reader) {
        EntityIdentifierMapping id = persister.getIdentifierMapping();
        if (id instanceof NonAggregatedIdentifierMapping composite) {
            composite
                    .getVirtualIdEmbeddable()
                    .forEachAttributeMapping(part -> reader.read(
                            part.getAttributeName(),
                            part,
                            direct(part),
                            Annotations.has(part, "GeneratedValue") ? Editable.NEVER : Editable.ON_CREATE));
        } else if (id instanceof SingleAttributeIdentifierMapping single) {
            Generator generator = persister.getGenerator();
            boolean assigned = id instanceof CompositeIdentifierMapping || generator instanceof Assigned;
            // A generator of the application's own may step back for a key that it is given.
            boolean optional = !assigned
                    && generator.allowAssignedIdentifiers()
                    && !generator.getClass().getName().startsWith("org.hibernate.");
            String name = single.getAttributeName();
            Accessor accessor = Accessor.Direct.of(persister.getMappedClass(), name, single.getPropertyAccess());
            reader.read(name, id, accessor, assigned || optional ? Editable.ON_CREATE : Editable.NEVER);
            if (optional) {
                reader.makeOptional(name);
            }
        }
    }

    private static boolean holdsValues(PluralAttributeMapping plural, Accessor accessor) {
        CollectionPart element = plural.getElementDescriptor();
        return Collection.class.isAssignableFrom(accessor.javaType())
                && (element instanceof BasicValuedModelPart || element instanceof EmbeddableValuedModelPart);
    }

    private ElementCollection elements(PluralAttributeMapping plural, Accessor accessor) {
        CollectionPart element = plural.getElementDescriptor();
        Class<?> type = element.getJavaType().getJavaTypeClass();
        AttributeReader reader = new AttributeReader(model, tables, types);
        boolean embedded = element instanceof EmbeddableValuedModelPart;
        reader.read(embedded ? "" : "value", element, new Accessor.Held(type), Editable.ALWAYS);
        Supplier<Object> blank = () ->
                new Element("", embedded && ClassUtils.hasConstructor(type) ? BeanUtils.instantiateClass(type) : null);
        String name = plural.getAttributeName();
        EntityModel row = new EntityModel(
                new Shape(
                        model,
                        embedded ? type.getSimpleName() : "Entry",
                        type,
                        Optional.empty(),
                        true,
                        false,
                        false,
                        blank,
                        List::of,
                        Optional::empty),
                new EntityModel.Parts(
                        List.of(),
                        SourceOrder.sort(reader.attributes(), type),
                        List.of(),
                        List.of(),
                        reader.unsupported()));
        return new ElementCollection(name, accessor, row, plural.getIndexDescriptor() != null);
    }

    private Editable editable(AttributeMapping mapping) {
        boolean version = persister.isVersioned()
                && mapping.equals(persister.getVersionMapping().getVersionAttribute());
        return version ? Editable.NEVER : AttributeReader.editable(mapping);
    }

    private Accessor direct(AttributeMapping mapping) {
        return Accessor.Direct.of(persister.getMappedClass(), mapping.getAttributeName(), mapping.getPropertyAccess());
    }
}
