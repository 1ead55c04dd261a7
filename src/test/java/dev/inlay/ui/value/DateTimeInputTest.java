package dev.inlay.ui.value;

import static org.assertj.core.api.Assertions.assertThat;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.textfield.TextField;
import dev.inlay.model.value.Value;
import dev.inlay.support.H2IsEnough;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

@H2IsEnough
class DateTimeInputTest {

    @Test
    void aDayWithoutATimeBeginsWhereItsClocksDo() {
        List<Value> edits = new ArrayList<>();
        Value noon = new Value.Moment(Instant.parse("2026-03-29T09:00:00Z"));
        TextField time = new DateTimeInput(Optional.of(ZoneId.of("Asia/Beirut")), noon)
                .field(edits::add)
                .getChildren()
                .flatMap(Component::getChildren)
                .filter(TextField.class::isInstance)
                .map(TextField.class::cast)
                .findFirst()
                .orElseThrow();

        time.setValue("00:00");
        time.setValue("");

        assertThat(edits.getFirst()).isInstanceOf(Value.Malformed.class);
        assertThat(edits.getLast()).isEqualTo(new Value.Moment(Instant.parse("2026-03-28T22:00:00Z")));
    }
}
