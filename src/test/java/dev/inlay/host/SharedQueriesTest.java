package dev.inlay.host;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.host.Tenanted.Bill;
import dev.inlay.support.H2IsEnough;
import dev.inlay.support.TestSite;
import dev.inlay.support.Together;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Here Hibernate neither copies a kept query nor keeps its plan, so all threads translate the very same one. */
@H2IsEnough
class SharedQueriesTest {

    @RegisterExtension
    final TestSite site = TestSite.of(Tenanted.class, "spring.jpa.properties.hibernate.criteria.copy_tree=false");

    @Test
    void tenantsAtTheSameTimeEachGetTheirOwnRows() {
        site.declare(Tenanted.bills());
        AtomicInteger threads = new AtomicInteger();

        Together.run(4, () -> {
            String tenant = "tenant" + threads.getAndIncrement();
            CurrentTenant.set(tenant);
            try {
                site.sql("insert into bill (tenant, name) values (?, ?)", tenant, "Of " + tenant);
                for (int i = 0; i < 20; i++) {
                    assertThat(site.admin().labels(Bill.class)).containsExactly("Of " + tenant);
                    assertThat(site.admin().count(Bill.class)).isEqualTo(1);
                }
            } finally {
                CurrentTenant.clear();
            }
        });
    }
}
