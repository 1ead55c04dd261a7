package dev.inlay.approval;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Scope;
import dev.inlay.read.approval.RequestReader;
import dev.inlay.read.approval.RequestView;
import dev.inlay.support.Clerk;
import dev.inlay.support.EnoughOn;
import dev.inlay.support.Shop.Customer;
import dev.inlay.support.Shop.Invoice;
import dev.inlay.support.Vendor;
import dev.inlay.transfer.ImportReport;
import dev.inlay.transfer.ImportReport.Fate;
import dev.inlay.write.Progress;
import dev.inlay.write.RepeatGuard;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

@EnoughOn(Vendor.MYSQL)
class HeldImportTest extends ApprovalDesk {

    private final Clerk customers = new Clerk(clerk.visitor(), Customer.class);

    @Test
    void thePreviewForetellsAndTheSameFileTwiceLeavesOneRequest() {
        site.declare(guardedCredit());
        String file = "id,name,credit,city\n1,Ann,900,Lund\n2,Bob,100,Bari\n3,Amy,200,Bergen\n";

        assertThat(Clerk.fates(customers.preview(file))).containsExactly(Fate.HELD, Fate.CHANGED, Fate.UNCHANGED);
        assertThat(boss.toDecide()).isEmpty();
        assertThat(Clerk.fates(customers.load(file))).containsExactly(Fate.HELD, Fate.CHANGED, Fate.UNCHANGED);
        ImportReport again = customers.load(file);

        assertThat(boss.toDecide()).hasSize(1);
        assertThat(ann()).containsExactly("Oslo|300");
        boss.approve(again.rows().getFirst().request().orElseThrow());
        assertThat(ann()).containsExactly("Lund|900");
    }

    @Test
    void whatOnlyTheWriteShowsIsHeldTooAmongTheValidRows() {
        site.declare(open(Customer.class)
                .needsApproval(Scope.where((row, query, sql) -> sql.like(row.get("city"), "L%")), BOSS));
        String file = "name,city\nCy,Lund\n,Rome\nDi,Bari\n";

        ImportReport report = customers.open(file).confirmValid(customers.preview(file), Progress.NONE);

        assertThat(report.state()).isEqualTo(ImportReport.State.IMPORTED);
        assertThat(Clerk.fates(report)).containsExactly(Fate.HELD, Fate.REFUSED, Fate.CREATED);
        assertThat(site.rows("select name from customer where id > 3")).containsExactly("Di");
        assertThat(boss.list(RequestReader.Box.ALL))
                .map(RequestView::key)
                .containsExactly(report.rows().getFirst().request().orElseThrow());
    }

    @Test
    void aRecordWaitsWithAllItsRows() {
        site.declare(open(Invoice.class)
                .tabular(Invoice::getLines, lines -> lines.needsApproval(Scope.greaterThan("quantity", 20), BOSS)));
        String file = "reference,lines.code,lines.quantity\nA,a,1\nA,b,21\nB,a,2\n";
        Clerk invoices = new Clerk(clerk.visitor(), Invoice.class);

        assertThat(Clerk.fates(invoices.preview(file))).containsExactly(Fate.HELD, Fate.CREATED);
        ImportReport report = invoices.load(file);

        assertThat(site.rows("select quantity from line where id > 3")).containsExactly("2");
        boss.approve(report.rows().getFirst().request().orElseThrow());
        assertThat(site.rows("select quantity from line where id > 3 order by quantity"))
                .containsExactly("1", "2", "21");
    }

    @Test
    void heldRowsShareTheirStatements() {
        site.declare(guardedCredit());
        int rows = 200;
        site.insert("customer (id, name)", rows, i -> "%d, 'C%1$d'".formatted(100 + i));
        String file = site.rows("select id from customer where id >= 100").stream()
                .map(id -> id + ",5\n")
                .collect(Collectors.joining("", "id,credit\n", ""));

        List<String> sent = site.wire()
                .record(() -> assertThat(customers
                                .open(file)
                                .run(Progress.NONE, RepeatGuard.none())
                                .count(Fate.HELD))
                        .isEqualTo(rows));

        assertThat(sent).hasSizeLessThan(40);
    }
}
