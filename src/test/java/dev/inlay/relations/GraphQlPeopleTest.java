package dev.inlay.relations;

import static dev.inlay.relations.Music.regional;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Admin;
import dev.inlay.User;
import dev.inlay.relations.People.Person;
import dev.inlay.relations.People.Town;
import dev.inlay.support.ApiSite;
import dev.inlay.support.EnoughOn;
import dev.inlay.support.GraphClient;
import dev.inlay.support.TestSite;
import dev.inlay.support.Vendor;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** One-to-one relations and element collections through GraphQL. */
@EnoughOn(Vendor.MYSQL)
class GraphQlPeopleTest {

    @RegisterExtension
    @Order(1)
    final TestSite site = TestSite.of(People.class);

    @RegisterExtension
    @Order(2)
    final ApiSite api = ApiSite.of(site);

    private GraphClient admin;

    @BeforeEach
    void stock() {
        site.insert("town (id, name, region)", "1, 'Oslo', 'north'", "2, 'Rome', 'south'");
        site.insert("person (id, name, region)", "1, 'Ann', 'north'");
        site.declare(
                regional(Town.class),
                regional(Person.class)
                        .oneToOne(Admin.attribute("passport"))
                        .tabular("heap", rows -> rows.field("rent", field -> field.visibleTo("BOSS"))));
        admin = api.graphQl("admin", User.ADMIN);
    }

    @Test
    void aOneToOneIsAnObjectOrNull() {
        admin.write("updatePerson(id: 1, input: {passport: {code: 'a'}})", "id");

        assertThat(admin.write("updatePerson(id: 1, input: {passport: {region: 'x'}})", "passport { code region }"))
                .isEqualTo("{'passport':{'code':'a','region':'x'}}");
        assertThat(admin.problems("updatePerson(id: 1, input: {passport: {code: ''}})"))
                .containsExactly("INVALID passport.code");
        assertThat(admin.write("updatePerson(id: 1, input: {passport: null})", "passport { id }"))
                .isEqualTo("{'passport':null}");
        assertThat(site.rows("select code from passport")).isEmpty();
    }

    @Test
    void embeddedValuesTakeTheirOwnFilterAndAreChangedByTheirIds() {
        admin.write(
                "updatePerson(id: 1, input: {route: {set: [{street: 'colour', rent: 5, town: 2}, {street: 'size',"
                        + " rent: 9}]}, tags: {create: {value: 'a'}}})",
                "id");

        assertThat(admin.ask("{ person(id: 1) { route(filter: {street: {eq: 'colour'}}) { rent town { region } }"
                                + " far: route(filter: {town: {id: {eq: 1}}}) { id } tags { value } } }")
                        .text())
                .isEqualTo("{'route':[{'rent':5,'town':{'region':'south'}}],'far':[],'tags':[{'value':'a'}]}");
        assertThat(admin.ask("{ person(id: 1) { route(filter: {town: {id: {isNull: true}}}) { street } } }")
                        .texts("route/street"))
                .containsExactly("size");
        String second = admin.ask("{ people { nodes { route { id } } } }")
                .texts("nodes/route/id")
                .getLast();
        admin.write("updatePerson(id: 1, input: {route: {update: {id: '%s', rent: 10}}})".formatted(second), "id");
        assertThat(site.rows("select rent from route order by place")).containsExactly("5", "10");
    }

    @Test
    void aHiddenPartOfAnEmbeddedValueIsInNoneOfItsTypes() {
        GraphClient north = api.graphQl("north", "EDITOR");

        assertThat(List.of("PersonHeap", "PersonHeapFilter", "PersonHeapInput")).allSatisfy(type -> {
            assertThat(admin.fields(type)).contains("street", "rent");
            assertThat(north.fields(type)).contains("street").doesNotContain("rent");
        });
    }
}
