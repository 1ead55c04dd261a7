package dev.inlay.rest;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Admin;
import dev.inlay.support.ApiSite;
import dev.inlay.support.OnlyOn;
import dev.inlay.support.Shop.Identified;
import dev.inlay.support.TestSite;
import dev.inlay.support.Vendor;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import java.util.List;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** PostgreSQL declares its enums apart from their columns, and {@code PostgreSqlTest} pages by one. */
@OnlyOn({Vendor.H2, Vendor.MYSQL, Vendor.MARIADB})
class EnumPagingTest {

    enum Metal {
        BRONZE,
        GOLD
    }

    /** The database orders such a column by its definition, but compares it with a text alphabetically. */
    @Entity(name = "Medal")
    static class Medal extends Identified {
        @Enumerated(EnumType.STRING)
        @Column(columnDefinition = "enum('GOLD', 'BRONZE')")
        Metal metal;
    }

    @RegisterExtension
    @Order(1)
    final TestSite site = TestSite.of(EnumPagingTest.class);

    @RegisterExtension
    @Order(2)
    final ApiSite api = ApiSite.of(site);

    @Test
    void anEnumColumnWhoseValuesAreNotInAlphabeticalOrderSkipsNoRow() {
        site.declare(Admin.of(Medal.class));
        site.insert(
                "medal (id, metal)",
                33,
                i -> i + ", " + List.of("'GOLD'", "'BRONZE'", "null").get(i % 3));

        assertThat(api.admin().walk("medal?limit=4&sort=metal", "_key"))
                .hasSize(33)
                .doesNotHaveDuplicates();
    }
}
