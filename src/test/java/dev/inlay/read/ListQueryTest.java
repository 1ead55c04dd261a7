package dev.inlay.read;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.read.query.ListQuery;
import dev.inlay.read.query.ListQuery.Operator;
import dev.inlay.support.H2IsEnough;
import dev.inlay.support.Visitor;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@H2IsEnough
class ListQueryTest {

    @Test
    void becomesReadableParametersAndBack() {
        ListQuery query = ListQuery.ALL
                .withSearch("100% a_b \\ 'x' & \"y\"")
                .withFilter("country", Operator.IS, List.of("Germany", "a,b"))
                .withFilter("total", Operator.AT_LEAST, List.of("5"))
                .withFilter("total", Operator.AT_MOST, List.of("9"))
                .withSort(List.of(new ListQuery.Order("total", true), new ListQuery.Order("customer.name", false)));

        assertThat(query.parameters())
                .containsOnlyKeys("q", "country", "total__gte", "total__lte", "sort")
                .containsEntry("sort", List.of("-total,customer.name"));
        assertThat(ListQuery.parse(query.parameters(), ZoneOffset.UTC)).isEqualTo(query);
    }

    @ParameterizedTest
    @ValueSource(strings = {"q", "sort", "odd__gte", "odd__is"})
    void aFieldMayBeNamedLikeAParameter(String field) {
        ListQuery query = ListQuery.ALL.withFilter(field, Operator.IS, List.of("1"));

        assertThat(ListQuery.parse(query.parameters(), ZoneOffset.UTC)).isEqualTo(query);
    }

    @Test
    void emptyParametersAskForNothing() {
        assertThat(Visitor.query("q=", "sort=", "country=")).isEqualTo(ListQuery.ALL);
        assertThat(ListQuery.ALL.parameters()).isEmpty();
    }

    @Test
    void narrowingCanBeTakenAwayAndTheOrderKept() {
        ListQuery query = Visitor.query("q=a", "country=Germany", "sort=name");

        assertThat(query.isNarrowed()).isTrue();
        assertThat(query.withFilter("country", Operator.IS, List.of()).parameters())
                .containsOnlyKeys("q", "sort");
        assertThat(query.withoutNarrowing().parameters()).containsOnlyKeys("sort");
    }
}
