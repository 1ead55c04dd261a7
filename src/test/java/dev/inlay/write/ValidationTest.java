package dev.inlay.write;

import static dev.inlay.support.Draft.add;
import static dev.inlay.support.Draft.update;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Admin;
import dev.inlay.support.Shop;
import dev.inlay.support.Shop.Customer;
import dev.inlay.support.Shop.Line;
import dev.inlay.support.TestSite;
import dev.inlay.support.Visitor;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ValidationTest {

    @RegisterExtension
    final TestSite site = TestSite.of(Shop.class);

    private final Visitor admin = site.admin();

    @BeforeEach
    void declare() {
        Shop.stock(site);
        site.declare(Admin.of(Customer.class), Admin.of(Line.class));
    }

    @Test
    void everyMistakeIsReportedAtOnce() {
        assertThat(admin.refusals(
                        Customer.class,
                        add().set("email", "nonsense")
                                .set("since", "soon")
                                .set("branch", "1abc")
                                .set("credit", "0.001")))
                .containsExactlyInAnyOrder(
                        "INVALID name", "INVALID email", "INVALID since", "INVALID branch", "INVALID credit");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            name   | ' '                                       | This field is required.
            name   | 12345678901234567890123456789012345678901 | Use at most 40 characters. This has 41.
            credit | 1.005                                     | Use at most 2 digits after the point.
            credit | 1000000                                   | Use at most 6 digits before the point.
            credit | 1,5                                       | Enter a number, such as 12.50.
            tier   | SILVER                                    | Choose one of BASIC, GOLD.
            since  | 2026-02-30                                | Enter a date, such as 2026-12-31.
            """)
    void aBadValueGetsAClearMessage(String field, String typed, String message) {
        assertThat(admin.messages(Customer.class, update(1).set(field, typed))).containsExactly(field + ": " + message);
    }

    @Test
    void aPrimitiveAndAMandatoryReferenceAreRequired() {
        assertThat(admin.messages(
                        Line.class,
                        update(1).set("quantity", null).set("invoice", null).set("product", null)))
                .containsExactlyInAnyOrder("quantity: This field is required.", "invoice: This field is required.");
    }

    @Test
    void aNumberMustFitItsType() {
        assertThat(admin.messages(Line.class, update(1).set("quantity", 1L << 31)))
                .containsExactly("quantity: This number is out of range.");
    }

    @Test
    void aRequiredFieldThatTheFormLacksIsReportedOnTheRow() {
        site.declare(
                Admin.of(Customer.class).fields("city"), Admin.of(Line.class).fields("code"));

        assertThat(admin.messages(Customer.class, add())).containsExactly("Name: This field is required.");
        assertThat(admin.messages(Line.class, add())).containsExactly("Invoice: This field is required.");
    }

    @Test
    void aHookMayFillInWhatValidationAsksFor() {
        site.declare(Admin.of(Customer.class).beforeSave((customer, user) -> customer.name = "Of " + customer.city));

        assertThat(admin.save(Customer.class, add().set("city", "Pisa")).label())
                .isEqualTo("Of Pisa");
    }

    @Test
    void aHookThatTripsOverAMissingValueReportsTheValue() {
        site.declare(Admin.of(Customer.class).beforeSave((customer, user) -> customer.city = customer.name.strip()));

        assertThat(admin.refusals(Customer.class, add())).containsExactly("INVALID name");
    }
}
