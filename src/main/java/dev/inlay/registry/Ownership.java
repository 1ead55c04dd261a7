package dev.inlay.registry;

import dev.inlay.declaration.DeclaredInline;
import dev.inlay.declaration.PropertyName;
import dev.inlay.model.AttributePath;
import dev.inlay.model.CollectionAttribute;
import dev.inlay.model.EntityModel;
import dev.inlay.model.Model;
import dev.inlay.model.Names;
import dev.inlay.model.ReferenceAttribute;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** How the rows of an inline hang on their parent: by the child's reference, the parent's collection, or both. */
public record Ownership(
        String name,
        EntityModel parent,
        EntityModel child,
        Optional<ReferenceAttribute> reference,
        Optional<CollectionAttribute> collection) {

    /** The children of the parents that meet a condition. */
    Condition childrenOf(Condition parents) {
        if (parents == Condition.Constant.NEVER) {
            return parents;
        }
        return reference
                .map(toParent -> Condition.related(toParent, parents))
                .orElseGet(() -> new Condition.MemberOf(parent, collection.orElseThrow(), parents));
    }

    static Ownership resolve(Model model, EntityModel parent, DeclaredInline inline) {
        return switch (inline.rows()) {
            case DeclaredInline.OfCollection(PropertyName name) -> ofCollection(parent, name);
            case DeclaredInline.OfEntity(Class<?> type) ->
                ofEntity(
                        parent,
                        model.entity(type).orElseThrow(() -> new Fault("%s is not a JPA entity.", type.getName())),
                        inline.via());
        };
    }

    private static Ownership ofCollection(EntityModel parent, PropertyName name) {
        AttributePath path = Sources.path(parent, name);
        if (!path.isDirect() || !(path.last() instanceof CollectionAttribute collection) || collection.manyToMany()) {
            throw new Fault("'%s' is not a one-to-many collection of %s.", path, parent);
        }
        EntityModel child = collection.target();
        Optional<ReferenceAttribute> reference = child.attributes(ReferenceAttribute.class).stream()
                .filter(candidate -> candidate.name().equals(collection.mappedBy()))
                .findFirst();
        if (collection.mappedBy() != null && reference.isEmpty()) {
            throw new Fault("'%s' is mapped by '%s', which is not a reference.", path, collection.mappedBy());
        }
        return new Ownership(collection.name(), parent, child, reference, Optional.of(collection));
    }

    private static Ownership ofEntity(EntityModel parent, EntityModel child, @Nullable PropertyName via) {
        List<ReferenceAttribute> candidates = child.attributes(ReferenceAttribute.class).stream()
                .filter(candidate ->
                        !candidate.isInverse() && candidate.target().javaType().isAssignableFrom(parent.javaType()))
                .toList();
        List<String> names = candidates.stream().map(ReferenceAttribute::name).toList();
        if (candidates.isEmpty()) {
            throw new Fault("%s has no reference to %s.", child, parent);
        }
        if (via == null && candidates.size() > 1) {
            throw new Fault(
                    "%s refers to %s by '%s'. Which one is meant? Say so with via(…).",
                    child, parent, String.join("' and by '", names));
        }
        int index = via == null ? 0 : names.indexOf(Sources.path(child, via).toString());
        if (via != null && index < 0) {
            throw new Fault(
                    "'%s' is not a reference to %s.%s", via.path(), parent, Names.suggestion(via.path(), names));
        }
        ReferenceAttribute reference = candidates.get(index);
        Optional<CollectionAttribute> collection = parent.attributes(CollectionAttribute.class).stream()
                .filter(candidate ->
                        candidate.target().equals(child) && reference.name().equals(candidate.mappedBy()))
                .findFirst();
        String plural = StringUtils.uncapitalize(Names.plural(child.javaType().getSimpleName()));
        String name = collection
                .map(CollectionAttribute::name)
                .orElse(candidates.size() == 1 ? plural : reference.name() + StringUtils.capitalize(plural));
        return new Ownership(name, parent, child, Optional.of(reference), collection);
    }
}
