package dev.inlay.app.demo;

import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.ManyToOne;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.PositiveOrZero;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

@Entity
public class OrderLine extends Numbered {

    @ManyToOne(fetch = FetchType.LAZY, optional = false)
    private SalesOrder order;

    @ManyToOne(fetch = FetchType.LAZY, optional = false)
    private Book book;

    @Positive
    private int quantity = 1;

    @PositiveOrZero
    private @Nullable BigDecimal unitPrice;

    public BigDecimal getAmount() {
        return unitPrice == null ? BigDecimal.ZERO : unitPrice.multiply(BigDecimal.valueOf(quantity));
    }

    public SalesOrder getOrder() {
        return order;
    }

    public Book getBook() {
        return book;
    }

    public int getQuantity() {
        return quantity;
    }

    public @Nullable BigDecimal getUnitPrice() {
        return unitPrice;
    }
}
