package dev.inlay.access;

import static dev.inlay.Operation.ADD;
import static dev.inlay.Operation.CHANGE;
import static dev.inlay.Operation.DELETE;
import static dev.inlay.Operation.VIEW;

import dev.inlay.Admin;
import dev.inlay.AdminBuilder;
import dev.inlay.Scope;
import dev.inlay.User;
import dev.inlay.support.Shop;
import dev.inlay.support.TestSite;
import dev.inlay.support.Visitor;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.RegisterExtension;

/**
 * The ground for the access tests. They act only through a {@link Visitor} and then look at the database, so an adapter
 * runs the same tests by overriding {@link #as}.
 */
abstract class AccessRules {

    @RegisterExtension
    final TestSite site = TestSite.of(Shop.class);

    @BeforeEach
    void stock() {
        Shop.stock(site);
    }

    Visitor as(String name, String... roles) {
        return site.as(name, roles);
    }

    /** A seller, whose name is that of their branch. */
    Visitor north() {
        return as("north", "SALES");
    }

    Visitor admin() {
        return as("admin", User.ADMIN);
    }

    static <T> AdminBuilder<T> forSales(Class<T> entity) {
        return Admin.of(entity).allow("SALES", VIEW, ADD, CHANGE, DELETE);
    }

    static <T> AdminBuilder<T> byBranch(Class<T> entity) {
        return forSales(entity).scope(user -> user.isAdmin() ? Scope.all() : Scope.is("branch.name", user.name()));
    }
}
