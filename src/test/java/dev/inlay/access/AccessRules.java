package dev.inlay.access;

import static dev.inlay.Operation.ADD;
import static dev.inlay.Operation.CHANGE;
import static dev.inlay.Operation.DELETE;
import static dev.inlay.Operation.VIEW;

import dev.inlay.Admin;
import dev.inlay.AdminBuilder;
import dev.inlay.Scope;
import dev.inlay.User;
import dev.inlay.support.ApiSite;
import dev.inlay.support.Shop;
import dev.inlay.support.TestSite;
import dev.inlay.support.Visitor;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** The ground for the access tests. They act only through a {@link Visitor}, once for each {@link Way}, and then look at the database. */
@ParameterizedClass
@MethodSource("dev.inlay.access.Way#onThisDatabase")
abstract class AccessRules {

    @RegisterExtension
    @Order(1)
    final TestSite site = TestSite.of(Shop.class);

    @RegisterExtension
    @Order(2)
    final ApiSite api = ApiSite.of(site);

    @Parameter
    Way way;

    @BeforeEach
    void stock() {
        Shop.stock(site);
    }

    Visitor as(String name, String... roles) {
        return way.visitor(site, api, name, roles);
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
