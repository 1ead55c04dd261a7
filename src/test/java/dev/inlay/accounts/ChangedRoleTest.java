package dev.inlay.accounts;

import static dev.inlay.support.Role.role;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Admin;
import dev.inlay.User;
import dev.inlay.draft.DraftChange;
import dev.inlay.draft.Drafts;
import dev.inlay.draft.InlineDraft;
import dev.inlay.draft.RowDraft;
import dev.inlay.model.value.Key;
import dev.inlay.model.value.Value;
import dev.inlay.registry.Resource;
import dev.inlay.support.H2IsEnough;
import dev.inlay.support.Role;
import dev.inlay.support.Shop;
import dev.inlay.support.Shop.Branch;
import dev.inlay.support.Shop.Customer;
import dev.inlay.support.Shop.Invoice;
import dev.inlay.support.Shop.Product;
import dev.inlay.support.TestSite;
import dev.inlay.write.Outcome;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** What a clerk's form does when their role has changed since it was opened, or does not fit their account. */
@H2IsEnough
class ChangedRoleTest {

    @RegisterExtension
    final TestSite site = TestSite.of(Shop.class);

    @BeforeEach
    void open() {
        Shop.stock(site);
        site.declare(
                Role.ON,
                Admin.of(Customer.class),
                Admin.of(Branch.class),
                Admin.of(Product.class),
                Admin.of(Invoice.class).tabular("lines", lines -> {}));
        role().all(Customer.class).all(Invoice.class).store(site, "Clerk");
    }

    @Test
    void whatWasTypedIntoAFieldThatIsNowClosedIsTakenBackAndTheRestIsSaved() {
        RowDraft ann = first(Customer.class);
        type(ann, "name", "Anna");
        type(ann, "city", "Bodø");
        type(ann, "email", "anna@example.com");
        List<String> before = site.rows("select city, email from customer where id = 1");
        role().all(Customer.class).lock("city").hide("email").store(site, "Clerk");

        assertThat(save(ann))
                .containsExactlyInAnyOrder(
                        "City: you may no longer change this field, so “Bodø” was taken back. Save again without it.",
                        "Email: you may no longer change this field, so “anna@example.com” was taken back. Save again without it.");
        assertThat(save(ann)).isEmpty();
        assertThat(site.rows("select name from customer where id = 1")).containsExactly("Anna");
        assertThat(site.rows("select city, email from customer where id = 1")).isEqualTo(before);
    }

    @Test
    void soIsWhatANewRecordStartedWith() {
        RowDraft cy = drafts().blankWith(site.resource(Customer.class), Map.of("city", new Value.Text("Oslo")));
        type(cy, "name", "Cy");
        role().all(Customer.class).hide("city").store(site, "Clerk");

        assertThat(save(cy)).containsExactly("City: you may no longer change this field. Save again without it.");
        assertThat(save(cy)).isEmpty();
        assertThat(site.rows("select name from customer where city is null")).containsExactly("Cy");
    }

    @Test
    void soIsWhatWasTypedIntoAnInline() {
        RowDraft invoice = first(Invoice.class);
        InlineDraft lines =
                invoice.inline(invoice.source().form().inline("lines").orElseThrow());
        lines.open(drafts());
        type(invoice, "reference", "Mine");
        type(lines.visibleRows().getFirst(), "code", "X");
        role().all(Invoice.class).lock("lines.code").store(site, "Clerk");

        assertThat(save(invoice)).singleElement().asString().contains("“X” was taken back");
        assertThat(save(invoice)).isEmpty();
        assertThat(site.rows("select reference from invoice where id = 1")).containsExactly("Mine");
    }

    @Test
    void aClerkWithoutTheAttributeOfTheirLimitIsToldWhichItIs() {
        role().all(Customer.class).where("branch", "branch").all(Invoice.class).store(site, "Clerk");
        RowDraft cy = drafts().blank(site.resource(Customer.class));
        type(cy, "name", "Cy");

        assertThat(save(cy)).containsExactly("Your account has no branch, which a new customer needs.");
        assertThat(drafts().access().missingAttributes(cy.source().entity())).containsExactly("branch");
        assertThat(drafts().access()
                        .missingAttributes(site.resource(Invoice.class).entity()))
                .isEmpty();
    }

    private RowDraft first(Class<?> entity) {
        Resource resource = site.resource(entity);
        Key key = resource.entity().key().parse("1").orElseThrow();
        return drafts().open(resource, key).orElseThrow();
    }

    /** Returns what the form says above its fields, which for a refusal must be something. */
    private List<String> save(RowDraft draft) {
        DraftChange change = new DraftChange(draft);
        Drafts drafts = drafts();
        Outcome outcome = site.writer().write(drafts.access().user(), (Resource) draft.source(), change.change());
        if (outcome instanceof Outcome.Refused refused) {
            drafts.report(change, refused.problems(), (field, value) -> value.text());
            assertThat(draft.messages().general()).hasSameSizeAs(refused.problems());
            return draft.messages().general();
        }
        return List.of();
    }

    /** As for a new request. */
    private Drafts drafts() {
        return new Drafts(site.reader(), site.registry().access(User.of("north", "Clerk")));
    }

    private static void type(RowDraft row, String field, String text) {
        row.edit(row.source().form().field(field).orElseThrow(), new Value.Text(text));
    }
}
