package dev.inlay.app.demo;

import static dev.inlay.Operation.VIEW;

import dev.inlay.Admin;
import dev.inlay.FieldOptions;
import dev.inlay.User;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** What is for sale. Everyone may look, and administrators keep it up. */
@Configuration(proxyBeanMethods = false)
public class CatalogueAdmin {

    @Bean
    Admin<Book> books() {
        return Admin.of(Book.class)
                .list(Book::getTitle, Book::getIsbn, Book::getBinding, Book::getPublishedOn, Book::getStock)
                .list(Book::getListPrice, Book::getCostPrice, Book::getMargin)
                .filters(Book::getBinding, Book::isInPrint, Book::getPublishedOn, Book::getListPrice)
                .search(Book::getTitle, Book::getIsbn)
                .sort(Book::getTitle)
                .fields(Book::getTitle, Book::getSlug, Book::getBlurb)
                .fieldset("Edition", Book::getIsbn, Book::getBinding, Book::getPublishedOn, Book::isInPrint)
                .fieldset("Price and stock", Book::getListPrice, Book::getCostPrice, Book::getStock)
                .field(Book::getIsbn, field -> field.label("ISBN"))
                .field(Book::getSlug, field -> field.help("Leave empty to make it from the title."))
                .field(Book::getCostPrice, field -> field.visibleTo(User.ADMIN))
                .field(Book::getMargin, field -> field.visibleTo(User.ADMIN))
                .tabular(Book::getCredits, credits -> credits.label("Authors").sort(Credit::getPosition))
                .beforeSave((book, user) -> book.defaultSlug())
                .allow("SALES", VIEW)
                .allow("AUDITOR", VIEW)
                .build();
    }

    @Bean
    Admin<Author> authors() {
        return Admin.of(Author.class)
                .field(Author::getWebsite, FieldOptions::link)
                .sort(Author::getLastName)
                .allow("SALES", VIEW)
                .allow("AUDITOR", VIEW)
                .build();
    }

    @Bean
    Admin<Category> categories() {
        return Admin.of(Category.class)
                .title(Category::getPath)
                .sort(Category::getPath)
                .readOnly(Category::getPath)
                .beforeSave((category, user) -> category.updatePath())
                .allow("SALES", VIEW)
                .allow("AUDITOR", VIEW)
                .build();
    }
}
