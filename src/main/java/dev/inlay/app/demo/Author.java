package dev.inlay.app.demo;

import jakarta.persistence.Entity;
import jakarta.persistence.OneToMany;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Past;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

@Entity
public class Author extends Numbered {

    @NotBlank
    private String firstName;

    @NotBlank
    private String lastName;

    @Past
    private @Nullable LocalDate bornOn;

    private @Nullable String website;

    private @Nullable String biography;

    @OneToMany(mappedBy = "author")
    private List<Credit> credits = new ArrayList<>();

    public String getFirstName() {
        return firstName;
    }

    public String getLastName() {
        return lastName;
    }

    public @Nullable LocalDate getBornOn() {
        return bornOn;
    }

    public @Nullable String getWebsite() {
        return website;
    }

    public @Nullable String getBiography() {
        return biography;
    }

    public List<Credit> getCredits() {
        return credits;
    }
}
