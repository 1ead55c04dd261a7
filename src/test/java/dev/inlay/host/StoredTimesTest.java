package dev.inlay.host;

import static dev.inlay.support.Draft.add;
import static dev.inlay.support.Draft.resubmit;
import static dev.inlay.support.Draft.update;
import static org.assertj.core.api.Assertions.assertThat;

import com.zaxxer.hikari.HikariDataSource;
import dev.inlay.Admin;
import dev.inlay.User;
import dev.inlay.read.Row;
import dev.inlay.support.Answer;
import dev.inlay.support.ApiSite;
import dev.inlay.support.Clerk;
import dev.inlay.support.OnlyOn;
import dev.inlay.support.TestDatabase;
import dev.inlay.support.TestSite;
import dev.inlay.support.Vendor;
import dev.inlay.support.Visitor;
import dev.inlay.write.Outcome;
import dev.inlay.write.Problem;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Convert;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Calendar;
import java.util.Date;
import java.util.List;
import java.util.TimeZone;
import java.util.stream.Stream;
import org.h2.util.DateTimeUtils;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.type.SqlTypes;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** On a server in Berlin, a date or a time is stored exactly or refused, with and without a zone for JDBC. */
@ParameterizedClass
@ValueSource(strings = {"", "America/New_York"})
class StoredTimesTest {

    /** A connection keeps the zone that it was opened in, so the pool must not be opening one while the zone moves. */
    private static final String ON_DEMAND = "spring.datasource.hikari.minimum-idle=0";

    private static final List<String> ODD_DAYS = List.of(
            "0000-06-01",
            "0001-01-01",
            "1500-03-01",
            "1582-10-04",
            "1582-10-10",
            "1582-10-15",
            "1850-06-01",
            "1893-04-01");
    private static final List<String> USUAL_DAYS = List.of("1916-04-30", "2026-03-29", "2026-10-25", "9999-12-30");

    /** Around the changes of the clocks in both zones, whether read as a wall time or in UTC. */
    private static final List<String> ODD_TIMES = List.of(
            "0001-01-01T00:00",
            "1893-04-01T00:03",
            "2026-03-08T02:30",
            "2026-03-29T02:30",
            "2026-10-25T00:30",
            "2026-10-25T01:30",
            "2026-10-25T02:30",
            "2026-11-01T05:30",
            "2026-11-01T06:30",
            "2026-11-01T07:30");

    @Entity(name = "Appointment")
    @SuppressWarnings("deprecation") // Older applications say @Temporal.
    static class Appointment {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;

        LocalDate localDay;
        java.sql.Date sqlDay;

        @jakarta.persistence.Temporal(jakarta.persistence.TemporalType.DATE)
        Date utilDay;

        @jakarta.persistence.Temporal(jakarta.persistence.TemporalType.DATE)
        Calendar calendarDay;

        @jakarta.persistence.Temporal(jakarta.persistence.TemporalType.TIME)
        Calendar calendarClock;

        LocalDateTime wall;

        @Convert(converter = ToTimestamp.class)
        LocalDateTime converted;

        @JdbcTypeCode(SqlTypes.LOCAL_DATE_TIME)
        LocalDateTime direct;

        Instant instant;
        OffsetDateTime withOffset;
        ZonedDateTime zoned;
        Date utilDate;
        Calendar calendar;
        Timestamp stamp;

        @JdbcTypeCode(Types.TIMESTAMP)
        Instant zoneless;

        @Convert(converter = ToWallTime.class)
        Deadline deadline;

        String note;
    }

    record Deadline(LocalDateTime time) {}

    @Entity(name = "Reading")
    static class Reading {
        @Id
        Timestamp taken;

        String note;
    }

    static class ToWallTime implements AttributeConverter<Deadline, LocalDateTime> {
        @Override
        public LocalDateTime convertToDatabaseColumn(Deadline deadline) {
            return deadline == null ? null : deadline.time();
        }

        @Override
        public Deadline convertToEntityAttribute(LocalDateTime time) {
            return time == null ? null : new Deadline(time);
        }
    }

    @Entity(name = "Slot")
    static class Slot {
        @Id
        LocalDateTime begins;
    }

    static class ToTimestamp implements AttributeConverter<LocalDateTime, Timestamp> {
        @Override
        public Timestamp convertToDatabaseColumn(LocalDateTime time) {
            return time == null ? null : Timestamp.valueOf(time);
        }

        @Override
        public LocalDateTime convertToEntityAttribute(Timestamp time) {
            return time == null ? null : time.toLocalDateTime();
        }
    }

    @RegisterExtension
    @Order(1)
    final TestSite site;

    @RegisterExtension
    @Order(2)
    final ApiSite api;

    private final Visitor admin;
    private final boolean jdbcZone;
    private final TimeZone original = TimeZone.getDefault();

    StoredTimesTest(String zone) {
        jdbcZone = !zone.isEmpty();
        site = jdbcZone
                ? TestSite.of(
                        StoredTimesTest.class, ON_DEMAND, "spring.jpa.properties.hibernate.jdbc.time_zone=" + zone)
                : TestSite.of(StoredTimesTest.class, ON_DEMAND);
        api = ApiSite.of(site);
        admin = site.admin();
    }

    @BeforeEach
    void moveTheServer() {
        setZone(TimeZone.getTimeZone("Europe/Berlin"));
        site.declare(Admin.of(Slot.class));
    }

    @AfterEach
    void moveItBack() {
        setZone(original);
    }

    @ParameterizedTest
    @ValueSource(strings = {"localDay", "sqlDay", "utilDay", "calendarDay"})
    void dates(String field) {
        assertThat(refusedAmong(field, USUAL_DAYS.stream())).isEmpty();
        assertThat(refusedAmong(field, ODD_DAYS.stream())).contains("0000-06-01", "1582-10-10");
    }

    @ParameterizedTest
    @ValueSource(strings = {"wall", "converted"})
    void wallTimes(String field) {
        assertThat(refusedAmong(field, usualTimes())).isEmpty();
        assertThat(refusedAmong(field, oddTimes()))
                .contains("0000-06-01T12:00", "1582-10-10T12:00", "2026-03-29T02:30")
                .doesNotContain("2026-10-25T02:30", "2026-03-08T02:30");
    }

    @Test
    void aWallTimeThatGoesToTheDriverAsItIsHasNoGaps() {
        assertThat(refusedAmong("direct", oddTimes())).containsExactly("0000-06-01T12:00");
    }

    @ParameterizedTest
    @ValueSource(strings = {"instant", "withOffset", "zoned"})
    void instantsInUtc(String field) {
        assertThat(refusedAmong(field, Stream.concat(usualTimes(), oddTimes()).map(time -> time + ":00Z")))
                .containsExactly("0000-06-01T12:00:00Z");
    }

    @ParameterizedTest
    @ValueSource(strings = {"utilDate", "calendar", "stamp", "zoneless"})
    void instantsInAColumnOfWallTimes(String field) {
        assertThat(refusedAmong(field, usualTimes().map(time -> time + ":00Z"))).isEmpty();
        assertThat(refusedAmong(field, oddTimes().map(time -> time + ":00Z")))
                .as("one of the two instants that share their wall time")
                .filteredOn(refused -> refused.startsWith("2026"))
                .hasSize(1);
    }

    @Test
    void aCalendarKeepsItsInstantWhateverTheOffsetAndItsTimeOfDay() {
        site.declare(Admin.of(Appointment.class));

        var saved = admin.save(
                Appointment.class,
                add().set("calendar", "2026-06-01T12:00:00+05:00").set("calendarClock", "02:30"));

        Row row = admin.open(Appointment.class, saved.key());
        assertThat(row.value("calendar").text()).isEqualTo("2026-06-01T07:00:00Z");
        assertThat(row.value("calendarClock").text()).isEqualTo("02:30");
    }

    @Test
    void aSkippedTimeOrDayDoesNotFindTheOneAfterIt() {
        site.declare(Admin.of(Slot.class), Admin.of(Appointment.class).filters("wall", "localDay"));
        admin.save(Slot.class, add().set("begins", "2026-03-29T03:30"));

        assertThat(admin.find(Slot.class, "2026-03-29T03~3A30")).isPresent();
        assertThat(admin.find(Slot.class, "2026-03-29T02~3A30")).isEmpty();
        assertThat(List.of("wall=2026-03-29T02:30", "wall=1582-10-10", "localDay=1582-10-10", "localDay=0000-06-01"))
                .noneMatch(filter -> admin.accepts(Appointment.class, filter));
        assertThat(admin.accepts(Appointment.class, "wall=2026-03-29")).isTrue();
    }

    @Test
    void aTypeOfTheHostsThatIsStoredAsATimeHasTheSameGaps() {
        site.declare(Admin.of(Appointment.class));

        assertThat(admin.refusals(Appointment.class, add().set("deadline", "2026-03-29T02:30")))
                .containsExactly("INVALID deadline");
        var saved = admin.save(Appointment.class, add().set("deadline", "2026-03-29T03:30"));
        assertThat(admin.open(Appointment.class, saved.key()).value("deadline").text())
                .isEqualTo("2026-03-29T03:30");
    }

    @Test
    void anImportRefusesTheSame() {
        site.declare(Admin.of(Appointment.class));
        Clerk clerk = new Clerk(admin, Appointment.class);

        assertThat(clerk.refusals("wall,localDay\n2026-03-29 02:30,2026-03-29\n2026-03-29 03:30,1582-10-10"))
                .hasSize(2)
                .allMatch(refusal -> refusal.contains("The database cannot hold this"));
        assertThat(admin.count(Appointment.class)).isZero();
    }

    @ParameterizedTest
    @CsvSource({"wall, 2026-03-29T02:30:00", "localDay, 1582-10-10", "sqlDay, 1582-10-10"})
    void soDoBothApis(String field, String value) {
        site.declare(Admin.of(Appointment.class));
        String input = "createAppointment(input: {%s: '%s'})".formatted(field, value);

        assertThat(api.admin()
                        .post("appointment", Answer.json("{'%s': '%s'}".formatted(field, value)))
                        .is(422)
                        .body())
                .contains("The database cannot hold this");
        assertThat(api.graphQl("admin", User.ADMIN).problems(input)).containsExactly("INVALID " + field);
        assertThat(admin.count(Appointment.class)).isZero();
    }

    /** MySQL's driver refuses to read a skipped day or hour, whoever asks. */
    @Test
    @OnlyOn({Vendor.H2, Vendor.MARIADB, Vendor.POSTGRESQL})
    void aRowThatHoldsSuchValuesTakesOtherEditsAndKeepsThem() {
        site.declare(Admin.of(Appointment.class));
        site.insert(
                "appointment (id, wall, local_day, sql_day)", "1, '2026-03-29 02:30:00', '1582-10-10', '1850-06-01'");
        String select = "select concat(wall, ' ', local_day, ' ', sql_day) from appointment";
        List<String> before = site.rows(select);

        admin.save(Appointment.class, resubmit(admin.open(Appointment.class, 1)).set("note", "new"));

        assertThat(site.rows("select note from appointment")).containsExactly("new");
        assertThat(site.rows(select)).isEqualTo(before);
    }

    /** Such a column tells the two hours apart, which the mapping does not say. */
    @Test
    @OnlyOn(Vendor.POSTGRESQL)
    void aRowWhoseKeyIsInARepeatedHourOpensAndTakesEdits() {
        site.declare(Admin.of(Reading.class));
        site.sql("alter table reading alter column taken type timestamptz");
        site.insert("reading (taken)", "'2026-10-25 00:30Z'", "'2026-10-25 01:30Z'", "'2026-11-01 05:30Z'");

        for (Row row : admin.list(Reading.class)) {
            assertThat(admin.find(Reading.class, row.key().text())).isPresent();
            admin.save(Reading.class, update(row.key().text()).set("note", "new"));
        }

        assertThat(site.rows("select note from reading")).containsExactly("new", "new", "new");
    }

    private static Stream<String> usualTimes() {
        return USUAL_DAYS.stream().map(day -> day + "T12:00");
    }

    private static Stream<String> oddTimes() {
        return Stream.concat(ODD_DAYS.stream().map(day -> day + "T12:00"), ODD_TIMES.stream());
    }

    /** Checks that each of the others is read back, found by a filter and, if it has no zone, in its column as typed. */
    private List<String> refusedAmong(String field, Stream<String> values) {
        site.declare(Admin.of(Appointment.class).list(field).filters(field));
        List<String> refused = new ArrayList<>();
        values.forEach(value -> {
            switch (admin.write(Appointment.class, add().set(field, value))) {
                case Outcome.Held held -> throw new AssertionError(held);
                case Outcome.Saved saved -> {
                    assertThat(admin.column(Appointment.class, field, field + "=" + value))
                            .as(field)
                            .containsExactly(value);
                    // H2 keeps the old dates of java.sql by another calendar, for the host as for Inlay.
                    boolean recounted = TestDatabase.vendor() == Vendor.H2 && value.compareTo("1900") < 0;
                    if (!value.endsWith("Z") && !(jdbcZone && value.contains("T")) && !recounted) {
                        String column = field.replace("Day", "_day");
                        assertThat(site.rows("select concat(%s, '') from appointment where id = %s"
                                                .formatted(column, saved.key().text()))
                                        .getFirst())
                                .startsWith(value.replace('T', ' '));
                    }
                }
                case Outcome.Refused refusal -> {
                    assertThat(refusal.problems()).map(Problem::path).containsExactly(field);
                    assertThat(refusal.problems().getFirst().message()).startsWith("The database cannot hold this");
                    refused.add(value);
                }
            }
        });
        return refused;
    }

    /** Drivers note the zone when they connect, and H2 once for all its connections. */
    private void setZone(TimeZone server) {
        TimeZone.setDefault(server);
        DateTimeUtils.resetCalendar();
        site.application().bean(HikariDataSource.class).getHikariPoolMXBean().softEvictConnections();
    }
}
