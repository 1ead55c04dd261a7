package dev.inlay.read.sql.kept;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Admin;
import dev.inlay.database.HostDatabase;
import dev.inlay.model.EntityModel;
import dev.inlay.model.ValueAttribute;
import dev.inlay.model.value.Key;
import dev.inlay.read.sql.Queries;
import dev.inlay.registry.access.Access;
import dev.inlay.registry.access.Condition;
import dev.inlay.support.TestSite;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.annotations.Nationalized;
import org.hibernate.type.SqlTypes;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.springframework.transaction.annotation.Isolation;

/** A parameter reaches its column as a stored value does, also from a plan that was made for other values. */
class ParameterTypesTest {

    @RegisterExtension
    final TestSite site = TestSite.of(ParameterTypesTest.class);

    @Entity(name = "Probe")
    static class Probe {
        @Id
        Integer id;

        short small;
        BigDecimal amount;
        UUID token;
        LocalDate dated;
        LocalDateTime local;
        Instant moment;
        OffsetDateTime shifted;
        ZonedDateTime zoned;
        DayOfWeek numbered;

        @Enumerated(EnumType.STRING)
        DayOfWeek named;

        @JdbcTypeCode(SqlTypes.CHAR)
        UUID spelled;

        @JdbcTypeCode(SqlTypes.VARCHAR)
        Long digits;

        @JdbcTypeCode(SqlTypes.TIMESTAMP)
        Instant stamped;

        @JdbcTypeCode(SqlTypes.CHAR)
        @Column(length = 4)
        String code;

        @Nationalized
        String national;

        static Probe of(int n) {
            Probe probe = new Probe();
            probe.id = n;
            probe.small = (short) n;
            probe.amount = BigDecimal.valueOf(n, 2);
            probe.token = probe.spelled = new UUID(1, n);
            probe.dated = LocalDate.of(2026, 1, n);
            probe.local = probe.dated.atStartOfDay();
            probe.shifted = probe.local.atOffset(ZoneOffset.ofHours(5));
            probe.zoned = probe.shifted.toZonedDateTime();
            probe.moment = probe.stamped = probe.shifted.toInstant();
            probe.numbered = probe.named = DayOfWeek.of(Math.min(n, 7));
            probe.digits = 100L + n;
            probe.code = probe.national = "n" + (100 + n);
            return probe;
        }
    }

    private EntityModel entity;

    @BeforeEach
    void declare() {
        site.declare(Admin.of(Probe.class));
        entity = site.resource(Probe.class).entity();
        site.application().bean(HostDatabase.class).inTransaction(Isolation.DEFAULT, (session, status) -> {
            IntStream.rangeClosed(1, 30).mapToObj(Probe::of).forEach(session::persist);
            return true;
        });
    }

    @Test
    void everyTypeFindsItsRows() {
        for (ValueAttribute attribute : entity.attributes(ValueAttribute.class)) {
            for (int n = 1; n <= 4; n++) {
                Object own = attribute.accessor().get(Probe.of(n));
                Object next = attribute.accessor().get(Probe.of(n + 1));
                Condition both = Condition.in(attribute, List.of(own, next));
                assertThat(found(Condition.in(attribute, List.of(own))))
                        .as(attribute.name())
                        .containsExactly(n);
                assertThat(found(both)).as(attribute.name()).containsExactly(n, n + 1);
                assertThat(found(Condition.strict(both))).as(attribute.name()).containsExactly(n, n + 1);
                if (!(own instanceof Enum<?>)) {
                    assertThat(found(new Condition.Compare(attribute, Condition.Comparison.AT_MOST, own)))
                            .as(attribute.name())
                            .hasSize(n);
                }
            }
        }
    }

    @Test
    void aRunOfIntegersLeavesOutItsOwnGap() {
        for (int gap = 2; gap <= 5; gap++) {
            int missing = gap;
            List<Integer> wanted = IntStream.rangeClosed(1, 22 + gap)
                    .filter(n -> n != missing)
                    .boxed()
                    .toList();
            List<Key> keys = wanted.stream()
                    .map(n -> entity.key().ofSingle(n).orElseThrow())
                    .toList();
            assertThat(found(Condition.keyIn(keys))).isEqualTo(wanted);
        }
    }

    private List<Integer> found(Condition where) {
        Access access = site.registry().access(site.admin().user());
        return site
                .application()
                .bean(HostDatabase.class)
                .read(session -> new Queries(session, access).keys(entity, where))
                .stream()
                .map(key -> Integer.valueOf(key.text()))
                .toList();
    }
}
