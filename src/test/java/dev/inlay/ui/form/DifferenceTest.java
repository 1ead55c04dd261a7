package dev.inlay.ui.form;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.support.H2IsEnough;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@H2IsEnough
class DifferenceTest {

    @ParameterizedTest
    @CsvSource({
        "Ring at the back door, Ring at the side door, Ring at the [side] door",
        "Über Nacht, Über Nächte, Über [Nächte]",
        "very late, very very late, very [very ]late",
        "very very late, very late, very []late",
        "'', New, [New]"
    })
    void wholeWordsAreMarkedAndNoneIsLost(String before, String after, String marked) {
        TextDifference difference = TextDifference.between(before, after);

        assertThat(difference.head() + "[" + difference.changed() + "]" + difference.tail())
                .isEqualTo(marked);
    }
}
