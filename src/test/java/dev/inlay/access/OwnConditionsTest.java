package dev.inlay.access;

import static dev.inlay.Admin.attribute;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Scope;
import dev.inlay.support.EnoughOn;
import dev.inlay.support.Shop.Customer;
import dev.inlay.support.Shop.Invoice;
import dev.inlay.support.Shop.Line;
import dev.inlay.support.Shop.Product;
import dev.inlay.support.Vendor;
import dev.inlay.support.Visitor;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** "or", "not", counts and sums, on invoices that are open to all while some customers and products are not. */
@EnoughOn(Vendor.MYSQL)
class OwnConditionsTest extends AccessRules {

    @BeforeEach
    void declare() {
        site.insert("invoice (id, reference, customer_id)", "3, 'X-1', null", "4, 'N-2', 3");
        site.declare(
                byBranch(Customer.class).field("credit", field -> field.visibleTo("FINANCE")),
                byBranch(Product.class),
                forSales(Line.class).scope(user -> user.isAdmin() ? Scope.all() : Scope.via("product")),
                forSales(Invoice.class)
                        .count("lineCount", attribute("lines"))
                        .sum("pieces", attribute("lines.quantity"))
                        .list("reference", "lineCount", "pieces")
                        .filters("pieces")
                        .sort("reference")
                        .tabular(Invoice::getLines));
    }

    @Test
    void orAndNotStayWithinTheScope() {
        assertThat(north().labels(Customer.class, "_where=city is Rome or city is Oslo"))
                .containsExactly("Ann");
        assertThat(north().labels(Customer.class, "_where=not city is Oslo")).containsExactly("Amy");
        assertThat(north().count(Customer.class, "_where=name contains b or not name contains b"))
                .isEqualTo(2);
    }

    @Test
    void notIncludesTheRowsThatHaveNoValue() {
        assertThat(north().labels(Customer.class, "_where=not email contains ann"))
                .containsExactly("Amy");
        assertThat(invoices(admin(), "_where=customer is not 1")).containsExactly("N-2", "S-1", "X-1");
        assertThat(invoices(admin(), "_where=not (customer.city in (Oslo, Rome) and lines.quantity gte 3)"))
                .containsExactly("N-1", "N-2", "X-1");
    }

    @Test
    void notTellsNothingOfARelatedRowOutOfScope() {
        for (String guess : List.of(
                "customer.city is Rome",
                "customer.city is Pisa",
                "customer is 2",
                "customer is 99",
                "customer.name contains ob",
                "customer.email is not null and customer.city is Rome",
                "lines.quantity gte 2",
                "lines.product.name is Olives")) {
            assertThat(invoices(north(), "_where=not (" + guess + ")"))
                    .as(guess)
                    .containsExactly("N-1", "N-2", "S-1", "X-1");
        }
        assertThat(invoices(north(), "_where=customer.city is Rome or reference is X-1"))
                .containsExactly("X-1");
        assertThat(invoices(admin(), "_where=customer.city is not Rome")).containsExactly("N-1", "N-2", "X-1");
    }

    @Test
    void aHiddenFieldIsRefusedWhereverItStands() {
        for (String condition : List.of("not customer.credit gte 200", "reference is N-1 or customer.credit gte 200")) {
            assertThat(north().accepts(Invoice.class, "_where=" + condition))
                    .as(condition)
                    .isFalse();
            assertThat(admin().accepts(Invoice.class, "_where=" + condition))
                    .as(condition)
                    .isTrue();
        }
        assertThat(admin().accepts(Customer.class, "_where=not password contains ann"))
                .isFalse();
    }

    @Test
    void aFilterByACountOrASumAgreesWithItsCells() {
        assertThat(north().column(Invoice.class, "lineCount")).containsExactly("1", "0", "0", "0");
        assertThat(invoices(north(), "lineCount=0")).containsExactly("N-2", "S-1", "X-1");
        assertThat(invoices(north(), "pieces__lte=0")).containsExactly("N-2", "S-1", "X-1");
        assertThat(invoices(north(), "pieces=1")).containsExactly("N-1");
        assertThat(invoices(north(), "pieces__gte=2")).isEmpty();
        assertThat(invoices(north(), "pieces__isnull=true")).isEmpty();
        assertThat(invoices(admin(), "pieces__gte=3")).containsExactly("N-1", "S-1");
        assertThat(invoices(admin(), "_where=not lineCount in (0, 2)")).containsExactly("S-1");
    }

    @Test
    void aCountOrASumIsFilteredAcrossAReference() {
        assertThat(admin().count(Line.class, "invoice.lineCount=2")).isEqualTo(2);
        assertThat(north().count(Line.class, "invoice.lineCount=2")).isZero();
        assertThat(north().count(Line.class, "invoice.pieces__lte=1")).isEqualTo(1);
    }

    @Test
    void aSumOfAHiddenFieldIsNoFilter() {
        site.declare(forSales(Invoice.class)
                .sum("pieces", attribute("lines.quantity"))
                .list("reference", "pieces")
                .tabular(Invoice::getLines, lines -> lines.field("quantity", field -> field.visibleTo("FINANCE"))));

        assertThat(north().accepts(Invoice.class, "pieces__gte=1")).isFalse();
        assertThat(admin().accepts(Invoice.class, "pieces__gte=1")).isTrue();
    }

    private static List<String> invoices(Visitor visitor, String parameter) {
        return visitor.column(Invoice.class, "reference", parameter);
    }
}
