package dev.inlay.approval;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Admin;
import dev.inlay.Scope;
import dev.inlay.User;
import dev.inlay.support.Answer;
import dev.inlay.support.ApiSite;
import dev.inlay.support.H2IsEnough;
import dev.inlay.support.Shop;
import dev.inlay.support.TestSite;
import jakarta.persistence.Entity;
import jakarta.persistence.Lob;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

@H2IsEnough
class HeldFileTest {

    @Entity(name = "Deed")
    public static class Deed extends Shop.Identified {
        public String name;

        @Lob
        public byte[] scan;
    }

    @RegisterExtension
    @Order(1)
    final TestSite site = TestSite.of(HeldFileTest.class);

    @RegisterExtension
    @Order(2)
    final ApiSite api = ApiSite.of(site);

    @Test
    void aFileWaitsWithItsRequestWhichCanBeApprovedEvenIfItIsTheStoredOne() {
        site.insert("deed (id, name)", "1, 'Farm'");
        site.declare(Admin.of(Deed.class)
                .needsApproval(Scope.where((row, query, sql) -> sql.like(row.get("name"), "F%")), "BOSS"));

        for (int upload = 0; upload < 2; upload++) {
            Answer held = api.admin()
                    .patch("deed/1", "{'scan': {'base64': 'aGVsbG8='}}")
                    .is(202);
            assertThat(site.rows("select count(scan) from deed")).containsExactly(Integer.toString(upload));

            Answer approved = api.as("boss", User.ADMIN)
                    .post(
                            "_approvals/%s/approve"
                                    .formatted(held.json().get("_key").stringValue()),
                            "{}");

            assertThat(approved.text("changes/new/size")).isEqualTo("5");
            assertThat(api.admin().get("deed/1").text("scan/size")).isEqualTo("5");
        }
    }
}
