package dev.inlay.app.connect.mapping;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.support.H2IsEnough;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@H2IsEnough
class WordsTest {

    @ParameterizedTest
    @CsvSource({
        "InvoiceLine, invoice-line, invoiceLine",
        "invoice_line, invoice-line, invoiceLine",
        "INVOICE_LINE, invoice-line, invoiceLine",
        "Unit Price (€), unit-price, unitPrice",
        "HTTPStatus, http-status, httpStatus",
        "Город_Клиента, город-клиента, городКлиента",
        "%%, column, column"
    })
    void aNameIsTakenApartWhateverItsStyle(String name, String slug, String camel) {
        assertThat(NameWords.of(name, "column").slug()).isEqualTo(slug);
        assertThat(NameWords.of(name, "column").camel()).isEqualTo(camel);
    }

    @ParameterizedTest
    @CsvSource({
        "order-item, order-items",
        "category, categories",
        "address, addresses",
        "status, statuses",
        "box, boxes",
        "movie, movies",
        "顧客, 顧客"
    })
    void aTableMayBeNamedInEitherNumber(String singular, String plural) {
        for (String name : List.of(singular, plural)) {
            assertThat(NameWords.of(name, "").singular().slug()).isEqualTo(singular);
            assertThat(NameWords.of(name, "").plural().slug()).isEqualTo(plural);
        }
    }
}
