package dev.inlay.mapping;

import static dev.inlay.support.Draft.add;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Admin;
import dev.inlay.mapping.Styles.ShelfPlace;
import dev.inlay.support.Draft;
import dev.inlay.support.TestDatabase;
import dev.inlay.support.TestSite;
import dev.inlay.support.Visitor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class NamingStrategyTest {
    @RegisterExtension
    final TestSite site = TestSite.of(
            Styles.class,
            "spring.jpa.hibernate.naming.physical-strategy=org.hibernate.boot.model.naming.PhysicalNamingStrategyStandardImpl",
            "spring.jpa.properties.hibernate.globally_quoted_identifiers=true");

    private final Visitor admin = site.admin();

    @Test
    void theLimitsAndIndexesOfQuotedMixedCaseNamesAreFound() {
        site.declare(Admin.of(ShelfPlace.class));
        Draft place = add().set("aisleCode", "A").set("bayNumber", 1);
        admin.save(ShelfPlace.class, place);

        assertThat(site.rows(TestDatabase.vendor().showTables())).anyMatch(table -> table.startsWith("ShelfPlace"));
        assertThat(admin.column(ShelfPlace.class, "aisleCode")).containsExactly("A");
        assertThat(admin.messages(ShelfPlace.class, add().set("aisleCode", "ABCD")))
                .containsExactly("aisleCode: Use at most 3 characters. This has 4.");
        assertThat(admin.messages(ShelfPlace.class, place))
                .containsExactly("bayNumber: Another shelf place already has this combination of values.");
    }
}
