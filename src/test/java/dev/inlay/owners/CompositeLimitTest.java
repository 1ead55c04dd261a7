package dev.inlay.owners;

import static dev.inlay.Operation.VIEW;
import static dev.inlay.support.Draft.update;
import static dev.inlay.support.Role.role;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Admin;
import dev.inlay.owners.Rentals.Bottle;
import dev.inlay.owners.Rentals.Rack;
import dev.inlay.support.H2IsEnough;
import dev.inlay.support.Role;
import dev.inlay.support.TestSite;
import dev.inlay.support.Visitor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A stored role whose limit ends in a key of several parts. */
@H2IsEnough
class CompositeLimitTest {

    @RegisterExtension
    final TestSite site = TestSite.of(Rentals.class);

    @Test
    void theUsersValueIsTheWholeKeyAndNoPartOfItMovesARowOut() {
        site.insert("rack (aisle, tier, name)", "1, 1, 'Top'", "1, 2, 'Low'");
        site.insert("bottle (id, name, aisle, tier)", "1, 'a', 1, 1", "2, 'b', 1, 2");
        site.declare(Role.ON, Admin.of(Rack.class), Admin.of(Bottle.class));
        role().on(Rack.class, VIEW).all(Bottle.class).where("rack").store(site, "Clerk");
        Visitor low =
                site.as(site.admin().list(Rack.class, "q=Low").getFirst().key().text(), "Clerk");

        assertThat(low.labels(Bottle.class)).containsExactly("b");
        assertThat(low.refusals(Bottle.class, update(2).set("tier", 1))).isNotEmpty();
        assertThat(site.as("1", "Clerk").labels(Bottle.class)).isEmpty();
    }
}
