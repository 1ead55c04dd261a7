package dev.inlay.mapping;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Admin;
import dev.inlay.AdminBuilder;
import dev.inlay.User;
import dev.inlay.support.ApiSite;
import dev.inlay.support.EnoughOn;
import dev.inlay.support.GraphClient;
import dev.inlay.support.TestSite;
import dev.inlay.support.Vendor;
import jakarta.persistence.Entity;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.springframework.util.StringUtils;

/** Each form of key through GraphQL. */
@EnoughOn({Vendor.MYSQL, Vendor.POSTGRESQL})
class GraphQlKeysTest {

    private static final String CODE = "_a/%;,~ü b";

    @RegisterExtension
    @Order(1)
    final TestSite site = TestSite.of(Keyed.class);

    @RegisterExtension
    @Order(2)
    final ApiSite api = ApiSite.of(site);

    private GraphClient admin;

    @BeforeEach
    void declare() {
        site.declare(Stream.of(Keyed.class.getDeclaredClasses())
                .filter(type -> type.isAnnotationPresent(Entity.class))
                .map(Admin::of)
                .toArray(AdminBuilder<?>[]::new));
        admin = api.graphQl("admin", User.ADMIN);
    }

    @Test
    void theIdIsTheKeyItselfAndACompositeOneEscapesOnlyItsSeparator() {
        assertThat(admin.write("createCoded(input: {code: '%s'})".formatted(CODE), "id"))
                .isEqualTo("{'id':'%s'}".formatted(CODE));
        assertThat(admin.write("createEdition(input: {coded: '%s', issued: '2026-01-01'})".formatted(CODE), "id"))
                .isEqualTo("{'id':'_a/%;~2C~7Eü b,2026-01-01'}");
        assertThat(admin.walk("codeds", "filter: {id: {eq: '%s'}}".formatted(CODE)))
                .containsExactly(CODE);
        assertThat(admin.problems("updateCoded(id: '%s', input: {code: 'b'})".formatted(CODE)))
                .containsExactly("FORBIDDEN code");
        assertThat(admin.write("createTextUuid(input: {id: 'f0e1d2c3-0000-4000-8000-000000000001'})", "id"))
                .contains("f0e1d2c3-");
    }

    @Test
    void theIdOfAnyFormServesToReadToUpdateAndToRefer() {
        api.admin().post("booking", """
            {'counted': {'name': 'c'}, 'sequenced': {'name': 's'}, 'numbered': {'code': 1}, 'coded': {'code': 'CODE'},
             'textUuid': {'id': 'f0e1d2c3-0000-4000-8000-000000000001'}, 'binaryUuid': {'name': 'b'},
             'seat': {'id': {'aisle': ',', 'place': 1}}, 'edition': {'coded': {'code': 'CODE'}, 'issued': '2026-01-01'},
             'profile': {'coded': {'code': 'CODE'}}, 'pair': {'coded': {'code': 'CODE'}, 'numbered': {'code': 1}}}\
            """.replace("CODE", CODE)).is(201);

        assertThat(List.of(
                        "counted",
                        "sequenced",
                        "numbered",
                        "coded",
                        "textUuid",
                        "binaryUuid",
                        "seat",
                        "edition",
                        "profile",
                        "pair"))
                .allSatisfy(name -> {
                    String id = admin.walk(name + "s", "").getFirst();
                    assertThat(admin.write(
                                    "update%s(id: '%s', input: {name: 'new'})"
                                            .formatted(StringUtils.capitalize(name), id),
                                    "id name"))
                            .isEqualTo("{'id':'%s','name':'new'}".formatted(id));
                    assertThat(admin.write(
                                    "createBooking(input: {%s: '%s'})".formatted(name, id),
                                    "it: %s { id name }".formatted(name)))
                            .isEqualTo("{'it':{'id':'%s','name':'new'}}".formatted(id));
                    assertThat(admin.walk("bookings", "filter: {%s: {id: {eq: '%s'}}}".formatted(name, id)))
                            .hasSize(2);
                    assertThat(admin.walk(name + "s", "filter: {id: {in: ['%s']}}".formatted(id)))
                            .containsExactly(id);
                    assertThat(admin.ask("{ %s(id: '~,~ZZ~') { id } }".formatted(name))
                                    .text())
                            .isEqualTo("null");
                });
    }
}
