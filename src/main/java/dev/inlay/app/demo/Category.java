package dev.inlay.app.demo;

import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.validation.constraints.NotBlank;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

@Entity
public class Category {

    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    private Long id;

    @NotBlank
    private String name;

    /** Fixed once saved, so that no category can become its own ancestor. */
    @ManyToOne(fetch = FetchType.LAZY)
    @JoinColumn(updatable = false)
    private @Nullable Category parent;

    private String path;

    @OneToMany(mappedBy = "parent")
    private List<Category> children = new ArrayList<>();

    void updatePath() {
        path = parent == null ? name : parent.getPath() + " / " + name;
        children.forEach(Category::updatePath);
    }

    public Long getId() {
        return id;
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

    public List<Category> getChildren() {
        return children;
    }
}
