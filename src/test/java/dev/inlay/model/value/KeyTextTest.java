package dev.inlay.model.value;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.support.H2IsEnough;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@H2IsEnough
class KeyTextTest {

    @Test
    void anyPartsSurviveTheRoundTrip() {
        Random random = new Random(1);
        int[] alphabet = "ab01~,%/\\.;_ +?#\n\0é東\uD83D\uDCDA".codePoints().toArray();
        for (int i = 0; i < 2000; i++) {
            List<String> parts = Stream.generate(() -> random.ints(random.nextInt(5), 0, alphabet.length)
                            .mapToObj(index -> Character.toString(alphabet[index]))
                            .collect(Collectors.joining()))
                    .limit(1 + random.nextInt(3))
                    .toList();

            assertThat(KeyText.encode(parts)).matches("[\\w~.@,-]+");
            assertThat(KeyText.decode(KeyText.encode(parts))).isEqualTo(parts);
        }
    }

    @ParameterizedTest
    @CsvSource({"12, 12", "ann@example.com, ann@example.com", "new, ~6Eew", "_x, ~5Fx", ".., ~2E.", "'', ~"})
    void staysReadableButNeverLooksLikeARoute(String part, String text) {
        assertThat(KeyText.encode(List.of(part))).isEqualTo(text);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "a,", "a~", "~4", "~ZZ", "~~"})
    void aMalformedTextHasNoParts(String text) {
        assertThat(KeyText.decode(text)).isEmpty();
    }
}
