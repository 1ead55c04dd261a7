package dev.inlay.graphql;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Admin;
import dev.inlay.Operation;
import dev.inlay.support.H2IsEnough;
import dev.inlay.support.Shop.Branch;
import dev.inlay.support.Shop.Customer;
import dev.inlay.support.Shop.Invoice;
import dev.inlay.support.Shop.Product;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@H2IsEnough
class NamesTest extends ShopGraph {

    @ParameterizedTest
    @CsvSource({
        "sales-order, SalesOrder, salesOrder, salesOrders",
        "category, Category, category, categories",
        "orders, Orders, orders, ordersList",
        "branches, Branch, branch, branches",
        "größe, Grosse, grosse, grosses",
        "2fa, _2fa, _2fa, _2fas",
        "顧客, U9867u5ba2, u9867u5ba2, u9867u5ba2s",
        "string, String_2, string_2, string_2s",
        "query, Query_2, query_2, query_2s",
        "page-info, PageInfo_2, pageInfo_2, pageInfo_2s"
    })
    void anyResourceGetsNamesThatGraphQlAllows(String name, String type, String one, String list) {
        site.declare(Admin.of(Branch.class).name(name));

        assertThat(admin.ask("{ %s(id: 1) { __typename } }".formatted(one)).texts("__typename"))
                .containsExactly(type);
        assertThat(admin.walk(list, "sort: name_ASC")).containsExactly("1", "2");
        assertThat(admin.write("update%s(id: 1, input: {name: 'x'})".formatted(type), "name"))
                .isEqualTo("{'name':'x'}");
    }

    @Test
    void aResourceKeepsItsNameAgainstThoseMadeFromAnothersAndMeansTheSameToEveryone() {
        site.declare(
                Admin.of(Branch.class).name("shop").allow("SALES", Operation.VIEW),
                Admin.of(Customer.class).name("shop-filter"),
                Admin.of(Product.class).name("shops"),
                Admin.of(Invoice.class).name("shop_filter"));

        assertThat(admin.fields("ShopFilter")).contains("city");
        assertThat(admin.ask("{ shops(id: 1) { name } }").texts("name")).containsExactly("Skis");
        assertThat(north().fields("Query")).containsExactlyInAnyOrder("currentUser", "shop", "shops_2");
        assertThat(north().walk("shops_2", "filter: {name: {eq: 'south'}}")).containsExactly("2");
    }

    @Test
    void aFieldThatIsNotTheKeyNeverTakesItsName() {
        site.declare(Admin.of(Customer.class)
                .field("city", field -> field.apiName("id"))
                .field("email", field -> field.apiName("2nd")));

        assertThat(admin.write("updateCustomer(id: 1, input: {id_2: 'Pisa'})", "id id_2 _2nd"))
                .isEqualTo("{'id':'1','id_2':'Pisa','_2nd':'ann@example.com'}");
    }
}
