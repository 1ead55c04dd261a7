package dev.inlay.graphql;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.support.EnoughOn;
import dev.inlay.support.GraphClient;
import dev.inlay.support.Vendor;
import graphql.introspection.IntrospectionQuery;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

@EnoughOn(Vendor.MYSQL)
class QueryTest extends ShopGraph {

    @Test
    void aRowComesWithItsRealKeyItsReferencesAndItsChildren() {
        assertThat(admin.ask("{ invoice(id: 1) { id _label customer { name credit branch { id _label } } lines {"
                                + " quantity product { name } } } }")
                        .text())
                .isEqualTo(
                        "{'id':'1','_label':'N-1','customer':{'name':'Ann','credit':'300.00','branch':{'id':'1','_label':'north'}},"
                                + "'lines':[{'quantity':1,'product':{'name':'Skis'}},{'quantity':2,'product':{'name':'Olives'}}]}");
        assertThat(admin.ask("{ a: invoice(id: 99) { id } b: invoice(id: '1x') { id } }")
                        .data())
                .allMatch(JsonNode::isNull);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        filter: {credit: {gte: 200, lte: '250.5'}}          | Amy
        filter: {city: {in: ['Oslo', 'Rome']}}, sort: name_DESC | Bob Ann
        filter: {city: {in: []}}                            | ``
        filter: {branch: {id: {eq: 2}}}                     | Bob
        filter: {id: {gte: 2}}, sort: [id_ASC]              | Bob Amy
        filter: {tier: {eq: GOLD}}                          | ``
        filter: {or: [{city: {eq: 'Rome'}}, {credit: {gte: 250}}], not: {name: {contains: 'B'}}} | Ann
        filter: {or: []}                                    | ``
        filter: {not: {or: []}, and: []}, sort: id_ASC      | Ann Bob Amy
        search: 'an'                                        | Ann
        sort: [branch_DESC, credit_ASC]                     | Bob Amy Ann
        """)
    void aListIsFilteredSearchedAndSorted(String arguments, String names) {
        assertThat(String.join(
                        " ",
                        admin.ask("{ customers(%s) { nodes { name } } }".formatted(arguments))
                                .texts("nodes/name")))
                .isEqualTo(names);
    }

    @Test
    void aFilterThatIsNestedTooDeepIsRefused() {
        String filter = "{not: {id: {eq: 1}, or: [{id: {eq: 2}}, ".repeat(3) + "{id: {eq: 3}}" + "]}}".repeat(3);

        assertThat(admin.ask("{ customers(filter: %s) { totalCount } }".formatted(filter))
                        .errors())
                .containsExactly("BAD_REQUEST A condition is nested at most 8 levels deep.");
    }

    @Test
    void filtersAndOrdersReachAcrossReferencesAndInlines() {
        assertThat(admin.walk("invoices", "filter: {lines: {product: {name: {eq: 'Skis'}}}}"))
                .containsExactly("1");
        assertThat(admin.walk("invoices", "filter: {customer: {city: {eq: 'Rome'}}}"))
                .containsExactly("2");
        assertThat(admin.walk("invoices", "filter: {lines: {not: {or: [{quantity: {eq: 1}}, {code: {eq: 'z'}}]}}}"))
                .containsExactly("2");
        assertThat(admin.walk("invoices", "sort: customer_credit_ASC, first: 1"))
                .containsExactly("2", "1");
    }

    @Test
    void oneListCanBeAskedForTwiceWithDifferentFiltersAndFields() {
        assertThat(admin.ask("""
            { invoices(filter: {id: {eq: 1}}) {
                nodes { few: lines(filter: {quantity: {lte: 1}}) { code } all: lines(sort: quantity_DESC) { quantity } }
                edges { node { ...Few, lines @skip(if: true) { id } } } } }
            fragment Few on Invoice { few: lines(filter: {quantity: {gte: 2}}) { product { _label } } }\
            """).text())
                .isEqualTo(
                        "{'nodes':[{'few':[{'code':'a'}],'all':[{'quantity':2},{'quantity':1}]}],'edges':[{'node':{'few':[{'product':{'_label':'Olives'}}]}}]}");
    }

    @Test
    void theCursorOfEachEdgeLeadsToTheRowsAfterIt() {
        List<String> cursors =
                admin.ask("{ customers(sort: name_ASC) { edges { cursor } } }").texts("edges/cursor");

        assertThat(cursors.stream()
                        .map(cursor -> admin.ask("{ customers(sort: name_ASC, after: '%s') { nodes { name } } }"
                                        .formatted(cursor))
                                .texts("nodes/name")))
                .containsExactly(List.of("Ann", "Bob"), List.of("Bob"), List.of());
        assertThat(admin.ask("{ customers(sort: city_ASC, after: '%s') { totalCount } }".formatted(cursors.getFirst()))
                        .errors())
                .singleElement()
                .asString()
                .startsWith("BAD_REQUEST This cursor does not belong");
    }

    @Test
    void aPageStartsAndEndsAtTheCursorsOfItsEdges() {
        GraphClient.Reply page =
                admin.ask("{ customers(first: 2) { edges { cursor } pageInfo { startCursor endCursor } } }");

        assertThat(page.texts("edges/cursor"))
                .containsExactly(
                        page.texts("pageInfo/startCursor").getFirst(),
                        page.texts("pageInfo/endCursor").getFirst());
    }

    @Test
    void aRoleThatOnlyAFieldNamesCountsAndOneThatNothingNamesDoesNot() {
        assertThat(api.graphQl("north", "SALES", "BOSS").fields("Customer")).contains("credit");
        assertThat(api.graphQl("north", "SALES", "CHOIR").schema()).isEqualTo(north().schema());
    }

    @Test
    void aRowAddedBeforeTheEndOfAPageShiftsNoOthers() {
        String end = admin.ask("{ customers(sort: name_ASC, first: 2) { pageInfo { endCursor } } }")
                .texts("pageInfo/endCursor")
                .getFirst();
        site.insert("customer (id, name)", "4, 'Abe'");

        assertThat(admin.ask(
                                "{ customers(sort: name_ASC, after: '%s') { totalCount nodes { name } pageInfo { hasNextPage hasPreviousPage } } }"
                                        .formatted(end))
                        .text())
                .isEqualTo(
                        "{'totalCount':4,'nodes':[{'name':'Bob'}],'pageInfo':{'hasNextPage':false,'hasPreviousPage':true}}");
    }

    @Test
    void theStatementsFollowTheShapeOfTheQueryAndNotItsRows() {
        String query = "{ invoices { nodes { customer { _label } lines { product { name } parcels { label } } } } }";
        admin.ask(query).data();
        List<String> few = site.wire().record(() -> admin.ask(query).data());
        site.insert("invoice (id, customer_id)", 90, i -> "%d, %d".formatted(i + 10, i % 3 + 1));
        site.insert(
                "line (id, invoice_id, product_id, quantity)",
                270,
                i -> "%d, %d, %d, 1".formatted(i + 10, i % 90 + 11, i % 3 + 1));
        site.insert("parcel (id, line_id, label)", 270, i -> "%d, %d, 'p'".formatted(i, i + 10));

        assertThat(few).hasSize(5);
        assertThat(site.wire()
                        .record(() -> assertThat(admin.ask(query).texts("nodes/lines/parcels/label"))
                                .hasSize(270)))
                .hasSize(5);
        assertThat(site.wire()
                        .record(() -> admin.ask("{ invoices { totalCount } }").data()))
                .hasSize(1);
        assertThat(site.wire()
                        .record(() -> admin.ask("{ customer(id: 1) { name } }").data()))
                .singleElement()
                .asString()
                .doesNotContain("city");
    }

    @Test
    void aReferenceOutOfScopeIsNullAndSaidToBeWithheld() {
        assertThat(north().ask("{ invoice(id: 2) { _withheld customer { name } } }")
                        .text())
                .isEqualTo("{'_withheld':['customer'],'customer':null}");
    }

    @Test
    void usersWhoShareTheirRolesAndSoTheirSchemaKeepTheirOwnScopes() {
        assertThat(north().walk("customers", "")).containsExactlyInAnyOrder("1", "3");
        assertThat(api.graphQl("south", "SALES").walk("customers", "")).containsExactly("2");
    }

    @Test
    void aSchemaAndItsErrorsTellNothingOfWhatIsHidden() {
        assertThat(admin.schema()).contains("credit", "Product", "createCustomer", "password: String");
        assertThat(admin.fields("Customer")).doesNotContain("password");
        assertThat(north().schema())
                .contains("createInvoice")
                .doesNotContainIgnoringCase("credit")
                .doesNotContainIgnoringCase("product")
                .doesNotContain("createCustomer", "CustomerInput", "password");
        assertThat(north().ask(IntrospectionQuery.INTROSPECTION_QUERY).data().toString())
                .contains("InvoiceInput")
                .doesNotContainIgnoringCase("credit");
        for (String query : List.of(
                "{ customer(id: 1) { %s } }",
                "{ customers(filter: {%s: {eq: 1}}) { totalCount } }", "{ customers(sort: %s_ASC) { totalCount } }")) {
            assertThat(north().ask(query.formatted("credit")).refusal().replace("credit", "absent"))
                    .isEqualTo(north().ask(query.formatted("absent")).refusal());
            assertThat(north().ask(query.formatted("kredit")).refusal()).doesNotContain("credit");
        }
    }

    @Test
    void whoMayViewNothingHasASchemaAllTheSame() {
        assertThat(api.graphQl("guest").fields("Query")).containsExactly("currentUser");
        assertThat(api.graphQl("guest")
                        .ask("mutation { deleteInvoice(id: 1) { id } }")
                        .refusal())
                .startsWith("BAD_REQUEST");
        site.declare();
        assertThat(admin.ask("{ currentUser { name csrfToken } }").text())
                .isEqualTo("{'name':'admin','csrfToken':null}");
    }
}
