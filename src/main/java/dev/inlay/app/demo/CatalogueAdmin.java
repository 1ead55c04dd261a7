package dev.inlay.app.demo;

import static dev.inlay.Operation.VIEW;
import static org.springframework.data.core.TypedPropertyPath.ofMany;

import dev.inlay.Action;
import dev.inlay.Admin;
import dev.inlay.FieldOptions;
import dev.inlay.Scope;
import dev.inlay.SectionOptions;
import dev.inlay.User;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.util.unit.DataSize;

/** What is for sale. Everyone may look, and administrators keep it up. */
@Configuration(proxyBeanMethods = false)
public class CatalogueAdmin {

    @Bean
    Admin<Book> books() {
        var authors = ofMany(Book::getCredits).then(Credit::getAuthor);
        return Admin.of(Book.class)
                .list(Book::getTitle, authors, Book::getBinding, Book::getStock)
                .list(Book::getListPrice, Book::getCostPrice, Book::getMargin)
                .computed("supply", Supply.class, (book, user) -> Supply.of(book.getStock()))
                .editable(Book::getBinding, Book::getStock, Book::getListPrice)
                .totals(Book::getStock)
                .filters(Book::getCategories, Book::getBinding, Book::isInPrint, Book::getPublishedOn)
                .filter("Low stock", Scope.is(Book::isInPrint, true).and(Scope.atMost(Book::getStock, 10)))
                .filter("No cover", Scope.isEmpty(Book::getCover))
                .search(Book::getTitle, Book::getIsbn)
                .sort(Book::getTitle)
                .fields(Book::getTitle, Book::getSlug, Book::getCategories, Book::getCover, Book::getBlurb)
                .fieldset("Edition", Book::getIsbn, Book::getBinding, Book::getPublishedOn, Book::isInPrint)
                .fieldset("Price and stock", Book::getListPrice, Book::getCostPrice, Book::getStock)
                .fieldset("Price and stock", Book::getVatRate)
                .fieldset("Price and stock", "supply")
                .section("Edition", SectionOptions::collapsed)
                .field(authors, field -> field.label("Authors"))
                .field(Book::getCover, field -> field.image().maxSize(DataSize.ofMegabytes(2)))
                .field(Book::getIsbn, field -> field.label("ISBN"))
                .field(Book::getSlug, field -> field.help("Leave empty to make it from the title."))
                .field(Book::getCostPrice, field -> field.visibleTo(User.ADMIN))
                .field(Book::getMargin, field -> field.visibleTo(User.ADMIN))
                .field(Book::getListPrice, field -> field.money("EUR"))
                .field(Book::getCostPrice, field -> field.money("EUR"))
                .field(Book::getMargin, field -> field.money("EUR"))
                .field(Book::getVatRate, field -> field.label("VAT").percent(1))
                .tabular(Book::getCredits, credits -> credits.label("Authors").reorderBy(Credit::getPosition))
                .slug(Book::getSlug, Book::getTitle)
                .menu("Catalogue")
                .menuOrder(2)
                .icon("book")
                .duplicableWithout(Book::getStock)
                .action(Action.<Book>link("Receive copies", "_page/goods-in?isbn={isbn}")
                        .onlyFor(User.ADMIN))
                .figure("Running low", books -> books.filter("Low stock"))
                .allow("SALES", VIEW)
                .allow("AUDITOR", VIEW)
                .build();
    }

    @Bean
    Admin<Author> authors() {
        return Admin.of(Author.class)
                .menu("Catalogue")
                .icon("pencil")
                .count("books", Author::getCredits)
                .list(Author::getFirstName, Author::getLastName, Author::getBornOn, Author::getWebsite)
                .list("books")
                .field(Author::getWebsite, FieldOptions::link)
                .sort(Author::getLastName)
                .allow("SALES", VIEW)
                .allow("AUDITOR", VIEW)
                .build();
    }

    @Bean
    Admin<Category> categories() {
        return Admin.of(Category.class)
                .menu("Catalogue")
                .icon("tags")
                .title(Category::getPath)
                .tree(Category::getParent)
                .derive(Category::getPath, Category::pathFromRoot)
                .count("titles", Category::getBooks)
                .list(Category::getName, Category::getPath, Category::getColour)
                .list("titles")
                .sort(Category::getPath)
                .tabular(
                        Category::getBooks,
                        books -> books.fields(Book::getTitle, Book::getIsbn, Book::getListPrice, Book::getCostPrice)
                                .sort(Book::getTitle))
                .allow("SALES", VIEW)
                .allow("AUDITOR", VIEW)
                .build();
    }
}
