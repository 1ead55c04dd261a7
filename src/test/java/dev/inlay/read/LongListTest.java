package dev.inlay.read;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Admin;
import dev.inlay.Scope;
import dev.inlay.read.query.ListQuery;
import dev.inlay.support.TestSite;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Convert;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.sql.Types;
import java.util.List;
import java.util.stream.IntStream;
import org.hibernate.annotations.JdbcTypeCode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Long lists of numbers are written into a statement only where the column holds those very numbers. */
class LongListTest {

    @RegisterExtension
    final TestSite site = TestSite.of(LongListTest.class);

    @Entity(name = "Meter")
    static class Meter {
        @Id
        Long id;

        @Convert(converter = InTenths.class)
        Integer reading;
    }

    @Entity(name = "Ticket")
    static class Ticket {
        @Id
        @JdbcTypeCode(Types.VARCHAR)
        Long id;
    }

    static class InTenths implements AttributeConverter<Integer, Integer> {
        @Override
        public Integer convertToDatabaseColumn(Integer value) {
            return value == null ? null : value * 10;
        }

        @Override
        public Integer convertToEntityAttribute(Integer stored) {
            return stored == null ? null : stored / 10;
        }
    }

    @Test
    void morePlainKeysThanAPageHasNeedNoParameters() {
        site.insert("meter (id)", 101, n -> Long.toString((n - 15) * 1_000_000_000_000L));
        site.declare(Admin.of(Meter.class));

        List<String> sent = site.wire()
                .record(() -> assertThat(site.reader()
                                .list(site.admin().user(), site.resource(Meter.class), ListQuery.ALL, Slice.first(200)))
                        .hasSize(101));

        assertThat(sent.getLast()).contains("-14000000000000").doesNotContain("?");
    }

    @Test
    void valuesStillPassThroughTheirConverter() {
        site.insert("meter (id, reading)", 30, n -> n + ", " + n * 10);
        site.declare(Admin.of(Meter.class)
                .scope(user ->
                        Scope.in("reading", IntStream.rangeClosed(1, 25).boxed().toList())));

        assertThat(site.admin().count(Meter.class)).isEqualTo(25);
    }

    @Test
    void numbersThatAreStoredAsTextAreSentAsText() {
        site.insert("ticket (id)", 30, n -> "'" + n + "'");
        site.declare(Admin.of(Ticket.class));

        List<String> sent = site.wire()
                .record(() -> assertThat(site.admin().list(Ticket.class)).hasSize(30));

        assertThat(sent.getLast()).contains("?");
    }
}
