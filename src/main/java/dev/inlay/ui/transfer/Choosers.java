package dev.inlay.ui.transfer;

import com.vaadin.flow.component.combobox.ComboBox;
import dev.inlay.transfer.file.Question;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.function.BiConsumer;

/** The drop-down lists with which an answer is changed. */
final class Choosers {

    private Choosers() {}

    static ComboBox<Question.Option> of(
            String parameter, List<Question.Option> options, String value, BiConsumer<String, String> answer) {
        ComboBox<Question.Option> box = new ComboBox<>();
        box.setItems(options);
        box.setItemLabelGenerator(Question.Option::label);
        options.stream()
                .filter(option -> option.value().equals(value))
                .findFirst()
                .ifPresent(box::setValue);
        box.addClassName("editor");
        box.getElement().setAttribute("data-parameter", token(parameter));
        box.addValueChangeListener(event -> {
            if (event.getValue() == null) {
                box.setValue(event.getOldValue());
            } else if (event.isFromClient()) {
                answer.accept(parameter, event.getValue().value());
            }
        });
        return box;
    }

    /** A parameter has a heading from the file in it, which a selector could not hold as it is. */
    static String token(String parameter) {
        return HexFormat.of().formatHex(parameter.getBytes(StandardCharsets.UTF_8));
    }
}
