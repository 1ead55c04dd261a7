package dev.inlay.app.demo;

import jakarta.persistence.Entity;
import jakarta.validation.constraints.NotBlank;
import org.jspecify.annotations.Nullable;

@Entity
public class Branch extends Numbered {

    @NotBlank
    private String name;

    private @Nullable String clerk;

    public String getName() {
        return name;
    }

    public @Nullable String getClerk() {
        return clerk;
    }
}
