package com.example.chinook;

import static dev.inlay.Operation.ADD;
import static dev.inlay.Operation.CHANGE;
import static dev.inlay.Operation.VIEW;
import static org.springframework.data.core.TypedPropertyPath.path;

import dev.inlay.Admin;
import dev.inlay.FieldOptions;
import dev.inlay.Scope;
import dev.inlay.User;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** The admin site. Managers may do everything; a support rep has only their own customers, and their invoices. */
@Configuration(proxyBeanMethods = false)
class ChinookAdmin {

    @Bean
    Admin<Customer> customerAdmin() {
        var repEmail = path(Customer::getSupportRep).then(Employee::getEmail);
        return Admin.of(Customer.class)
                .list(Customer::getFirstName, Customer::getLastName, Customer::getCompany, Customer::getCountry)
                .list(Customer::getEmail, Customer::getSupportRep)
                .filters(Customer::getCountry, Customer::getSupportRep)
                .field(Customer::getEmail, FieldOptions::link)
                .field(Customer::getSupportRep, field -> field.editableBy(User.ADMIN))
                .fillFromUser(repEmail, User::name)
                .scope(user -> user.isAdmin() ? Scope.all() : Scope.is(repEmail, user.name()))
                .allow("REP", VIEW, ADD, CHANGE)
                .build();
    }

    @Bean
    Admin<Invoice> invoiceAdmin() {
        return Admin.of(Invoice.class)
                .list(Invoice::getId, Invoice::getInvoiceDate, Invoice::getCustomer)
                .list(path(Invoice::getCustomer).then(Customer::getSupportRep))
                .list(Invoice::getBillingCountry, Invoice::getTotal)
                .filters(Invoice::getCustomer, Invoice::getBillingCountry, Invoice::getInvoiceDate, Invoice::getTotal)
                .search(Invoice::getId, path(Invoice::getCustomer).then(Customer::getLastName))
                .fields(Invoice::getCustomer, Invoice::getInvoiceDate, Invoice::getTotal)
                .fieldset("Billing", Invoice::getBillingAddress, Invoice::getBillingCity, Invoice::getBillingState)
                .fieldset("Billing", Invoice::getBillingPostalCode, Invoice::getBillingCountry)
                .tabular(Invoice::getLines, lines -> lines.atLeast(1))
                .derive(Invoice::getTotal, Invoice::sumOfLines)
                .scope(user -> Scope.via(Invoice::getCustomer))
                .allow("REP", VIEW, ADD, CHANGE)
                .build();
    }

    @Bean
    Admin<Track> trackAdmin() {
        return Admin.of(Track.class)
                .list(Track::getName, Track::getAlbum, path(Track::getAlbum).then(Album::getArtist))
                .list(Track::getGenre, Track::getUnitPrice)
                .search(Track::getName, Track::getComposer)
                .allow("REP", VIEW)
                .build();
    }

    @Bean
    Admin<Album> albumAdmin() {
        return Admin.of(Album.class).allow("REP", VIEW).build();
    }

    @Bean
    Admin<Genre> genreAdmin() {
        return Admin.of(Genre.class).allow("REP", VIEW).build();
    }

    @Bean
    Admin<MediaType> mediaTypeAdmin() {
        return Admin.of(MediaType.class).allow("REP", VIEW).build();
    }

    @Bean
    Admin<Artist> artistAdmin() {
        return Admin.of(Artist.class)
                .tabular(Album.class, albums -> albums.sort(Album::getTitle))
                .allow("REP", VIEW)
                .build();
    }

    @Bean
    Admin<Playlist> playlistAdmin() {
        return Admin.of(Playlist.class)
                .count("length", Playlist::getTracks)
                .list("name", "length")
                .field("length", field -> field.label("Tracks"))
                .tabular(
                        Playlist::getTracks,
                        tracks -> tracks.fields(
                                        Track::getName, Track::getAlbum, Track::getMediaType, Track::getUnitPrice)
                                .sort(Track::getName))
                .allow("REP", VIEW)
                .build();
    }

    /** Reps may view their own record alone, which lets them see their name on their customers. */
    @Bean
    Admin<Employee> employeeAdmin() {
        return Admin.of(Employee.class)
                .tree(Employee::getReportsTo)
                .list(Employee::getLastName, Employee::getFirstName, Employee::getTitle, Employee::getEmail)
                .sort(Employee::getLastName)
                .scope(user -> user.isAdmin() ? Scope.all() : Scope.is(Employee::getEmail, user.name()))
                .allow("REP", VIEW)
                .build();
    }
}
