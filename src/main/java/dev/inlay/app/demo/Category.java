package dev.inlay.app.demo;

import jakarta.persistence.Convert;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.validation.constraints.NotBlank;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

@Entity
public class Category extends Numbered {

    @NotBlank
    private String name;

    @ManyToOne(fetch = FetchType.LAZY)
    private @Nullable Category parent;

    private String path;

    @Convert(converter = ColourConverter.class)
    private @Nullable Colour colour;

    @ManyToMany(mappedBy = "categories")
    private Set<Book> books = new HashSet<>();

    String pathFromRoot() {
        return parent == null ? name : parent.getPath() + " / " + name;
    }

    public String getName() {
        return name;
    }

    public @Nullable Category getParent() {
        return parent;
    }

    public String getPath() {
        return path;
    }

    public @Nullable Colour getColour() {
        return colour;
    }

    public Set<Book> getBooks() {
        return books;
    }
}
