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
import java.time.LocalDateTime;
import org.jspecify.annotations.Nullable;

@Entity
public class Employee {

    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    @Column(name = "EmployeeId")
    private Integer id;

    @NotBlank
    private String firstName;

    @NotBlank
    private String lastName;

    private @Nullable String title;

    @ManyToOne(fetch = FetchType.LAZY)
    @JoinColumn(name = "ReportsTo")
    private @Nullable Employee reportsTo;

    private @Nullable LocalDateTime birthDate;
    private @Nullable LocalDateTime hireDate;
    private @Nullable String address;
    private @Nullable String city;
    private @Nullable String state;
    private @Nullable String country;
    private @Nullable String postalCode;
    private @Nullable String phone;
    private @Nullable String fax;

    @Email
    private @Nullable String email;

    public Integer getId() {
        return id;
    }

    public String getFirstName() {
        return firstName;
    }

    public String getLastName() {
        return lastName;
    }

    public @Nullable String getTitle() {
        return title;
    }

    public @Nullable Employee getReportsTo() {
        return reportsTo;
    }

    public @Nullable LocalDateTime getBirthDate() {
        return birthDate;
    }

    public @Nullable LocalDateTime getHireDate() {
        return hireDate;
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

    public @Nullable String getEmail() {
        return email;
    }
}
