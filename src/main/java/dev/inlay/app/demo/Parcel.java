package dev.inlay.app.demo;

import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.ManyToOne;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Positive;
import java.math.BigDecimal;

@Entity
public class Parcel extends Numbered {

    @ManyToOne(fetch = FetchType.LAZY, optional = false)
    private Shipment shipment;

    @NotBlank
    private String trackingCode;

    @Positive
    private BigDecimal weight;

    private boolean fragile;

    public Shipment getShipment() {
        return shipment;
    }

    public String getTrackingCode() {
        return trackingCode;
    }

    public BigDecimal getWeight() {
        return weight;
    }

    public boolean isFragile() {
        return fragile;
    }
}
