package dev.inlay.mapping;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Admin;
import dev.inlay.AdminBuilder;
import dev.inlay.support.ApiClient;
import dev.inlay.support.ApiSite;
import dev.inlay.support.TestSite;
import jakarta.persistence.Entity;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Each form of key through the REST API. */
class ApiKeysTest {

    @RegisterExtension
    @Order(1)
    final TestSite site = TestSite.of(Keyed.class);

    @RegisterExtension
    @Order(2)
    final ApiSite api = ApiSite.of(site);

    @BeforeEach
    void declare() {
        site.declare(Stream.of(Keyed.class.getDeclaredClasses())
                .filter(type -> type.isAnnotationPresent(Entity.class))
                .map(Admin::of)
                .toArray(AdminBuilder<?>[]::new));
    }

    @Test
    void aKeyOfAnyFormSurvivesUrlsCursorsAndReferences() {
        ApiClient admin = api.admin();
        for (int i = 1; i <= 3; i++) {
            String booking = """
                    {'counted': {'name': 'c%1$d'}, 'sequenced': {'name': 's%1$d'}, 'numbered': {'code': %1$d}, 'coded': {'code': '_a/%%;,ü %1$d'},
                     'textUuid': {'id': 'f0e1d2c3-0000-4000-8000-00000000000%1$d'}, 'binaryUuid': {'name': 'b%1$d'},
                     'seat': {'id': {'aisle': 'A', 'place': %1$d}}, 'edition': {'coded': {'code': 'e'}, 'issued': '2026-01-0%1$d'},
                     'profile': {'coded': {'code': 'p%1$d'}}, 'pair': {'coded': {'code': 'e'}, 'numbered': {'code': %1$d}}}""".formatted(i);
            admin.post("booking", booking).is(201);
            admin.post("booking", booking).is(201);
        }

        assertThat(site.registry().resources()).allSatisfy(resource -> {
            List<String> keys = admin.walk(resource.name() + "?limit=1", "_key");
            assertThat(keys)
                    .hasSize(Map.of("booking", 6, "coded", 7).getOrDefault(resource.name(), 3))
                    .doesNotHaveDuplicates();
            String url = resource.name() + "/" + keys.getLast();
            assertThat(admin.put(url, admin.get(url).row().put("name", "new")).text("_key"))
                    .isEqualTo(keys.getLast());
        });
    }

    @Test
    void anAssignedKeyServesAnUpsertAndCannotChange() {
        api.admin().post("coded?upsert=code", "{'code': 'a', 'name': 'first'}").is(201);
        api.admin().post("coded?upsert=code", "{'code': 'a', 'name': 'second'}").is(200);

        assertThat(api.admin().post("coded", "{'code': 'a'}").errors()).containsExactly("422 code");
        assertThat(api.admin().patch("coded/a", "{'code': 'b'}").errors()).containsExactly("403 code");
        assertThat(site.rows("select code, name from coded")).containsExactly("a|second");
    }
}
