package dev.inlay.app.demo;

import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.FetchType;
import jakarta.persistence.ManyToOne;

/** An author's part in a book. */
@Entity
public class Credit extends Numbered {

    public enum Role {
        AUTHOR,
        EDITOR,
        TRANSLATOR,
        ILLUSTRATOR
    }

    @ManyToOne(fetch = FetchType.LAZY, optional = false)
    private Book book;

    @ManyToOne(fetch = FetchType.LAZY, optional = false)
    private Author author;

    @Enumerated(EnumType.STRING)
    private Role role = Role.AUTHOR;

    private int position;

    public Book getBook() {
        return book;
    }

    public Author getAuthor() {
        return author;
    }

    public Role getRole() {
        return role;
    }

    public int getPosition() {
        return position;
    }
}
