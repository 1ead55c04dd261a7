package dev.inlay.app.demo;

import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.FetchType;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.PositiveOrZero;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

@Entity
public class Customer extends Numbered {

    public enum Trade {
        BOOKSHOP,
        LIBRARY,
        SCHOOL,
        MUSEUM_SHOP
    }

    @NotBlank
    private String name;

    @Enumerated(EnumType.STRING)
    private Trade trade = Trade.BOOKSHOP;

    @ManyToOne(fetch = FetchType.LAZY, optional = false)
    private Branch branch;

    private @Nullable String contact;

    @Email
    private @Nullable String email;

    private @Nullable String website;

    private @Nullable String street;

    @NotBlank
    private String city;

    @PositiveOrZero
    private BigDecimal creditLimit = new BigDecimal("1000.00");

    private boolean onHold;

    private LocalDate customerSince;

    private boolean deleted;

    @OneToMany(mappedBy = "customer")
    private List<SalesOrder> orders = new ArrayList<>();

    public String getName() {
        return name;
    }

    public Trade getTrade() {
        return trade;
    }

    public Branch getBranch() {
        return branch;
    }

    public @Nullable String getContact() {
        return contact;
    }

    public @Nullable String getEmail() {
        return email;
    }

    public @Nullable String getWebsite() {
        return website;
    }

    public @Nullable String getStreet() {
        return street;
    }

    public String getCity() {
        return city;
    }

    public BigDecimal getCreditLimit() {
        return creditLimit;
    }

    public boolean isOnHold() {
        return onHold;
    }

    public LocalDate getCustomerSince() {
        return customerSince;
    }

    public boolean isDeleted() {
        return deleted;
    }

    public List<SalesOrder> getOrders() {
        return orders;
    }
}
