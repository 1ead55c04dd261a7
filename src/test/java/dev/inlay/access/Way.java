package dev.inlay.access;

import dev.inlay.User;
import dev.inlay.support.ApiSite;
import dev.inlay.support.TestDatabase;
import dev.inlay.support.TestSite;
import dev.inlay.support.Vendor;
import dev.inlay.support.Visitor;
import java.util.EnumSet;
import java.util.Set;

/** The ways to the data. Each access test runs through all of them. */
enum Way {
    SCREENS,
    REST,
    GRAPHQL,
    JAVA,
    IMPORT;

    /** GraphQL and the Java API have no queries of their own, so a server would see those of the other ways again. */
    static Set<Way> onThisDatabase() {
        return TestDatabase.vendor() == Vendor.H2
                ? EnumSet.allOf(Way.class)
                : EnumSet.complementOf(EnumSet.of(GRAPHQL, JAVA));
    }

    Visitor visitor(TestSite site, ApiSite api, String name, String... roles) {
        return switch (this) {
            case SCREENS -> site.as(name, roles);
            case REST -> new ApiVisitor(site, api, User.of(name, roles));
            case GRAPHQL -> new GraphQlVisitor(site, api, User.of(name, roles));
            case JAVA -> new JavaVisitor(site, User.of(name, roles));
            case IMPORT -> new ImportVisitor(site, User.of(name, roles));
        };
    }
}
