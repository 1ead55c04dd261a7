package dev.inlay.mapping;

import static dev.inlay.support.Answer.json;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Admin;
import dev.inlay.mapping.Samples.Oddity;
import dev.inlay.mapping.Samples.Sample;
import dev.inlay.registry.Resource;
import dev.inlay.support.Answer;
import dev.inlay.support.ApiClient;
import dev.inlay.support.ApiSite;
import dev.inlay.support.Contract;
import dev.inlay.support.RandomRequests;
import dev.inlay.support.TestSite;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import tools.jackson.databind.node.ObjectNode;

/** Each type of value through the REST API. */
class ApiValuesTest {

    static final List<String> SAMPLES = List.of("""
        {'aBoolean': true, 'aByte': -128, 'aLong': 9223372036854775807, 'aFloat': '0.1', 'aDouble': '0.1', 'aChar': 'ü',
         'boxedBoolean': false, 'boxedFloat': '2.5', 'bigInteger': 123456789012345678901234567890,
         'bigDecimal': '12345678901234567890.1230', 'string': ' two\\r\\nlines ', 'uuid': 'f0e1d2c3-0000-4000-8000-000000000001',
         'byName': 'SMALL', 'byOrdinal': 'LARGE', 'aDate': '2026-02-28', 'aTime': '14:30:00', 'aDateTime': '2026-03-29T02:30:00',
         'instant': '2026-03-29T01:30:00.123456Z', 'offsetDateTime': '2026-01-01T00:00:00Z', 'zonedDateTime': '2026-01-01T00:00:00Z',
         'duration': 'PT1H30M', 'aPeriod': 'P1Y2M', 'aYear': '2026', 'aYearMonth': '2026-12', 'aMonth': 'DECEMBER', 'zoneId': 'Europe/Berlin',
         'currency': 'EUR', 'locale': 'de-CH', 'utilDate': '2026-01-01T00:00:00Z', 'calendar': '2026-01-01T00:00:00Z', 'sqlDate': '2026-01-01',
         'sqlTime': '01:02:03', 'lob': 'long', 'sku': 'A-1', 'reversed': 'az', 'yesNo': true, 'jsonText': {'a': [1.5, null]},
         'jsonMap': {'x': 1}, 'jsonRecord': {'width': 1, 'height': 2}, 'address.city': 'Oslo', 'address.floors.low': 1}\
        """, """
        {'aFloat': '0.3', 'aDouble': '0.30000000000000004', 'boxedBoolean': true, 'bigDecimal': '-1.0000', 'string': '',
         'uuid': '00e1d2c3-0000-4000-8000-000000000001', 'byName': 'LARGE', 'byOrdinal': 'SMALL', 'aTime': '00:00:00',
         'instant': '2026-03-29T01:30:00.123457Z', 'duration': 'PT2S', 'aMonth': 'MARCH', 'currency': 'CHF', 'locale': 'en',
         'lob': 'brief', 'sku': 'B-1', 'reversed': 'za', 'yesNo': false, 'jsonText': 'just text'}\
        """, "{}");

    @RegisterExtension
    @Order(1)
    final TestSite site = TestSite.of(Samples.class);

    @RegisterExtension
    @Order(2)
    final ApiSite api = ApiSite.of(site);

    private ApiClient admin;

    @BeforeEach
    void declare() {
        site.declare(Admin.of(Sample.class), Admin.of(Oddity.class).list("name", "version"));
        admin = api.admin();
    }

    @Test
    void eachValueComesBackAsItWasSentAndCanBeSentAgain() {
        for (String sample : SAMPLES) {
            Answer created = admin.post("sample", sample);

            json(sample)
                    .forEachEntry((name, value) ->
                            assertThat(created.row().get(name)).as(name).isEqualTo(value));
            assertThat(site.wire()
                            .record(() -> admin.put(created.header("Location"), created.row())
                                    .is(200)))
                    .allMatch(sql -> sql.startsWith("select"));
        }
        assertThat(new Contract(admin).messages()).isEmpty();
    }

    @Test
    void everyTypeThatGivesAnOrderGivesPages() {
        admin.post(
                        "sample",
                        SAMPLES.stream()
                                .flatMap(sample -> Collections.nCopies(2, sample).stream())
                                .toList())
                .is(201);
        // Seven digits, of which MySQL would send six.
        site.sql("update sample set boxed_float = 1234567 + mod(id, 3)");
        Resource samples = site.resource(Sample.class);

        assertThat(samples.form().fields().stream().filter(dev.inlay.registry.Field::isSortable))
                .hasSizeGreaterThan(40)
                .allSatisfy(field -> {
                    String list = "sample?fields=_key&sort=" + field.name();
                    assertThat(admin.walk(list + "&limit=1", "_key")).hasSize(6).isEqualTo(admin.walk(list, "_key"));
                });
    }

    @Test
    void thePartsOfAnEmbeddedValueMayComeAsAnObject() {
        assertThat(admin.post("sample", "{'address': {'city': 'Rome', 'floors': {'low': 2}}}")
                        .text("address.floors.low"))
                .isEqualTo("2");
    }

    @Test
    void whatCannotBeEditedCanBeSentBackButAStaleVersionIsAConflict() {
        Answer created = admin.post("oddity", "{'name': 'a', 'units': 2, 'origin': 'here'}");
        ObjectNode read = created.row();

        assertThat(admin.put(created.header("Location"), read.put("units", 3)).text("doubled"))
                .isEqualTo("6");
        assertThat(admin.put(created.header("Location"), read.put("units", 4)).errors())
                .containsExactly("409 version");
        assertThat(admin.patch(created.header("Location"), "{'origin': 'there'}")
                        .errors())
                .containsExactly("403 origin");
    }

    @Test
    void noValueOfAnyTypeGivesAServerError() {
        site.insert("oddity (id, version)", "1, 0");
        SAMPLES.forEach(sample -> admin.post("sample", sample));
        site.rows("select id from sample")
                .forEach(id ->
                        site.sql("update sample set id = mod(id, 3) + 1 where id = ? and id > 3", Long.valueOf(id)));

        assertThat(new RandomRequests(site, List.of(admin), 2).send(300)).contains(200, 201, 400, 422);
    }
}
