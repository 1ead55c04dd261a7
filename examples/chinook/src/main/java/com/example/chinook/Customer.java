package com.example.chinook;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.NotBlank;
import org.jspecify.annotations.Nullable;

@Entity
public class Customer {

    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    @Column(name = "CustomerId")
    private Integer id;

    @NotBlank
    private String firstName;

    @NotBlank
    private String lastName;

    private @Nullable String company;

    private @Nullable String address;
    private @Nullable String city;
    private @Nullable String state;
    private @Nullable String country;
    private @Nullable String postalCode;
    private @Nullable String phone;
    private @Nullable String fax;

    @Email
    @NotBlank
    private String email;

    @ManyToOne(fetch = FetchType.LAZY)
    @JoinColumn(name = "SupportRepId")
    private @Nullable Employee supportRep;

    public Integer getId() {
        return id;
    }

    public String getFirstName() {
        return firstName;
    }

    public String getLastName() {
        return lastName;
    }

    public @Nullable String getCompany() {
        return company;
    }

    public @Nullable String getAddress() {
        return address;
    }

    public @Nullable String getCity() {
        return city;
    }

    public @Nullable String getState() {
        return state;
    }

    public @Nullable String getCountry() {
        return country;
    }

    public @Nullable String getPostalCode() {
        return postalCode;
    }

    public @Nullable String getPhone() {
        return phone;
    }

    public @Nullable String getFax() {
        return fax;
    }

    public String getEmail() {
        return email;
    }

    public @Nullable Employee getSupportRep() {
        return supportRep;
    }
}
