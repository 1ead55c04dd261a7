package dev.inlay.approval;

import static dev.inlay.Operation.ADD;
import static dev.inlay.Operation.CHANGE;
import static dev.inlay.Operation.DELETE;
import static dev.inlay.Operation.VIEW;

import dev.inlay.Admin;
import dev.inlay.AdminBuilder;
import dev.inlay.support.Inbox;
import dev.inlay.support.Shop;
import dev.inlay.support.Shop.Customer;
import dev.inlay.support.TestSite;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The ground for the tests of approvals: a clerk who asks, and a boss who may only view and approve. */
abstract class ApprovalDesk {

    static final String BOSS = "BOSS";

    @RegisterExtension
    final TestSite site = TestSite.of(Shop.class);

    final Inbox clerk = new Inbox(site.as("north", "SALES"));
    final Inbox boss = new Inbox(site.as("boss", BOSS));
    final Inbox admin = new Inbox(site.admin());

    @BeforeEach
    void stock() {
        Shop.stock(site);
    }

    static <T> AdminBuilder<T> open(Class<T> entity) {
        return Admin.of(entity).allow("SALES", VIEW, ADD, CHANGE, DELETE).allow(BOSS, VIEW);
    }

    static AdminBuilder<Customer> guardedCredit() {
        return open(Customer.class).needsApproval(Admin.attribute("credit"), BOSS);
    }

    List<String> ann() {
        return site.rows("select city, cast(credit as decimal(8)) from customer where id = 1");
    }
}
