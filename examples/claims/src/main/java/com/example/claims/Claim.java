package com.example.claims;

import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.validation.constraints.PastOrPresent;
import jakarta.validation.constraints.PositiveOrZero;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;

@Entity
public class Claim {

    public enum Status {
        OPEN,
        SETTLED
    }

    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    private Long id;

    private String title;

    @ManyToOne(fetch = FetchType.LAZY, optional = false)
    private Policy policy;

    @PastOrPresent
    private LocalDate occurredOn;

    private String handler;

    @Enumerated(EnumType.STRING)
    private Status status = Status.OPEN;

    @PositiveOrZero
    private BigDecimal payout = BigDecimal.ZERO;

    @OneToMany(mappedBy = "claim", cascade = CascadeType.ALL, orphanRemoval = true)
    private List<ClaimItem> items = new ArrayList<>();

    public List<ClaimItem> getItems() {
        return items;
    }

    public BigDecimal getTotal() {
        return items.stream().map(ClaimItem::getCost).reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    public String getTitle() {
        return title;
    }

    public Policy getPolicy() {
        return policy;
    }

    public LocalDate getOccurredOn() {
        return occurredOn;
    }

    public String getHandler() {
        return handler;
    }

    public Status getStatus() {
        return status;
    }

    public BigDecimal getPayout() {
        return payout;
    }
}
