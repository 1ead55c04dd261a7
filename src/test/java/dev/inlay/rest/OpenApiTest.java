package dev.inlay.rest;

import static dev.inlay.support.Answer.json;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Action;
import dev.inlay.Admin;
import dev.inlay.Operation;
import dev.inlay.support.Contract;
import dev.inlay.support.H2IsEnough;
import dev.inlay.support.Shop;
import dev.inlay.support.Shop.Product;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** That answers keep to the document is checked in every test of the API. */
@H2IsEnough
class OpenApiTest extends ShopApi {

    @BeforeEach
    void declare() {
        site.declare(
                Admin.of(Shop.Invoice.class).tabular(Shop.Invoice::getLines).allow("SALES", Operation.VIEW),
                customers()
                        .field("password", field -> field.secret(UnaryOperator.identity()))
                        .field("city", field -> field.visibleTo("BOSS"))
                        .field("credit", field -> field.editableBy("BOSS"))
                        .action(Action.of("Activate", (customer, user) -> customer.activate())),
                Admin.of(Product.class).name("güter"));
    }

    @Test
    void swaggerParserHasNothingAgainstIt() {
        assertThat(List.of(admin, north, api.as("nobody")))
                .allSatisfy(user -> assertThat(new Contract(user).messages()).isEmpty());
    }

    @Test
    void itShowsOnlyWhatTheCallerMayUse() {
        JsonNode document = new Contract(north).document();

        assertThat(document.toString()).doesNotContain("güter", "Guter", "product", "city", "City");
        assertThat(document.at("/paths").get("/invoice/{key}").propertyNames()).containsExactly("get");
        assertThat(document.at("/paths").get("/customer/{key}").propertyNames())
                .containsExactly("get", "patch", "put", "delete");
        assertThat(document.at("/paths").has("/customer/{key}/activate")).isTrue();
        assertThat(document.at("/components/schemas/Customer/properties").propertyNames())
                .contains("credit")
                .doesNotContain("password");
        assertThat(document.at("/components/schemas/CustomerInput/properties").propertyNames())
                .contains("password")
                .doesNotContain("credit");
        assertThat(new Contract(admin).document().toString()).contains("güter", "product", "city");
    }

    @Test
    void itSaysWhatANewRowNeeds() {
        JsonNode document = new Contract(admin).document();

        assertThat(document.at("/paths/~1customer/post/requestBody/content/application~1json/schema/anyOf/0/required"))
                .isEqualTo(json("['name']"));
        assertThat(document.at("/components/schemas/CustomerInput/properties/name/maxLength")
                        .intValue())
                .isEqualTo(40);
    }
}
