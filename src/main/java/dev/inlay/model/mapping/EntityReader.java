package dev.inlay.model.mapping;

import dev.inlay.hibernate.mapping.MappedAttribute;
import dev.inlay.hibernate.mapping.MappedEntity;
import dev.inlay.hibernate.mapping.MappedEntity.KeySource;
import dev.inlay.hibernate.mapping.MappedTables;
import dev.inlay.hibernate.mapping.MappedValue;
import dev.inlay.model.Accessor;
import dev.inlay.model.Attribute;
import dev.inlay.model.Element;
import dev.inlay.model.ElementCollection;
import dev.inlay.model.EntityModel;
import dev.inlay.model.Model;
import dev.inlay.model.SingularAttribute;
import dev.inlay.model.SingularAttribute.Editable;
import dev.inlay.model.TableAutomation;
import dev.inlay.model.Trigger;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.BeanUtils;
import org.springframework.util.ClassUtils;

/** Builds an {@link EntityModel} from the mapping and the tables. */
public record EntityReader(Model model, MappedEntity mapped, TableReader tables) {

    private static final Logger log = LoggerFactory.getLogger(EntityReader.class);

    public EntityModel read() {
        // An abstract class may have no table. If it has one, that is among those of its subclasses.
        if (!Modifier.isAbstract(mapped.javaType().getModifiers())) {
            warnOfMissingTables();
        }
        AttributeReader reader = new AttributeReader(model, tables);
        mapped.key().forEach(part -> readKey(reader, part));
        List<String> key = reader.attributes().stream().map(Attribute::name).toList();
        List<ElementCollection> elements = new ArrayList<>();
        for (MappedAttribute attribute : mapped.attributes()) {
            if (attribute.value() instanceof MappedValue.Elements values && areEditable(attribute, values)) {
                elements.add(elements(attribute, values));
            } else {
                reader.read(attribute.name(), attribute, direct(attribute), editable(attribute));
            }
        }
        reader.pairTwins();
        List<Attribute> attributes = reader.attributes();
        var parts = new EntityModel.Parts(
                mapped.name(),
                mapped.javaType(),
                mapped::instantiate,
                Optional.of(mapped),
                SourceOrder.sort(attributes, mapped.idClass().orElse(mapped.javaType())).stream()
                        .filter(attribute -> key.contains(attribute.name()))
                        .map(SingularAttribute.class::cast)
                        .toList(),
                SourceOrder.sort(attributes, mapped.javaType()),
                List.copyOf(elements),
                reader.uniqueKeys(),
                reader.tenantId(),
                automation(),
                reader.unsupported());
        return new EntityModel(model, parts);
    }

    /** This does not stop the start, as a query may still find such a table: by a synonym, or along a search path. */
    private void warnOfMissingTables() {
        for (MappedTables.Anchor table : mapped.tables().own()) {
            if (tables.isMissing(table.table())) {
                log.warn(
                        "The database does not list the table '{}' of {}. If a migration should make it, check that it has"
                                + " run. Spring Boot runs Flyway only with spring-boot-starter-flyway.",
                        table.table(),
                        mapped.name());
            }
        }
    }

    private TableAutomation automation() {
        List<Trigger> triggers = new ArrayList<>();
        Map<String, String> sequences = new HashMap<>();
        for (MappedTables.Anchor table : mapped.tables().own()) {
            triggers.addAll(tables.automation(table.table()).triggers());
            sequences.putAll(tables.automation(table.table()).sequences());
            mapped.keySequence()
                    .ifPresent(name ->
                            sequences.put(TableReader.normalise(table.columns().getFirst()), name));
        }
        return new TableAutomation(List.copyOf(triggers), Map.copyOf(sequences));
    }

    private void readKey(AttributeReader reader, MappedAttribute part) {
        boolean generated = mapped.keySource() == KeySource.GENERATED
                || part.generated()
                || (mapped.keySource() == KeySource.ASSIGNED && part.isAnnotated("GeneratedValue"));
        reader.readKey(part.name(), part, direct(part), generated ? Editable.NEVER : Editable.ON_CREATE);
        if (mapped.keySource() == KeySource.EITHER) {
            reader.makeOptional(part.name());
        }
    }

    private static boolean areEditable(MappedAttribute attribute, MappedValue.Elements values) {
        return Collection.class.isAssignableFrom(attribute.property().javaType())
                && (values.element() instanceof MappedValue.Basic || values.element() instanceof MappedValue.Embedded);
    }

    private ElementCollection elements(MappedAttribute attribute, MappedValue.Elements values) {
        Class<?> type = values.javaType();
        AttributeReader reader = new AttributeReader(model, tables);
        boolean embedded = values.element() instanceof MappedValue.Embedded;
        reader.readElement(values.element(), new Accessor.Held(type));
        Supplier<Object> blank = () ->
                new Element("", embedded && ClassUtils.hasConstructor(type) ? BeanUtils.instantiateClass(type) : null);
        var parts = new EntityModel.Parts(
                embedded ? type.getSimpleName() : "Entry",
                type,
                blank,
                Optional.empty(),
                List.of(),
                SourceOrder.sort(reader.attributes(), type),
                List.of(),
                List.of(),
                Optional.empty(),
                TableAutomation.NONE,
                reader.unsupported());
        boolean indexed = values.index().isPresent();
        return new ElementCollection(attribute.name(), direct(attribute), new EntityModel(model, parts), indexed);
    }

    private Editable editable(MappedAttribute attribute) {
        return mapped.version().filter(attribute.name()::equals).isPresent()
                ? Editable.NEVER
                : AttributeReader.editable(attribute);
    }

    private static Accessor direct(MappedAttribute attribute) {
        return new Accessor.Direct(attribute.name(), attribute.property());
    }
}
