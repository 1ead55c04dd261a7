package dev.inlay.scale;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Admin;
import dev.inlay.Operation;
import dev.inlay.Scope;
import dev.inlay.registry.Resource;
import dev.inlay.scale.Stockroom.Crate;
import dev.inlay.scale.Stockroom.Delivery;
import dev.inlay.scale.Stockroom.Seal;
import dev.inlay.support.Draft;
import dev.inlay.support.EnoughOn;
import dev.inlay.support.TestSite;
import dev.inlay.support.Vendor;
import dev.inlay.support.Visitor;
import dev.inlay.write.BulkOutcome;
import dev.inlay.write.Problem;
import dev.inlay.write.Progress;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Records that are deleted together share their queries, and each is still judged and recorded by itself. */
@EnoughOn(Vendor.MYSQL)
class ManyDeletionsTest {

    @RegisterExtension
    final TestSite site = TestSite.of(Stockroom.class);

    private final Visitor clerk = site.as("clerk", "STAFF");

    @BeforeEach
    void stock() {
        site.insert("delivery (id, name)", 50, n -> n + ", 'Day'");
        site.insert("crate (id, delivery_id, units, place)", 100, n -> "%d, %d, 0, 0".formatted(n, (n + 1) / 2));
        site.insert("seal (id, crate_id, name)", 100, n -> "%d, %d, 'Wax'".formatted(n, n));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void tenTimesAsManyTakeTheSameQueries(boolean inline) {
        declare(inline);

        List<String> few = queries(1, 4);

        assertThat(queries(11, 50)).hasSameSizeAs(few);
        assertThat(site.rows("select count(*) from seal")).containsExactly("12");
        assertThat(site.rows("select root_entity, entity, count(*) from inlay_history where root_key = '20'"
                        + " group by root_entity, entity"))
                .containsExactlyInAnyOrder("Delivery|Delivery|1", "Delivery|Crate|2", "Delivery|Seal|2");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aRefusalFromBelowIsLaidOnItsOwnRecord(boolean inline) {
        declare(inline);

        site.sql("update crate set place = 1 where id = 6");
        assertThat(refusal()).isEqualTo("FORBIDDEN 3");
        site.sql("update crate set units = 1 where id = 3");
        assertThat(refusal()).isEqualTo("LOCKED 2");
        site.sql("update seal set name = 'Lead' where id = 2");
        assertThat(refusal()).isEqualTo("FORBIDDEN 1");
        assertThat(site.rows("select count(*) from seal")).containsExactly("100");
    }

    private void declare(boolean inline) {
        var deliveries = Admin.of(Delivery.class).allow("STAFF", Operation.VIEW, Operation.DELETE);
        site.declare(
                inline ? deliveries.tabular("crates", rows -> {}) : deliveries,
                Admin.of(Crate.class)
                        .allow("STAFF", Operation.VIEW, Operation.DELETE)
                        .scope(user -> Scope.is("place", 0))
                        .lock(Scope.is("units", 1), "It is full."),
                Admin.of(Seal.class)
                        .allow("STAFF", Operation.VIEW, Operation.DELETE)
                        .scope(user -> Scope.is("name", "Wax")));
    }

    private List<String> queries(int from, int to) {
        return site.wire().record(() -> assertThat(delete(from, to)).isInstanceOf(BulkOutcome.Saved.class)).stream()
                .filter(sql -> sql.startsWith("select"))
                .toList();
    }

    /** With the key of the delivery. */
    private String refusal() {
        Problem problem = ((BulkOutcome.Refused) delete(1, 5)).problems().getFirst();
        return problem.kind() + " " + (Integer.parseInt(problem.path().replaceAll("\\D", "")) + 1);
    }

    private BulkOutcome delete(int from, int to) {
        Resource deliveries = site.resource(Delivery.class);
        var changes = IntStream.rangeClosed(from, to)
                .mapToObj(n -> Draft.delete(n).toChange(deliveries))
                .toList();
        return site.writer().writeAll(clerk.user(), deliveries, changes, Progress.NONE);
    }
}
