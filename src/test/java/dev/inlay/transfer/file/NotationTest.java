package dev.inlay.transfer.file;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.support.H2IsEnough;
import dev.inlay.transfer.file.notation.DateOrder;
import dev.inlay.transfer.file.notation.DecimalMark;
import dev.inlay.transfer.file.notation.Notation;
import dev.inlay.transfer.file.notation.ValueWords;
import dev.inlay.transfer.file.notation.WrittenDate;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@H2IsEnough
class NotationTest {

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            1234.5        | 1234.5    |
            1234,5        |           | 1234.5
            1,234.50      | 1234.50   |
            1.234,50      |           | 1234.50
            1 234 567,5   |           | 1234567.5
            1\u202F234,5  |           | 1234.5
            1'234.5       | 1234.5    |
            12,34,567     | 1234567   |
            1.234         | 1.234     | 1234
            0,125         |           | 0.125
            1234,567      |           | 1234.567
            -$1,200.00    | -1200.00  |
            12,50 €       |           | 12.50
            (12.5)        | -12.5     |
            12,5-         |           | -12.5
            −3            | -3        | -3
            １２．５       | 12.5      |
            .5            | 0.5       |
            1.5E-03       | 0.0015    |
            1,23,4        |           |
            12%           |           |
            12abc         |           |
            -             |           |
            1e999999999   |           |
            """)
    void aNumberReadsOnlyWhereItsMarksMakeSense(String text, BigDecimal withPoint, BigDecimal withComma) {
        assertThat(DecimalMark.POINT.read(text)).isEqualTo(Optional.ofNullable(withPoint));
        assertThat(DecimalMark.COMMA.read(text)).isEqualTo(Optional.ofNullable(withComma));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2026-03-04",
                "2026/3/4",
                "20260304",
                "46085",
                "4 March 2026",
                "Mar 4th, 2026",
                "04-Mar-26",
                "4MAR2026",
                "Wednesday, March 4, 2026",
                "4. März 2026",
                "4. Mrz. 2026",
                "4 mars 2026",
                "4 de marzo de 2026",
                "2026-03-04T00:00:00",
                "2026-03-04 12:00 AM"
            })
    void someDatesReadAlikeInEitherOrder(String text) {
        for (DateOrder order : DateOrder.values()) {
            assertThat(order.read(text).map(WrittenDate::time)).contains(LocalDateTime.of(2026, 3, 4, 0, 0));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            03/04/2026          | 2026-04-03T00:00        | 2026-03-04T00:00
            13.4.26 14:30       | 2026-04-13T14:30        |
            4-13-1999 2:30:05 pm|                         | 1999-04-13T14:30:05
            13/04/85 1:02:03,25 | 1985-04-13T01:02:03.250 |
            46085,75            | 2026-03-04T18:00        | 2026-03-04T18:00
            31/02/2026          |                         |
            2026                |                         |
            March 2026          |                         |
            about 4 March 2026  |                         |
            2026-03-04 25:00    |                         |
            """)
    void othersDependOnTheOrderOrAreNoDates(String text, LocalDateTime dayFirst, LocalDateTime monthFirst) {
        assertThat(DateOrder.DAY_FIRST.read(text).map(WrittenDate::time)).isEqualTo(Optional.ofNullable(dayFirst));
        assertThat(DateOrder.MONTH_FIRST.read(text).map(WrittenDate::time)).isEqualTo(Optional.ofNullable(monthFirst));
    }

    @Test
    void anOffsetIsKept() {
        assertThat(DateOrder.DAY_FIRST.read("2026-03-04 12:00:00.000001-05:30"))
                .contains(new WrittenDate(
                        LocalDateTime.parse("2026-03-04T12:00:00.000001"), Optional.of(ZoneOffset.of("-05:30"))));
    }

    @Test
    void oneValueCanDecideAColumnAndTheMostDecideAMixedOne() {
        List<DateOrder> both = List.of(DateOrder.values());

        assertThat(Notation.narrow(both, List.of("03/04/2026", "2026-01-31"))).isEqualTo(both);
        assertThat(Notation.narrow(both, List.of("03/04/2026", "04/13/2026"))).containsExactly(DateOrder.MONTH_FIRST);
        assertThat(Notation.narrow(both, List.of("04/13/2026", "13/04/2026", "14/04/2026")))
                .containsExactly(DateOrder.DAY_FIRST);
    }

    @ParameterizedTest
    @CsvSource({"Yes, no", "TRUE, False", "y, N", "1, 0", "Ja, Nein", "WAHR, FALSCH", "oui, non", "Sí, não", "x, off"})
    void yesAndNoHaveManyWords(String yes, String no) {
        assertThat(ValueWords.flag(yes)).contains(true);
        assertThat(ValueWords.flag(no)).contains(false);
        assertThat(ValueWords.flag(yes + "?")).isEmpty();
    }
}
