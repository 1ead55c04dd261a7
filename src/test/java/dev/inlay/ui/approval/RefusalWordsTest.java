package dev.inlay.ui.approval;

import static dev.inlay.support.Draft.update;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Admin;
import dev.inlay.Operation;
import dev.inlay.User;
import dev.inlay.support.H2IsEnough;
import dev.inlay.support.Inbox;
import dev.inlay.support.Shop;
import dev.inlay.support.Shop.Invoice;
import dev.inlay.support.TestSite;
import dev.inlay.ui.value.Display;
import dev.inlay.write.approval.Decision;
import java.time.ZoneOffset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

@H2IsEnough
class RefusalWordsTest {

    @RegisterExtension
    final TestSite site = TestSite.of(Shop.class);

    @Test
    void aRefusalNamesTheRowThatIsAtFaultAndItsField() {
        Shop.stock(site);
        site.declare(Admin.of(Invoice.class)
                .tabular(Invoice::getLines, lines -> lines.title("code"))
                .needsApproval(Operation.CHANGE, "BOSS"));
        Inbox boss = new Inbox(site.as("other", User.ADMIN));
        String key = new Inbox(site.admin())
                .ask(
                        Invoice.class,
                        update(1)
                                .with(
                                        "lines",
                                        update(1).set("quantity", 1),
                                        update(2).set("quantity", 9)));
        site.sql("update line set quantity = 5 where id = 2");

        RefusalWords words = new RefusalWords(
                boss.approvals(), boss.visitor().user(), boss.find(key).orElseThrow());

        assertThat(words.of((Decision.Refused) boss.tryToApprove(key)))
                .containsExactly("Lines › b › Quantity: Someone else changed this meanwhile.");
        Display display = new Display(site.registry(), ZoneOffset.UTC);
        assertThat(new MovedValues(site.reader(), words.user(), display).in(words.request()))
                .containsExactly("Lines › b › Quantity is now “5”.");
        assertThat(new MovedValues(site.reader(), User.of("stranger"), display).in(words.request()))
                .isEmpty();
        site.sql("update line set quantity = 2 where id = 2");
        assertThat(new MovedValues(site.reader(), words.user(), display).in(words.request()))
                .isEmpty();
    }
}
