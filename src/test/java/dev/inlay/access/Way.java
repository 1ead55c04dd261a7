package dev.inlay.access;

import dev.inlay.User;
import dev.inlay.support.ApiSite;
import dev.inlay.support.TestSite;
import dev.inlay.support.Visitor;

/** The ways to the data. Each access test runs through all of them. */
enum Way {
    SCREENS,
    REST;

    Visitor visitor(TestSite site, ApiSite api, String name, String... roles) {
        return this == SCREENS ? site.as(name, roles) : new ApiVisitor(site, api, User.of(name, roles));
    }
}
