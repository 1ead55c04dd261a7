package dev.inlay.write.behaviour;

import dev.inlay.RefusedException;
import dev.inlay.model.EntityModel;
import dev.inlay.model.Names;
import dev.inlay.model.value.InvalidValueException;
import dev.inlay.model.value.Value;
import dev.inlay.registry.Field;
import dev.inlay.registry.RowAction;
import dev.inlay.registry.access.Condition;
import dev.inlay.text.Messages;
import dev.inlay.write.check.InputConverter;
import dev.inlay.write.check.ReferenceLookup;
import dev.inlay.write.check.RowValidator;
import dev.inlay.write.pipeline.ChangeNode;
import dev.inlay.write.pipeline.SaveContext;
import jakarta.validation.Validator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanInstantiationException;
import org.springframework.beans.BeanUtils;

/** Makes an action's record of parameters from what the user gave. Problems are laid on one row, by parameter. */
record ActionArguments(SaveContext context, Validator validator, RowAction action, ChangeNode blamed) {

    /** Empty if the action has no parameters, or if there are problems. */
    Optional<Record> of(Map<String, Value> given) {
        List<String> names = action.parameters().stream().map(Field::name).toList();
        Map<String, String> refused = new LinkedHashMap<>();
        given.keySet().stream()
                .filter(name -> !names.contains(name))
                .forEach(name -> refused.put(name, Messages.text("action.unknownParameter") + Names.hint(name, names)));
        @Nullable Object[] values = new Object[names.size()];
        for (int i = 0; i < values.length; i++) {
            try {
                values[i] = parse(action.parameters().get(i), given.getOrDefault(names.get(i), Value.empty()));
            } catch (InvalidValueException e) {
                refused.put(names.get(i), String.valueOf(e.getMessage()));
            }
        }
        refused.forEach((name, message) -> context.problems().invalid(blamed, name, message));
        return refused.isEmpty()
                ? action.declared().parameters().flatMap(type -> validated(type, values))
                : Optional.empty();
    }

    private @Nullable Object parse(Field parameter, Value value) {
        if (value.text().isEmpty()) {
            if (parameter.isRequired()) {
                throw new InvalidValueException(RowValidator.required());
            }
            return null;
        }
        Value typed = InputConverter.typed(parameter, value);
        if (!(typed instanceof Value.Link link)) {
            return parameter.type().orElseThrow().parse(typed.text());
        }
        EntityModel target = parameter.target().orElseThrow();
        return context
                .queries()
                .entities(
                        target, Condition.keyIs(link.key()).and(context.access().choices(target)))
                .values()
                .stream()
                .findFirst()
                .orElseThrow(() -> new InvalidValueException(ReferenceLookup.notAChoice()));
    }

    private Optional<Record> validated(Class<? extends Record> type, @Nullable Object[] values) {
        try {
            Record record = BeanUtils.instantiateClass(BeanUtils.getResolvableConstructor(type), values);
            validator
                    .validate(record)
                    .forEach(violation -> context.problems()
                            .invalid(
                                    blamed,
                                    violation.getPropertyPath().toString(),
                                    RowValidator.sentence(violation.getMessage())));
            return Optional.of(record);
        } catch (BeanInstantiationException failure) {
            if (!(failure.getCause() instanceof RefusedException
                    || failure.getCause() instanceof IllegalArgumentException)) {
                throw failure;
            }
            context.problems()
                    .invalid(
                            blamed,
                            "",
                            RowValidator.sentence(
                                    String.valueOf(failure.getCause().getMessage())));
            return Optional.empty();
        }
    }
}
