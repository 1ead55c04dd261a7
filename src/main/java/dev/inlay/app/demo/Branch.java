package dev.inlay.app.demo;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.validation.constraints.NotBlank;
import org.jspecify.annotations.Nullable;

@Entity
public class Branch {

    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    private Long id;

    @NotBlank
    private String name;

    private @Nullable String clerk;

    public Long getId() {
        return id;
    }

    public String getName() {
        return name;
    }

    public @Nullable String getClerk() {
        return clerk;
    }
}
