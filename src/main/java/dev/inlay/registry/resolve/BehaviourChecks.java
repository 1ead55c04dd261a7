package dev.inlay.registry.resolve;

import dev.inlay.Operation;
import dev.inlay.declaration.Behaviour;
import dev.inlay.declaration.FieldOption.Flag;
import dev.inlay.declaration.PropertyName;
import dev.inlay.model.Attribute;
import dev.inlay.model.AttributePath;
import dev.inlay.model.EntityModel;
import dev.inlay.model.ReferenceAttribute;
import dev.inlay.model.Relation;
import dev.inlay.model.SingularAttribute;
import dev.inlay.model.SingularAttribute.Editable;
import dev.inlay.model.ValueAttribute;
import dev.inlay.model.value.ValueType.Kind;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.springframework.util.StringUtils;

/**
 * Checks that a behaviour suits the attributes that it names, and says what follows for their fields.
 *
 * @param earlier the behaviours that are accepted so far
 * @param implied is told of each option that a behaviour gives a field
 */
record BehaviourChecks(EntityModel entity, List<Behaviour> earlier, BiConsumer<Attribute, Flag> implied) {
    /** The name of the builder method behind a behaviour. */
    static String option(Behaviour behaviour) {
        return switch (behaviour) {
            case Behaviour.Numbering it -> "number";
            case Behaviour.Stamp it -> it.onEverySave() ? "stampUpdated" : "stampCreated";
            case Behaviour.Rule it -> "validate";
            case Behaviour.Output it -> "action";
            case Behaviour.Hook it ->
                switch (it.phase()) {
                    case BEFORE -> "before";
                    case AFTER -> "after";
                    case AFTER_COMMIT -> "afterCommit";
                };
            default -> StringUtils.uncapitalize(behaviour.getClass().getSimpleName());
        };
    }

    void check(Behaviour behaviour) {
        switch (behaviour) {
            case Behaviour.WhenEmpty it -> implied.accept(written(own(it.field())), Flag.OPTIONAL);
            case Behaviour.Derive it -> implied.accept(rewritten(own(it.field())), Flag.READ_ONLY);
            case Behaviour.OnChange it -> checkOnChange(it);
            case Behaviour.Slug it -> {
                if (single(it.from()).last() instanceof Relation) {
                    throw new DeclarationFault(
                            "'%s' is a reference. Name one of its attributes.",
                            it.from().path());
                }
                implied.accept(written(text(it.field())), Flag.OPTIONAL);
            }
            case Behaviour.Numbering it -> {
                single(it.group());
                ValueAttribute number = it.format().isPresent()
                        ? text(it.field())
                        : value(it.field(), "a whole number", Kind.INTEGER::equals);
                implied.accept(written(number), Flag.READ_ONLY);
            }
            case Behaviour.Stamp it -> {
                ValueAttribute stamp =
                        value(it.field(), "a date, a time or a text", kind -> kind.isDated() || kind == Kind.TEXT);
                implied.accept(it.onEverySave() ? rewritten(stamp) : written(stamp), Flag.READ_ONLY);
            }
            case Behaviour.Hook it -> {
                for (Operation other : List.of(Operation.VIEW, Operation.IMPORT, Operation.EXPORT)) {
                    if (it.operations().contains(other)) {
                        throw new DeclarationFault("A hook runs on ADD, CHANGE or DELETE, not on %s.", other);
                    }
                }
            }
            case Behaviour.Rule it ->
                it.field()
                        .filter(name -> entity.elementCollection(name.path()).isEmpty())
                        .ifPresent(name -> FieldSourceResolver.path(entity, name));
            case Behaviour.Choices it -> checkChoices(it);
            case Behaviour.TypedBy it -> {
                own(it.by());
                text(it.field());
            }
            case Behaviour.FileName it -> {
                value(it.content(), "a byte[]", Kind.FILE::equals);
                implied.accept(written(text(it.name())), Flag.READ_ONLY);
            }
            case Behaviour.Tree it -> {
                if (!(own(it.parent()) instanceof ReferenceAttribute parent) || !entity.isA(parent.target())) {
                    throw new DeclarationFault(
                            "'%s' is not a reference to another %s.",
                            it.parent().path(), entity);
                }
            }
            case Behaviour.SoftDelete it -> checkSoftDelete(it);
            case Behaviour.Duplicable it -> {}
            case Behaviour.NamedFilter it -> {}
            case Behaviour.Action it -> {}
            case Behaviour.Output it -> {}
            case Behaviour.Lock it -> {}
            case Behaviour.NeedsApproval it -> {}
        }
    }

    private void checkOnChange(Behaviour.OnChange fill) {
        SingularAttribute field = rewritten(own(fill.field()));
        if (field.equals(own(fill.changed()))) {
            throw new DeclarationFault("'%s' cannot fill in itself.", field.name());
        }
        // A flag keeps its checkbox.
        if (!(field instanceof ValueAttribute value && value.type().kind() == Kind.BOOLEAN)) {
            implied.accept(field, Flag.OPTIONAL);
        }
    }

    private void checkSoftDelete(Behaviour.SoftDelete soft) {
        ValueAttribute flag =
                value(soft.flag(), "a boolean, a date or a time", kind -> kind.isDated() || kind == Kind.BOOLEAN);
        for (Behaviour behaviour : earlier) {
            if (behaviour instanceof Behaviour.SoftDelete other) {
                throw new DeclarationFault(
                        "'%s' marks deleted rows already.", other.flag().path());
            }
        }
        if (flag.required() && flag.type().kind().isDated()) {
            throw new DeclarationFault("'%s' is required, so every row would count as deleted.", flag.name());
        }
        implied.accept(rewritten(flag), Flag.READ_ONLY);
        implied.accept(flag, Flag.EXCLUDED);
    }

    private void checkChoices(Behaviour.Choices choices) {
        if (!(own(choices.field()) instanceof ReferenceAttribute reference)) {
            throw new DeclarationFault(
                    "'%s' is not a reference, so it has no picker.",
                    choices.field().path());
        }
        AttributePath theirs = FieldSourceResolver.path(reference.target(), choices.targetPath());
        AttributePath ours = single(choices.ownPath());
        if (ours.steps().size() > 1 || entity.isElement()) {
            throw new DeclarationFault("'%s' is neither a field of this entity nor one of its parent.", ours);
        }
        if (theirs.isToMany()) {
            throw new DeclarationFault("'%s' has many values for each row, so it cannot equal '%s'.", theirs, ours);
        }
    }

    private AttributePath single(PropertyName name) {
        AttributePath path = FieldSourceResolver.path(entity, name);
        if (path.isToMany()) {
            throw new DeclarationFault("'%s' has many values for each row.", path);
        }
        return path;
    }

    private SingularAttribute own(PropertyName name) {
        AttributePath path = FieldSourceResolver.path(entity, name);
        if (!path.isDirect() || !(path.last() instanceof SingularAttribute attribute)) {
            throw new DeclarationFault("'%s' is not an attribute of %s itself.", path, entity);
        }
        return attribute;
    }

    private ValueAttribute text(PropertyName name) {
        return value(name, "a text", Kind.TEXT::equals);
    }

    private ValueAttribute value(PropertyName name, String wanted, Predicate<Kind> suits) {
        if (!(own(name) instanceof ValueAttribute value)
                || !suits.test(value.type().kind())) {
            throw new DeclarationFault("'%s' is not %s.", name.path(), wanted);
        }
        return value;
    }

    /** Hibernate would drop the value without a word. An unknown type is only closed to users, not to the application. */
    private static SingularAttribute written(SingularAttribute attribute) {
        boolean unknown =
                attribute instanceof ValueAttribute value && value.type().kind() == Kind.OPAQUE;
        if (attribute.editable() == Editable.NEVER && !unknown) {
            throw new DeclarationFault("'%s' is never written, so it cannot be given a value.", attribute.name());
        }
        return attribute;
    }

    private static SingularAttribute rewritten(SingularAttribute attribute) {
        if (attribute.editable() == Editable.ON_CREATE) {
            throw new DeclarationFault("'%s' cannot change once it is stored.", attribute.name());
        }
        return written(attribute);
    }
}
