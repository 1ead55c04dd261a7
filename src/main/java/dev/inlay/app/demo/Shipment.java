package dev.inlay.app.demo;

import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.FetchType;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

@Entity
public class Shipment extends Numbered {

    public enum Carrier {
        OWN_VAN,
        COURIER,
        POST,
        FREIGHT
    }

    @ManyToOne(fetch = FetchType.LAZY, optional = false)
    private SalesOrder order;

    @Enumerated(EnumType.STRING)
    private Carrier carrier = Carrier.COURIER;

    private @Nullable LocalDateTime dispatchedAt;

    private @Nullable LocalDate deliveredOn;

    private @Nullable String instructions;

    @OneToMany(mappedBy = "shipment", cascade = CascadeType.ALL, orphanRemoval = true)
    private List<Parcel> parcels = new ArrayList<>();

    static Shipment leavingNow(SalesOrder order, Carrier carrier, @Nullable String instructions) {
        Shipment shipment = new Shipment();
        shipment.order = order;
        shipment.carrier = carrier;
        shipment.instructions = instructions;
        shipment.dispatchedAt = LocalDateTime.now(ZoneId.systemDefault()).truncatedTo(ChronoUnit.MINUTES);
        return shipment;
    }

    public SalesOrder getOrder() {
        return order;
    }

    public Carrier getCarrier() {
        return carrier;
    }

    public @Nullable LocalDateTime getDispatchedAt() {
        return dispatchedAt;
    }

    public @Nullable LocalDate getDeliveredOn() {
        return deliveredOn;
    }

    public @Nullable String getInstructions() {
        return instructions;
    }

    public List<Parcel> getParcels() {
        return parcels;
    }
}
