package dev.inlay.rest;

import static dev.inlay.support.Answer.json;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Scope;
import dev.inlay.http.Limits;
import dev.inlay.support.Answer;
import dev.inlay.support.EnoughOn;
import dev.inlay.support.Shop.Line;
import dev.inlay.support.Vendor;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@EnoughOn({Vendor.MYSQL, Vendor.POSTGRESQL})
class ReadingTest extends ShopApi {

    @Test
    void aRowHasItsKeyItsLabelAndEveryReadableFieldEvenIfThatIsNull() {
        site.sql("update customer set tier = 'GOLD', active = true, since = '2020-02-29' where id = 3");

        assertThat(admin.get("customer/3").json()).isEqualTo(json("""
            {'_key': '3', '_label': 'Amy', 'name': 'Amy', 'email': null, 'branch': '1', 'city': 'Bergen',
             'credit': '200.00', 'tier': 'GOLD', 'active': true, 'since': '2020-02-29', 'seenAt': null}\
            """));
    }

    @Test
    void aRecordHasItsInlinesAndAListHasThemOnRequest() {
        site.insert("invoice (id, reference)", "3, 'X-1'");

        assertThat(admin.get("invoice/1").texts("lines/code")).containsExactly("a", "b");
        assertThat(admin.get("invoice/3").row().get("lines")).isEqualTo(json("[]"));
        assertThat(admin.get("invoice").body()).doesNotContain("lines");
        assertThat(admin.get("invoice?expand=lines&sort=reference").texts("results/lines/_key"))
                .containsExactly("1", "2", "3");
    }

    @Test
    void aReferenceIsAKeyOrWhenExpandedAnObject() {
        assertThat(admin.get("invoice/1").text("customer")).isEqualTo("1");
        assertThat(admin.get("invoice/1?expand=customer").text("customer/city")).isEqualTo("Oslo");
        assertThat(admin.get("invoice/1?expand=lines.product").texts("lines/product/name"))
                .containsExactly("Skis", "Olives");
    }

    @Test
    void anEntityWithoutAnAdminExpandsToItsLabelAlone() {
        assertThat(admin.get("customer/1?expand=branch").row().get("branch"))
                .isEqualTo(json("{'_key': '1', '_label': 'north'}"));
    }

    @Test
    void aReferenceOutOfScopeIsWithheldExpandedOrNot() {
        for (String url : List.of("invoice/2", "invoice/2?expand=customer")) {
            assertThat(north.get(url).row().get("customer")).isEqualTo(json("{'_withheld': true}"));
        }
    }

    @Test
    void fieldsNarrowEachLevel() {
        assertThat(admin.get("invoice/1?fields=customer.name,lines.quantity").json())
                .isEqualTo(json("""
                    {'_key': '1', '_label': 'N-1', 'customer': {'_key': '1', '_label': 'Ann', 'name': 'Ann'},
                     'lines': [{'_key': '1', '_label': 'a', 'quantity': 1}, {'_key': '2', '_label': 'b', 'quantity': 2}]}\
                    """));
        assertThat(admin.get("invoice/1?fields=_key").row().propertyNames()).containsExactly("_key", "_label");
    }

    @Test
    void aFieldGoesByItsApiName() {
        site.declare(customers()
                .field("name", field -> field.apiName("title"))
                .field("city", field -> field.apiName("count")));

        assertThat(admin.get("customer?fields=title&sort=-title&count__is=Oslo&count__is=Rome")
                        .texts("results/title"))
                .containsExactly("Bob", "Ann");
        assertThat(admin.patch("customer/1", "{'title': ''}").errors()).containsExactly("422 title");
        assertThat(admin.patch("customer/1", "{'name': 'Anne'}").errors()).containsExactly("422 name");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        customer.city=Oslo                       | N-1
        customer.city=Oslo&customer.city=Rome    | S-1, N-1
        customer.credit__gte=150                 | N-1
        customer.branch.name=south               | S-1
        lines.product.name=Olives&sort=reference | N-1, S-1
        lines.quantity__gte=3                    | S-1
        q=s-1                                    | S-1
        sort=-customer.credit                    | N-1, S-1
        """)
    void filtersAndOrdersReachAcrossRelations(String query, String labels) {
        assertThat(admin.get("invoice?" + query).text("results/_label")).isEqualTo(labels);
    }

    @Test
    void aCountIsGivenOnRequestAndIsThatOfTheWholeList() {
        assertThat(north.get("customer?limit=1").row().has("count")).isFalse();
        assertThat(north.get("customer?limit=1&count=true").text("count")).isEqualTo("2");
    }

    @Test
    void aNestedListTakesFiltersAndAnOrderOfItsOwn() {
        Answer filtered = admin.get("invoice?lines:quantity__lte=2&lines:sort=-quantity&sort=reference");

        assertThat(filtered.texts("results/_label")).containsExactly("N-1", "S-1");
        assertThat(filtered.texts("results/lines/_key")).containsExactly("2", "1");
        assertThat(admin.get("invoice/1?lines:product.name=Skis").texts("lines/_key"))
                .containsExactly("1");
    }

    @Test
    void aNestedListObeysItsOwnScope() {
        site.declare(invoices(), forSales(Line.class).scope(user -> Scope.is("product.branch.name", user.name())));

        assertThat(north.get("invoice?expand=lines").texts("results/lines/_key"))
                .containsExactly("1");
    }

    @Test
    void childrenComeAsAFlatListOrKeyedByAField() {
        assertThat(admin.get("invoice/1?flat=lines.code").row().get("lines")).isEqualTo(json("['a', 'b']"));
        assertThat(admin.get("invoice/1?keyed=lines.code").text("lines/b/quantity"))
                .isEqualTo("2");
        assertThat(admin.get("invoice/1?keyed=lines.code&flat=lines.quantity")
                        .row()
                        .get("lines"))
                .isEqualTo(json("{'a': 1, 'b': 2}"));
    }

    @Test
    void aKeyedListLosesNoRow() {
        site.sql("update line set quantity = 1");

        assertThat(admin.get("invoice/1?keyed=lines.quantity").detail())
                .startsWith("409")
                .contains("two have the same");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        invoice?limt=5                  | mean 'limit'
        invoice?refrence=               | mean 'reference'
        invoice?customer.cty=Oslo       | mean 'customer.city'
        customer?credit__gt=5           | mean 'credit__gte'
        invoice?sort=refrence           | mean 'reference'
        invoice?fields=refrence         | mean 'reference'
        invoice?fields=lines.quantty    | mean 'lines.quantity'
        invoice?expand=costumer         | mean 'customer'
        invoice/1?expnd=lines           | mean 'expand'
        invoice?line:quantity=1         | mean 'lines'
        invoice?q=none&lines:quantty=1  | mean 'quantity'
        invoice?flat=lines.cod          | mean 'lines.code'
        customer?fields=password        | no “password”
        invoice?reference=              | needs a value
        invoice?limit=0                 | from 1 to 1000
        invoice?limit=1001              | from 1 to 1000
        invoice?limit=1&limit=2         | only once
        invoice?count=yes               | true or false
        invoice?customer=12abc          | 12abc
        invoice?cursor=abc              | cursor
        """)
    void aMistakeInAParameterIsNamedWithItsRemedy(String url, String remedy) {
        assertThat(admin.get(url).detail()).startsWith("400").contains(remedy);
    }

    @Test
    void whatIsNotThereIsAProblemToo() {
        assertThat(admin.get("invoices").detail())
                .isEqualTo("404 There is no “invoices” here. Did you mean 'invoice'?");
        assertThat(List.of("invoice/9", "invoice/1abc", "invoice/1/2/3"))
                .allSatisfy(url -> admin.get(url).is(404));
        assertThat(admin.put("invoice", "{}").is(405).header("Allow")).isEqualTo("GET, HEAD, POST");
    }

    @Test
    void messagesFollowAcceptLanguage() {
        assertThat(admin.with("Accept-Language", "de-DE")
                        .patch("customer/1", "{'nme': 1}")
                        .detail())
                .isEqualTo("422 nme: Dieses Feld gibt es nicht. Meinten Sie „name“?");
    }

    @Test
    void aPageWithChildrenAndReferencesTakesAStatementForEach() {
        site.insert("invoice (id, reference, customer_id)", 150, i -> "%d, 'B-%d', %d".formatted(i + 10, i, i % 3 + 1));
        site.insert(
                "line (invoice_id, product_id, quantity)", 600, i -> "%d, %d, 1".formatted(i % 150 + 11, i % 3 + 1));
        assertThat(admin.get("invoice?expand=lines").texts("results/lines/_key"))
                .hasSize(400);

        assertThat(selects(() -> admin.get("invoice?expand=lines"))).isEqualTo(3);
        assertThat(selects(() -> admin.get("invoice?expand=customer,lines.product")))
                .isEqualTo(5);
    }

    @Test
    void anAnswerHasAtMostSoManyRowsCountingEachRepetition() {
        site.sql("update line set product_id = 1");
        api.limit(new Limits(1000, 32, 7));

        admin.get("invoice?expand=lines").is(200);
        assertThat(admin.get("invoice?expand=lines.product").detail())
                .startsWith("400")
                .contains("too many rows");
    }

    @Test
    void aDatabaseThatIsAwayGivesNoServerError() {
        admin.get("invoice");
        site.wire().cutAt("select");

        admin.get("invoice").is(503);
    }

    @ParameterizedTest
    @CsvSource({
        "sort=refrence, sort, 'reference'",
        "id__gte=x, id__gte, whole number",
        "customer.branch.nme=north, customer.branch.nme, 'customer.branch.name'",
        "customer.cty__gte=1, customer.cty__gte, 'customer.id__gte'",
        "lines:quantiy=1, lines:quantiy, 'quantity'",
        "_where=not refrence is 1, _where, 'reference'",
        "_where=id is, _where, a value",
        "lines:_where=code is a or, lines:_where, a field",
        "lines:_where=cod is a, lines:_where, 'code'",
        "lines:sort=cod, lines:sort, 'code'",
        "flat=lines, flat, lines.code"
    })
    void aWrongParameterIsNamedAlongWithOneThatWouldDo(String parameter, String path, String advice) {
        Answer answer = admin.get("invoice?" + parameter);

        assertThat(answer.errors()).containsExactly("400 " + path);
        assertThat(answer.detail()).contains(advice);
    }

    @Test
    void anExportKeepsToAConditionInAnyZone() {
        assertThat(admin.get("customer/_export?zone=Europe/Berlin&_where=city is not Oslo")
                        .is(200)
                        .body())
                .contains("Amy", "Bob")
                .doesNotContain("Ann");
    }

    @Test
    void aReferenceIsFilteredByItsKeyAtAnyDepth() {
        assertThat(admin.get("invoice?customer._key=2").texts("results/reference"))
                .containsExactly("S-1");
        assertThat(admin.get("invoice?customer.branch._key=1").texts("results/reference"))
                .containsExactly("N-1");
        assertThat(admin.get("invoice/1?lines:product._key=1").texts("lines/code"))
                .containsExactly("a");
        admin.get("invoice?reference._key=1").is(400);
    }

    @Test
    void rowsAreFilteredByTheirWholeKeys() {
        assertThat(admin.get("customer?_key=1&_key=2&sort=name").texts("results/name"))
                .containsExactly("Ann", "Bob");
        assertThat(north.get("customer?_key=1&_key=2&_key=x").texts("results/name"))
                .containsExactly("Ann");
        assertThat(admin.get("customer/_export?format=json&_key=3").texts("name"))
                .containsExactly("Amy");
        assertThat(admin.get("invoice/1?lines:_key=2").texts("lines/code")).containsExactly("b");
    }
}
