package com.example.chinook;

import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

@Entity
public class Invoice {

    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    @Column(name = "InvoiceId")
    private Integer id;

    @ManyToOne(fetch = FetchType.LAZY, optional = false)
    @JoinColumn(name = "CustomerId")
    private Customer customer;

    private LocalDateTime invoiceDate = LocalDate.now(ZoneId.systemDefault()).atStartOfDay();

    private @Nullable String billingAddress;
    private @Nullable String billingCity;
    private @Nullable String billingState;
    private @Nullable String billingCountry;
    private @Nullable String billingPostalCode;

    private BigDecimal total = BigDecimal.ZERO;

    @OneToMany(mappedBy = "invoice", cascade = CascadeType.ALL, orphanRemoval = true)
    private List<InvoiceLine> lines = new ArrayList<>();

    BigDecimal sumOfLines() {
        return lines.stream().map(InvoiceLine::getAmount).reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    public Integer getId() {
        return id;
    }

    public Customer getCustomer() {
        return customer;
    }

    public LocalDateTime getInvoiceDate() {
        return invoiceDate;
    }

    public @Nullable String getBillingAddress() {
        return billingAddress;
    }

    public @Nullable String getBillingCity() {
        return billingCity;
    }

    public @Nullable String getBillingState() {
        return billingState;
    }

    public @Nullable String getBillingCountry() {
        return billingCountry;
    }

    public @Nullable String getBillingPostalCode() {
        return billingPostalCode;
    }

    public BigDecimal getTotal() {
        return total;
    }

    public List<InvoiceLine> getLines() {
        return lines;
    }
}
